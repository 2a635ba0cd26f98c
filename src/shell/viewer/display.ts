import type { Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { Size } from "../../render/scene.js";
import type { Key } from "../terminal/keys.js";

export const STATUS_ROWS = 2;

/** The two lines under the picture. */
export interface Status {
  readonly lines: readonly [readout: string, prompt: string];
  /** While a command is typed: the characters of the prompt line before the cursor. */
  readonly cursor?: number;
}

/** Where a viewer shows itself. Frames and the mouse are in its own unit: cells or pixels. */
export interface Display {
  /** In characters, without the status. */
  readonly room: { readonly columns: number; readonly rows: number };
  readonly isText: boolean;
  /** The smallest step that can be seen. */
  readonly dot: Size;
  /** The steps in which the mouse is reported. */
  readonly grain: number;
  /** The last frame has not arrived yet. */
  readonly isBusy: boolean;
  read(timeoutMs: number): Key | undefined;
  /** Both prepare what `present` then shows. */
  paint(picture: Picture): readonly PaintedPanel[];
  paintText(lines: readonly string[]): void;
  present(status: Status): void;
}
