import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { parseDecimal } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { quoted } from "../../base/text.js";
import { cellAt, numberColumn, Table, textColumn, type Cell } from "../../gdb/table.js";
import { readTextFile } from "../text-encoding.js";
import { faultAt } from "./splitter.js";
import { writeLines, type TableWriter } from "./write.js";

/** A field of an ATOM or HETATM record, with its first and last column as the PDB format counts them. */
interface AtomField {
  readonly name: string;
  readonly first: number;
  readonly last: number;
  readonly format: string;
  readonly decimals?: number;
  readonly isRequired?: boolean;
}

const FIELDS: readonly AtomField[] = [
  { name: "ATOMID", first: 7, last: 11, format: "%5d", decimals: 0, isRequired: true },
  { name: "ATOMNAME", first: 13, last: 16, format: "%4s", isRequired: true },
  { name: "RESNAME", first: 18, last: 21, format: "%4s" },
  { name: "CHAINNAME", first: 22, last: 22, format: "%1s" },
  { name: "RESID", first: 23, last: 26, format: "%4d", decimals: 0, isRequired: true },
  { name: "X", first: 31, last: 38, format: "%8.3f", decimals: 3, isRequired: true },
  { name: "Y", first: 39, last: 46, format: "%8.3f", decimals: 3, isRequired: true },
  { name: "Z", first: 47, last: 54, format: "%8.3f", decimals: 3, isRequired: true },
  { name: "OCCUPANCY", first: 55, last: 60, format: "%6.2f", decimals: 2 },
  { name: "BFACTOR", first: 61, last: 66, format: "%6.2f", decimals: 2 },
  { name: "ELEMENT", first: 77, last: 78, format: "%2s" },
  { name: "CHARGE", first: 79, last: 80, format: "%2s" },
  { name: "ALTLOC", first: 17, last: 17, format: "%1s" },
  { name: "INSCODE", first: 27, last: 27, format: "%1s" },
  { name: "SEGNAME", first: 73, last: 76, format: "%4s" },
  { name: "RECORD", first: 1, last: 6, format: "%6s" },
];
const LINE_LENGTH = 80;

/** Records that belong to the atom above them, in their order. Each kind in a file becomes a column. */
const ATOM_TRAILERS = ["SIGATM", "ANISOU", "SIGUIJ", "TER"];
/** Where ANISOU and its kin have their own values; the rest repeats the atom's line. */
const TRAILER_VALUES = [28, 70] as const;
/** The records of version 3.3 of the format that stand before the coordinates, and some older ones. */
const OPENING_RECORD =
  /^(HEADER|OBSLTE|TITLE|SPLIT|CAVEAT|COMPND|SOURCE|KEYWDS|EXPDTA|NUMMDL|MDLTYP|AUTHOR|REVDAT|SPRSDE|JRNL|REMARK|DBREF[12]?|SEQADV|SEQRES|MODRES|HET|HETNAM|HETSYN|FORMUL|HELIX|SHEET|TURN|SSBOND|LINK|HYDBND|SLTBRG|CISPEP|SITE|CRYST1|ORIGX[123]|SCALE[123]|MTRIX[123]|TVECT|USER)$/;
const CLOSING_RECORD = /^(CONECT|MASTER)$/;
/** The note that tells a file with one MODEL record from one with none. */
const LONE_MODEL = "MODEL        1";

function recordName(line: string): string {
  return line.startsWith("TER") ? "TER" : line.slice(0, 6).trimEnd();
}

/** A row for each ATOM and HETATM record of every model. Records that belong to no atom become notes. */
export function readPdb(file: InputFile, progress: Progress): Table {
  const lines = readTextFile(file).split("\n");
  const cells = FIELDS.map((): Cell[] => []);
  const models: number[] = [];
  const notes: string[] = [];
  const trailers = new Map(ATOM_TRAILERS.map((name) => [name, new Map<number, string>()]));
  let model: number | undefined;
  for (const [at, line] of lines.entries()) {
    if (at % 4096 === 0) progress(at / lines.length);
    if (!/^(ATOM {2}|HETATM)/.test(line)) {
      if (/^(ATOM\s|\s+(ATOM|HETATM)\s+\d)/.test(line))
        throw faultAt(
          file.path,
          at + 1,
          undefined,
          "the record is not in the PDB format's fixed columns",
        );
      const name = recordName(line);
      if (line.startsWith("MODEL")) model = parseDecimal(line.slice(5, 20)) ?? (model ?? 0) + 1;
      else if (trailers.has(name) && models.length > 0)
        trailers
          .get(name)
          ?.set(
            models.length - 1,
            (name === "TER" ? line : line.slice(...TRAILER_VALUES)).trimEnd(),
          );
      else if (!/^(END|ENDMDL)?\s*$/.test(line)) notes.push(line.trimEnd());
      continue;
    }
    FIELDS.forEach(({ name, first, last, decimals, isRequired }, field) => {
      const text = line.slice(first - 1, last).trim();
      const isCut = decimals !== undefined && text !== "" && line.length < last;
      const cell = text === "" ? null : decimals === undefined ? text : parseDecimal(text);
      if (cell === undefined || isCut || (cell === null && isRequired)) {
        const cause =
          cell === undefined
            ? `${quoted(text)} is not a number`
            : "the value is missing or cut short";
        throw faultAt(
          file.path,
          at + 1,
          name,
          cause,
          `the PDB format has it in columns ${first} to ${last}`,
        );
      }
      cells[field].push(cell);
    });
    models.push(model ?? 1);
  }
  if (models.length === 0)
    throw new UserError(`cannot read ${file.path}: it has no ATOM or HETATM record`);
  const columns = FIELDS.map(({ name, format, decimals }, field) => ({
    ...(decimals === undefined
      ? textColumn(name, cells[field] as (string | null)[])
      : numberColumn(
          name,
          cells[field].map((cell) => Number(cell ?? NaN)),
        )),
    format,
  }));
  const trailerColumns = [...trailers].flatMap(([name, byRow]) =>
    byRow.size === 0
      ? []
      : textColumn(
          name,
          models.map((_, row) => byRow.get(row) ?? null),
        ),
  );
  if (model === 1) notes.push(LONE_MODEL);
  const modelColumn = { ...numberColumn("MODEL", models), format: "%d" };
  return new Table([...columns, modelColumn, ...trailerColumns], notes);
}

function fieldText({ name, decimals }: AtomField, cell: Cell, element: Cell): string {
  if (cell === null) return name === "RECORD" ? "ATOM  " : "";
  if (typeof cell === "number") return cell.toFixed(decimals);
  // A name starts in the second column unless it is long or its element has two letters.
  if (name === "ATOMNAME")
    return (/^\D.{0,2}$/.test(cell) && String(element ?? "").length < 2 ? ` ${cell}` : cell).padEnd(
      4,
    );
  if (name === "RESNAME") return cell.padStart(3).padEnd(4);
  return name === "RECORD" ? cell.padEnd(6) : name === "SEGNAME" ? cell.padEnd(4) : cell;
}

function trailerRecord(name: string, cell: Cell, atomLine: string): string {
  const text = String(cell).replace(/[\n\r]/g, " ");
  if (name === "TER") return text.startsWith(name) ? text : name;
  const [start, end] = TRAILER_VALUES;
  return name + atomLine.slice(6, start) + text.padEnd(end - start) + atomLine.slice(end);
}

/** What `readPdb` gives, as the records that it came from. Other notes become REMARK records. */
export const writePdb: TableWriter = (table, write, progress) => {
  const columns = FIELDS.map(({ name, isRequired }) =>
    isRequired ? table.column(name) : table.find(name),
  );
  const cellOf = (name: string, row: number): Cell => {
    const column = table.find(name);
    return column ? cellAt(column, row) : null;
  };
  const hasModels =
    table.notes.includes(LONE_MODEL) || table.find("MODEL")?.values.some((model) => model !== 1);
  const record = (row: number): string => {
    let line = " ".repeat(LINE_LENGTH);
    FIELDS.forEach((field, at) => {
      const { name, first, last, isRequired } = field;
      const column = columns[at];
      const text = fieldText(field, column ? cellAt(column, row) : null, cellOf("ELEMENT", row));
      if (text.length > last - first + 1 || /[\n\r]/.test(text) || (isRequired && text === ""))
        throw new UserError(
          `row ${row + 1}: ${name} ${quoted(text)} does not fit the PDB format`,
          "write the table as .tab",
        );
      line = line.slice(0, last - text.length) + text + line.slice(last);
    });
    const atomLine = line;
    for (const name of ATOM_TRAILERS) {
      const cell = cellOf(name, row);
      if (cell !== null) line += `\n${trailerRecord(name, cell, atomLine)}`;
    }
    const model = cellOf("MODEL", row);
    if (!hasModels || (row > 0 && model === cellOf("MODEL", row - 1))) return line;
    return `${row > 0 ? "ENDMDL\n" : ""}MODEL ${String(model ?? "").padStart(8)}\n${line}`;
  };
  const notes = table.notes.flatMap((note) => (note === LONE_MODEL ? [] : note.split(/\r\n?|\n/)));
  const closing = notes.filter((line) => CLOSING_RECORD.test(recordName(line)));
  for (const line of notes) {
    const name = recordName(line);
    if (!CLOSING_RECORD.test(name)) write(`${OPENING_RECORD.test(name) ? "" : "REMARK "}${line}\n`);
  }
  writeLines(table.length, record, write, progress);
  write([...(hasModels ? ["ENDMDL"] : []), ...closing, "END\n"].join("\n"));
};
