// Tcl's completion codes (TCL_OK, TCL_ERROR...): how a script ended.
import type { UserError } from "../../base/errors.js";
import type { TclValue } from "./values.js";

export const CODE = { ok: 0, error: 1, return: 2, break: 3, continue: 4 } as const;

/** The pending `return`, `break` or `continue`. Compiled code signals one by returning undefined. */
export interface TclCompletion {
  code: number;
  value: TclValue;
  /**
   * The code of `return -code`, with which the proc is to complete, and the error if that code is
   * `error`.
   */
  procCode: number;
  error: UserError | undefined;
}
