import { ExitRequest, Halt, toError } from "../../base/errors.js";
import type { DiskFile, FileVersion } from "../../session/disk.js";
import type { Value } from "../../session/value.js";
import type { Engine } from "../engine.js";
import type { Entry } from "../entries.js";
import { ResultDigest } from "./digest.js";
import { formatComment, formatNote } from "./format.js";

/** What one entry adds to the log. */
export interface LogRecord {
  readonly text: string;
  /** The files that it read. Hashing them is left to the log's writer. */
  readonly inputs: readonly FileVersion[];
}

export interface Outcome {
  readonly value?: Value;
  readonly error?: Error;
}

export function attempt(run: () => Value): Outcome {
  try {
    return { value: run() };
  } catch (error) {
    return { error: toError(error) };
  }
}

function logText(
  entry: Entry,
  { error }: Outcome,
  commandsDone: number,
  digest: ResultDigest,
): string {
  if (entry.kind === "comment") return formatComment(entry.text);
  if (entry.kind === "help" || (error instanceof ExitRequest && commandsDone === 0)) return "";
  if (error)
    return formatNote({
      kind: error instanceof Halt && !(error instanceof ExitRequest) ? "interrupted" : "failed",
      commandsDone,
      text: entry.text,
    });
  const result = digest.finish();
  return `${entry.text.trimEnd()}\n${result === undefined ? "" : formatNote({ kind: "result", digest: result })}`;
}

/** Runs an entry, and works out what lets a replay repeat it and check it. */
export function runRecorded(engine: Engine, entry: Entry): { outcome: Outcome; record: LogRecord } {
  const digest = new ResultDigest();
  const inputs: FileVersion[] = [];
  let commandsDone = 0;
  const noteInput = (file: DiskFile): void => void inputs.push(file.version);
  const finished = (result: Value, isOutermost: boolean): void => {
    digest.add(result);
    if (isOutermost) commandsDone++;
  };
  const { readListeners } = engine.session.files;
  readListeners.add(noteInput);
  const outcome = attempt(() => engine.observing({ finished }, () => engine.evaluate(entry)));
  readListeners.delete(noteInput);
  digest.add(outcome.value);
  // A line that failed before any command had finished leaves nothing that depends on its inputs.
  return {
    outcome,
    record: {
      text: logText(entry, outcome, commandsDone, digest),
      inputs: outcome.error && commandsDone === 0 ? [] : inputs,
    },
  };
}
