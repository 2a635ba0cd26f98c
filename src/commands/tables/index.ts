// NMRWish's gdb commands on any table, and charts of its columns.
import type { Family } from "../command.js";
import { arrangingCommands } from "./arranging-commands.js";
import { atomCommands } from "./atom-commands.js";
import { cellCommands } from "./cell-commands.js";
import { chartCommands } from "./chart-command.js";
import { tableFileCommands } from "./file-commands.js";
import { infoCommands } from "./info-commands.js";
import { objectCommands } from "./object-commands.js";
import { editTable, rowCommands } from "./row-commands.js";
import { gdbSelect } from "./select-command.js";
import { walkingCommands } from "./walking-commands.js";

export const families: readonly Family[] = [
  {
    title: "Tables",
    commands: [
      ...tableFileCommands,
      gdbSelect,
      ...arrangingCommands,
      ...cellCommands,
      ...rowCommands,
      ...walkingCommands,
      ...infoCommands,
      ...objectCommands,
      ...atomCommands,
    ],
    typings: `
/** A gdb object: its number, a table, or "." for the root. */
type Handle = number | Table | ".";`,
  },
  chartCommands,
  { title: "Panels", commands: [editTable] },
];

export { AXIS_PARAMS, axisChoices } from "./chart-command.js";
export { EDITED_TABLE, removeRows, rowsIn, rowRanges } from "./row-commands.js";
