import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { shortNumber } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { count, quoted } from "../../base/text.js";
import { sweepHzOver, type Axis } from "../../spectrum/axis.js";
import { heldSpectrum } from "../../spectrum/held.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import { checkAxisSize } from "../header-checks.js";
import type { DecimalMark } from "../tables/numbers.js";
import { faultAt } from "../tables/splitter.js";
import { readNumberRows, type NumberRows } from "./grid.js";

/** The nucleus and spectrometer frequency of an axis, which a text file lacks. */
export type AxisIdentity = Pick<Axis, "label" | "obsMHz">;

/** How far a rounded shift may lie from the even grid, in steps. A missing point puts one at least half a step off. */
const MAX_STRAY_STEPS = 0.35;

/** Intensities with a shift on each axis, slowest first, in any order. */
interface Points {
  readonly count: number;
  shift(point: number, axis: number): number;
  intensity(point: number): number;
  line(point: number): number;
}

const widthOf = ({ starts }: NumberRows, row: number): number => starts[row + 1] - starts[row];

/** The commonest number of values in a row. */
function usualWidth(rows: NumberRows): number {
  const tally = new Map<number, number>();
  for (let row = 0; row < rows.lines.length; row++) {
    const width = widthOf(rows, row);
    tally.set(width, (tally.get(width) ?? 0) + 1);
  }
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? 0;
}

/** The rows of data. Above them may stand anything; among them, only lines with words. */
function bodyOf(rows: NumberRows, width: number, path: string): number[] {
  const wordLed = new Set(rows.wordLed);
  const numeric = [...rows.lines.keys()].filter((row) => !wordLed.has(row));
  const body = numeric.slice(numeric.findIndex((row) => widthOf(rows, row) === width));
  const odd = body.find((row) => widthOf(rows, row) !== width);
  if (odd === undefined) return body;
  const cause = `it has ${count(widthOf(rows, odd), "number")}, where the other lines have ${width}`;
  throw faultAt(path, rows.lines[odd], undefined, cause);
}

/** A line for each point: w2, then w1 if there is one, then the intensity. */
function listedPoints(
  { values, starts, lines }: NumberRows,
  body: readonly number[],
  axisCount: number,
): Points {
  return {
    count: body.length,
    shift: (point, axis) => values[starts[body[point]] + axisCount - 1 - axis],
    intensity: (point) => values[starts[body[point]] + axisCount],
    line: (point) => lines[body[point]],
  };
}

/** A matrix's header row of w2 shifts, if its corner cell is missing or is not a number. */
function markedHead(rows: NumberRows, body: readonly number[], width: number): number | undefined {
  const marked = rows.wordLed.find((row) => row < body[0] && widthOf(rows, row) === width);
  const above = body[0] - 1;
  return marked ?? (above >= 0 && widthOf(rows, above) === width - 1 ? above : undefined);
}

/** Describes the first skipped line that looks like data, and not like a title or heading. */
function skippedDataLine(rows: NumberRows): string | undefined {
  const [width, wordLed] = [usualWidth(rows), new Set(rows.wordLed)];
  const firstData =
    rows.lines.find((_, row) => !wordLed.has(row) && widthOf(rows, row) === width) ?? 0;
  const lost = [
    ...rows.skipped
      .filter((skip) => skip.hasNumber && (skip.line > firstData || skip.width === width))
      .map(({ line, word }) => ({ line, why: `${quoted(word)} is no number` })),
    // The first of these may be the head of a matrix.
    ...rows.wordLed
      .filter((row, place) => place > 0 || rows.lines[row] > firstData)
      .map((row) => ({ line: rows.lines[row], why: "it starts with no number" })),
  ].sort((a, b) => a.line - b.line);
  return lost.length > 0 ? `line ${lost[0].line} was skipped, as ${lost[0].why}` : undefined;
}

function matrixPoints(
  { values, starts, lines }: NumberRows,
  head: number,
  body: readonly number[],
  columns: number,
): Points {
  const rowOf = (point: number): number => body[Math.floor(point / columns)];
  return {
    count: body.length * columns,
    shift: (point, axis) =>
      values[axis === 0 ? starts[rowOf(point)] : starts[head + 1] - columns + (point % columns)],
    intensity: (point) => values[starts[rowOf(point)] + 1 + (point % columns)],
    line: (point) => lines[rowOf(point)],
  };
}

function pointsOf(rows: NumberRows, axisCount: number, path: string): Points {
  const width = usualWidth(rows);
  if (width < 2 || rows.lines.length - rows.wordLed.length < 2)
    throw new UserError(
      `cannot read ${path}: it has no lines of shifts and intensities`,
      skippedDataLine(rows),
    );
  if ((width === 2) !== (axisCount === 1)) {
    throw new UserError(
      `cannot read ${path} as ${axisCount}D data: its lines have ${width} numbers`,
      width === 2
        ? "leave -w1 out for a 1D spectrum"
        : "1D data has two; for 2D data give the indirect nucleus with -w1",
    );
  }
  const body = bodyOf(rows, width, path);
  if (axisCount === 1) return listedPoints(rows, body, 1);
  const head = markedHead(rows, body, width);
  // Three columns list the points, unless the first has no shift twice: then they are a narrow matrix.
  const firsts = (): number[] => body.slice(1).map((row) => rows.values[rows.starts[row]]);
  if (width === 3 && new Set(firsts()).size < body.length - 1) return listedPoints(rows, body, 2);
  // Without its own head, a matrix would take its first intensities for shifts.
  const brokenHead = rows.skipped.find(
    (skip) =>
      skip.hasNumber &&
      skip.line === rows.lines[body[0]] - 1 &&
      [width - 1, width].includes(skip.width),
  );
  if (head === undefined && brokenHead)
    throw faultAt(path, brokenHead.line, undefined, `${quoted(brokenHead.word)} is no w2 shift`);
  return matrixPoints(rows, head ?? body[0], head === undefined ? body.slice(1) : body, width - 1);
}

/** The distinct shifts of an axis, which must be evenly spaced, from high to low. */
function gridOf(
  points: Points,
  axis: number,
  name: string,
  fault: (cause: string) => UserError,
): number[] {
  const distinct = new Set<number>();
  for (let point = 0; point < points.count; point++) distinct.add(points.shift(point, axis));
  const shifts = [...Float64Array.from(distinct).sort().reverse()];
  if (shifts.length < 2) throw fault(`it has only one shift on ${name}`);
  const step = (shifts[0] - shifts[shifts.length - 1]) / (shifts.length - 1);
  const gaps = shifts.slice(1).map((shift, index) => shifts[index] - shift);
  const isEven =
    shifts.every(
      (shift, index) => Math.abs(shifts[0] - index * step - shift) <= MAX_STRAY_STEPS * step,
    ) && gaps.every((gap) => Math.abs(gap - step) <= 2 * MAX_STRAY_STEPS * step);
  if (isEven) return shifts;
  const worst = gaps.reduce(
    (most, gap, index) => (Math.abs(gap - step) > Math.abs(gaps[most] - step) ? index : most),
    0,
  );
  throw fault(
    `its ${name} shifts are not evenly spaced: ${shifts[worst]} and ${shifts[worst + 1]} are ` +
      `${shortNumber(gaps[worst], 3)} apart, and the mean step is ${shortNumber(step, 3)}`,
  );
}

/** rNMR's three text layouts. `identities` has one entry for 1D data, and w1 and w2 for 2D data. */
export function importSpectrumText(
  file: InputFile,
  identities: readonly AxisIdentity[],
  decimal: DecimalMark | undefined,
  progress: Progress,
): Spectrum {
  const rows = readNumberRows(file, decimal, progress);
  const points = pointsOf(rows, identities.length, file.path);
  const skipping = skippedDataLine(rows);
  const fault = (cause: string): UserError =>
    new UserError(
      `cannot read ${file.path}: ${cause}`,
      skipping ?? "every point must be there, with enough digits in its shifts",
    );
  const names = ["w1", "w2"].slice(-identities.length);
  const grids = names.map((name, axis) => gridOf(points, axis, name, fault));
  const size = grids.reduce((all, shifts) => all * shifts.length, 1);
  if (points.count < size)
    throw fault(
      `it has ${points.count} points, but its shifts make a grid of ${grids.map(({ length }) => length).join(" × ")}`,
    );
  const places = grids.map((shifts) => new Map(shifts.map((shift, index) => [shift, index])));
  const real = new Float32Array(size).fill(NaN);
  for (let point = 0; point < points.count; point++) {
    const at = places.reduce(
      (outer, own, axis) => outer * own.size + (own.get(points.shift(point, axis)) ?? 0),
      0,
    );
    if (!Number.isNaN(real[at])) {
      const shifts = names.map((name, axis) => `${name} ${points.shift(point, axis)}`).join(", ");
      throw faultAt(
        file.path,
        points.line(point),
        undefined,
        `the point at ${shifts} is given twice`,
      );
    }
    real[at] = points.intensity(point);
  }
  const axes = grids.map((shifts, axis): Axis => {
    const { label, obsMHz } = identities[axis];
    const length = checkAxisSize(file, names[axis], shifts.length);
    const swHz = sweepHzOver({ obsMHz }, shifts[0] - shifts[length - 1], length);
    return {
      label,
      domain: "frequency",
      size: length,
      imaginary: "none",
      obsMHz,
      swHz,
      firstPpm: shifts[0],
    };
  });
  const spectrum = heldSpectrum({ axes, real, details: { hasExactEnds: true } });
  return { ...spectrum, format: "text", warnings: skipping ? [`${file.path}: ${skipping}`] : [] };
}
