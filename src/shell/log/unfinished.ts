import { ExitRequest, Halt, UserError } from "../../base/errors.js";
import type { Engine } from "../engine.js";
import type { Note } from "./format.js";

export type UnfinishedNote = Extract<Note, { kind: "failed" | "interrupted" }>;

/** Ends a line where it ended when it was logged. */
class ReachedLoggedEnd extends Halt {}

/**
 * Runs a line only as far as it got. The command that failed is tried again, since it may have
 * written files first; should it now succeed, it is undone.
 */
export class UnfinishedLine {
  private steps = 0;
  private idlePolls = 0;

  constructor(private readonly note: UnfinishedNote) {}

  /** Throws once the line has done all that it did when it was logged. */
  stopIfDone(): void {
    if (this.steps >= this.note.steps) throw new ReachedLoggedEnd("");
  }

  repeat(engine: Engine): void {
    const { kind, text } = this.note;
    const entry = engine.entries(text).next();
    if (entry.done || (entry.value.kind === "program" && kind === "interrupted")) return;
    const step = (): void => {
      this.stopIfDone();
      this.steps++;
    };
    const stops = {
      starting: () => this.stopIfDone(),
      polled: () => {
        if (this.steps >= this.note.steps && ++this.idlePolls > 1) this.stopIfDone();
      },
    };
    const observer = { entered: step, finished: step, ...(kind === "interrupted" && stops) };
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
