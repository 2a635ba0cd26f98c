import type { Family } from "../command.js";
import { arrangingCommands } from "./arranging.js";
import { atomCommands } from "./atoms.js";
import { cellCommands } from "./cells.js";
import { tableFileCommands } from "./files.js";
import { infoCommands } from "./info.js";
import { objectCommands } from "./objects.js";
import { rowCommands } from "./rows.js";
import { gdbSelect } from "./select.js";
import { walkingCommands } from "./walking.js";

export const gdbFamilies: readonly Family[] = [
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
];
