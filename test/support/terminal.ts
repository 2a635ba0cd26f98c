import { setTimeout as pause } from "node:timers/promises";
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { onTestFinished } from "vitest";
import { environmentFor, NMRSH, workplace } from "./executable.js";

export interface TerminalOptions {
  args?: string[];
  /** In place of nmrsh itself. */
  program?: string[];
  folder?: string;
  env?: Record<string, string>;
  columns?: number;
  rows?: number;
  /** What the terminal says when it is asked for its attributes; null for silence. */
  answer?: string | null;
}

const PLAIN_VT = "\x1b[?62;22c";

/** The real console in a pty, seen through a terminal emulator. */
export function openTerminal({
  args = [],
  program,
  folder,
  env,
  columns = 100,
  rows = 40,
  answer = PLAIN_VT,
}: TerminalOptions = {}) {
  const place = workplace(folder);
  const emulator = new xterm.Terminal({
    cols: columns,
    rows,
    scrollback: 5000,
    allowProposedApi: true,
  });
  const [file, ...words] = program ?? [process.execPath, NMRSH, ...args];
  const child = pty.spawn(file, words, {
    cols: columns,
    rows,
    cwd: place.folder,
    env: environmentFor(place.folder, env),
  });
  let [raw, unparsed, hasEnded] = ["", 0, false];
  child.onData((data) => {
    const asked = (raw.slice(-2) + data).includes("\x1b[c");
    raw += data;
    if (asked && answer !== null) child.write(answer);
    unparsed++;
    emulator.write(data, () => unparsed--);
  });
  const link = { confirms: true, heldBack: "" };
  emulator.onData((reply) => {
    if (reply !== "\x1b[0n" || answer === null) return;
    if (link.confirms) child.write(reply);
    else link.heldBack += reply;
  });
  const ended = new Promise<number>((resolve) =>
    child.onExit(({ exitCode }) => ((hasEnded = true), resolve(exitCode))),
  );
  onTestFinished(async () => {
    if (!hasEnded) child.kill("SIGKILL");
    await ended;
  });

  const buffer = () => emulator.buffer.active;
  const cursorLine = () => buffer().baseY + buffer().cursorY;
  const lines = (from = 0) =>
    Array.from({ length: buffer().length - from }, (_, at) =>
      buffer()
        .getLine(from + at)!
        .translateToString(true)
        .trimEnd(),
    );
  const text = (from = 0) => lines(from).join("\n").trimEnd();
  async function until(isDone: () => unknown) {
    for (const deadline = Date.now() + 30_000; unparsed > 0 || !isDone(); await pause(10)) {
      if (Date.now() > deadline)
        throw new Error(`still waiting for ${isDone}; the screen shows:\n${text().slice(-3000)}`);
    }
  }
  const input = () => lines(cursorLine())[0];
  const prompt = () => until(() => input() === "nmrsh>");

  return {
    ...place,
    ended,
    text,
    /** Without what has scrolled off the top. */
    visible: () => text(buffer().baseY),
    input,
    until,
    prompt,
    raw: () => raw,
    /** As on a slow link: output is not confirmed until `catchUp`. */
    stall: () => (link.confirms = false),
    catchUp() {
      child.write(link.heldBack);
      Object.assign(link, { confirms: true, heldBack: "" });
    },
    resize(newColumns: number, newRows: number) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    isFullScreen: () => buffer().type === "alternate",
    isRestored: () =>
      buffer().type === "normal" &&
      emulator.modes.mouseTrackingMode === "none" &&
      emulator.modes.wraparoundMode &&
      raw.lastIndexOf("\x1b[?25h") >= raw.lastIndexOf("\x1b[?25l"),
    type: (keys: string) => child.write(keys),
    kill: (signal: string) => child.kill(signal),
    sees: (wanted: string) => until(() => text().includes(wanted)),
    inputIs: (wanted: string) => until(() => input() === `nmrsh> ${wanted}`.trimEnd()),
    /** Types a line at the prompt, and returns what it printed. */
    async enter(line: string) {
      await prompt();
      const start = cursorLine();
      child.write(`${line}\r`);
      await until(() => cursorLine() > start && input() === "nmrsh>");
      return lines(start)
        .slice(Math.ceil((line.length + 7) / columns), cursorLine() - start)
        .join("\n");
    },
  };
}
