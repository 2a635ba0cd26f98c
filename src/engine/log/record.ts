import { ExitRequest, Halt } from "../../base/errors.js";
import type { Value } from "../../session/value.js";
import type { Entry } from "../entries.js";
import { attempt, type Outcome } from "../outcome.js";
import { newSeed } from "../seed.js";
import { ResultDigest } from "./digest.js";
import type { Input, LineFiles } from "./file-use.js";
import { formatComment, formatNote } from "./format.js";
import type { LineRunner } from "./line-runner.js";

/** What one entry adds to the log. */
export interface LogRecord {
  readonly text: string;
  /** The files that the entry read. `LogFile` hashes them. */
  readonly inputs: readonly Input[];
}

export interface RecordedRun {
  readonly outcome: Outcome;
  readonly record: LogRecord;
  readonly digest?: string;
  readonly files: LineFiles;
}

/**
 * The notes for a line that failed or was interrupted. `steps` counts the commands that finished
 * and the macros that were entered; `hasWritten` says whether a file changed after the last of
 * those.
 */
function unfinishedText(
  engine: LineRunner,
  { text }: Entry,
  error: Error,
  steps: number,
  hasWritten: boolean,
): string {
  if (error instanceof ExitRequest && steps === 0) return "";
  if (!(error instanceof Halt) || error instanceof ExitRequest)
    return formatNote({ kind: hasWritten ? "partial" : "failed", steps, text });
  // A replay cannot draw exactly as many random numbers before it stops, so both continue from a
  // new seed.
  const seed = newSeed();
  // Reseeding fails if the interpreter is broken; the engine is then replaced anyway.
  attempt(() => engine.reseed(seed));
  return formatNote({ kind: "interrupted", steps, text }) + formatNote({ kind: "reseed", seed });
}

function finishedText({ kind, text }: Entry, digest: string | undefined, files: LineFiles): string {
  if (kind === "comment") return formatComment(text);
  return [
    `${text.trimEnd()}\n`,
    digest === undefined ? "" : formatNote({ kind: "result", digest }),
    ...files.outputs.map((output) => formatNote({ kind: "output", ...output })),
  ].join("");
}

/**
 * Runs an entry, and makes its log record: the line, a digest of its results, and the files that it
 * used.
 */
export function runRecorded(engine: LineRunner, entry: Entry): RecordedRun {
  const fileUse = engine.fileUse();
  const results = new ResultDigest();
  let [steps, changesAtStep] = [0, fileUse.changeCount];
  const entered = (): void => {
    steps++;
    changesAtStep = fileUse.changeCount;
  };
  const observer = {
    entered,
    finished(result: Value): void {
      results.add(result);
      entered();
    },
  };
  const outcome = attempt(() => {
    const value = engine.observing(observer, () => engine.evaluate(entry));
    results.add(value);
    return value;
  });
  const { error } = outcome;
  const files = fileUse.take();
  const digest = error ? undefined : results.finish();
  const before = [
    ...files.folderNames.map((path) => formatNote({ kind: "here", path })),
    ...engine.backups.takeCopies().map((path) => formatNote({ kind: "backup", path })),
  ].join("");
  const text = error
    ? unfinishedText(engine, entry, error, steps, fileUse.changeCount > changesAtStep)
    : finishedText(entry, digest, files);
  // A line that failed before it had done anything leaves nothing that depends on its inputs.
  const inputs = error && steps === 0 && !files.hasChanges ? [] : files.inputs;
  return {
    outcome,
    digest,
    files,
    record: { text: before + (entry.kind === "help" ? "" : text), inputs },
  };
}
