// Pictures shown between the lines of a terminal: their size, and the choice of protocol.
import { clamp } from "../../base/numbers.js";
import { asPage, type Picture } from "../figure.js";
import { LEGIBLE_PX } from "../font.js";
import { paint, type PaintedPage } from "../paint/paint.js";
import { FramePen } from "../pens/frame-pen.js";
import { framePng } from "../png.js";
import type { Size } from "../scene.js";
import type { ScreenFrame } from "../screen-frame.js";
import { brailleText } from "./braille.js";
import {
  itermImage,
  kittyImage,
  kittyImageUnderTmux,
  MAX_IMAGE_ROWS,
  throughTmux,
  type CellArea,
} from "./image-protocols.js";
import { SIXEL_BAND_PX, sixelImage } from "./sixel.js";

export const PROTOCOLS = ["kitty", "iterm", "sixel", "text", "none"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** How pictures reach a terminal. */
export interface Graphics {
  readonly protocol: Protocol;
  /** Images must be wrapped in tmux's passthrough sequence. */
  readonly passthrough: boolean;
  /** The size of one character. */
  readonly cellPx: Size;
  readonly isCellAssumed?: boolean;
  readonly maxSixelPx?: Size;
  readonly sixelColours: number;
}

/** What is assumed of a terminal that says nothing of itself. */
export const PLAIN_GRAPHICS: Graphics = {
  protocol: "text",
  passthrough: false,
  cellPx: { width: 10, height: 20 },
  isCellAssumed: true,
  // A VT340 has this many colour registers; emulators that have more say so.
  sixelColours: 16,
};

export interface Screen extends CellArea {
  readonly useColour: boolean;
}

/** Assumed for a pipe, and until a terminal has told its size. */
export const PLAIN_SCREEN: Screen = { columns: 80, rows: 24, useColour: false };

/** Left free for the line that was typed, a note and the next prompt. */
const SPARE_ROWS = 3;
const MIN_ROWS = 9;
const MAX_ASPECT = 1.7;
/** Kitty's image ids under tmux go up to 255; the last is kept for the full-screen viewer. */
export const SCREEN_IMAGE_ID = 255;

let imagesShown = 0;

/** Leaves room below the picture for a short result. */
function rowsFor(screen: Screen): number {
  return clamp(
    Math.min(screen.rows - SPARE_ROWS, Math.max(21, Math.round(0.7 * screen.rows))),
    MIN_ROWS,
    MAX_IMAGE_ROWS,
  );
}

/** The cells that a picture covers. `wanted` is in pixels. */
export function inlineArea(
  { cellPx, protocol, maxSixelPx }: Graphics,
  screen: Screen,
  wanted: Partial<Size> = {},
): CellArea {
  if (protocol === "text") {
    const rows =
      wanted.height === undefined ? rowsFor(screen) : Math.round(wanted.height / cellPx.height);
    const columns =
      wanted.width === undefined ? Math.max(80, 4 * rows) : Math.round(wanted.width / cellPx.width);
    return { columns: Math.min(screen.columns, columns), rows };
  }
  const limit = protocol === "sixel" ? maxSixelPx : undefined;
  const heightPx = Math.min(
    wanted.height ?? rowsFor(screen) * cellPx.height,
    limit?.height ?? Infinity,
  );
  const widthPx = Math.min(wanted.width ?? MAX_ASPECT * heightPx, limit?.width ?? Infinity);
  return {
    columns: Math.max(16, Math.min(screen.columns - 1, Math.floor(widthPx / cellPx.width))),
    rows: clamp(Math.floor(heightPx / cellPx.height), 6, MAX_IMAGE_ROWS),
  };
}

/** tmux does not know that a passed-through image moves the cursor, so newlines reserve its rows first. */
function inReservedRows(sequence: string, rows: number): string {
  return `${"\n".repeat(rows)}\x1b[${rows}A${throughTmux(`\x1b7${sequence}\x1b8`)}\x1b[${rows - 1}B`;
}

/** Paints a picture as a frame that covers `area`, with text about as large as the terminal's own. */
export function paintForTerminal(
  picture: Picture,
  { protocol, cellPx }: Graphics,
  area: CellArea,
): PaintedPage & { frame: ScreenFrame } {
  const heightPx = area.rows * cellPx.height;
  const size = {
    width: area.columns * cellPx.width,
    height: protocol === "sixel" ? heightPx - (heightPx % SIXEL_BAND_PX) : heightPx,
  };
  const pen = new FramePen(size);
  const painted = paint(pen, asPage(picture), {
    ...size,
    fontPx: Math.max(LEGIBLE_PX, Math.min(Math.round(0.75 * cellPx.height), size.height / 14)),
    detailPx: 1,
    linePx: Math.max(1, Math.floor(cellPx.height / 16)),
  });
  return { ...painted, frame: pen.frame };
}

/** The escape sequence that shows a frame. Under tmux, kitty needs an `id`, and the caller wraps the others for passthrough. */
export function imageSequence(
  frame: ScreenFrame,
  graphics: Graphics,
  area: CellArea,
  id?: number,
): string {
  if (graphics.protocol === "sixel") return sixelImage(frame, graphics.sixelColours);
  const png = framePng(frame);
  if (graphics.protocol === "iterm") return itermImage(png, area);
  return graphics.passthrough && id !== undefined
    ? kittyImageUnderTmux(png, area, id)
    : kittyImage(png, area, id);
}

/** What to write to the terminal to show a picture, ending on a fresh line. `wanted` is in pixels. */
export function inlinePicture(
  picture: Picture,
  graphics: Graphics,
  screen: Screen,
  wanted: Partial<Size> = {},
): string {
  const { protocol, passthrough } = graphics;
  if (protocol === "none") return "";
  const area = inlineArea(graphics, screen, wanted);
  if (protocol === "text") {
    const { lines } = brailleText(asPage(picture), area.columns, area.rows, screen.useColour);
    return `${lines.join("\n")}\n`;
  }
  const { frame } = paintForTerminal(picture, graphics, area);
  const id = passthrough ? 1 + ((process.pid + imagesShown++) % (SCREEN_IMAGE_ID - 1)) : undefined;
  const sequence = imageSequence(frame, graphics, area, id);
  return `${passthrough && protocol !== "kitty" ? inReservedRows(sequence, area.rows) : sequence}\n`;
}
