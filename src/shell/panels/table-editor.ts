import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { Action } from "../../commands/screens.js";
import { formatCommandLine } from "../../engine/tcl/list.js";
import { cellAt, type Table } from "../../gdb/table.js";
import type { Size } from "../../render/scene.js";
import { UNDO_STEPS } from "../../session/session.js";
import { commandLineOf } from "../interactive/action-line.js";
import type { CapturedOutcome } from "../interactive/run-captured.js";
import { KEY_ACTIONS } from "../viewer/navigation.js";
import type { PanelPoint } from "../viewer/panel-point.js";
import { spectrumIllustration, type Illustration, type KeyHelp, type Panel } from "./panel.js";
import type { PanelScreen } from "./panel-screen.js";
import { actionsToShow, rowNearest } from "./row-positions.js";
import { TableGrid } from "./table-grid.js";

export interface TableSource {
  readonly title: string;
  /** The Tcl word for the table in a command line. It must also hold in a replay. */
  readonly word: string;
  /** The table's latest version. */
  table(): Table;
  /** The columns that are shown first. */
  readonly leading?: readonly string[];
}

/** Ascending 0-based rows as the 1-based numbers and ranges that commands take: 3 5-9. */
export function rowWords(rows: readonly number[]): string[] {
  const starts = [...rows.keys()].filter((at) => rows[at - 1] !== rows[at] - 1);
  return starts.map((start, at) => {
    const [first, last] = [rows[start] + 1, rows[(starts.at(at + 1) ?? rows.length) - 1] + 1];
    return first === last ? `${first}` : `${first}-${last}`;
  });
}

export const GRID_KEYS: KeyHelp = [
  ["arrows  Tab", "move; also PgUp, PgDn, Home, End and the wheel"],
  ["g", "go to a row by its number"],
  ["Space  *", "mark a row; mark all that are shown, or none"],
  ["Shift-↑ ↓", "mark a stretch"],
  ["Enter", "edit the cell, or its column in all marked rows"],
  ["d  Delete", "delete the row, or the marked rows"],
  ["s  S", "sort by the column, rising or falling; or click its heading"],
  ["/", "filter by text, or by a condition such as w2 > 8"],
  ["R", "restore the table to what it was when the editor opened"],
];

/** The one editor of peak lists, ROI tables, summaries and any other table. */
export class TableEditor implements Panel {
  readonly width: number = 78;
  readonly hints: string =
    "Enter edit  Space mark  d delete  s S sort  / filter  j jump  ? keys  q leave";
  readonly keys: KeyHelp = [
    ...GRID_KEYS,
    ["j", "jump to the row's place in the spectrum"],
    ["click a peak", "go to its row"],
    ["+ - f b [ ]  v", "zoom and contour level; open the viewer"],
  ];
  /** Set by the first `j` (jump), so that the spectrum is shown even on a small screen. */
  needsPicture = false;
  private readonly view: TableGrid;
  private readonly original: Table;
  private lastSort = "";

  constructor(
    protected readonly panelScreen: PanelScreen,
    protected readonly source: TableSource,
  ) {
    this.view = new TableGrid(panelScreen.session, source.leading);
    this.view.follow((this.original = source.table()));
  }

  get title(): string {
    const { length, table, filter, marked } = this.grid;
    const all = count(table.length, "row");
    return [
      `${this.source.title}: ${filter === "" ? all : `${length} of ${all}`}`,
      ...(marked.size > 0 ? [`${marked.size} marked`] : []),
      ...(filter === "" ? [] : [`filter ${filter}`]),
    ].join(", ");
  }

  get statusText(): string {
    const { row, column } = this.grid;
    if (row === undefined || !column) return "";
    return `row ${row + 1}, ${column.name}: ${cellAt(column, row) ?? "empty"}`;
  }

  get overflow(): string {
    return this.view.overflow;
  }

  /** The grid, first updated, since a command may have changed or deleted the table. */
  protected get grid(): TableGrid {
    const { panelScreen, view, source } = this;
    const table = panelScreen.attempt(() => source.table());
    panelScreen.attempt(() => view.follow(table ?? view.table.take([])));
    return view;
  }

  illustration(): Illustration | undefined {
    return spectrumIllustration(this.panelScreen.session);
  }

  lines(room: Size): string[] {
    return this.grid.lines(room);
  }

  press(key: string): void {
    const { grid } = this;
    if (grid.press(key)) return;
    if (key === "enter") this.edit();
    else if ((key === "d" || key === "delete") && grid.length > 0)
      this.delete(rowWords(grid.chosen));
    else if (key === "s" || key === "S") this.sort(key === "s" ? "<" : ">");
    else if (key === "/") this.askFilter();
    else if (key === "g") this.askRow();
    else if (key === "R") this.restore();
    else this.pressOther(key);
  }

  click(x: number, y: number): void {
    const hit = this.grid.click(x, y);
    if (hit === "heading") this.sort(this.lastSort === `<${this.grid.column?.name}` ? ">" : "<");
    else if (hit === "again") this.edit();
  }

  clickPicture(place: PanelPoint): void {
    const { x, y } = place.panel.scene;
    const row = rowNearest(this.grid.table, place, { x: x.to - x.from, y: y.to - y.from });
    if (row !== undefined) this.grid.goTo(row);
  }

  protected pressOther(key: string): void {
    const { panelScreen } = this;
    const { table, row, column } = this.grid;
    if (key === "j" && row !== undefined) {
      panelScreen.runActions(...actionsToShow(panelScreen.session, table, row, column?.name ?? ""));
      this.needsPicture = true;
    } else if (key === "v") panelScreen.runActions(["view"]);
    else if (Object.hasOwn(KEY_ACTIONS, key))
      panelScreen.runActions(KEY_ACTIONS[key](panelScreen.session));
  }

  /** Runs a command whose first argument is the table. */
  protected actOnTable(action: Action, word = this.source.word): CapturedOutcome {
    const [command] = action;
    const line = commandLineOf(this.panelScreen.engine, action);
    return this.panelScreen.run(line.replace(command, () => `${command} ${word}`));
  }

  protected set(column: string, value: string, rows: readonly number[]): void {
    const { panelScreen } = this;
    const { table } = this.grid;
    if (table !== panelScreen.session.state.rois || column !== "Name")
      return void this.actOnTable(["setCells", { column, value, rows: rowWords(rows) }]);
    // ROIs are renamed by `rr`, which keeps their names unique.
    const rois = rows.map((row) => table.column(column).values[row]);
    panelScreen.runActions(["rr", { names: [value], rois }]);
  }

  protected delete(rows: readonly string[]): void {
    this.actOnTable(["deleteRows", { rows }]);
  }

  protected edit(name = this.grid.column?.name): void {
    const { table, row, chosen, marked } = this.grid;
    if (row === undefined || name === undefined) return;
    const draft = String(cellAt(table.column(name), marked.has(row) ? row : chosen[0]) ?? "");
    const where = chosen.length > 1 ? count(chosen.length, "row") : `row ${chosen[0] + 1}`;
    const advice = "Enter sets it, Esc leaves it as it is";
    const value = this.panelScreen.ask({ label: `${name} in ${where}: `, draft, advice });
    if (value === undefined || (value === draft && chosen.length === 1)) return;
    this.setKeepingMarks(name, value.trim(), chosen);
  }

  protected setKeepingMarks(column: string, value: string, rows: readonly number[]): void {
    this.set(column, value, rows);
    this.view.follow(this.source.table(), true);
  }

  private sort(direction: "<" | ">"): void {
    const { column, length } = this.grid;
    if (!column || length === 0) return;
    this.lastSort = direction + column.name;
    this.panelScreen.run(`gdbSort ${this.source.word} ${formatCommandLine([this.lastSort])}`);
  }

  private askFilter(): void {
    const filter = this.panelScreen.ask({
      label: "filter: ",
      draft: this.grid.filter,
      advice: "text to look for, or a condition such as w2 > 8; nothing shows all rows",
    });
    if (filter !== undefined) this.grid.setFilter(filter.trim());
  }

  private askRow(): void {
    const answer = this.panelScreen.ask({ label: "go to row: " })?.trim();
    if (!answer) return;
    const { length } = this.grid.table;
    if (!/^[1-9]\d*$/.test(answer) || Number(answer) > length)
      throw new UserError(`there is no row ${answer}: the table has ${count(length, "row")}`);
    this.grid.goTo(Number(answer) - 1);
  }

  /**
   * Restores the original table by undo, so that the log needs no copy and redo brings the edits
   * back.
   */
  private restore(): void {
    const { panelScreen, original, source } = this;
    const isRestored = (): boolean => panelScreen.attempt(() => source.table()) === original;
    let steps = 0;
    while (!isRestored() && !panelScreen.runActions(["ud"]).error) steps++;
    if (isRestored()) {
      panelScreen.message =
        steps === 0 ? "nothing has changed" : `restored: undid ${count(steps, "step")}`;
      return;
    }
    for (; steps > 0; steps--) panelScreen.runActions(["rd"]);
    throw new UserError(`the table as it was is not among the last ${UNDO_STEPS} steps`);
  }
}
