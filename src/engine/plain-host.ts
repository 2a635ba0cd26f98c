import { UserError } from "../base/errors.js";
import { PLAIN_GRAPHICS } from "../render/terminal/inline.js";
import type { Host, TerminalReport } from "../session/host.js";

const NO_TERMINAL: TerminalReport = {
  graphics: PLAIN_GRAPHICS,
  findings: [
    ["terminal", "standard output is not a terminal"],
    ["asked for", "text"],
  ],
};

/** For a session with no terminal and no standard input. `place` names it in errors, as "a batch". */
export function plainHost(place: string, output: Pick<Host, "write" | "writeError">): Host {
  return {
    ...output,
    screen: () => undefined,
    errorScreen: () => undefined,
    terminal: () => NO_TERMINAL,
    isInterrupted: () => false,
    runProgram(commandLine) {
      throw new UserError(`${place} cannot run !${commandLine}`);
    },
  };
}
