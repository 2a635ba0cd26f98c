// Lock files, and the identity of the process that owns a lock or a backup.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { systemCode } from "../base/errors.js";

/** Identifies a process, so that others can tell whether its lock or backup is stale. */
export interface ProcessIdentity {
  readonly host: string;
  readonly pid: number;
  /** Its start time from /proc, where there is one, which guards against a reused pid. */
  readonly started?: string;
}

/** A process's state and start time: fields 3 and 22 of Linux's /proc/PID/stat. */
function statusOf(pid: number): { state?: string; started?: string } {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

export function ownIdentity(): ProcessIdentity {
  return { host: hostname(), pid: process.pid, started: statusOf(process.pid).started };
}

/** Whether the process is alive, and not a zombie. Undefined for a process on another host. */
export function isRunning({ host, pid, started }: ProcessIdentity): boolean | undefined {
  if (host !== hostname()) return undefined;
  if (!Number.isInteger(pid) || pid < 1) return false;
  try {
    // Signal 0 only tests that the process exists.
    process.kill(pid, 0);
  } catch (error) {
    if (systemCode(error) !== "EPERM") return false;
  }
  const now = statusOf(pid);
  return now.state !== "Z" && (now.started === undefined || now.started === started);
}

/** Reads a lock file or a backup's ticket; undefined if it is missing or malformed. */
export function readOwner(path: string): (ProcessIdentity & Record<string, unknown>) | undefined {
  try {
    const mark = JSON.parse(readFileSync(path, "utf8")) as ProcessIdentity &
      Record<string, unknown>;
    return typeof mark.host === "string" && typeof mark.pid === "number" ? mark : undefined;
  } catch {
    return undefined;
  }
}

/** Takes a lock file, or else returns its holder. One that a dead process left is taken over. */
export function takeLock(path: string): ProcessIdentity | undefined {
  for (let isRetry = false; ; isRetry = true) {
    try {
      writeFileSync(path, JSON.stringify(ownIdentity()), { flag: "wx" });
      return undefined;
    } catch (error) {
      const holder = readOwner(path);
      if (holder && isRunning(holder) !== false) return holder;
      if (systemCode(error) !== "EEXIST" || isRetry) throw error;
      rmSync(path, { force: true });
    }
  }
}
