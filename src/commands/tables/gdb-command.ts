import { command, type Command, type Params } from "../command.js";

/** Declares one of NMRWish's gdb commands, which scripts abbreviate and call once for each cell. */
export function gdbCommand<P extends Params>(declaration: Command<P>): Command {
  return command({ takesPrefixes: true, mergesInUndo: true, ...declaration });
}
