import { UserError } from "../../base/errors.js";
import type { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import type { Request } from "../interactive/user.js";
import { formatCommandLine } from "../tcl/list.js";
import { PLANS } from "./catalogue.js";
import { showClusterEditor } from "./cluster-editor.js";
import type { Desk } from "./desk.js";
import { SeriesDashboard } from "./series-dashboard.js";
import { showMenu, showSettings } from "./settings.js";
import { TableEditor, type TableSource } from "./table-editor.js";

type Opener = (desk: Desk, args: Request["args"]) => void;

function present(table: Table | undefined, lack: string, hint: string): Table {
  if (!table) throw new UserError(lack, hint);
  return table;
}

function editor(sourceOf: (session: Session, args: Request["args"]) => TableSource): Opener {
  return (desk, args) => desk.show(new TableEditor(desk, sourceOf(desk.session, args)));
}

const OPENERS: Readonly<Record<string, Opener>> = {
  ...Object.fromEntries(
    Object.keys(PLANS).map((name) => [name, (desk: Desk) => showSettings(desk, name)]),
  ),
  gui: showMenu,
  peakipy: showClusterEditor,
  browseSeries: (desk) => desk.show(new SeriesDashboard(desk)),
  pe: editor((session) => {
    const { name } = session.current;
    return {
      title: `Peaks of ${name}`,
      word: `[${formatCommandLine(["peakList", ...(name.startsWith("-") ? ["--"] : []), name])}]`,
      table: () => present(session.named(name).peaks, `${name} has no peak list`, "pa picks peaks"),
    };
  }),
  re: editor((session) => ({
    title: "ROIs",
    word: "[roiTable]",
    table: () => present(session.state.rois, "there are no ROIs", "rn and ra make them"),
  })),
  se: editor((session) => ({
    title: "ROI summary",
    word: "[roiSummary]",
    table: () => present(session.state.summary, "there is no ROI summary", "rSum makes one"),
  })),
  editTable: editor(({ handles }, { table }) => ({
    title: "Table",
    word: String(table),
    table: () => handles.table(table as number),
  })),
};

/** Whether the command, typed by itself, opens its settings panel. */
export function hasSettingsPanel(name: string): boolean {
  return Object.hasOwn(PLANS, name);
}

export function panelOpener(name: string): Opener | undefined {
  return Object.hasOwn(OPENERS, name) ? OPENERS[name] : undefined;
}
