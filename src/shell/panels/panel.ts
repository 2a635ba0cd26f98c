import { clamp } from "../../base/numbers.js";
import { pad, printable, truncate } from "../../base/text.js";
import { currentScene } from "../../commands/view/index.js";
import type { Picture } from "../../render/figure.js";
import type { Size } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import type { PanelPoint } from "../viewer/panel-point.js";
import type { PanelBuilder } from "./blessed-renderer.js";

/** A rectangle on the screen, in cells. */
export interface CellRectangle extends Size {
  readonly left: number;
  readonly top: number;
}

/** A panel's picture. It is made again only when an element of `dependsOn` changes (by `===`). */
export interface Illustration {
  readonly dependsOn: readonly unknown[];
  make(): Picture;
}

export type KeyHelp = readonly (readonly [keys: string, effect: string])[];

/** The content and key handling of one framed panel on a `PanelScreen`. */
export interface Panel {
  readonly title: string;
  /** The columns that it needs. A picture gets the rest. */
  readonly width: number;
  /** Its picture is shown even on a small screen. */
  readonly needsPicture?: boolean;
  readonly hints: string;
  readonly keys: KeyHelp;
  /** What the status line says while there is no message. */
  readonly statusText: string;
  /** The scroll indicator for the frame's bottom border. It is read after `lines`. */
  readonly overflow?: string;
  illustration(): Illustration | undefined;
  lines(room: Size): readonly string[];
  /** blessed widgets to draw over the inside of the frame. */
  widgets?(inside: CellRectangle): PanelBuilder;
  press(key: string): void;
  /** In cells from the top left of the inside of the frame. */
  click(column: number, row: number): void;
  clickPicture?(place: PanelPoint): void;
  /** While this is true, Ctrl-C acts like `q`, and does not interrupt. */
  readonly hasUnsavedEdits?: boolean;
  /** Whether this key closes the panel, besides `q` and Esc. */
  closesOn?(key: string): boolean;
  /** Asked when the user leaves. False keeps the panel open. */
  mayClose?(): boolean;
}

/** Makes untrusted text printable, and truncates or pads it to exactly `width` cells. */
export function fitToWidth(text: string, width: number, align: "left" | "right" = "left"): string {
  const cells = Math.max(0, width);
  return pad(truncate(printable(text.slice(0, 4 * cells + 4)), cells), cells, align);
}

/** The width of a side panel: 38% of the screen, from `least` up to 72 columns. */
export function sideWidth(least: number, columns: number): number {
  return clamp(Math.floor(0.38 * columns), least, 72);
}

export const inverse = (text: string): string => `\x1b[7m${text}\x1b[27m`;
export const bold = (text: string): string => `\x1b[1m${text}\x1b[22m`;

export function spectrumIllustration(session: Session): Illustration | undefined {
  const { state } = session;
  return state.currentName === undefined
    ? undefined
    : { dependsOn: [state], make: () => currentScene(session, "dark") };
}
