import { dirname, resolve } from "node:path";
import { ExitRequest, Halt, UserError } from "../../base/errors.js";
import type { DiskFile } from "../../session/disk.js";
import type { Value } from "../../session/value.js";
import type { Engine } from "../engine.js";
import type { Entry } from "../entries.js";
import { heedPersonalNote } from "../personal-start.js";
import { ResultDigest } from "./digest.js";
import { parseNote, type Note } from "./format.js";
import { LoggedInputs } from "./inputs.js";

export interface ReplayOptions {
  /** A changed input or result is an error rather than a warning. */
  readonly verifies: boolean;
  /** Each session of the log starts with nothing open, as it did. Not so for a log that is run as a macro. */
  readonly startsAfresh: boolean;
}

export interface Replayed {
  value: Value;
  lines: number;
  resultsChecked: number;
  differences: number;
}

/** Ends a line where it ended when it was logged. */
class ReachedLoggedEnd extends Halt {}

class Replay {
  readonly summary: Replayed = { value: undefined, lines: 0, resultsChecked: 0, differences: 0 };
  private lastLine?: { readonly line: number; readonly digest: string | undefined };
  private line = 0;
  private recordedFolder?: string;

  constructor(
    private readonly engine: Engine,
    private readonly path: string,
    private readonly options: ReplayOptions,
  ) {}

  run(text: string): void {
    const { files } = this.engine.session;
    const inputs = new LoggedInputs(this.engine.session, text);
    const checkInput = (file: DiskFile): void => {
      const unrecorded =
        this.options.verifies && !inputs.isRecorded(file)
          ? `the log records no SHA-256 of ${file.path}`
          : undefined;
      const difference = unrecorded ?? inputs.mismatch(file);
      if (difference !== undefined) this.differs(difference);
    };
    files.readListeners.add(checkInput);
    try {
      files.sandboxed({ file: this.path, recorded: Object.fromEntries(inputs.recorded) }, () => {
        for (const entry of this.engine.entries(text)) this.step(entry);
      });
    } catch (error) {
      if (error instanceof UserError) this.locate(error);
      throw error;
    } finally {
      files.readListeners.delete(checkInput);
    }
  }

  private locate(error: UserError): void {
    error.places.push(`${this.path}:${this.line}`);
    const isElsewhere =
      this.recordedFolder !== undefined &&
      this.recordedFolder !== this.engine.session.files.workingFolder;
    if (isElsewhere && /no such file|no file matches|may not read/.test(error.message)) {
      error.hint = `the log's paths start from ${this.recordedFolder}; replay it from there${error.hint ? `, or ${error.hint}` : ""}`;
    }
  }

  private differs(difference: string): void {
    // A macro must not be able to catch this.
    if (this.options.verifies)
      throw new Halt(difference, "without --verify the log is replayed all the same");
    this.summary.differences++;
    this.engine.session.report.warn(`${this.path}:${this.line}: ${difference}`);
  }

  private step(entry: Entry): void {
    this.line = entry.line;
    if (entry.kind === "comment") return this.heed(parseNote(entry.text));
    const digest = new ResultDigest();
    this.summary.value = this.engine.observing({ finished: (result) => digest.add(result) }, () =>
      this.engine.evaluate(entry),
    );
    digest.add(this.summary.value);
    this.summary.lines++;
    this.lastLine = { line: entry.line, digest: digest.finish() };
  }

  private heed(note: Note | undefined): void {
    const { engine, options, lastLine } = this;
    switch (note?.kind) {
      case "session":
        if (options.startsAfresh) engine.session.reset();
        break;
      case "folder":
        this.recordedFolder = resolve(dirname(engine.session.files.realPath(this.path)), note.path);
        break;
      case "restarted":
        engine.session.reset(engine.session.state);
        if (options.startsAfresh) engine.resetLanguages(note.seed);
        break;
      case "seed":
        if (options.startsAfresh) engine.resetLanguages(note.seed);
        break;
      case "preferences":
      case "init":
        heedPersonalNote(engine, note);
        break;
      case "result":
        // In a session that is under way, results rightly depend on what was open before.
        if (!lastLine || !options.startsAfresh) break;
        this.line = lastLine.line;
        this.summary.resultsChecked++;
        if (lastLine.digest !== note.digest)
          this.differs("the result differs from the one that the log recorded");
        break;
      case "failed":
      case "interrupted":
        this.repeatUnfinished(note.text, note.commandsDone, note.kind === "interrupted");
        break;
      default:
    }
  }

  /** Runs a line only as far as it got: its finished commands, and the code up to the next. */
  private repeatUnfinished(text: string, commandsDone: number, wasInterrupted: boolean): void {
    const { engine } = this;
    const entry = engine.entries(text).next();
    if (entry.done || entry.value.kind === "program") return;
    let [done, idlePolls] = [0, 0];
    const observer = {
      starting(isOutermost: boolean): void {
        if (isOutermost && done >= commandsDone) throw new ReachedLoggedEnd("");
      },
      finished(_: Value, isOutermost: boolean): void {
        if (isOutermost) done++;
      },
      polled(): void {
        if (wasInterrupted && done >= commandsDone && ++idlePolls > 1)
          throw new ReachedLoggedEnd("");
      },
    };
    try {
      engine.observing(observer, () => engine.evaluate({ ...entry.value, text }));
    } catch (error) {
      const isExpected =
        error instanceof ReachedLoggedEnd ||
        (error instanceof UserError && !(error instanceof Halt));
      if (!isExpected || done < commandsDone) throw error;
    }
    if (wasInterrupted && entry.value.kind === "javascript") {
      engine.session.report.note(
        `${this.path}:${this.line}: this line was interrupted; variables that it was changing may differ`,
      );
    }
  }
}

/** Runs the lines of a log in the sandbox. */
export function replayLog(
  engine: Engine,
  path: string,
  text: string,
  options: ReplayOptions,
): Replayed {
  const replay = new Replay(engine, path, options);
  try {
    replay.run(text);
  } catch (error) {
    // Someone who edits a log may end it early with `exit`.
    if (!(error instanceof ExitRequest && error.status === 0)) throw error;
  }
  return replay.summary;
}
