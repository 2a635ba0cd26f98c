import { command, optional } from "../command.js";
import { requireTable, tableEditor } from "../params/table-editor.js";
import type { CommandScreen } from "../screens.js";
import { EDITED_TABLE } from "../tables/index.js";

/** As in rNMR, `re` and `se` edit a copy of a table that is passed to them, and return the copy. */
const TABLE_TO_COPY = optional(
  EDITED_TABLE.type,
  "edit a copy of this table instead, and return it",
);

export const ROI_EDITOR: CommandScreen = {
  kind: "table",
  source: (session) => ({
    title: "ROIs",
    reference: ["roiTable"],
    table: () => requireTable(session.state.rois, "there are no ROIs", "rn and ra make them"),
  }),
};

const SUMMARY_EDITOR: CommandScreen = {
  kind: "table",
  source: (session) => ({
    title: "ROI summary",
    reference: ["roiSummary"],
    table: () => requireTable(session.state.summary, "there is no ROI summary", "rSum makes one"),
  }),
};

export const re = command({
  ...tableEditor("re"),
  summary: "Edit the ROI table",
  params: { table: TABLE_TO_COPY },
  screen: ({ table: handle }) =>
    handle === undefined ? ROI_EDITOR : { kind: "tableCopy", handle },
  example: "ra -noiseFilt 0\nre",
});

export const se = command({
  ...tableEditor("se"),
  summary: "Edit the last result of rSum",
  params: { summary: TABLE_TO_COPY },
  screen: ({ summary: handle }) =>
    handle === undefined ? SUMMARY_EDITOR : { kind: "tableCopy", handle },
  example: "ra -noiseFilt 0\nrSum\nse",
});
