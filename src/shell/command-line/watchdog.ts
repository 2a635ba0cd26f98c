import { runInThisContext } from "node:vm";
import { Interrupted, systemCode, TimedOut } from "../../base/errors.js";
import { removeFile, temporaryFileListeners } from "../../session/files/disk.js";

/** Added to the timeout, so that the interpreters stop first if they can, since they can say where the script was. */
const GRACE_MS = 300;

/**
 * Enforces --timeout and Ctrl-C by node:vm's `timeout` and `breakOnSigint`. These stop even a loop
 * inside QuickJS's built-ins, without the cost of a worker thread. A half-written file is removed.
 */
export function underWatchdog(timeoutSeconds: number | undefined, run: () => void): void {
  let temporaryFile: string | undefined;
  temporaryFileListeners.add((path) => (temporaryFile = path));
  try {
    const timeout =
      timeoutSeconds === undefined ? undefined : Math.ceil(1000 * timeoutSeconds) + GRACE_MS;
    // A context of its own would cost 5 ms more than this global.
    Object.assign(globalThis, { nmrshRun: run });
    runInThisContext("nmrshRun()", { timeout, breakOnSigint: true, displayErrors: false });
  } catch (error) {
    removeFile(temporaryFile);
    if (systemCode(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw new Interrupted();
    throw systemCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT"
      ? new TimedOut(timeoutSeconds ?? 0)
      : error;
  }
}
