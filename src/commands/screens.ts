// The types by which a declaration describes its panel, screen and pointing. shell/ shows them.
import { UserError } from "../base/errors.js";
import type { Table } from "../gdb/table.js";
import type { Session } from "../session/session.js";

/** A command with its arguments by name. */
export type Action = readonly [command: string, args?: Readonly<Record<string, unknown>>];

/**
 * A panel's button: a command's name, or a label and an action. A name that ends in `…` first opens
 * a form for the arguments.
 */
export type Button = string | readonly [label: string, ...action: Action];

export const buttons = (names: string): Button[] => names.split(" ");

/** A panel whose fields are a command's parameters. */
export interface SettingsPanel {
  readonly title: string;
  /** Its place in the menu of `gui`. Panels without one come last. */
  readonly menuPlace?: number;
  /** The command whose parameters are the fields, if it is not the panel's own. */
  readonly fieldsOf?: string;
  /** Parameters that get no field. */
  readonly hidden?: readonly string[];
  /**
   * The fields' current values; `result` takes them from the command's own result. A field then
   * acts as soon as it is changed. Without `values` the panel is a form, which is filled in and
   * then run.
   */
  readonly values?: "result" | ((session: Session) => object);
  /** The panel lists the open spectra with check boxes; this says what a tick means. */
  readonly spectra?: "current" | "overlaid" | "target";
  readonly needsSpectrum?: boolean;
  /** The panel has nothing to do with the spectrum on display. */
  readonly hasNoPicture?: boolean;
  /** Groups of buttons, by heading. */
  readonly buttons?: Readonly<Record<string, readonly Button[]>>;
  /** A command to run before the panel opens. */
  firstAction?(session: Session): Action | undefined;
}

/** What the viewer can show: the spectrum, one of rNMR's two grids of ROIs, or an array as a stack. */
export type ViewerSubject = "spectrum" | "rvs" | "rvm" | "stack";

/** A table in the table editor. */
export interface EditedTable {
  readonly title: string;
  /**
   * How a logged edit refers to the table: its handle, or the words of a command that returns it.
   */
  readonly reference: number | readonly string[];
  /** The table's current content. */
  table(): Table;
}

/** What a call opens for the user at a terminal. */
export type CommandScreen =
  | { readonly kind: "viewer"; readonly shows?: ViewerSubject }
  | { readonly kind: "window" }
  | { readonly kind: "spin" }
  | { readonly kind: "settings" | "clusterEditor" | "seriesDashboard" }
  | { readonly kind: "menu"; readonly buttons: readonly Button[] }
  | { readonly kind: "table"; source(session: Session): EditedTable }
  /** The table editor on a copy, which is the call's result. */
  | { readonly kind: "tableCopy"; readonly handle: number };

/** A click or a dragged box, which runs the command again with `w1` and `w2` in ppm. */
interface PositionGesture {
  readonly asks: "point" | "box";
  /** The mode's name in the viewer's status line. */
  readonly label: string;
  /** The viewer closes after one answer. */
  readonly isOnce?: boolean;
  /** The command measures something, so its results are listed when the viewer closes. */
  readonly reports?: boolean;
}

/** Gestures for which the viewer has a dedicated mode. */
interface SpecialGesture {
  readonly asks: "distance" | "slice" | "roi" | "standard" | "phase";
}

/** How a command asks for a position that the call has left out. A `prompt` argument is shown meanwhile. */
export type Pointing<Args> = (PositionGesture | SpecialGesture) & {
  isNeeded(args: Args): boolean;
  /** Where to ask, if not in the viewer on the spectrum. */
  screen?(args: Args): CommandScreen;
};

/** For `Pointing.isNeeded`: whether a call gives none of these parameters. */
export function lacking(...names: string[]): (args: Readonly<Record<string, unknown>>) => boolean {
  return (args) => names.every((name) => args[name] === undefined || args[name] === false);
}

export const lacksShifts = lacking("w1", "w2");

/**
 * Completes the declaration of a command that only opens a screen. `instead` is the error's hint
 * when there is no terminal.
 */
export function needsTerminal(
  name: string,
  instead: string,
): { needsTerminal: true; run(): never } {
  return {
    needsTerminal: true,
    run() {
      throw new UserError(`${name} needs a terminal`, instead);
    },
  };
}

export const PANEL_DETAILS =
  "? lists the keys. Every edit is logged as a command, and can be undone.";
