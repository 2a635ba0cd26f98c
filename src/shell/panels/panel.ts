import { clamp } from "../../base/numbers.js";
import { pad, printable, truncate } from "../../base/text.js";
import { currentScene } from "../../commands/view/index.js";
import type { Picture } from "../../render/figure.js";
import type { Size } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import type { PanelPoint } from "../viewer/panel-point.js";
import type { PanelBuilder } from "./board.js";

/** In cells. */
export interface Area extends Size {
  readonly left: number;
  readonly top: number;
}

/** A picture that is made again only when one of the things that it depends on is another. */
export interface Illustration {
  readonly dependsOn: readonly unknown[];
  make(): Picture;
}

export type KeyHelp = readonly (readonly [keys: string, effect: string])[];

/** What a panelScreen shows in a frame. */
export interface Panel {
  readonly title: string;
  /** The columns that it needs. A picture gets the rest. */
  readonly width: number;
  /** Its picture is shown even on a small screen. */
  readonly needsPicture?: boolean;
  readonly hints: string;
  readonly keys: KeyHelp;
  /** What the status line says while there is no message. */
  readonly remark: string;
  /** What lies out of view, for the foot of the frame. It is read after `lines`. */
  readonly overflow?: string;
  illustration(): Illustration | undefined;
  lines(room: Size): readonly string[];
  /** Widgets to lay over the inside of the frame. */
  widgets?(inside: Area): PanelBuilder;
  press(key: string): void;
  /** In cells from the top left of the inside of the frame. */
  click(column: number, row: number): void;
  clickPicture?(place: PanelPoint): void;
  /** Ctrl-C is then a key like `q`, and does not interrupt. */
  readonly hasUnsavedEdits?: boolean;
  /** Any key that does not scroll it closes it. */
  closesOn?(key: string): boolean;
  mayClose?(): boolean;
}

/** Anybody's text, in exactly this many cells. */
export function fitted(text: string, width: number, align: "left" | "right" = "left"): string {
  const cells = Math.max(0, width);
  return pad(truncate(printable(text.slice(0, 4 * cells + 4)), cells), cells, align);
}

/** At least `least` columns, and more on a wide screen. */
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
