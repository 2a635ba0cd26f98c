// The commands that mark the peaks, ranges and drifting peaks (traces) which `deconv` fits.
import { UserError } from "../../../base/errors.js";
import { numberColumn, Table } from "../../../gdb/table.js";
import { byFid } from "../../../process/steps.js";
import { topsOfRuns } from "../../../process/tops.js";
import type { Session } from "../../../session/session.js";
import { checkOnAxis, pointToPpm } from "../../../spectrum/axis.js";
import { command, optional, required, withDefault, type Command } from "../../command.js";
import {
  chooseFromSeries,
  fidList,
  pairList,
  rangeList,
  shiftList,
  SOME_FIDS,
  type ChosenFids,
} from "../../processing/index.js";
import * as is from "../../types.js";
import { leastDip, meanSpectrum, rangesAround } from "./math/find-marks.js";
import {
  peakNumbers,
  withAddedPeaks,
  withoutPeakNear,
  withPeaks,
  withRanges,
  type DeconvMarks,
} from "./math/marks.js";
import { snappedTrace, traceThrough, trackedTrace } from "./math/traces.js";
import { marksOf, setMarks } from "./state.js";

const EXAMPLE_SETUP = "simulateFids -fids 6\nautoProcess\n";

function numberTable(names: readonly string[], rows: readonly (readonly number[])[]): Table {
  return new Table(
    names.map((name, at) =>
      numberColumn(
        name,
        rows.map((row) => row[at]),
      ),
    ),
  );
}

function markedPeakTable({ array, fids }: ChosenFids, marks: DeconvMarks): Table {
  const numbers = peakNumbers(marks, array.layout.fids);
  const rows = fids.flatMap((fid) =>
    marks.peaks
      .flatMap(({ ppm: { [fid]: ppm } }, k) => (ppm === undefined ? [] : [[fid, numbers[k], ppm]]))
      .sort((a, b) => a[1] - b[1]),
  );
  return numberTable(["fid", "peak", "ppm"], rows);
}

/** Gives the chosen FIDs ranges around their peaks. */
export function withAutomaticRanges(
  session: Session,
  { open, array, fids }: ChosenFids,
  marks: DeconvMarks,
  hasBaseline = true,
): DeconvMarks {
  const progress = session.report.progress("choosing ranges");
  const noise = { sigma: open.data.noise().sigma, hasBaseline };
  const ranges = rangesAround(array, fids, marks.peaks, noise, progress);
  return withRanges(marks, fids, () => ranges);
}

const fidPeaks = command({
  name: "fidPeaks",
  summary: "Mark the peaks to deconvolve, or list them",
  params: {
    peaks: optional(shiftList, "in place of those marked; an empty list clears them"),
    add: optional(shiftList, "more peaks"),
    remove: optional(is.ppm, "take out the peak or trace nearest to this"),
    ...SOME_FIDS,
  },
  returns: "Table | undefined",
  example: `${EXAMPLE_SETUP}fidPeaks {4.75 4.62 4.15 0.57}`,
  run({ peaks, add, remove, fid }, session) {
    const chosen = chooseFromSeries(session, "fidPeaks", "any", fid);
    const { array, fids } = chosen;
    let marks = marksOf(chosen);
    if (!peaks && !add && remove === undefined) return markedPeakTable(chosen, marks);
    for (const ppm of [...(peaks ?? []), ...(add ?? [])]) checkOnAxis(array.layout.axis, ppm);
    if (peaks) marks = withPeaks(marks, fids, peaks);
    if (remove !== undefined) marks = withoutPeakNear(marks, fids, remove);
    const added = (add ?? []).map((ppm) => ({ ppm: byFid(fids, () => ppm), isTrace: false }));
    return setMarks(session, withAddedPeaks(marks, added));
  },
});

const fidRanges = command({
  name: "fidRanges",
  summary: "Mark the ranges that deconv fits one at a time, or list them",
  params: {
    ranges: optional(rangeList, "in place of those marked; an empty list clears them"),
    add: optional(rangeList, "more ranges"),
    remove: optional(is.ppm, "take out the ranges that hold this shift"),
    auto: withDefault(
      is.boolean,
      false,
      "put ranges around the marked peaks, ten widths to either side",
    ),
    ...SOME_FIDS,
  },
  conflicts: [["ranges", "auto"]],
  returns: "Table | undefined",
  example: `${EXAMPLE_SETUP}fidRanges {{5.9 3.2} {1.2 0}}`,
  run({ ranges, add, remove, auto, fid }, session) {
    const chosen = chooseFromSeries(session, "fidRanges", auto ? "spectrum" : "any", fid);

    const marks = auto ? withAutomaticRanges(session, chosen, marksOf(chosen)) : marksOf(chosen);
    const rows = chosen.fids.flatMap((one) =>
      (marks.ranges[one] ?? []).map((range) => [one, ...range]),
    );
    if (!ranges && !add && remove === undefined && !auto)
      return numberTable(["fid", "high", "low"], rows);
    const isRemoved = (high: number, low: number): boolean =>
      remove !== undefined && remove <= high && remove >= low;
    if (remove !== undefined && !rows.some(([, high, low]) => isRemoved(high, low)))
      throw new UserError(`no range holds ${remove} ppm`);
    return setMarks(
      session,
      withRanges(marks, chosen.fids, (present) => [
        ...(ranges ?? present).filter((range) => !isRemoved(...range)),
        ...(add ?? []),
      ]),
    );
  },
});

const findFidPeaks = command({
  name: "findFidPeaks",
  summary: "Mark the peaks to deconvolve automatically, and return their shifts",
  details:
    "Takes the top of each unbroken run above the threshold in the mean spectrum. A shoulder has to be added with fidPeaks.",
  params: {
    thresh: withDefault(
      is.number({ above: 0, below: 1 }),
      0.1,
      "the threshold, as a share of the tallest point",
    ),
    from: optional(fidList, "look at these FIDs, rather than at all that are to be marked"),
    split: withDefault(
      is.boolean,
      false,
      "also part peaks between which the spectrum dips by more than its noise",
    ),
    digits: withDefault(is.integer({ min: 0, max: 10 }), 2, "decimals of the shifts"),
    ...SOME_FIDS,
  },
  returns: "number[]",
  example: `${EXAMPLE_SETUP}findFidPeaks`,
  run({ thresh, from, split, digits, fid }, session) {
    const chosen = chooseFromSeries(session, "findFidPeaks", "spectrum", fid);
    const { array, fids } = chooseFromSeries(session, "findFidPeaks", "spectrum", from ?? fid);
    const mean = meanSpectrum(array, fids, session.report.progress("averaging"));
    const tops = topsOfRuns(mean, thresh, split ? leastDip(mean) : undefined);
    const shifts = [
      ...new Set(tops.map((top) => Number(pointToPpm(array.layout.axis, top).toFixed(digits)) + 0)),
    ];
    if (shifts.length === 0)
      throw new UserError("there is no positive peak", "phase the spectra first");
    setMarks(session, withPeaks(marksOf(chosen), chosen.fids, shifts));
    return shifts;
  },
});

const fidTrace = command({
  name: "fidTrace",
  summary: "Mark a peak that drifts through the array, and return its shift in each FID",
  details:
    "With several points, each FID between the first and the last gets a peak where the line through them crosses it. " +
    "From one point, the peak is tracked to both ends of the array.",
  params: {
    points: required(
      pairList("{{FID PPM}...}", "pairs of a FID and a shift, such as {{0 4.7} {23 4.5}}"),
      "where the peak is",
    ),
    snap: withDefault(is.boolean, false, "move each crossing to the top of the peak beside it"),
    within: optional(
      is.number({ unit: "ppm", above: 0 }),
      "how far a top is sought; two line widths if not given",
    ),
  },
  returns: "Table",
  example: "simulateFids -fids 6 -drift 0.01\nautoProcess\nfidTrace {0 4.16}",
  run({ points, snap, within }, session) {
    if (points.length === 0) throw new UserError("a trace needs at least one point");
    const chosen = chooseFromSeries(
      session,
      "fidTrace",
      "spectrum",
      points.length === 1 ? [points[0][0]] : undefined,
    );
    const { array } = chosen;
    const anchors = points.map(([fid, ppm]) => ({ fid, ppm }));
    for (const { ppm } of anchors) checkOnAxis(array.layout.axis, ppm);
    const progress = session.report.progress("tracking");
    const drawn =
      anchors.length === 1
        ? trackedTrace(array, anchors[0], within, progress)
        : traceThrough(array, anchors);
    const ppm = snap && anchors.length > 1 ? snappedTrace(array, drawn, within, progress) : drawn;
    setMarks(session, withAddedPeaks(marksOf(chosen), [{ ppm, isTrace: true }]));
    return numberTable(
      ["fid", "ppm"],
      Object.entries(ppm).map(([fid, at]) => [Number(fid), at ?? NaN]),
    );
  },
});

export const markCommands: readonly Command[] = [fidPeaks, fidRanges, findFidPeaks, fidTrace];
