// Makes the peak table of any program's table, whether that comes from a file or from a script.
import { UserError } from "../../base/errors.js";
import { parseDecimal } from "../../base/numbers.js";
import { listOf, quoted } from "../../base/text.js";
import { isUnassigned, parseLabel } from "../../gdb/peak-labels.js";
import { asPeakList, SHIFT_NAMES, shiftNamesOf } from "../../gdb/peak-list.js";
import {
  cellsOf,
  numberColumn,
  Table,
  textColumn,
  type Column,
  type NumberColumn,
} from "../../gdb/table.js";
import { isotopeNamed } from "../../spectrum/nucleus.js";
import { isEmptyNumber } from "../tables/cells.js";
import { matchHeadings } from "../tables/layout.js";
import type { PeakHeadings } from "./format.js";
import { CCPN_2, CCPN_3, FITNMR, NMRPY, PEAKIPY_FITS, TOPSPIN } from "./headings.js";
import { declaredNucleus, NMRDRAW } from "./nmrdraw.js";
import { sparkyHeadings } from "./sparky.js";
import { firstDifference, twinsDiffer } from "./twins.js";

/** A table under its own headings, with its origin. */
export interface SourceTable {
  readonly table: Table;
  readonly name: string;
  /** The line of each row, if it is from a file. */
  readonly lines?: ArrayLike<number>;
}

export interface PeakList {
  /** The peak table, with the axes as they were listed. */
  readonly peaks: Table;
  readonly source: SourceTable;
  /** By the name of a column of `peaks`: the source's heading for it. */
  readonly headings: ReadonlyMap<string, string>;
  /** By the name of a column of shifts: its nucleus, where the list tells it. */
  readonly nuclei: ReadonlyMap<string, string | undefined>;
  readonly isStoredOrder: boolean;
}

const MEASURES = ["Height", "Height_err", "Volume", "Volume_err"];
const OURS: PeakHeadings = {
  shifts: SHIFT_NAMES,
  widths: SHIFT_NAMES.map((name) => `${name}WidthHz`),
  columns: Object.fromEntries(["Index", "Assignment", ...MEASURES].map((name) => [name, name])),
};
/** As `simulate` and `pa -original` call the third and fourth axis. */
const STEPPED: PeakHeadings = { shifts: ["w2", "w1", "z", "a"] };
/** In order of precedence, for a table that has the shifts of several. */
export const PROGRAMS: readonly PeakHeadings[] = [
  PEAKIPY_FITS,
  FITNMR,
  NMRDRAW,
  CCPN_2,
  CCPN_3,
  ...TOPSPIN,
  NMRPY,
];
/** Headings that people type, whichever program the shifts are from. */
const USUAL: readonly PeakHeadings[] = [
  OURS,
  NMRDRAW,
  sparkyHeadings(2),
  { shifts: [], columns: { Index: "#", Assignment: "Label", Height: "Intensity" } },
];

export function placeIn({ name, lines }: SourceTable, row: number): string {
  return lines ? `${name}, line ${lines[row]}` : `row ${row + 1} of ${name}`;
}

/** The column with this heading, or else with one that differs only in case and spacing. */
export function columnCalled(table: Table, heading: string | undefined): Column | undefined {
  if (heading === undefined) return undefined;
  const matchOf = (): number =>
    matchHeadings(table.names, [{ name: heading, type: "text" }]).findIndex(Boolean);
  return table.find(heading) ?? table.columns[matchOf()];
}

/** A column as numbers. Text may be a number with its `unit`, as in "16.5 Hz". */
export function numbersIn(source: SourceTable, column: Column, unit = ""): NumberColumn {
  if (column.type === "number") return column;
  const values = column.values.map((cell, row) => {
    const text = (cell ?? "").trim();
    if (isEmptyNumber(text)) return NaN;
    const bare = text.replace(new RegExp(`\\s*${unit}$`, "i"), "");
    // A comma before three digits may set off thousands.
    const value = parseDecimal(/,\d{3}$/.test(bare) ? bare : bare.replace(",", "."));
    if (value !== undefined) return value;
    throw new UserError(
      `${placeIn(source, row)}, column ${column.name}: ${quoted(text)} is not a number${unit && ` of ${unit}`}`,
    );
  });
  return numberColumn(column.name, values);
}

/** Headings such as HN, 15N and n_ppm, with the proton first. */
function nucleusHeadings(table: Table): PeakHeadings[] {
  const shifts = table.columns
    .filter(({ name, type }) => type === "number" && nucleusOfHeading(name))
    .map(({ name }) => name);
  const protons = shifts.filter((name) => nucleusOfHeading(name) === "1H");
  return shifts.length <= SHIFT_NAMES.length && protons.length > 0
    ? [{ shifts: [...new Set([protons[0], ...shifts])] }]
    : [];
}

function nucleusOfHeading(heading: string): string | undefined {
  const isotope = isotopeNamed(heading.replace(/[\s_]*[([]?ppm[)\]]?$/i, ""));
  return /^(1H|13C|15N)$/.test(isotope) ? isotope : undefined;
}

/** The sets of headings whose direct axis the table has, the one to believe first. */
function headingsOf({ table, lines }: SourceTable): PeakHeadings[] {
  const has = (heading: string): boolean => columnCalled(table, heading) !== undefined;
  const axes = [4, 3, 2, 1].find((axis) => has(`w${axis}`) && has("w1")) ?? 0;
  // Our own files have an Index, and Sparky's do not.
  const isSparky =
    axes === 1
      ? !PROGRAMS.some(({ shifts }) => shifts.length > 1 && shifts.slice(0, 2).every(has))
      : axes > 2 && lines !== undefined && !table.find("Index");
  const ours = isSparky
    ? [sparkyHeadings(axes)]
    : [OURS, ...(table.find("z") ? [STEPPED] : []), sparkyHeadings(2)];
  const found = [...ours, ...PROGRAMS].filter(({ shifts }) => has(shifts[0]));
  const telling = found.filter(
    (one, at) =>
      // TopSpin's F1 is the direct axis only in 1D, and "ppm" is too common a word to be a second opinion.
      !found.slice(0, at).some(({ shifts }) => shifts.includes(one.shifts[0], 1)) &&
      (at === 0 || one !== NMRPY || has("integral")),
  );
  return telling.length > 0 ? telling : nucleusHeadings(table);
}

/** The headings that the user has named, with the widths of the program that they are from. */
function chosenHeadings(
  source: SourceTable,
  chosen: readonly (string | undefined)[],
): PeakHeadings {
  const [usual] = [...headingsOf(source), NMRDRAW];
  const shifts = chosen.map((heading, at) => heading ?? usual.shifts[at]);
  const absent = shifts.find((heading) => !columnCalled(source.table, heading));
  if (absent !== undefined) throw noColumn(source, [absent]);
  const places = shifts.map((heading, at) =>
    usual.shifts.includes(heading) ? usual.shifts.indexOf(heading) : at,
  );
  const { widths } = usual;
  return { ...usual, shifts, widths: widths && places.map((place) => widths[place]) };
}

export function noColumn({ name, table }: SourceTable, headings: readonly string[]): UserError {
  return new UserError(
    `${name} has no column ${listOf(headings, "or")}`,
    `its columns are ${table.names.join(", ")}`,
  );
}

/** The usual headings of the direct axis (0), or of the next. */
export const shiftHeadings = (axis: number): string[] =>
  [OURS, NMRDRAW, CCPN_2, CCPN_3].map(({ shifts }) => shifts[axis]);

const textsOf = (column: Column): (string | null)[] =>
  cellsOf(column).map((cell) =>
    cell === null || isUnassigned(String(cell)) ? null : String(cell).trim(),
  );

/** The element of the atom that most labels of one axis name, as an isotope. */
function nucleusOfAtoms(atoms: readonly (string | undefined)[]): string | undefined {
  const elements = new Set(atoms.flatMap((atom) => atom?.[0] ?? []));
  return elements.size === 1 ? isotopeNamed([...elements][0]) : undefined;
}

/** How many labels are looked at to tell an axis's nucleus. */
const SAMPLED_LABELS = 20;

class ColumnMap {
  readonly columns: Column[] = [];
  readonly headings = new Map<string, string>();
  /** The source's columns that the peak table holds under its own names. */
  readonly used = new Set<Column>();

  constructor(
    private readonly source: SourceTable,
    private readonly found: readonly PeakHeadings[],
  ) {}

  /**
   * The source's columns for one of ours, best first: those of the programs whose shifts it has, or
   * else one under any usual heading. Exact headings go before those in another case.
   */
  private candidates(headingIn: (one: PeakHeadings) => string | undefined): Column[] {
    const { table } = this.source;
    const isFree = (column: Column | undefined): column is Column =>
      column !== undefined && !this.used.has(column);
    const own = this.found.map((one) => table.find(headingIn(one) ?? "")).filter(isFree);
    if (own.length > 0) return [...new Set(own)];
    const headings = [...this.found, ...USUAL].map(headingIn);
    const exact = headings.map((heading) => table.find(heading ?? "")).find(isFree);
    const column = exact ?? headings.map((heading) => columnCalled(table, heading)).find(isFree);
    return column ? [column] : [];
  }

  private add(name: string, from: readonly Column[], column: Column): void {
    for (const one of from) this.used.add(one);
    this.headings.set(name, from[0].name);
    this.columns.push({ ...column, name });
  }

  /** A failed fit has no centre, and stays where it started. */
  addShifts(): void {
    SHIFT_NAMES.forEach((name, axis) => {
      const from = this.candidates(({ shifts }) => shifts[axis]);
      if (from.length === 0) return;
      const [first, ...rest] = from.map((column) => numbersIn(this.source, column, "ppm"));
      // CCPN lists a series' pseudo axis as F3, with the number of the plane.
      if (axis > 1 && this.found[0].axisLabels && first.values.every(Number.isInteger)) return;
      const filled = (ppm: number, row: number): number =>
        Number.isNaN(ppm)
          ? (rest.find(({ values }) => Number.isFinite(values[row]))?.values[row] ?? NaN)
          : ppm;
      this.add(name, from, { ...first, values: first.values.map(filled) });
    });
  }

  addNumbers(name: string, headingIn: (one: PeakHeadings) => string | undefined, unit = ""): void {
    const from = this.candidates(headingIn);
    if (from.length > 0) this.add(name, from, numbersIn(this.source, from[0], unit));
  }

  addPlanes(): void {
    const { table } = this.source;
    const from = this.found.flatMap(({ planeFromZero }) => table.find(planeFromZero ?? "") ?? []);
    if (from.length === 0 || table.find("Plane")) return;
    const planes = numbersIn(this.source, from[0]).values.map((plane) => plane + 1);
    this.add("Plane", from, numberColumn("Plane", planes));
  }

  /** CCPN's labels for each axis are joined by _. Of twin columns, one may be empty. */
  addLabels(): void {
    const from = this.candidates(({ columns }) => columns?.Assignment);
    const texts = (from.length > 0 ? from : this.axisLabels()).map(textsOf);
    if (texts.length === 0) return;
    const labels = texts.reduce((labels, more, at) =>
      labels.map((label, row) => {
        const other = more[row];
        if (label === null || other === null) return label ?? other;
        if (from.length === 0) return `${label}_${other}`;
        if (label === other) return label;
        throw twinsDiffer(placeIn(this.source, row), from[0].name, from[at].name);
      }),
    );
    const column = textColumn("Assignment", labels);
    if (from.length > 0) this.add("Assignment", from, column);
    else this.columns.push(column);
  }

  private axisLabels(): Column[] {
    const { table } = this.source;
    const axes = SHIFT_NAMES.filter((name, axis) => axis < 2 || this.headings.has(name)).length;
    return (CCPN_2.axisLabels ?? [])
      .slice(0, axes)
      .flatMap((heading) => columnCalled(table, heading) ?? []);
  }
}

/** By an axis's name: the nucleus that the header, its heading or the atoms of the labels give. */
function nucleiOf(peaks: Table, source: SourceTable, map: ColumnMap): PeakList["nuclei"] {
  const names = shiftNamesOf(peaks);
  const labels = cellsOf(peaks.column("Assignment")).filter((cell) => cell !== null);
  const atoms = labels
    .slice(0, SAMPLED_LABELS)
    .map((label) => parseLabel(String(label))?.atoms ?? [])
    .filter(({ length }) => length === names.length);
  return new Map(
    names.map((name) => {
      const heading = map.headings.get(name) ?? name;
      // Only Sparky and CCPN, which number their axes, write the atoms in the axes' order.
      const place = Number(/^(?:w|Pos(?:ition)? F)(\d)$/i.exec(heading)?.[1]) - 1;
      const isNumbered = !source.table.find("Index") || names.length < 3;
      const nucleus =
        declaredNucleus(source.table.notes, heading) ??
        nucleusOfHeading(heading) ??
        (isNumbered ? nucleusOfAtoms(atoms.map((each) => each[place])) : undefined);
      return [name, nucleus];
    }),
  );
}

/** Without an Index, the rows of a fit's planes are known for one peak by their label. */
function withIndexByLabel(table: Table, source: Table): Table {
  const labels = source.find("assignment");
  if (table.find("Index") || !table.find("Plane") || !labels) return table;
  const numbers = new Map<unknown, number>();
  const indexes = cellsOf(labels).map((label, row) => {
    const key = label ?? row;
    return numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
  });
  return table.withColumns([numberColumn("Index", indexes)]);
}

/** Undefined if the table has no shifts under any known heading. `chosen` are the headings of w2 and w1, if the user names them. */
export function findPeakList(
  source: SourceTable,
  chosen: readonly (string | undefined)[] = [],
): PeakList | undefined {
  const { table } = source;
  const known = headingsOf(source);
  const isChosen = chosen.some((heading) => heading !== undefined);
  if (known.length === 0 && !isChosen) return undefined;
  const twin =
    known[0] === OURS && !isChosen ? known.find((one) => PROGRAMS.includes(one)) : undefined;
  const edited = twin ? firstDifference(table, OURS, twin) : -1;
  if (twin && edited >= 0) {
    const listed = (shifts: readonly string[]): string =>
      shifts.filter((heading) => table.find(heading)).join(", ");
    throw twinsDiffer(placeIn(source, edited), listed(OURS.shifts), listed(twin.shifts));
  }
  const found = isChosen ? [chosenHeadings(source, chosen)] : known;
  const map = new ColumnMap(source, found);
  map.addShifts();
  map.addLabels();
  map.addPlanes();
  for (const name of ["Index", ...MEASURES]) map.addNumbers(name, ({ columns }) => columns?.[name]);
  SHIFT_NAMES.forEach((name, axis) => {
    if (map.headings.has(name))
      map.addNumbers(`${name}WidthHz`, ({ widths }) => widths?.[axis], "Hz");
  });
  const mapped = new Table(map.columns, table.notes);
  const others = table.columns.filter(
    (column) => !map.used.has(column) && !mapped.find(column.name),
  );
  const peaks = asPeakList(withIndexByLabel(mapped.withColumns(others), table));
  const { headings } = map;
  const isStoredOrder = found[0].isStoredOrder ?? false;
  return { peaks, source, headings, nuclei: nucleiOf(peaks, source, map), isStoredOrder };
}

/** As `findPeakList`, for a table that must be a peak list. */
export function peakListIn(
  source: SourceTable,
  chosen?: readonly (string | undefined)[],
): PeakList {
  const list = findPeakList(source, chosen);
  if (!list) throw noColumn(source, shiftHeadings(0));
  const { peaks, headings } = list;
  const direct = peaks.numbers("w2");
  // A table of results keeps the row of a line that was not found.
  const isLacking = (ppm: number, row: number): boolean =>
    !Number.isFinite(ppm) && !(Number.isNaN(direct[row]) && peaks.find("Plane"));
  for (const name of shiftNamesOf(peaks)) {
    const gap = peaks.numbers(name).findIndex(isLacking);
    if (gap >= 0)
      throw new UserError(
        `${placeIn(source, gap)}, column ${headings.get(name)}: the value is missing`,
      );
  }
  return list;
}
