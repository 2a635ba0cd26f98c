import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, scratchFolder } from "./environment.js";
import { filesIn } from "./session.js";

export const NMRSH = join(ROOT, "dist/nmrsh.cjs");

/** The user's terminal and settings must not reach a test. */
export function environmentFor(folder: string, changes: Record<string, string> = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(TMUX|NO_COLOR|NMRSH_|NODE_EXTRA_CA_CERTS|XDG_)/.test(name),
  );
  return {
    ...Object.fromEntries(kept),
    HOME: folder,
    XDG_STATE_HOME: join(folder, ".state"),
    SHELL: "/bin/sh",
    TERM: "xterm-256color",
    ...changes,
  } as Record<string, string>;
}

/** An empty folder, and the built executable to run in it without a terminal. */
export function workplace(folder = scratchFolder()) {
  const runWith = (
    options: { input?: string | Buffer; env?: Record<string, string> },
    ...args: string[]
  ) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [NMRSH, ...args], {
      cwd: folder,
      env: environmentFor(folder, options.env),
      input: options.input ?? "",
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 50_000,
    });
    return { status, stdout, stderr };
  };
  return { ...filesIn(folder), runWith, nmrsh: (...args: string[]) => runWith({}, ...args) };
}
