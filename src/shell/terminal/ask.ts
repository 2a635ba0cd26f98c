import type * as ChildProcess from "node:child_process";
import { closeSync, constants, openSync, readSync } from "node:fs";
import type * as Tty from "node:tty";
import { systemCode } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { sleep } from "../../base/progress.js";
import { writeAll } from "../../session/files/disk.js";
import { parseReplies, questions, type Replies } from "./replies.js";

const tty = lazyPackage<typeof Tty>("node:tty");
export const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

/** Long enough for a round trip between continents. Terminals that answer are not waited for. */
export const ANSWER_TIMEOUT_MS = 500;

export function readAvailable(descriptor: number): Buffer {
  const bytes = Buffer.alloc(1024);
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch (error) {
    if (systemCode(error) !== "EAGAIN") throw error;
    sleep(2);
    return bytes.subarray(0, 0);
  }
}

/** Asks the controlling terminal what it can do. Undefined if there is none. */
export function askTerminal(inMultiplexer: boolean): Replies | undefined {
  let descriptor: number;
  try {
    descriptor = openSync("/dev/tty", constants.O_RDWR | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  const modes = new (tty().ReadStream)(openSync("/dev/tty", "r"));
  modes.setRawMode(true);
  try {
    writeAll(descriptor, questions(inMultiplexer));
    let received = Buffer.alloc(0);
    const deadline = Date.now() + ANSWER_TIMEOUT_MS;
    while (Date.now() < deadline && !parseReplies(received.toString()).attributes)
      received = Buffer.concat([received, readAvailable(descriptor)]);
    // A terminal that does not know a question may print part of it.
    writeAll(descriptor, "\r\x1b[K");
    return parseReplies(received.toString());
  } finally {
    modes.setRawMode(false).destroy();
    closeSync(descriptor);
  }
}

/** What tmux knows of the terminal outside it. */
export interface TmuxClient {
  readonly name: string;
  readonly features: readonly string[];
  readonly allowsPassthrough: boolean;
  readonly cellPx?: { readonly width: number; readonly height: number };
}

/** Undefined where tmux runs on another machine. */
export function askTmux(): TmuxClient | undefined {
  if (!process.env.TMUX) return undefined;
  const fields = [
    "client_termtype",
    "client_termname",
    "client_termfeatures",
    "allow-passthrough",
    "client_cell_width",
    "client_cell_height",
  ];
  const format = fields.map((field) => `#{${field}}`).join("|");
  const { status, stdout } = childProcess().spawnSync("tmux", ["display-message", "-p", format], {
    encoding: "utf8",
    timeout: ANSWER_TIMEOUT_MS,
  });
  if (status !== 0) return undefined;
  const [type, name, features = "", passthrough, width, height] = stdout.trim().split("|");
  return {
    name: type || name,
    features: features.split(","),
    // Before version 3.3 there is no such option, and everything passes.
    allowsPassthrough: passthrough !== "off" && passthrough !== "0",
    cellPx:
      Number(width) > 0 && Number(height) > 0
        ? { width: Number(width), height: Number(height) }
        : undefined,
  };
}

/** Moves the cursor of the terminal outside tmux to this pane's top left corner. */
export function paneOrigin(): string {
  const format =
    "#{pane_top} #{pane_left} #{?#{==:#{status-position},top},#{?#{==:#{status},off},0,1},0}";
  const target = process.env.TMUX_PANE ? ["-t", process.env.TMUX_PANE] : [];
  const { stdout } = childProcess().spawnSync(
    "tmux",
    ["display-message", "-p", ...target, format],
    { encoding: "utf8", timeout: ANSWER_TIMEOUT_MS },
  );
  const [top = 0, left = 0, statusRows = 0] = String(stdout)
    .split(" ")
    .map((word) => Number(word) || 0);
  return `\x1b[${top + statusRows + 1};${left + 1}H`;
}

/**
 * The size of a cell as the terminal's driver has it, which also crosses SSH. A stock xterm tells it
 * in no other way. Node cannot ask the driver, but Perl can, and is on nearly every server.
 */
export function driverCellPx(): { width: number; height: number } | undefined {
  const request = process.platform === "linux" ? "0x5413" : "0x40087468";
  const script = `open(T, "</dev/tty") and ioctl(T, ${request}, $size = "\\0" x 8) and print join " ", unpack "S4", $size`;
  const { stdout } = childProcess().spawnSync("perl", ["-e", script], {
    encoding: "utf8",
    timeout: 10 * ANSWER_TIMEOUT_MS,
  });
  const [rows, columns, widthPx, heightPx] = String(stdout).split(" ").map(Number);
  const cell = { width: Math.floor(widthPx / columns), height: Math.floor(heightPx / rows) };
  return cell.width >= 2 && cell.height >= 4 && cell.height < Infinity ? cell : undefined;
}
