import { toError } from "../base/errors.js";
import type { Value } from "../session/value.js";

/** The value or the error with which a line or a step ended. */
export interface Outcome {
  readonly value?: Value;
  readonly error?: Error;
}

export function attempt(run: () => Value | void): Outcome {
  try {
    return { value: run() as Value };
  } catch (error) {
    return { error: toError(error) };
  }
}
