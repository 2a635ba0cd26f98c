import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { systemCode } from "../base/errors.js";

/** Names a process, so that others can tell whether what it holds is still in use. */
export interface ProcessMark {
  readonly host: string;
  readonly pid: number;
  /** Tells it from a later process with the same number, where the system says. */
  readonly started?: string;
}

/** Fields 3 and 22 of Linux's /proc/PID/stat. */
function statusOf(pid: number): { state?: string; started?: string } {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

export function ownMark(): ProcessMark {
  return { host: hostname(), pid: process.pid, started: statusOf(process.pid).started };
}

/** Undefined for a process on another machine. */
export function isRunning({ host, pid, started }: ProcessMark): boolean | undefined {
  if (host !== hostname()) return undefined;
  if (!Number.isInteger(pid) || pid < 1) return false;
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
  } catch (error) {
    if (systemCode(error) !== "EPERM") return false;
  }
  const now = statusOf(pid);
  return now.state !== "Z" && (now.started === undefined || now.started === started);
}

/** Undefined if the file is missing or holds something else. */
export function readMark(path: string): (ProcessMark & Record<string, unknown>) | undefined {
  try {
    const mark = JSON.parse(readFileSync(path, "utf8")) as ProcessMark & Record<string, unknown>;
    return typeof mark.host === "string" && typeof mark.pid === "number" ? mark : undefined;
  } catch {
    return undefined;
  }
}

/** Takes a lock file, or else returns its holder. One that a dead process left is taken over. */
export function takeLock(path: string): ProcessMark | undefined {
  for (let isRetry = false; ; isRetry = true) {
    try {
      writeFileSync(path, JSON.stringify(ownMark()), { flag: "wx" });
      return undefined;
    } catch (error) {
      const holder = readMark(path);
      if (holder && isRunning(holder) !== false) return holder;
      if (systemCode(error) !== "EEXIST" || isRetry) throw error;
      rmSync(path, { force: true });
    }
  }
}
