// rNMR's picking utilities and objects, under its own names.
import type { Family } from "../../command.js";
import { rnmrObjectCommands } from "./object-commands.js";
import { pickUtilCommands } from "./pick-util-commands.js";

export const families: readonly Family[] = [pickUtilCommands, rnmrObjectCommands];
