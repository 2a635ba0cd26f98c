// Sends a figure to the terminal or to a picture file.
import { basename } from "node:path";
import { UserError } from "../base/errors.js";
import { readStart } from "../base/files.js";
import { clamp } from "../base/numbers.js";
import { count, quoted, someOf } from "../base/text.js";
import {
  panelsIn,
  withHeading,
  type Figure,
  type Heading,
  type PanelRoom,
  type Picture,
} from "../render/figure.js";
import { pageSetup, screenPx, type Font, type PageOptions } from "../render/page-setup.js";
import type { Theme } from "../render/palette.js";
import { encodePictures, pictureFormatFor } from "../render/picture-file.js";
import type { Size } from "../render/scene.js";
import type { CellArea } from "../render/terminal/image-protocols.js";
import { inlineArea, inlinePicture, PLAIN_SCREEN, type Screen } from "../render/terminal/inline.js";
import type { Session } from "./session.js";

const DEFAULT_FILE_PX: Size = { width: 1200, height: 800 };
const MAX_FONT_BYTES = 64 * 2 ** 20;
const MAX_PDF_PAGES = 20_000;

export interface FigureOutput extends PageOptions, Heading {
  /** An installed font, or a file. */
  readonly font?: string;
  readonly out?: string;
  /** From 1. By default a PDF gets every page, and any other output the first. */
  readonly page?: number;
  readonly theme?: Theme;
}

/** The terminal's size, or that assumed for a pipe. */
export function screenOf({ host }: Session): Screen {
  return host.screen() ?? PLAIN_SCREEN;
}

const ROOM_WITH_AXES: PanelRoom = {
  text: { columns: 38, rows: 15 },
  image: { columns: 23, rows: 10 },
};

/** How many panels fit on a page: `most` in a file, and what stays legible in the terminal. */
export function panelsPerPage(
  session: Session,
  { out }: Pick<FigureOutput, "out">,
  most: CellArea,
  room = ROOM_WITH_AXES,
): CellArea {
  if (out !== undefined) return most;
  const { graphics } = session.host.terminal();
  const area = inlineArea(graphics, screenOf(session));
  return panelsIn(area, graphics.protocol === "text", most, room);
}

/** A chart with its axes and a caption, in 8 pt lettering. */
const CHART_INCHES: Size = { width: 1.6, height: 1.1 };

/** The columns and rows of charts, up to `most`, that stay legible on a page whose size is a physical length. */
export function chartsOnPaper(output: FigureOutput, most: CellArea): CellArea {
  const isOnPaper = typeof output.width === "object" || typeof output.height === "object";
  if (output.out === undefined || !isOnPaper) return most;
  const setup = pageSetup(output, DEFAULT_FILE_PX, true);
  const fitting = (side: keyof Size, limit: number): number =>
    clamp(Math.floor(setup[side] / (setup.dpi ?? 1) / CHART_INCHES[side]), 1, limit);
  return { columns: fitting("width", most.columns), rows: fitting("height", most.rows) };
}

export function showInline(session: Session, drawn: Picture, output: FigureOutput = {}): void {
  const picture = withHeading(drawn, output);
  const { diversion } = session.report;
  if (diversion) return diversion.picture(picture);
  session.drawnState = session.state;
  const wantedPx = { width: screenPx(output.width), height: screenPx(output.height) };
  if (session.host.showPicture) return session.host.showPicture(picture, wantedPx);
  session.report.show(
    inlinePicture(picture, session.host.terminal().graphics, screenOf(session), wantedPx),
  );
}

function fontNamed({ files }: Session, name: string): Font {
  if (!/\.[ot]tf$/i.test(name)) {
    if (/^[\p{L}\p{N} ._-]+$/u.test(name)) return { family: name };
    throw new UserError(`${quoted(name)} is neither a font's name nor a .ttf or .otf file`);
  }
  const file = files.read(name);
  if (file.byteLength > MAX_FONT_BYTES)
    throw new UserError(
      `${name} is larger than ${MAX_FONT_BYTES / 2 ** 20} MB, the limit for a font`,
    );
  const bytes = readStart(file, MAX_FONT_BYTES);
  // Two files may hold fonts of one name.
  return {
    family: `font${file.byteLength}${basename(name).replace(/\W/g, "")}`,
    file: { realPath: file.version.realPath, bytes },
  };
}

/** Writes a figure without the note "wrote FILE", for commands that write several files. */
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
  const setup = {
    ...pageSetup(output, figure.sizePx ?? DEFAULT_FILE_PX, format.isVector ?? false),
    font: output.font === undefined ? undefined : fontNamed(session, output.font),
  };
  const progress = session.report.progress(`drawing ${out}`);
  const pageAt = (index: number): Picture => {
    progress(index / pageCount);
    return withHeading(figure.page(first + index, theme), output);
  };
  session.files.write(out, (write) => {
    const { content, omittedLabels, missingCharacters } = encodePictures(
      format,
      pageCount,
      pageAt,
      setup,
    );
    write(content);
    if (omittedLabels > 0)
      session.report.warn(
        `${count(omittedLabels, "label")} found no room in ${out}; zoom in to see all`,
      );
    if (missingCharacters.length > 0)
      session.report.warn(
        `no installed font has ${someOf(missingCharacters)}, so ${out} shows boxes; give -font a file that does, or write an .svg`,
      );
  });
  if (page === undefined && pageCount < figure.pageCount)
    session.report.warn(
      `${out} holds the first of ${figure.pageCount} pages; choose another with -page, or write all to a .pdf`,
    );
}

/** Shows a figure in the terminal or, with `out`, writes it to a file. */
export function showFigure(session: Session, figure: Figure, output: FigureOutput = {}): void {
  const { out, page = 1, theme = "dark" } = output;
  if (figure.pageCount === 0) throw new UserError("there is nothing to draw");
  if (page > figure.pageCount)
    throw new UserError(
      `there is no page ${page}: the figure has ${count(figure.pageCount, "page")}`,
    );
  if (out !== undefined) {
    writeFigure(session, figure, out, output);
    return session.report.note(`wrote ${out}`);
  }
  showInline(session, figure.page(page - 1, theme), output);
  if (figure.pageCount > 1)
    session.report.note(
      `page ${page} of ${figure.pageCount}; -page N shows another, -out FILE.pdf writes all`,
    );
}
