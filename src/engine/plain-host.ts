import { UserError } from "../base/errors.js";
import type { Host } from "../session/host.js";
import { decide } from "../shell/terminal/detect.js";

/** For a session with no terminal and no standard input. `place` names it in errors, as "a batch". */
export function plainHost(place: string, output: Pick<Host, "write" | "writeError">): Host {
  return {
    ...output,
    screen: () => undefined,
    errorScreen: () => undefined,
    terminal: () => decide({ wanted: "text", isInTmux: false }),
    isInterrupted: () => false,
    runProgram(commandLine) {
      throw new UserError(`${place} cannot run !${commandLine}`);
    },
  };
}
