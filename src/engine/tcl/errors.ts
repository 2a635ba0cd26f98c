// The errors of scripts, and where they happened.
import { UserError } from "../../base/errors.js";
import type { ScriptStart } from "./compile/compiler.js";
import type { TclValue } from "./values.js";

/** An error with Tcl's errorInfo and errorCode, as from `error` or `return -code error`. */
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

/**
 * Converts V8's RangeErrors (stack overflow, oversized string or array) to errors that a script can
 * catch.
 */
export function asScriptError(thrown: unknown): unknown {
  if (!(thrown instanceof RangeError)) return thrown;
  if (thrown.message.includes("call stack")) return tooDeep();
  return /Invalid (string|array) length|too big|maximum size/.test(thrown.message)
    ? new UserError("a value has grown too large")
    : thrown;
}

const MAX_PLACES = 12;

/**
 * Builds the stack trace of an error as it unwinds: one file:line for each proc and file that it
 * leaves.
 */
export class ErrorTrace {
  private error?: UserError;
  private isPlaced = false;
  private procs: string[] = [];

  /**
   * Adds a file and line to an error. Within one proc or file, the innermost command with a known
   * line wins.
   */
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

  /** The text of Tcl's `errorInfo` variable. */
  describe(error: UserError, message: string): string {
    this.follows(error);
    return [
      (error instanceof RaisedError && error.info) || message,
      ...this.procs.map((name) => `    (procedure "${name}")`),
      ...error.places.map((place) => place.replace(/^(.*):(\d+)$/s, '    (file "$1" line $2)')),
    ].join("\n");
  }

  /** Adds the chain of procs to the error's hint, when the error leaves Tcl. */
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
