import { stripVTControlCharacters } from "node:util";
import { Halt, recoverableError } from "../../base/errors.js";
import { errorText } from "../../engine/error-text.js";
import type { Outcome } from "../../engine/outcome.js";
import type { RunLine } from "../../engine/user.js";
import type { Picture } from "../../render/figure.js";
import type { Session } from "../../session/session.js";

/** A line's outcome, with the output that it would have shown at the prompt. */
export interface CapturedOutcome extends Outcome {
  /** The lines of its output, notes and warnings, then of its error. */
  readonly messages: readonly string[];
  readonly picture?: Picture;
}

/** Runs a line and captures its output, while the viewer or a panel has the screen. */
export function runCaptured(
  session: Session,
  run: RunLine,
  line: string,
  onProgress: (text: string) => void,
): CapturedOutcome {
  if (/^\s*!/m.test(line))
    return {
      error: new Error("refused"),
      messages: ["error: a program can only be run from the prompt"],
    };
  let text = "";
  let picture: Picture | undefined;
  const outcome = session.report.diverted(
    {
      text: (piece) => (text += piece),
      picture: (shown) => (picture = shown),
      progress: onProgress,
    },
    () => run(line),
  );
  // An ordinary failure is shown, and the interaction goes on.
  if (outcome.error instanceof Halt) throw outcome.error;
  if (outcome.error) text += `\n${errorText(outcome.error, false, false)}`;
  const messages = stripVTControlCharacters(text)
    .split("\n")
    .filter((row) => row.trim() !== "");
  return { ...outcome, messages, picture };
}

/** The message and hint of a `UserError`, for a status line. Rethrows a `Halt` or any other error. */
export function errorStatusOf(error: unknown): string {
  const { message, hint } = recoverableError(error);
  return hint ? `${message}: ${hint}` : message;
}
