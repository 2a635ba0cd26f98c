// Chemical shift referencing: adds a constant in ppm to an axis, so that a standard gets its known shift.
import { greatest, groups, least, maxIndex } from "d3-array";
import { UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { someOf } from "../../base/text.js";
import { numberColumn, Table } from "../../gdb/table.js";
import type { Span } from "../../math/slab.js";
import { findStandard } from "../../process/shift-standard.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { AxisName } from "../../session/settings.js";
import { planeInView, type OpenSpectrum, type View } from "../../session/state.js";
import { requireW1 } from "../../session/view.js";
import { pointToPpm, spanOf, sweepPpm, type Axis } from "../../spectrum/axis.js";
import type { PickedPoint } from "../../spectrum/maxima.js";
import { ONLY_ROW, wholeBox } from "../../spectrum/plane.js";
import { shiftedRange } from "../../spectrum/ranges.js";
import { interpolator } from "../../spectrum/sub-point.js";
import { strongestInBox, threshold1D, widenedBox } from "../peaks/index.js";

/** In ppm. An axis that is absent stays as it is. */
export type Shifts = { readonly [Name in AxisName]?: number };

const AXES = ["w1", "w2"] as const;
/**
 * Unchecked automatic referencing seeks the standard's maximum up to this far downfield of the most upfield
 * point above the threshold.
 */
const AUTO_REACH_PPM = 0.1;
/** A correction of the user's beyond this is more than a confusion of the standard with grease. */
const COARSE_STEP_PPM = 0.3;
/** Warn if automatic corrections differ between spectra by more than this fraction of the sweep width. */
const MAX_SPREAD_SHARE = 0.01;

function byAxis(shifts: Shifts, of: (name: AxisName, ppm: number) => number): Shifts {
  return Object.fromEntries(
    AXES.flatMap((name) => (shifts[name] === undefined ? [] : [[name, of(name, shifts[name])]])),
  );
}

function axisOf(spectrum: OpenSpectrum, name: AxisName): Axis {
  return name === "w1" ? requireW1(spectrum) : planeInView(spectrum).w2;
}

/** The total referencing offset in ppm: current shift − shift in the file. */
export function offsetsOf({ data, roles }: OpenSpectrum): Shifts {
  const offset = (axis: number): number => data.origin.referencePpm?.[axis] ?? 0;
  return { w1: roles.w1 === undefined ? undefined : offset(roles.w1), w2: offset(roles.w2) };
}

function shiftedView(view: View, { w1 = 0, w2 = 0 }: Shifts): View {
  return { ...view, w1: view.w1 && shiftedRange(view.w1, w1), w2: shiftedRange(view.w2, w2) };
}

/** The spectrum with `steps`, in ppm, added to its axes, view, slice and peak list. */
function moved(spectrum: OpenSpectrum, steps: Shifts): OpenSpectrum {
  if (steps.w1 !== undefined) requireW1(spectrum);
  const { data, roles, peaks, view, slice } = spectrum;
  const offsets = data.spectrum.axes.map((_, axis) => {
    const step = axis === roles.w2 ? steps.w2 : axis === roles.w1 ? steps.w1 : 0;
    return (data.origin.referencePpm?.[axis] ?? 0) + (step ?? 0);
  });
  return {
    ...spectrum,
    data: data.referenced(offsets),
    view: shiftedView(view, steps),
    slice: slice && { ...slice, ppm: slice.ppm + (steps[slice.along === "w2" ? "w1" : "w2"] ?? 0) },
    peaks: peaks?.withColumns(
      AXES.map((name) =>
        numberColumn(
          name,
          peaks.numbers(name).map((ppm) => ppm + (steps[name] ?? 0)),
        ),
      ),
    ),
  };
}

/** Why a spectrum cannot be referenced, in words that its name can follow, and what to try. */
export interface Miss {
  readonly cause: string;
  readonly detail?: string;
  readonly hint: string;
}

const isMiss = (result: Shifts | Miss): result is Miss => "cause" in result;

const belowThreshold = (cause: string): Miss => ({
  cause,
  hint: "look where the standard lies, or lower the threshold: ct -clevel in 2D, pp -thresh1D in 1D",
});

/**
 * Adds to each spectrum's shifts the correction that `stepsOf` gives. A spectrum that gets none is
 * named in a warning.
 */
export function reference(
  session: Session,
  spectra: readonly OpenSpectrum[],
  stepsOf: (spectrum: OpenSpectrum, progress: Progress) => Shifts | Miss,
): void {
  const progress = session.report.progress("referencing");
  const results = spectra.map((spectrum, index) => {
    progress(index / spectra.length);
    return stepsOf(spectrum, progressOfStep(progress, index, spectra.length));
  });
  const missed = spectra.flatMap(({ name }, index) => {
    const result = results[index];
    return isMiss(result) ? { ...result, name } : [];
  });
  const complaints = groups(missed, ({ cause }) => cause).map(([cause, alike]) => {
    const [{ name, detail }] = alike;
    const why = detail ? ` (${alike.length > 1 ? `in ${name}, ` : ""}${detail})` : "";
    return `${cause} in ${someOf(alike.map((miss) => miss.name))}${why}`;
  });
  if (missed.length > 0 && missed.length === spectra.length)
    throw new UserError(complaints.join("; "), missed[0].hint);
  for (const complaint of complaints) session.report.warn(`${complaint}; left as before`);
  const steps = results.map((result) => (isMiss(result) ? undefined : result));
  const ofCurrent = steps[spectra.indexOf(session.current)];
  session.replace(
    spectra.flatMap((spectrum, index) => (steps[index] ? moved(spectrum, steps[index]) : [])),
  );
  if (ofCurrent)
    session.update({
      previousViews: session.state.previousViews.map((view) => shiftedView(view, ofCurrent)),
    });
}

/**
 * What to add, in ppm, to a shift read off `model` to reach the same point of `spectrum`. Spectra
 * with the same size and sweep width are matched point for point; others by their shifts, so it is
 * 0.
 */
function alignment(spectrum: OpenSpectrum, model: OpenSpectrum, name: AxisName): number {
  const [ours, theirs] = [axisOf(spectrum, name), axisOf(model, name)];
  const isAlike =
    ours.size === theirs.size && Math.abs(sweepPpm(ours) / sweepPpm(theirs) - 1) < 0.1 / ours.size;
  return isAlike ? ours.firstPpm - theirs.firstPpm : 0;
}

/**
 * The corrections that give the shift `target` to the point at `from` in `model`: target − from −
 * alignment.
 */
export function stepsByPoint(
  spectrum: OpenSpectrum,
  model: OpenSpectrum,
  from: Shifts,
  target: Shifts,
): Shifts {
  return byAxis(
    target,
    (name, ppm) => ppm - (from[name] ?? NaN) - alignment(spectrum, model, name),
  );
}

/** The known shift of the reference standard, and whether its peak is located between points. */
export interface ShiftStandard {
  readonly target: Shifts;
  readonly interpolate: boolean;
}

function stepsTo(
  spectrum: OpenSpectrum,
  point: PickedPoint,
  { target, interpolate }: ShiftStandard,
): Shifts {
  const { row, column } = interpolate ? interpolator(planeInView(spectrum))(point) : point;
  return byAxis(
    target,
    (name, ppm) => ppm - pointToPpm(axisOf(spectrum, name), name === "w1" ? row : column),
  );
}

const isAtEnd = (point: number, { start, count }: Span): boolean =>
  count > 1 && (point === start || point === start + count - 1);

/**
 * The corrections (target − observed shift) for the strongest point of a box drawn on `model`.
 * A miss if that point is below the threshold, or on the box's border, where it is only the
 * flank of a line outside.
 */
export function stepsByBox(
  session: Session,
  spectrum: OpenSpectrum,
  { model, box }: { readonly model: OpenSpectrum; readonly box: View },
  standard: ShiftStandard,
  progress: Progress,
): Shifts | Miss {
  const miss = belowThreshold("the box holds no peak above the threshold");
  const aligned = byAxis({ w1: box.w1 && 0, w2: 0 }, (name) => alignment(spectrum, model, name));
  const view = shiftedView(box, aligned);
  const point = strongestInBox(session.state, spectrum, view, true, progress);
  if (!point) return miss;
  const { rows, columns } = widenedBox(planeInView(spectrum), view);
  const isFlank = isAtEnd(point.row, rows) || isAtEnd(point.column, columns);
  return isFlank ? miss : stepsTo(spectrum, point, standard);
}

/** How `sr -auto` is to find the standard. Without a true shift it is TMS, DSS or TSP, at 0 ppm. */
export interface AutomaticStandard {
  readonly w1?: number;
  readonly w2?: number;
  readonly interpolate: boolean;
  readonly check: boolean;
}

/** rNMR's standard: the highest point near the most upfield one that reaches the threshold. */
function mostUpfieldLine(values: Float32Array, axis: Axis, last: number): number {
  const lastPpm = pointToPpm(axis, last);
  const { start } = spanOf(axis, [lastPpm + AUTO_REACH_PPM, lastPpm]);
  return start + maxIndex(values.subarray(start, last + 1));
}

/**
 * The correction (true − observed shift) for the line of the standard. If the sample has none and
 * no true shift is given, the solvent's residual line serves.
 */
export function stepsByStandard(
  session: Session,
  spectrum: OpenSpectrum,
  { w1, w2, interpolate, check }: AutomaticStandard,
  progress: Progress,
): Shifts | Miss {
  if (!is1D(spectrum))
    throw new UserError(
      `automatic referencing needs 1D spectra, but ${spectrum.name} is 2D`,
      "give a box with -w1Range and -w2Range",
    );
  const plane = planeInView(spectrum);
  const level = threshold1D(session.state, spectrum, progress);
  const values = plane.read(ONLY_ROW, wholeBox(plane).columns);
  const last = values.findLastIndex((value) => value >= level);
  if (last < 0) return belowThreshold("there is no line above the threshold");
  const truePpm = w2 ?? 0;
  const standard = { target: { w1, w2: truePpm }, interpolate };
  const stepsAt = (column: number): Shifts =>
    stepsTo(spectrum, { row: 0, column, height: values[column] }, standard);
  if (!check) return stepsAt(mostUpfieldLine(values, plane.w2, last));

  const baseline = spectrum.data.noise().zeroOffset;
  const solvent = spectrum.data.spectrum.details.recording?.solvent;
  const search = {
    values,
    solvent,
    threshold: level - baseline,
    baseline,
    truePpm,
    isExpected: true,
  };
  // The spectrometer's scale is evidence of which line is which. The user's is tried after it,
  // unless it is so close that it may come from the very line in doubt.
  const offset = offsetsOf(spectrum).w2 ?? 0;
  const findings = (Math.abs(offset) > COARSE_STEP_PPM ? [offset, 0] : [offset]).map((undone) => {
    const axis = { ...plane.w2, firstPpm: plane.w2.firstPpm - undone };
    return { undone, found: findStandard({ ...search, axis }) };
  });
  for (const { undone, found } of findings) {
    if (found.kind === "standard") return stepsAt(found.line.point);
    if (found.kind !== "solvent" || truePpm !== 0) continue;
    const { solvent: name, ppm } = found.signal;
    session.report.note(
      `${spectrum.name} has no standard, so the residual line of ${name} is set to ${ppm} ppm`,
    );
    return { w2: ppm - found.ppm - undone };
  }
  const { found } = findings[findings.length - 1];
  return {
    cause: "no line is sure to be the standard",
    detail: found.kind === "none" ? found.reason : undefined,
    hint: "name a line whose shift you know, with -w2Range {HI LO} -w2 PPM",
  };
}

export function offsetTable(spectra: readonly OpenSpectrum[]): Table {
  return Table.fromRows(
    spectra.map((spectrum) => {
      const { w1, w2 } = offsetsOf(spectrum);
      return { File: spectrum.name, w1Offset: w1, w2Offset: w2 };
    }),
  );
}

/**
 * Warns if automatic referencing moved the spectra by very different amounts, a sign that the line
 * that was found is not the standard in all. `before` holds the spectra as they were.
 */
export function warnOfUnlikeLines(session: Session, before: readonly OpenSpectrum[]): void {
  const moves = before.flatMap((spectrum) => {
    const now = session.named(spectrum.name);
    const stepPpm = axisOf(now, "w2").firstPpm - axisOf(spectrum, "w2").firstPpm;
    return now === spectrum ? [] : { name: spectrum.name, stepPpm };
  });
  const [lowest, highest] = [least, greatest].map((pick) => pick(moves, ({ stepPpm }) => stepPpm));
  if (!lowest || !highest) return;
  if (highest.stepPpm - lowest.stepPpm > MAX_SPREAD_SHARE * sweepPpm(axisOf(before[0], "w2")))
    session.report.warn(
      `${lowest.name} moved by ${shortNumber(lowest.stepPpm, 3)} ppm but ${highest.name} by ${shortNumber(highest.stepPpm, 3)}, so the lines that were found may not be one standard; ud takes it back`,
    );
}
