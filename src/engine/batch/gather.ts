// Collects a batch's results, reports their output and failures, and joins their tables.
import { orFailure, UserError } from "../../base/errors.js";
import { count, printable } from "../../base/text.js";
import { tableWriterFor } from "../../formats/tables/write.js";
import { Table, textColumn } from "../../gdb/table.js";
import { saveTable } from "../../session/files/tables.js";
import type { Session } from "../../session/session.js";
import type { Job } from "./job.js";
import { failedResult, readResult, writeResult, type Result } from "./results.js";

const FILE_COLUMN = "File";

export type Results = ReadonlyMap<string, Result>;

/**
 * Reads the results of files that have just been run. A missing result becomes a failure, whose
 * cause `lossOf` gives.
 */
export function collectResults(
  { report }: Session,
  job: Job,
  files: readonly string[],
  lossOf: (file: string) => string | undefined,
): Map<string, Result> {
  const progress = report.progress("reading the results");
  const resultOf = (file: string): Result => {
    const found = readResult(job, file);
    if (found) return found;
    const failed = failedResult(job, lossOf(file) ?? "its result is gone");
    // Store the failure, so that other shards see this file as done. On a full disk that fails too.
    orFailure(() => writeResult(job, file, failed));
    return failed;
  };
  return new Map(files.map((file, at) => (progress(at / files.length), [file, resultOf(file)])));
}

/**
 * Joins the files' tables under a leading File column. A File column of the macro's becomes File_2.
 */
function withFileColumn(files: readonly string[], tables: readonly (Table | undefined)[]): Table {
  const rowOnly = new Table({ length: 1, columns: () => [], notes: () => [] });
  const parts = tables.map((table) => table ?? rowOnly);
  const { columns, names } = Table.joined(parts);
  let number = 2;
  while (names.includes(`${FILE_COLUMN}_${number}`)) number++;
  return new Table([
    textColumn(
      FILE_COLUMN,
      files.flatMap((file, at) => new Array<string>(parts[at].length).fill(file)),
    ),
    ...columns.map((column) =>
      column.name === FILE_COLUMN ? { ...column, name: `${FILE_COLUMN}_${number}` } : column,
    ),
  ]);
}

/**
 * Prints the macro's output and warnings (for reused results, in `kept`, only the warnings), and
 * registers the files that it read and wrote, for the log.
 */
export function relayOutput({ report, files }: Session, results: Results, kept: Results): void {
  const inputs = new Set<string>();
  for (const [file, result] of results) {
    if (!kept.has(file)) report.print(result.printed);
    for (const warning of result.warnings) report.warn(`${file}: ${warning}`);
    for (const path of result.inputs) inputs.add(path);
    for (const path of result.outputs) files.writtenElsewhere(path);
  }
  for (const path of inputs) orFailure(() => files.exists(path) && files.read(path));
}

/** Lists the files that failed, and throws if there are any. */
export function checkFailures({ report }: Session, results: Results, outcome: string): void {
  const failed = [...results].filter(([, { failure }]) => failure !== undefined);
  for (const [file, { failure }] of failed)
    report.print(`failed: ${printable(`${file}: ${failure}`)}\n`, "stderr");
  if (failed.length > 0) {
    throw new UserError(
      `${failed.length} of ${count(results.size, "file")} failed; ${outcome}`,
      "the same command tries only those again",
    );
  }
}

/**
 * Writes and returns the joined table of the files that succeeded; throws afterwards if any failed.
 */
export function writeJoinedTable(
  session: Session,
  { out, realOut }: Job,
  results: Results,
  ranCount: number,
): Table {
  const good = [...results].filter(([, { failure }]) => failure === undefined);
  if (good.length === 0) checkFailures(session, results, `${out} was not written`);
  const table = withFileColumn(
    good.map(([file]) => file),
    good.map(([, result]) => result.table),
  );
  if (session.files.realPath(out, "write") !== realOut)
    throw new UserError(`${out} has become a link to another file while the batch ran`);
  saveTable(session, table, out, tableWriterFor(out));
  const earlier = results.size - ranCount;
  session.report.note(
    `ran ${count(ranCount, "file")}${earlier > 0 ? ` and kept ${count(earlier, "earlier result")}` : ""}; ` +
      `wrote ${count(table.length, "row")} to ${out}`,
  );
  checkFailures(session, results, `${out} holds the rest`);
  return table;
}
