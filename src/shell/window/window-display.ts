import { printable } from "../../base/text.js";
import { asPage, type Picture } from "../../render/figure.js";
import { fitText, textWidthPx } from "../../render/font.js";
import { paint, type PaintedPanel } from "../../render/paint/paint.js";
import { FramePen } from "../../render/pens/frame-pen.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Size } from "../../render/scene.js";
import type { InputQueue } from "../console/input-queue.js";
import type { ScreenMessage } from "../console/messages.js";
import type { Key } from "../terminal/keys.js";
import { STATUS_ROWS, type Display, type Status } from "../viewer/display.js";

const FONT_PX = 15;
const CELL_PX = { width: 9, height: 20 } as const;
const STATUS_PX = STATUS_ROWS * CELL_PX.height + 4;
const STATUS_COLOURS = { background: "#262626", text: "#ffffff" } as const;
const MARGIN_PX = 6;

/** The X11 window as a `Display`, in pixels. The engine paints frames; the main thread sends them. */
export class WindowDisplay implements Display {
  readonly isText = false;
  readonly dot = { width: 1, height: 1 };
  readonly mouseResolution = 1;
  isBusy = false;
  isOpen = true;
  private readonly unused: Key[] = [];
  private pen: FramePen;
  private shownStatus?: string;

  constructor(
    private readonly inputQueue: InputQueue,
    private readonly post: (message: ScreenMessage) => void,
    private size: Size,
  ) {
    this.pen = new FramePen(size);
  }

  get room(): Display["room"] {
    return {
      columns: Math.floor(this.size.width / CELL_PX.width),
      rows: Math.floor((this.size.height - STATUS_PX) / CELL_PX.height),
    };
  }

  get hasInput(): boolean {
    return this.unused.length > 0;
  }

  /** Handles the `shown` and `closed` events, and queues input for `read`. */
  receive(timeoutMs: number): void {
    for (const key of this.inputQueue.read("window", timeoutMs)) {
      if (key.name === "closed") this.isOpen = false;
      if (key.name === "shown") this.isBusy = false;
      else this.unused.push(key);
    }
  }

  read(timeoutMs: number): Key | undefined {
    if (this.unused.length === 0) this.receive(timeoutMs);
    const key = this.unused.shift();
    this.size = key?.sizePx ?? this.size;
    return key;
  }

  paint(picture: Picture): readonly PaintedPanel[] {
    const { width, height } = this.size;
    [this.pen, this.shownStatus] = [new FramePen(this.size), undefined];
    const fontPx = Math.max(10, Math.min(FONT_PX * Math.max(1, height / 1000), height / 25));
    return paint(this.pen, asPage(picture), {
      width,
      height: height - STATUS_PX,
      fontPx,
      linePx: 1,
      detailPx: 1,
    }).panels;
  }

  /** Draws on a fixed grid of cells, since the font is proportional and tables must stay aligned. */
  paintText(lines: readonly string[]): void {
    [this.pen, this.shownStatus] = [new FramePen(this.size), undefined];
    const style = { sizePx: FONT_PX - 1, colour: STATUS_COLOURS.text, align: "center" } as const;
    lines
      .slice(0, this.room.rows)
      .forEach((line, row) =>
        [...printable(line)]
          .slice(0, this.room.columns)
          .forEach((character, column) =>
            this.pen.text(
              character,
              (column + 0.5) * CELL_PX.width,
              (row + 0.8) * CELL_PX.height,
              style,
            ),
          ),
      );
  }

  present({ lines, cursor }: Status): void {
    const status = JSON.stringify([lines, cursor]);
    if (status === this.shownStatus || this.isBusy) return;
    const { pen } = this;
    const { width, height } = this.size;
    const top = height - STATUS_PX;
    const { background, text: colour } = STATUS_COLOURS;
    const bar = new PolylineBuilder().addBox(-2, width + 2, top, height + 2);
    pen.stroke(bar.finish(), background, 1, { fill: background });
    lines.forEach((line, row) =>
      pen.text(
        fitText(printable(line), width - 2 * MARGIN_PX, FONT_PX),
        MARGIN_PX,
        top + (row + 0.85) * CELL_PX.height,
        { sizePx: FONT_PX, colour, align: "left" },
      ),
    );
    if (cursor !== undefined) {
      const x = Math.round(MARGIN_PX + textWidthPx(lines[1].slice(0, cursor), FONT_PX)) + 0.5;
      pen.stroke(
        new PolylineBuilder().addLine(x, top + CELL_PX.height + 2, x, height - 2).finish(),
        colour,
        1,
      );
    }
    [this.shownStatus, this.isBusy] = [status, true];
    this.post({ kind: "frame", frame: pen.frame });
  }
}
