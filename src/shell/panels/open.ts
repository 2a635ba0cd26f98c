import { UserError } from "../../base/errors.js";
import { formatCommandLine } from "../../engine/tcl/list.js";
import type { Request } from "../../engine/user.js";
import { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { PLANS } from "./catalogue.js";
import { showClusterEditor } from "./cluster-editor.js";
import type { PanelScreen } from "./panel-screen.js";
import { SeriesDashboard } from "./series-dashboard.js";
import { showMenu, showSettings } from "./settings.js";
import { TableEditor, type TableSource } from "./table-editor.js";

type Opener = (panelScreen: PanelScreen, args: Request["args"]) => void;

/** The variable that holds an edited copy, in the log and afterwards at the prompt. */
const COPY = "editedTable";

function present(table: Table | undefined, lack: string, hint: string): Table {
  if (!table) throw new UserError(lack, hint);
  return table;
}

function editor(sourceOf: (session: Session, args: Request["args"]) => TableSource): Opener {
  return (panelScreen, args) =>
    panelScreen.show(new TableEditor(panelScreen, sourceOf(panelScreen.session, args)));
}

/** As in rNMR, with a table as its argument it edits a copy, which is the result. */
function orCopyOf(param: string, openOwn: Opener): Opener {
  return (panelScreen, args) => {
    if (args[param] === undefined) return openOwn(panelScreen, args);
    const { value, error } = panelScreen.run(
      `set ${COPY} [gdbSelect -from ${args[param] as number}]`,
    );
    if (!(value instanceof Table)) throw error ?? new UserError("the table cannot be copied");
    const table = (): Table => panelScreen.session.handles.latest(value);
    panelScreen.show(new TableEditor(panelScreen, { title: "Copy", word: `$${COPY}`, table }));
    panelScreen.run(`set ${COPY}`);
  };
}

const OPENERS: Readonly<Record<string, Opener>> = {
  ...Object.fromEntries(
    Object.keys(PLANS).map((name) => [
      name,
      (panelScreen: PanelScreen) => showSettings(panelScreen, name),
    ]),
  ),
  gui: showMenu,
  peakipy: showClusterEditor,
  browseSeries: (panelScreen) => panelScreen.show(new SeriesDashboard(panelScreen)),
  pe: editor((session) => {
    const { name } = session.current;
    return {
      title: `Peaks of ${name}`,
      word: `[${formatCommandLine(["peakList", ...(name.startsWith("-") ? ["--"] : []), name])}]`,
      table: () => present(session.named(name).peaks, `${name} has no peak list`, "pa picks peaks"),
    };
  }),
  re: orCopyOf(
    "table",
    editor((session) => ({
      title: "ROIs",
      word: "[roiTable]",
      table: () => present(session.state.rois, "there are no ROIs", "rn and ra make them"),
    })),
  ),
  se: orCopyOf(
    "summary",
    editor((session) => ({
      title: "ROI summary",
      word: "[roiSummary]",
      table: () => present(session.state.summary, "there is no ROI summary", "rSum makes one"),
    })),
  ),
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
