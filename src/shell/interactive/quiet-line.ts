import { stripVTControlCharacters } from "node:util";
import { Halt, mendable } from "../../base/errors.js";
import { errorText } from "../../engine/error-text.js";
import type { Outcome } from "../../engine/outcome.js";
import type { RunLine } from "../../engine/user.js";
import type { Picture } from "../../render/figure.js";
import type { Session } from "../../session/session.js";

/** What a line would have shown at the prompt. */
export interface QuietOutcome extends Outcome {
  /** Its output, notes and warnings, then its error. */
  readonly said: readonly string[];
  readonly picture?: Picture;
}

/** Runs a line while something else has the screen. */
export function runQuietly(
  session: Session,
  run: RunLine,
  line: string,
  onProgress: (text: string) => void,
): QuietOutcome {
  if (/^\s*!/m.test(line))
    return {
      error: new Error("refused"),
      said: ["error: a program can only be run from the prompt"],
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
  const said = stripVTControlCharacters(text)
    .split("\n")
    .filter((row) => row.trim() !== "");
  return { ...outcome, said, picture };
}

/** A failure that the user can mend, for a status line. */
export function complaintOf(error: unknown): string {
  const { message, hint } = mendable(error);
  return hint ? `${message}: ${hint}` : message;
}
