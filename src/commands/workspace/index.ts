// The session itself: workspaces, undo, preferences, macros, batches and help.
import type { Family } from "../command.js";
import { batchCommands } from "./batch-command.js";
import { workspaceCommands } from "./commands.js";
import { fileCommands } from "./file-commands.js";
import { panelCommands } from "./panel-commands.js";
import { preferenceCommands } from "./preference-command.js";
import { sessionCommands } from "./session-commands.js";

export const families: readonly Family[] = [
  panelCommands,
  preferenceCommands,
  fileCommands,
  workspaceCommands,
  batchCommands,
  sessionCommands,
];
