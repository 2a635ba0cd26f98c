import { command, optional, type Command, type Family, type Params } from "../command.js";
import { opensScreen } from "../screens.js";
import { EDITED_TABLE } from "../tables/index.js";

const DETAILS = "? lists the keys. Every edit is logged as a command, and can be undone.";
const EDIT_INSTEAD = "setCells, deleteRows and gdbSort edit a table";
const COPIED = optional(EDITED_TABLE.type, "edit a copy of this table instead, and return it");

function panel(
  name: string,
  summary: string,
  instead: string,
  example = name,
  params: Params = {},
): Command {
  return command({
    name,
    summary,
    details: DETAILS,
    params,
    example,
    ...opensScreen(name, instead),
  });
}

export const panelCommands: Family = {
  title: "Panels",
  commands: [
    panel("gui", "Open the menu of all panels", "help lists the commands"),
    panel("zm", "Open the panel for zooming and panning", "zz, zi, zo and zf zoom"),
    panel("pe", "Edit the current spectrum's peak list", EDIT_INSTEAD, "pa\npe"),
    panel("re", "Edit the ROI table", EDIT_INSTEAD, "ra -noiseFilt 0\nre", { table: COPIED }),
    panel("se", "Edit the last result of rSum", EDIT_INSTEAD, "ra -noiseFilt 0\nrSum\nse", {
      summary: COPIED,
    }),
    {
      ...panel("editTable", "Edit any table", EDIT_INSTEAD, "editTable [pa]", {
        table: EDITED_TABLE,
      }),
      aliases: ["tableEdit"],
    },
    panel(
      "browseSeries",
      "Page through the curves and residuals of the last fitSeries",
      "plotSeries draws them",
      "const decay = [1, 2, 3, 4].map((t) => ({t, y: 5 * Math.exp(-0.7 * t)}))\nfitSeries $decay -model exp -x t -y y\nbrowseSeries",
    ),
  ],
};
