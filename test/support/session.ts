import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { embedSession, type SessionOptions } from "../../src/library/embedding.js";
import { scratchFolder } from "./environment.js";

export function filesIn(folder: string) {
  return {
    folder,
    path: (name: string) => join(folder, name),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    bytes: (name: string) => readFileSync(join(folder, name)),
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}

/** A session in this process, working in an empty folder. */
export async function startSession(options: SessionOptions = {}) {
  const folder = options.workingFolder ?? scratchFolder();
  const heard = { output: "", messages: "" };
  const session = await embedSession({
    workingFolder: folder,
    onOutput: (text) => (heard.output += text),
    onMessage: (text) => (heard.messages += text),
    ...options,
  });
  return {
    ...filesIn(folder),
    heard,
    run: (lines: string): any => session.run(lines),
    call: (command: string, ...args: any[]): any => session.call(command, ...args),
    /** The error that these lines end in. */
    failure(lines: string): any {
      try {
        session.run(lines);
      } catch (error) {
        return error;
      }
      return expect.fail(`no error from: ${lines}`);
    },
  };
}

export function expectNear(actual: number, expected: number, tolerance: number, what = "") {
  expect(Math.abs(actual - expected), `${what} ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectRelativelyNear(
  actual: number,
  expected: number,
  tolerance: number,
  what = "",
) {
  expectNear(actual, expected, tolerance * Math.abs(expected), what);
}
