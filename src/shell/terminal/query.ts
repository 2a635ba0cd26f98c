import type * as ChildProcess from "node:child_process";
import { closeSync, constants, openSync, readSync } from "node:fs";
import type * as Tty from "node:tty";
import { systemCode } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { sleep } from "../../base/progress.js";
import { writeAll } from "../../session/files/disk.js";
import { capabilityQueries, parseReplies, type TerminalReplies } from "./replies.js";

const tty = lazyPackage<typeof Tty>("node:tty");

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

/** Allows an intercontinental SSH round trip. The wait ends early once the DA1 reply arrives. */
export const REPLY_TIMEOUT_MS = 500;

/** One read of a non-blocking descriptor. On EAGAIN it sleeps 2 ms and returns no bytes. */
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

/** Sends the capability queries to /dev/tty in raw mode. Undefined without a controlling terminal. */
export function queryTerminal(inMultiplexer: boolean): TerminalReplies | undefined {
  let descriptor: number;
  try {
    descriptor = openSync("/dev/tty", constants.O_RDWR | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  const modes = new (tty().ReadStream)(openSync("/dev/tty", "r"));
  modes.setRawMode(true);
  try {
    writeAll(descriptor, capabilityQueries(inMultiplexer));
    let received = Buffer.alloc(0);
    const deadline = Date.now() + REPLY_TIMEOUT_MS;
    while (Date.now() < deadline && !parseReplies(received.toString()).attributes)
      received = Buffer.concat([received, readAvailable(descriptor)]);
    // A terminal may print part of a query that it does not know, so erase the line.
    writeAll(descriptor, "\r\x1b[K");
    return parseReplies(received.toString());
  } finally {
    modes.setRawMode(false).destroy();
    closeSync(descriptor);
  }
}

/**
 * The cell size in pixels from the TIOCGWINSZ ioctl, whose values SSH forwards. A stock xterm
 * reports it in no other way. Node has no ioctl, but Perl has, and is on nearly every server.
 */
export function driverCellPx(): { width: number; height: number } | undefined {
  // TIOCGWINSZ on Linux, and on macOS and the BSDs.
  const request = process.platform === "linux" ? "0x5413" : "0x40087468";
  const script = `open(T, "</dev/tty") and ioctl(T, ${request}, $size = "\\0" x 8) and print join " ", unpack "S4", $size`;
  const { stdout } = childProcess().spawnSync("perl", ["-e", script], {
    encoding: "utf8",
    timeout: 10 * REPLY_TIMEOUT_MS,
  });
  const [rows, columns, widthPx, heightPx] = String(stdout).split(" ").map(Number);
  const cell = { width: Math.floor(widthPx / columns), height: Math.floor(heightPx / rows) };
  return cell.width >= 2 && cell.height >= 4 && cell.height < Infinity ? cell : undefined;
}
