import { UserError } from "../base/errors.js";
import { clamp } from "../base/numbers.js";
import { count } from "../base/text.js";
import type { Figure, Picture } from "../render/figure.js";
import { inlinePicture, type Screen } from "../render/inline.js";
import type { Theme } from "../render/palette.js";
import { encodePictures, pictureFormatFor } from "../render/picture-file.js";
import type { Size } from "../render/scene.js";
import type { Session } from "./session.js";

const DEFAULT_FILE_PX: Size = { width: 1200, height: 800 };
/** For text pictures that go to a pipe. */
const PLAIN_SCREEN: Screen = { columns: 80, rows: 24, useColour: false };
export const MAX_PDF_PAGES = 20_000;

export interface FigureOutput extends Partial<Size> {
  readonly out?: string;
  /** From 1. Without it a PDF gets every page, and anything else the first. */
  readonly page?: number;
  readonly theme?: Theme;
}

/** The terminal's size, or that assumed for a pipe. */
export function screenOf({ host }: Session): Screen {
  return host.screen() ?? PLAIN_SCREEN;
}

/** How many panels with axes fit on a page: `most` in a file, and what stays legible in the terminal. */
export function panelsPerPage(
  session: Session,
  { out }: FigureOutput,
  most: { columns: number; rows: number },
): { columns: number; rows: number } {
  if (out !== undefined) return most;
  const { columns, rows } = screenOf(session);
  const isText = session.host.terminal().graphics.protocol === "text";
  return {
    columns: clamp(
      Math.floor(Math.min(columns, 3 * rows + 8) / (isText ? 38 : 26)),
      1,
      most.columns,
    ),
    rows: clamp(Math.floor(rows / (isText ? 20 : 12)), 1, most.rows),
  };
}

export function showInline(session: Session, picture: Picture, wantedPx: Partial<Size> = {}): void {
  const { diversion } = session.report;
  if (diversion) return diversion.picture(picture);
  session.drawnState = session.state;
  session.report.show(
    inlinePicture(picture, session.host.terminal().graphics, screenOf(session), wantedPx),
  );
}

/** Writes a figure without a word of success, for commands that write several files. */
export function writeFigure(
  session: Session,
  figure: Figure,
  out: string,
  output: FigureOutput = {},
): void {
  const format = pictureFormatFor(out);
  const { page, theme = "light" } = output;
  const [first, pageCount] =
    page === undefined && format.holdsPages ? [0, figure.pageCount] : [(page ?? 1) - 1, 1];
  if (pageCount > MAX_PDF_PAGES)
    throw new UserError(
      `${out} would have ${pageCount} pages; the limit is ${MAX_PDF_PAGES}`,
      "draw a part at a time",
    );
  const { width, height } = figure.sizePx ?? DEFAULT_FILE_PX;
  const progress = session.report.progress(`drawing ${out}`);
  function* pages(): Generator<Picture> {
    for (let done = 0; done < pageCount; done++) {
      progress(done / pageCount);
      yield figure.page(first + done, theme);
    }
  }
  session.files.write(out, (write) => {
    const { content, omittedLabels } = encodePictures(format, pages(), {
      width: output.width ?? width,
      height: output.height ?? height,
    });
    write(content);
    if (omittedLabels > 0)
      session.report.warn(
        `${count(omittedLabels, "peak label")} found no room in ${out}; zoom in to see all`,
      );
  });
  if (page === undefined && pageCount < figure.pageCount)
    session.report.warn(
      `${out} holds the first of ${figure.pageCount} pages; choose another with -page, or write all to a .pdf`,
    );
}

/** Shows a figure in the terminal or, with `out`, writes it to a file. */
export function showFigure(session: Session, figure: Figure, output: FigureOutput = {}): void {
  const { out, page = 1, theme = "dark", width, height } = output;
  if (figure.pageCount === 0) throw new UserError("there is nothing to draw");
  if (page > figure.pageCount)
    throw new UserError(
      `there is no page ${page}: the figure has ${count(figure.pageCount, "page")}`,
    );
  if (out !== undefined) {
    writeFigure(session, figure, out, output);
    return session.report.note(`wrote ${out}`);
  }
  showInline(session, figure.page(page - 1, theme), { width, height });
  if (figure.pageCount > 1)
    session.report.note(
      `page ${page} of ${figure.pageCount}; -page N shows another, -out FILE.pdf writes all`,
    );
}
