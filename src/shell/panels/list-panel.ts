import type { Action } from "../../commands/screens.js";
import type { Size } from "../../render/scene.js";
import { KEY_ACTIONS, pan, type Direction } from "../viewer/navigation.js";
import { ListCursor } from "./list-cursor.js";
import {
  bold,
  fitToWidth,
  inverse,
  sideWidth,
  spectrumIllustration,
  type Illustration,
  type KeyHelp,
  type Panel,
} from "./panel.js";
import type { PanelScreen } from "./panel-screen.js";

const MIN_WIDTH = 44;
const LABEL_CELLS = 18;

/** A row of a `ListPanel`. One without `activate` is a heading. */
export interface ListItem {
  readonly label: string;
  readonly value?: string;
  readonly about?: string;
  readonly activate?: () => void;
  step?(direction: 1 | -1): void;
  /** Key bindings that apply while this row is selected. */
  readonly keys?: Partial<Record<string, () => void>>;
}

/** A list of fields and buttons, beside the spectrum. */
export class ListPanel implements Panel {
  readonly hints = "↑↓ choose  Enter edit or run  ←→ step  u undo  v viewer  ? keys  q leave";
  readonly keys: KeyHelp = [
    ["↑ ↓  Tab", "choose a row; also PgUp, PgDn, Home, End and the wheel"],
    ["Enter  click", "edit a value, tick a box or run a command"],
    ["← →", "the next choice, colour or number"],
    ["Shift-arrows", "pan the spectrum"],
    ["+ -  f  b", "zoom in, out, to the full view and to the previous one"],
    ["[ ]  , .  < >", "contour level, plane, spectrum"],
    ["v", "open the viewer"],
  ];
  private readonly cursor = new ListCursor();
  private length = 0;

  constructor(
    private readonly panelScreen: PanelScreen,
    readonly title: string,
    private readonly items: () => readonly ListItem[],
    readonly illustration: () => Illustration | undefined = () =>
      spectrumIllustration(panelScreen.session),
  ) {}

  get width(): number {
    return sideWidth(MIN_WIDTH, this.panelScreen.columns);
  }

  get overflow(): string {
    return this.cursor.overflow(this.length);
  }

  get statusText(): string {
    return this.chosen(this.items())?.about ?? "";
  }

  lines({ width, height }: Size): string[] {
    const items = this.items();
    const chosen = this.chosen(items);
    this.length = items.length;
    // The first heading comes into view with the row under it.
    if (this.cursor.at === 1) this.cursor.first = 0;
    return this.cursor.inView(items.length, height).map((row) => {
      const { label, value, activate } = items[row];
      if (!activate) return bold(fitToWidth(label, width));
      const text = fitToWidth(
        value === undefined ? ` ${label}` : ` ${fitToWidth(label, LABEL_CELLS)} ${value}`,
        width,
      );
      return items[row] === chosen ? inverse(text) : text;
    });
  }

  press(name: string): void {
    const { panelScreen, cursor } = this;
    const key = name === "tab" ? "down" : name === "shift-tab" ? "up" : name;
    const items = this.items();
    const item = this.chosen(items);
    const direction = /^shift-(left|right|up|down)$/.exec(key)?.[1] as Direction | undefined;
    const runActions = (action: Action): void => void panelScreen.runActions(action);
    if (cursor.move(key, items.length)) this.chosen(items, key.endsWith("up") ? -1 : 1);
    else if (key === "enter" || key === " ") item?.activate?.();
    else if (key === "left" || key === "right") item?.step?.(key === "left" ? -1 : 1);
    else if (item?.keys?.[key]) item.keys[key]();
    else if (direction) runActions(pan(direction, false));
    else if (key === "v") runActions(["view"]);
    else if (Object.hasOwn(KEY_ACTIONS, key)) runActions(KEY_ACTIONS[key](panelScreen.session));
  }

  click(_column: number, row: number): void {
    const at = this.cursor.first + row;
    const item = this.items().at(at);
    if (!item?.activate) return;
    this.cursor.at = at;
    item.activate();
  }

  /** The selected item. A cursor on a heading first moves off it, in `direction` if it can. */
  private chosen(items: readonly ListItem[], direction: 1 | -1 = 1): ListItem | undefined {
    const { cursor } = this;
    cursor.moveTo(cursor.at, items.length);
    for (const step of [direction, -direction])
      for (let at = cursor.at; at >= 0 && at < items.length; at += step)
        if (items[at].activate) return items[(cursor.at = at)];
    return undefined;
  }
}
