import { extname } from "node:path";
import { byExtension, type Write } from "../../base/files.js";
import { ignoreProgress, type Progress } from "../../base/progress.js";
import { notationFor, NULL_TEXT, numberFormatter, padTo, parseFormat } from "../../gdb/notation.js";
import type { Column, Table } from "../../gdb/table.js";
import { EMPTY_CELL, guardText, inQuotes, isEmptyNumber } from "./cells.js";
import { isKeyword } from "./pipe.js";
import { needsQuotes } from "./quoting.js";

export type TableWriter = (table: Table, write: Write, progress?: Progress) => void;

const CHARACTERS_PER_WRITE = 2 ** 16;
const NULL_NUMBER = -666;
const NULL_STRING = "*";

type RowText = (row: number) => string;

export function writeLines(
  count: number,
  line: RowText,
  write: Write,
  progress = ignoreProgress,
): void {
  let text = "";
  for (let row = 0; row < count; row++) {
    text += `${line(row)}\n`;
    if (text.length < CHARACTERS_PER_WRITE && row < count - 1) continue;
    write(text);
    text = "";
    progress(row / count);
  }
}

/** Formats the cells of a column, reusing the text when a value repeats the one above. */
function cellTexts<T>(values: ArrayLike<T>, spell: (value: T) => string): RowText {
  let last: T | undefined;
  let text = "";
  return (row) => (Object.is(values[row], last) ? text : (text = spell((last = values[row]))));
}

function joinedBy(separator: string, columns: readonly RowText[]): RowText {
  return (row) => {
    let line = columns[0](row);
    for (let at = 1; at < columns.length; at++) line += separator + columns[at](row);
    return line;
  };
}

/** Numbers get the fewest digits that read back exactly, and the trailing zeros that they were read with. */
export function delimitedWriter(separator: string, emptyText = EMPTY_CELL): TableWriter {
  return (table, write, progress) => {
    const spellText = (label: string, at: number, mustQuote: boolean): string => {
      const text = guardText(label);
      const isQuoted = mustQuote || needsQuotes(text, separator, at, table.columns.length);
      return isQuoted ? inQuotes(text) : text;
    };
    const texts = (column: Column, at: number): RowText => {
      if (column.type === "text") {
        return cellTexts(column.values, (label) =>
          label === null ? emptyText : label && spellText(label, at, label === column.name),
        );
      }
      const spell = numberFormatter(column.format === undefined ? column : {});
      return cellTexts(column.values, (value) => {
        if (Number.isNaN(value)) return EMPTY_CELL;
        // So many plain digits would be read as a serial number.
        return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : spell(value);
      });
    };
    const headings = table.names.map((name, at) => spellText(name, at, isEmptyNumber(name)));
    write(`${headings.join(separator)}\n`);
    const cells = joinedBy(separator, table.columns.map(texts));
    // A row of nothing but separators would be skipped on reading.
    const line: RowText = (row) => {
      const text = cells(row);
      return text.length < table.columns.length ? EMPTY_CELL + text : text;
    };
    writeLines(table.length, line, write, progress);
  };
}

export const writeTsv = delimitedWriter("\t");

const writeJson: TableWriter = (table, write, progress) => {
  const line: RowText = (row) =>
    JSON.stringify(table.row(row)) + (row < table.length - 1 ? "," : "");
  write("[\n");
  writeLines(table.length, line, write, progress);
  write("]\n");
};

/** Text that is no comment or DATA line yet becomes a REMARK. */
export function noteLines(notes: readonly string[]): string {
  return notes
    .flatMap((note) => note.split(/\r\n?|\n/))
    .map((line) => (/^(#|REMARK|DATA([ \t]|$))/.test(line) ? `${line}\n` : `REMARK ${line}\n`))
    .join("");
}

function pipeWord(text: string, mustQuote = false): string {
  return mustQuote || /\s|^"|^$/.test(text) ? inQuotes(text) : text;
}

/** The NULLVALUE: NMRPipe's −666, or −6666 and so on if the table has a number within 1 of it. */
function nullNumberFor({ columns }: Table): number {
  const numbers = columns.filter((column) => column.type === "number");
  const isTaken = (marker: number): boolean =>
    numbers.some(({ values }) => values.some((value) => Math.abs(value - marker) <= 1));
  let marker = NULL_NUMBER;
  while (isTaken(marker)) marker = 10 * marker - 6;
  return marker;
}

/** As NMRWish writes it. NULLVALUE and NULLSTRING appear only if there are empty cells. */
export function writePipeTable(table: Table, write: Write, progress?: Progress): void {
  const { columns } = table;
  const hasGaps = columns.some((column) =>
    column.type === "text" ? column.values.includes(null) : column.values.includes(NaN),
  );
  const nullNumber = hasGaps ? String(nullNumberFor(table)) : "";
  const notations = columns.map(notationFor);
  const texts = (column: Column, at: number): RowText => {
    const conversion = parseFormat(notations[at].format);
    if (column.type === "number") {
      const spell = numberFormatter(notations[at]);
      return cellTexts(column.values, (value) =>
        Number.isNaN(value) ? padTo(nullNumber, conversion) : spell(value),
      );
    }
    const isSpecial = (text: string): boolean =>
      text === NULL_TEXT || (hasGaps && text === NULL_STRING) || (at === 0 && isKeyword(text));
    return cellTexts(column.values, (text) =>
      padTo(text === null ? NULL_STRING : pipeWord(text, isSpecial(text)), conversion),
    );
  };
  write(
    `${noteLines(table.notes)}\nVARS   ${table.names.map((name) => pipeWord(name)).join(" ")}\n`,
  );
  write(`FORMAT ${notations.map(({ format }) => pipeWord(format)).join(" ")}\n\n`);
  if (hasGaps) write(`NULLVALUE ${nullNumber}\nNULLSTRING ${NULL_STRING}\n\n`);
  writeLines(table.length, joinedBy(" ", columns.map(texts)), write, progress);
}

const BY_CONTENT: ReadonlyMap<string, TableWriter> = new Map([
  [".tsv", writeTsv],
  [".csv", delimitedWriter(",")],
  [".json", writeJson],
]);

/** Workbooks, other programs' lists, pictures and spectra. */
const OTHER_FORMAT =
  /\.(xls[xm]?|ods|docx?|xml|html?|zip|gz|nef|str|star|xpk|cif|pdf|svg|png|jpe?g|tiff?|ucsf|ft[1-4]?|nmrw)$/i;

/**
 * .csv, .tsv and .json mean the same to every command. Any other name gets the `usual` format of the
 * command, unless it promises another. Without a usual format, it must end in .txt or .tab.
 */
export function tableWriterFor(path: string, usual?: TableWriter): TableWriter {
  if (usual && !OTHER_FORMAT.test(path))
    return BY_CONTENT.get(extname(path).toLowerCase()) ?? usual;
  return byExtension(path, new Map([...BY_CONTENT, [".txt", writeTsv], [".tab", writePipeTable]]));
}

/** Whether a format has no place for a table's REMARK and DATA lines. */
export function dropsNotes(writer: TableWriter): boolean {
  return [...BY_CONTENT.values()].includes(writer);
}

export function tableText(table: Table, writer: TableWriter): string {
  let text = "";
  writer(table, (piece) => (text += String(piece)));
  return text;
}
