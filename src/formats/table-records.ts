import type * as CsvParse from "csv-parse/sync";
import { UserError } from "../base/errors.js";
import { lazyPackage } from "../base/lazy.js";
import type { Progress } from "../base/progress.js";

const csv = lazyPackage<typeof CsvParse>("csv-parse/sync");

/** The header must be among this many lines at the top. */
const MAX_TITLE_LINES = 100;
const BLANKS = " ";
const SEPARATORS = ["\t", ";", ",", "|", BLANKS];

export interface TextRecord {
  /** From 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Records {
  readonly header: TextRecord;
  readonly rows: readonly TextRecord[];
}

function split(
  text: string,
  separator: string,
  firstLine: number,
  onRecord?: (bytesDone: number) => void,
): TextRecord[] {
  const records: TextRecord[] = [];
  // Runs of blanks outside quotes become one separator.
  const source =
    separator === BLANKS
      ? text
          .replace(/(?<![^ \t\n])"[^"]*"|[ \t]+/g, (run) => (run.startsWith('"') ? run : " "))
          .replace(/^ | $/gm, "")
      : text;
  csv().parse(source.replace(new RegExp(`(^|[${separator}]) +(?=")`, "gm"), "$1"), {
    delimiter: separator,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    on_record: (cells: string[], { lines, bytes }) => {
      records.push({ line: firstLine + lines - 1, cells: cells.map((cell) => cell.trim()) });
      onRecord?.(bytes);
      return null;
    },
  });
  return records;
}

/** The first line and separator with the highest score above 0. */
function findHeader(
  lines: readonly string[],
  score: (cells: readonly string[]) => number,
): { index: number; separator: string } | undefined {
  let best: { index: number; separator: string; score: number } | undefined;
  for (const [index, line] of lines.entries()) {
    for (const separator of SEPARATORS) {
      const hasOpenQuote = line.split('"').length % 2 === 0;
      const cells = hasOpenQuote ? undefined : split(line, separator, 1).at(0)?.cells;
      const points = cells ? score(cells) : 0;
      if (points > (best?.score ?? 0)) best = { index, separator, score: points };
    }
  }
  return best;
}

/**
 * Cuts delimited text into its header and its rows; title lines and blank rows are dropped.
 * `score` says how much a line's cells look like the header: 0 for not at all.
 */
export function readRecords(
  text: string,
  name: string,
  score: (cells: readonly string[]) => number,
  progress: Progress,
): Records | undefined {
  const top = text.split("\n", MAX_TITLE_LINES);
  const found = findHeader(
    top.map((line) => line.slice(0, 2 ** 16)),
    score,
  );
  if (!found) return undefined;
  const body = text.slice(
    top.slice(0, found.index).reduce((length, line) => length + line.length + 1, 0),
  );
  try {
    const [header, ...rows] = split(body, found.separator, found.index + 1, (bytesDone) =>
      progress(bytesDone / body.length),
    );
    return { header, rows: rows.filter((row) => row.cells.some((cell) => cell !== "")) };
  } catch (error) {
    if (!(error instanceof csv().CsvError)) throw error;
    const goodLines = found.index + Number(error.records);
    throw new UserError(
      `${name}, line ${goodLines + 1}: a quotation mark is opened and never closed`,
    );
  }
}
