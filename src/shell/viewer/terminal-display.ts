import { displayWidth, pad, printable, truncate } from "../../base/text.js";
import { brailleText } from "../../render/braille.js";
import { DOTS_ACROSS, DOTS_DOWN } from "../../render/cell-grid.js";
import { asPage, type Picture } from "../../render/figure.js";
import { kittyRemoval, MAX_IMAGE_ROWS, throughTmux } from "../../render/image-protocols.js";
import { imageSequence, MAX_INLINE_ID, paintForTerminal } from "../../render/inline.js";
import type { PaintedPanel } from "../../render/paint.js";
import type { Size } from "../../render/scene.js";
import type { Key } from "../console/keys.js";
import { paneOrigin } from "../terminal/ask.js";
import { CLEAR, type FullScreen } from "../terminal/full-screen.js";
import { STATUS_ROWS, type Display, type Status } from "./display.js";

const IMAGE_ID = MAX_INLINE_ID + 1;

const atRow = (row: number): string => `\x1b[${row + 1};1H`;

/** The viewer on a terminal's full screen, in cells. */
export class TerminalDisplay implements Display {
  /** Encoded only when it is sent, since a newer one may come first. */
  private pending?: () => string;
  private shownLines: readonly string[] = [];
  private shownStatus = "";
  private showsImage = false;

  constructor(private readonly screen: FullScreen) {}

  get room(): Display["room"] {
    const { columns, rows } = this.screen.size;
    return { columns, rows: Math.max(1, rows - STATUS_ROWS) };
  }

  get isText(): boolean {
    return ["text", "none"].includes(this.screen.graphics.protocol);
  }

  get dot(): Size {
    const { width, height } = this.isText
      ? { width: DOTS_ACROSS, height: DOTS_DOWN }
      : this.screen.graphics.cellPx;
    return { width: 1 / width, height: 1 / height };
  }

  get grain(): number {
    return this.screen.isMouseInPixels ? 0 : 1;
  }

  get isBusy(): boolean {
    return this.screen.isBusy;
  }

  read(timeoutMs: number): Key | undefined {
    const key = this.screen.read(timeoutMs);
    if (key?.name === "resize" || key?.name === "ctrl-l") this.clear();
    return key;
  }

  paint(picture: Picture): readonly PaintedPanel[] {
    const { graphics, size } = this.screen;
    const { columns, rows } = this.room;
    if (this.isText) {
      const { lines, panels } = brailleText(asPage(picture), columns, rows, size.useColour);
      this.pending = () => this.changedLines(lines);
      return panels;
    }
    const { protocol, passthrough, cellPx, maxSixelPx } = graphics;
    const most = (protocol === "sixel" && maxSixelPx) || { width: Infinity, height: Infinity };
    const area = {
      columns: Math.min(columns, Math.floor(most.width / cellPx.width)),
      rows: Math.min(
        rows,
        Math.floor(most.height / cellPx.height),
        protocol === "kitty" && passthrough ? MAX_IMAGE_ROWS : Infinity,
      ),
    };
    const { frame, panels } = paintForTerminal(picture, graphics, area);
    this.pending = () => {
      const image = imageSequence(frame, graphics, area, IMAGE_ID);
      const erased = this.shownLines.length > 0 ? this.changedLines([]) : "";
      this.showsImage = true;
      // tmux moves the real cursor only when it has something to draw.
      return (
        erased +
        atRow(0) +
        (passthrough && protocol !== "kitty"
          ? throughTmux(`\x1b7${paneOrigin()}${image}\x1b8`)
          : image)
      );
    };
    const { width, height } = this.dot;
    return panels.map(({ frame: box, ...panel }) => ({
      ...panel,
      frame: {
        left: box.left * width,
        top: box.top * height,
        width: box.width * width,
        height: box.height * height,
      },
    }));
  }

  paintText(lines: readonly string[]): void {
    this.pending = () => {
      if (this.showsImage) this.clear();
      return this.changedLines(lines.map((line) => truncate(printable(line), this.room.columns)));
    };
  }

  present({ lines, cursor }: Status): void {
    const { columns, rows } = this.room;
    const picture = this.pending?.() ?? "";
    this.pending = undefined;
    const [readout, prompt] = lines.map((line) => truncate(printable(line), columns - 1));
    const caret =
      cursor === undefined
        ? "\x1b[?25l"
        : `\x1b[${1 + displayWidth(prompt.slice(0, cursor))}G\x1b[?25h`;
    const status = `${atRow(rows)}\x1b[7m${pad(readout, columns)}\x1b[0m${atRow(rows + 1)}${prompt}\x1b[K${caret}`;
    if (picture !== "") this.screen.writeFrame(`\x1b[?25l${picture}${status}`);
    else if (status !== this.shownStatus) this.screen.write(status);
    this.shownStatus = status;
  }

  clear(): void {
    const { protocol, passthrough } = this.screen.graphics;
    const removal = this.showsImage && protocol === "kitty" ? kittyRemoval(IMAGE_ID) : "";
    this.screen.write((passthrough && removal ? throughTmux(removal) : removal) + CLEAR);
    [this.shownLines, this.shownStatus, this.showsImage] = [[], "", false];
  }

  private changedLines(lines: readonly string[]): string {
    const changes = Array.from({ length: this.room.rows }, (_, row) =>
      (lines.at(row) ?? "") === (this.shownLines.at(row) ?? "")
        ? ""
        : `${atRow(row)}\x1b[K${lines.at(row) ?? ""}`,
    );
    this.shownLines = lines;
    return changes.join("");
  }
}
