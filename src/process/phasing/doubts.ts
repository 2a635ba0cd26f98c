// How sure an automatic phase is, in words.
import type { FoundPhase } from "./auto-phase.js";

/** A standard error at the signal above this many degrees changes integrals visibly. */
const DOUBTFUL_DEGREES = 8;

/** Such as "±1.2° at the signal". */
export function certaintyOf({ status, errors }: FoundPhase): string {
  if (errors.atSignal === undefined) return "the data does not tell the phase";
  const error = `±${errors.atSignal.toFixed(1)}° at the signal`;
  return status === "p1 unknown" ? `${error}, but the data does not tell p1` : error;
}

/** For a warning, if the spectrum may still be well out of phase. */
export function doubtAbout({ method, errors }: FoundPhase): string | undefined {
  if (errors.atSignal !== undefined)
    return errors.atSignal > DOUBTFUL_DEGREES
      ? `the phase is uncertain by more than ${DOUBTFUL_DEGREES}°`
      : undefined;
  const outcome = method === "area" ? "the least area means little" : "it is left as it was";
  return `neither peaks nor baseline tell the phase, so ${outcome}`;
}
