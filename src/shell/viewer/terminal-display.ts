import { displayWidth, pad, printable, truncate } from "../../base/text.js";
import type { Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { Size } from "../../render/scene.js";
import { DOTS_ACROSS, DOTS_DOWN } from "../../render/terminal/cell-grid.js";
import { CLEAR, type FullScreen } from "../terminal/full-screen.js";
import type { Key } from "../terminal/keys.js";
import { imageRemoval, screenPicture, showsText } from "../terminal/screen-picture.js";
import { STATUS_ROWS, type Display, type Status } from "./display.js";

const atRow = (row: number): string => `\x1b[${row + 1};1H`;

/** The terminal's alternate screen as a `Display`, in cells. */
export class TerminalDisplay implements Display {
  /** Returns the output for the last paint. It is deferred until `present`. */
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
    return showsText(this.screen);
  }

  get dot(): Size {
    const { width, height } = this.isText
      ? { width: DOTS_ACROSS, height: DOTS_DOWN }
      : this.screen.graphics.cellPx;
    return { width: 1 / width, height: 1 / height };
  }

  get mouseResolution(): number {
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
    const shown = screenPicture(this.screen, picture, this.room);
    this.pending = () => {
      if ("lines" in shown) return this.changedLines(shown.lines);
      this.showsImage = true;
      return this.changedLines([]) + shown.image();
    };
    return shown.panels;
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
    this.screen.write((this.showsImage ? imageRemoval(this.screen) : "") + CLEAR);
    [this.shownLines, this.shownStatus, this.showsImage] = [[], "", false];
  }

  /** The output that rewrites only the rows that differ from those on screen. */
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
