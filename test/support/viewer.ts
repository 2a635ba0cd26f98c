import { existsSync } from "node:fs";
import { TWO_PEAKS } from "./pictures.js";
import { openTerminal, type TerminalOptions } from "./terminal.js";

export const KEY = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  shiftRight: "\x1b[1;2C",
  shiftDown: "\x1b[1;2B",
  enter: "\r",
};

export interface Spot {
  x: number;
  y: number;
}

/** SGR mouse reports, for a cell or a pixel counted from 0. */
const report = (code: number, { x, y }: Spot, end = "M") =>
  `\x1b[<${code};${Math.floor(x) + 1};${Math.floor(y) + 1}${end}`;
export const mouse = {
  move: (to: Spot) => report(35, to),
  click: (at: Spot) => report(0, at) + report(0, at, "m"),
  rightClick: (at: Spot) => report(2, at) + report(2, at, "m"),
  drag: (from: Spot, to: Spot) => report(0, from) + report(32, to) + report(0, to, "m"),
  wheelUp: (at: Spot) => report(64, at),
};

let valuesAsked = 0;

/** A console that keeps work.log, on which these lines have run. */
export async function consoleWith(
  lines: readonly string[] = TWO_PEAKS,
  options: TerminalOptions = {},
) {
  const terminal = openTerminal({ args: ["--log", "work.log"], ...options });
  for (const line of lines) await terminal.enter(line);

  /** The inside of each frame that is drawn in text, read off the screen. */
  const frames = () => {
    const rows = terminal.text().split("\n");
    return rows.flatMap((row, top) =>
      [...row.matchAll(/┌.*?┐/g)].map(({ index, 0: lid }) => {
        const bottom = rows.findIndex((other, at) => at > top && other[index] === "└");
        return { left: index + 1, top: top + 1, width: lid.length - 2, height: bottom - top - 1 };
      }),
    );
  };
  return {
    ...terminal,
    frames,
    /** The cell at these shares of a frame, from its top left. */
    at(across: number, down: number, panel = 0): Spot {
      const { left, top, width, height } = frames()[panel];
      return { x: Math.floor(left + across * width), y: Math.floor(top + down * height) };
    },
    async open(line: string, sign: string) {
      await terminal.prompt();
      terminal.type(`${line}\r`);
      await terminal.until(() => terminal.isFullScreen() && terminal.text().includes(sign));
    },
    async leave(keys = "q") {
      terminal.type(keys);
      await terminal.until(() => !terminal.isFullScreen());
      await terminal.prompt();
    },
    /** The lines of the log after the opening ones, without notes. */
    logged: () =>
      terminal
        .read("work.log")
        .split("\n")
        .filter((line) => line !== "" && !line.startsWith("#"))
        .slice(lines.length),
    async json(expression: string) {
      const name = `value${valuesAsked++}.json`;
      await terminal.enter(`writeText("${name}", JSON.stringify(${expression}))`);
      await terminal.until(() => existsSync(terminal.path(name)));
      return JSON.parse(terminal.read(name));
    },
    /** Ends the console, and replays its log without a terminal. */
    async replayed() {
      terminal.type("exit\r");
      await terminal.ended;
      return terminal.nmrsh("replay", "work.log", "--verify");
    },
  };
}
