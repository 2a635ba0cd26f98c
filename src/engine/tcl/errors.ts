// The errors of scripts, and where they happened.
import { UserError } from "../../base/errors.js";
import type { ScriptStart } from "./compile/compiler.js";
import type { TclValue } from "./values.js";

/** An error that a script raised itself. */
export class RaisedError extends UserError {
  constructor(
    message: string,
    readonly info?: string,
    readonly code?: TclValue,
  ) {
    super(message);
  }
}

export function tooDeep(): UserError {
  return new UserError("too many nested evaluations (infinite loop?)");
}

export function tooLargeInteger(): UserError {
  return new UserError("integer value too large to represent");
}

export const WHAT_IS_SUPPORTED = "docs/tcl.md lists what is missing, and what to use instead";

export function unsupported(what: string): UserError {
  return new UserError(`${what} is not supported`, WHAT_IS_SUPPORTED);
}

/** V8's own limits, as errors of the script. */
export function asScriptError(thrown: unknown): unknown {
  if (!(thrown instanceof RangeError)) return thrown;
  if (thrown.message.includes("call stack")) return tooDeep();
  return /Invalid (string|array) length|too big|maximum size/.test(thrown.message)
    ? new UserError("a value has grown too large")
    : thrown;
}

const MAX_PLACES = 12;

/** Follows an error outwards, and gives it one place for each proc and file that it leaves. */
export class Trace {
  private error?: UserError;
  private isPlaced = false;
  private procs: string[] = [];

  /** The error of a script. The innermost command that knows its line is the one that counts. */
  placed(thrown: unknown, { file, line }: ScriptStart, linesOn = 0): unknown {
    const error = asScriptError(thrown);
    if (file === undefined || !this.follows(error) || this.isPlaced) return error;
    this.isPlaced = true;
    const place = `${file}:${line + linesOn}`;
    if (error.places.length < MAX_PLACES && !error.places.includes(place)) error.places.push(place);
    return error;
  }

  leave(thrown: unknown, procName?: string): void {
    if (!this.follows(thrown)) return;
    this.isPlaced = false;
    if (procName !== undefined && !this.procs.includes(procName)) this.procs.push(procName);
  }

  /** For `errorInfo`. */
  describe(error: UserError, message: string): string {
    this.follows(error);
    return [
      (error instanceof RaisedError && error.info) || message,
      ...this.procs.map((name) => `    (procedure "${name}")`),
      ...error.places.map((place) => place.replace(/^(.*):(\d+)$/s, '    (file "$1" line $2)')),
    ].join("\n");
  }

  /** When the error leaves Tcl. */
  nameProcs(thrown: unknown): void {
    if (!this.follows(thrown) || this.procs.length === 0) return;
    const chain = `in proc ${this.procs.splice(0).slice(0, MAX_PLACES).join(", called by ")}`;
    thrown.hint = thrown.hint === undefined ? chain : `${chain}; ${thrown.hint}`;
  }

  private follows(thrown: unknown): thrown is UserError {
    if (!(thrown instanceof UserError)) return false;
    if (thrown !== this.error) [this.error, this.isPlaced, this.procs] = [thrown, false, []];
    return true;
  }
}
