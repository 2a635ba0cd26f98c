import type { Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { Size } from "../../render/scene.js";
import type { Key } from "../terminal/keys.js";

export const STATUS_ROWS = 2;

/** The two status lines under the picture. */
export interface Status {
  readonly lines: readonly [readout: string, prompt: string];
  /** While a command is typed: the characters of the prompt line before the cursor. */
  readonly cursor?: number;
}

/**
 * Where the viewer draws: the terminal (in cells) or the X11 window (in pixels). Panel frames and
 * mouse positions are in that unit.
 */
export interface Display {
  /** The size in characters, without the status lines. */
  readonly room: { readonly columns: number; readonly rows: number };
  /** Whether pictures are drawn in braille characters. */
  readonly isText: boolean;
  /** The size of one pixel or braille dot, in the display's unit. */
  readonly dot: Size;
  /** The step of mouse positions, in the display's unit; 0 for a terminal that reports pixels. */
  readonly mouseResolution: number;
  /** Whether the last frame is still unacknowledged. */
  readonly isBusy: boolean;
  read(timeoutMs: number): Key | undefined;
  /** `paint` and `paintText` prepare the frame that `present` then shows. */
  paint(picture: Picture): readonly PaintedPanel[];
  paintText(lines: readonly string[]): void;
  present(status: Status): void;
}
