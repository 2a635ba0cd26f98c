import type { Action } from "../../commands/screens.js";
import type { Engine } from "../../engine/engine.js";
import { formatCommandLine, formatList } from "../../engine/tcl/list.js";

function wordOf(value: unknown): string {
  return Array.isArray(value) ? formatList(value.map(wordOf)) : String(value);
}

function optionWords(name: string, value: unknown, isMany: boolean): string[] {
  if (value === true) return [`-${name}`];
  if (isMany && Array.isArray(value)) return [`-${name}`, ...value.map(wordOf)];
  const word = wordOf(value);
  return /^--?[A-Za-z]/.test(word) ? [`-${name}=${word}`] : [`-${name}`, word];
}

/** The Tcl command line for these actions, as a user would type it. Default arguments are left out. */
export function commandLineOf(engine: Engine, ...actions: readonly Action[]): string {
  const line = actions
    .map(([command, args = {}]) => {
      const params = engine.commands.find(command)?.params ?? {};
      const words = Object.entries(args).flatMap(([name, value]) =>
        value === undefined || value === params[name].fallback
          ? []
          : optionWords(name, value, params[name].type.words === "many"),
      );
      return formatCommandLine([command, ...words]);
    })
    .join("; ");
  // A user's variable may shadow the command's name; `eval` still reaches the command.
  return engine.isCommand(actions[0][0]) ? line : formatCommandLine(["eval", line]);
}
