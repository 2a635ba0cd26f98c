import { ExitRequest, Halt, UserError } from "../../base/errors.js";
import type { Note } from "./format.js";
import type { LineRunner } from "./line-runner.js";

export type UnfinishedNote = Extract<Note, { kind: "failed" | "partial" | "interrupted" }>;

/** Thrown to stop a replayed line at the step where it stopped when it was logged. */
class ReachedLoggedEnd extends Halt {}

/**
 * Replays a failed or interrupted line only as far as it got. The command that failed is run again
 * only if it had changed files first, as a batch does; should it succeed this time, it is rolled
 * back.
 */
export class UnfinishedLine {
  private steps = 0;
  private idlePolls = 0;

  constructor(private readonly note: UnfinishedNote) {}

  /** Throws once the line has done all that it did when it was logged. */
  stopIfDone(): void {
    if (this.steps >= this.note.steps) throw new ReachedLoggedEnd("");
  }

  repeat(engine: LineRunner): void {
    const { kind, text } = this.note;
    const entry = engine.entries(text).next();
    if (entry.done || (entry.value.kind === "program" && kind === "interrupted")) return;
    const step = (): void => {
      this.stopIfDone();
      this.steps++;
    };
    const starting = (): void => {
      if (kind === "interrupted") this.stopIfDone();
      // A plain `UserError`, which the script may catch as it could the original failure.
      else if (kind === "failed" && this.steps >= this.note.steps)
        throw new UserError("this command failed when the log was kept");
    };
    const polled = (): void => {
      if (kind === "interrupted" && this.steps >= this.note.steps && ++this.idlePolls > 1)
        this.stopIfDone();
    };
    const observer = { entered: step, finished: step, starting, polled };
    try {
      engine.observing(observer, () => engine.evaluate({ ...entry.value, text }));
    } catch (error) {
      const isExpected =
        error instanceof ReachedLoggedEnd ||
        error instanceof ExitRequest ||
        (error instanceof UserError && !(error instanceof Halt));
      if (!isExpected || this.steps < this.note.steps) throw error;
    }
  }
}
