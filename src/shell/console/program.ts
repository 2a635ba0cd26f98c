import { spawnSync } from "node:child_process";
import type * as NodePty from "@lydell/node-pty";
import { lazyPackage } from "../../base/lazy.js";
import { userShell, writeTo } from "../../engine/standard-streams.js";
import type { Screen } from "../../render/terminal/inline.js";

const nodePty = lazyPackage<typeof NodePty>("@lydell/node-pty");

/** A `!command` that is running in a pseudo-terminal. */
export interface RunningProgram {
  type(input: string): void;
  resize(screen: Screen): void;
  /** Its exit status. */
  readonly ended: Promise<number>;
}

/** Switches output processing (OPOST), since the program's pty has already turned LF into CR LF. */
function translateLineEnds(isOn: boolean): void {
  spawnSync("stty", [isOn ? "opost" : "-opost"], { stdio: ["inherit", "ignore", "ignore"] });
}

/** Runs a line in the user's shell, in a pseudo-terminal (pty), so that editors and pagers work. */
export function startProgram(commandLine: string, { columns, rows }: Screen): RunningProgram {
  const child = nodePty().spawn(userShell(), ["-c", commandLine], {
    name: process.env.TERM,
    cols: columns,
    rows,
    cwd: process.cwd(),
    encoding: null,
  });
  translateLineEnds(false);
  let isMidLine = false;
  child.onData((output: string | Buffer) => {
    writeTo("stdout", output);
    // eslint-disable-next-line no-control-regex
    const text = output.toString().replace(/\x1b\[[0-?]*[ -/]*[@-~]|\x1b./g, "");
    if (text !== "") isMidLine = !/[\r\n]$/.test(text);
  });
  const ended = new Promise<number>((resolve) =>
    child.onExit(({ exitCode, signal }) => {
      translateLineEnds(true);
      if (isMidLine) writeTo("stdout", "\n");
      resolve(signal ? 128 + signal : exitCode);
    }),
  );
  return {
    type: (input) => child.write(input),
    resize: (screen) => child.resize(screen.columns, screen.rows),
    ended,
  };
}
