// Options that commands have lost but that old logs may give. A log must replay as it was recorded.
import { findParam } from "../../commands/arguments.js";
import { withDefault, type Command } from "../../commands/command.js";
import * as is from "../../commands/types.js";

/** By command: the switches that a log of version 1 may give, and the arguments that each stands for. */
const RETIRED_SWITCHES: Readonly<Record<string, Readonly<Record<string, object>> | undefined>> = {
  deconv: { negative: { signs: "both" } },
  fitSeries: { scaleErrors: { errors: "scatter" } },
};

const migrated = new WeakMap<Command, Command>();

function withRetiredSwitches(command: Command): Command {
  const ignoresOverwrite = findParam(command, "out") && !findParam(command, "ov");
  const switches = Object.entries({
    ...RETIRED_SWITCHES[command.name],
    ...(ignoresOverwrite && { ov: {} }),
  });
  if (switches.length === 0) return command;
  const params = switches.map(([name]) => [name, withDefault(is.boolean, false, "")] as const);
  return {
    ...command,
    params: { ...command.params, ...Object.fromEntries(params) },
    run(args, session, shell) {
      const meant = switches.flatMap(([name, change]) =>
        args[name] ? Object.entries(change) : [],
      );
      return command.run({ ...args, ...Object.fromEntries(meant) }, session, shell);
    },
  };
}

/** The command as the lines of a log may call it. */
export function commandInLog(command: Command): Command {
  const known = migrated.get(command) ?? withRetiredSwitches(command);
  migrated.set(command, known);
  return known;
}
