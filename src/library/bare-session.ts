import { bindArguments, callFromValues } from "../commands/arguments.js";
import type { Command, Shell } from "../commands/command.js";
import { COMMANDS } from "../commands/index.js";
import { Session } from "../session/session.js";
import type { State } from "../session/state.js";
import type { Value } from "../session/value.js";
import { warningIn } from "../shell/error-text.js";
import { parseList } from "../shell/tcl/list.js";
import { embeddedHost } from "./embedding.js";
import { inward } from "./values.js";

/** As much of a shell as the commands behind the library's functions ask for. */
const NO_INTERPRETERS = {
  language: () => "javascript",
  tcl: { splitList: (value: Value) => (typeof value === "string" ? parseList(value) : [value]) },
} as unknown as Shell;

function passOnWarning(message: string): void {
  const warning = warningIn(message);
  if (warning !== undefined) process.emitWarning(warning, "NmrshWarning");
}

/**
 * Lives for one call of a function of the library. Running the commands themselves gives those
 * functions the same checks, defaults and numbers as the console.
 */
export class BareSession extends Session {
  constructor(state?: State) {
    super(embeddedHost({ onMessage: passOnWarning }), {
      workingFolder: process.cwd(),
      grants: { read: [], write: [], exec: false },
    });
    this.reset(state);
  }

  call(name: string, ...args: unknown[]): Value {
    const command = COMMANDS.get(name) as Command;
    const call = callFromValues(args.map((arg) => inward(arg)));
    return command.run(bindArguments(command, call, this.handles), this, NO_INTERPRETERS) as Value;
  }
}
