import { fstatSync, readSync } from "node:fs";
import { ExitRequest, explainingFailure, systemCode } from "../base/errors.js";
import { sleep } from "../base/progress.js";
import { PLAIN_SCREEN, type Screen } from "../render/terminal/inline.js";
import { writeAll } from "../session/files/disk.js";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 } as const;
/** The exit status of a program killed by SIGPIPE: 128 + 13. */
const BROKEN_PIPE_STATUS = 141;

export function isTerminal(stream: keyof typeof DESCRIPTORS): boolean {
  // Node creates process.stdout and the others on first access; fstat first spares a piped run that
  // cost.
  return fstatSync(DESCRIPTORS[stream]).isCharacterDevice() && Boolean(process[stream].isTTY);
}

export function screenOf(stream: "stdout" | "stderr"): Screen | undefined {
  if (!isTerminal(stream)) return undefined;
  const { columns, rows } = process[stream];
  return {
    columns: columns || PLAIN_SCREEN.columns,
    rows: rows || PLAIN_SCREEN.rows,
    useColour: !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
}

/**
 * Writes synchronously, from any thread, so that output keeps its order and a slow reader holds the
 * script back.
 */
export function writeTo(stream: "stdout" | "stderr", text: string | Uint8Array): void {
  explainingFailure("write", stream, () => {
    try {
      writeAll(DESCRIPTORS[stream], text);
    } catch (error) {
      throw systemCode(error) === "EPIPE" ? new ExitRequest(BROKEN_PIPE_STATUS) : error;
    }
  });
}

/** Blocks for the next bytes of standard input; an empty buffer means end of file. */
export function readInput(): Buffer {
  // Touching process.stdin makes reads non-blocking, so that Ctrl-C and the time limit are noticed.
  void process.stdin;
  const bytes = Buffer.allocUnsafe(2 ** 16);
  return explainingFailure("read", "stdin", () => {
    for (;;) {
      try {
        return bytes.subarray(0, readSync(DESCRIPTORS.stdin, bytes));
      } catch (error) {
        if (systemCode(error) !== "EAGAIN" && systemCode(error) !== "EINTR") throw error;
        sleep(1);
      }
    }
  });
}

export function userShell(): string {
  return process.env.SHELL || "/bin/sh";
}
