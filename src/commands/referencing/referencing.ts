// Chemical shift referencing: adds a constant in ppm to an axis, so that a standard gets its known shift.
import { greatest, least, maxIndex } from "d3-array";
import { UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { someOf } from "../../base/text.js";
import { numberColumn, Table } from "../../gdb/table.js";
import type { Span } from "../../math/slab.js";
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
 * Automatic referencing seeks the standard's maximum up to this far downfield of the most upfield
 * point above the threshold.
 */
const AUTO_REACH_PPM = 0.1;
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

/**
 * Adds to each spectrum's shifts the correction that `stepsOf` gives. A spectrum that gets none is
 * named in a warning, with `cause`.
 */
export function reference(
  session: Session,
  spectra: readonly OpenSpectrum[],
  stepsOf: (spectrum: OpenSpectrum, progress: Progress) => Shifts | undefined,
  cause = "",
): void {
  const progress = session.report.progress("referencing");
  const steps = spectra.map((spectrum, index) => {
    progress(index / spectra.length);
    return stepsOf(spectrum, progressOfStep(progress, index, spectra.length));
  });
  const missed = spectra.flatMap(({ name }, index) => (steps[index] ? [] : name));
  if (missed.length === spectra.length)
    throw new UserError(
      `${cause} in ${someOf(missed)}`,
      "look where the standard lies, or lower the threshold: ct -clevel in 2D, pp -thresh1D in 1D",
    );
  if (missed.length > 0) session.report.warn(`${cause} in ${someOf(missed)}; left as before`);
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
 * Undefined if that point is below the threshold, or on the box's border, where it is only the
 * flank of a line outside.
 */
export function stepsByBox(
  session: Session,
  spectrum: OpenSpectrum,
  { model, box }: { readonly model: OpenSpectrum; readonly box: View },
  standard: ShiftStandard,
  progress: Progress,
): Shifts | undefined {
  const aligned = byAxis({ w1: box.w1 && 0, w2: 0 }, (name) => alignment(spectrum, model, name));
  const view = shiftedView(box, aligned);
  const point = strongestInBox(session.state, spectrum, view, true, progress);
  if (!point) return undefined;
  const { rows, columns } = widenedBox(planeInView(spectrum), view);
  const isFlank = isAtEnd(point.row, rows) || isAtEnd(point.column, columns);
  return isFlank ? undefined : stepsTo(spectrum, point, standard);
}

/** The correction (target − observed shift) for the most upfield line, such as that of DSS, TSP or TMS. */
export function stepsByLastLine(
  session: Session,
  spectrum: OpenSpectrum,
  standard: ShiftStandard,
  progress: Progress,
): Shifts | undefined {
  if (!is1D(spectrum))
    throw new UserError(
      `automatic referencing needs 1D spectra, but ${spectrum.name} is 2D`,
      "give a box with -w1Range and -w2Range",
    );
  const plane = planeInView(spectrum);
  const threshold = threshold1D(session.state, spectrum, progress);
  const values = plane.read(ONLY_ROW, wholeBox(plane).columns);
  const last = values.findLastIndex((value) => value >= threshold);
  if (last < 0) return undefined;
  const lastPpm = pointToPpm(plane.w2, last);
  const { start } = spanOf(plane.w2, [lastPpm + AUTO_REACH_PPM, lastPpm]);
  const column = start + maxIndex(values.subarray(start, last + 1));
  return stepsTo(spectrum, { row: 0, column, height: values[column] }, standard);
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
 * Warns if automatic referencing moved the spectra by very different amounts, a sign that the most
 * upfield line is not the standard in all. `before` holds the spectra as they were.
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
      `${lowest.name} moved by ${shortNumber(lowest.stepPpm, 3)} ppm but ${highest.name} by ${shortNumber(highest.stepPpm, 3)}, so their most upfield lines may not be one standard; ud takes it back`,
    );
}
