// How a script ends when it does not simply give a value.
import type { UserError } from "../../base/errors.js";
import type { TclValue } from "./values.js";

export const CODE = { ok: 0, error: 1, return: 2, break: 3, continue: 4 } as const;

/** What `return`, `break` or `continue` asked for. Code that meets one gives undefined. */
export interface Completion {
  code: number;
  value: TclValue;
  /** The code that `return -code` wants its proc to end with, and the error if that is one. */
  procCode: number;
  error: UserError | undefined;
}
