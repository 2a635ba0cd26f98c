import { UserError } from "../../base/errors.js";
import type { CommandScreen, EditedTable } from "../../commands/screens.js";
import { formatCommandLine } from "../../engine/tcl/list.js";
import type { CommandRequest } from "../../engine/user.js";
import { Table } from "../../gdb/table.js";
import { showClusterEditor } from "./cluster-editor.js";
import type { PanelScreen } from "./panel-screen.js";
import { SeriesDashboard } from "./series-dashboard.js";
import { showMenu, showSettings } from "./settings.js";
import { TableEditor } from "./table-editor.js";

/** The variable that holds an edited copy, in the log and afterwards at the prompt. */
const COPY = "editedTable";

function editTable(panelScreen: PanelScreen, { reference, ...source }: EditedTable): void {
  const word =
    typeof reference === "number" ? String(reference) : `[${formatCommandLine(reference)}]`;
  panelScreen.show(new TableEditor(panelScreen, { ...source, word }));
}

function editCopy(panelScreen: PanelScreen, handle: number): void {
  const { value, error } = panelScreen.run(`set ${COPY} [gdbSelect -from ${handle}]`);
  if (!(value instanceof Table)) throw error ?? new UserError("the table cannot be copied");
  const table = (): Table => panelScreen.session.handles.latest(value);
  panelScreen.show(new TableEditor(panelScreen, { title: "Copy", word: `$${COPY}`, table }));
  panelScreen.run(`set ${COPY}`);
}

/** Opens the panel that a command's declaration names, and returns when the user leaves it. */
export function openPanel(
  panelScreen: PanelScreen,
  screen: Exclude<CommandScreen, { kind: "viewer" | "window" | "spin" }>,
  { command, args }: CommandRequest,
): void {
  switch (screen.kind) {
    case "settings":
      return showSettings(panelScreen, command);
    case "menu":
      return showMenu(panelScreen, screen.buttons);
    case "table":
      return editTable(panelScreen, screen.source(panelScreen.session));
    case "tableCopy":
      return editCopy(panelScreen, screen.handle);
    case "clusterEditor":
      return showClusterEditor(panelScreen, args);
    case "seriesDashboard":
      return panelScreen.show(new SeriesDashboard(panelScreen));
  }
}
