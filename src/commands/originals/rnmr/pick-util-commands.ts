// rNMR's helper functions for peak picking, which its users' scripts call.
import { UsageError, UserError } from "../../../base/errors.js";
import { progressOfStep } from "../../../base/progress.js";
import { someOf } from "../../../base/text.js";
import { appendPeaks, asPeakList, peaksAt } from "../../../gdb/peak-list.js";
import { Table } from "../../../gdb/table.js";
import { quartilesOf } from "../../../math/order-statistics.js";
import { requireOneKind } from "../../../session/selection.js";
import { planeInView } from "../../../session/state.js";
import { requireShifts, requireW1 } from "../../../session/view.js";
import { localMaxima, type PickedPoint, type Signs } from "../../../spectrum/maxima.js";
import { ALL_VISIBLE, visibleSum } from "../../../spectrum/patch-sums.js";
import { readPatch } from "../../../spectrum/patches.js";
import { is2D } from "../../../spectrum/plane.js";
import { strongestPoint } from "../../../spectrum/strongest-point.js";
import { command, optional, required, withDefault, type Family } from "../../command.js";
import { CON_DISP, noiseFilter, signsFrom } from "../../params/picking.js";
import { ALL, BOX, boxIn, SPECTRA, targetsOf } from "../../params/targets.js";
import { joinedByFile, strongestInBox, visibleIn } from "../../peaks/index.js";
import { lacksShifts } from "../../screens.js";
import * as is from "../../types.js";
import {
  data,
  dataOrView,
  numbers,
  requireGivenShifts,
  thresholdSpectrum,
  titleIn,
} from "./data-param.js";
import { matchShifts } from "./math/match-shifts.js";
import { ellipsoidVolume } from "./math/volume.js";
import { peakPickCommands } from "./peak-pick-commands.js";

const IN_FILE = { inFile: optional(data, "the data, if not that in view") };

const appendPeak = command({
  name: "appendPeak",
  summary: "Join two peak lists",
  details:
    "Rows of the new list whose w1, w2 and Height the old one has are dropped, and Index is renumbered.",
  params: {
    newList: optional(is.table, "the peaks to add"),
    oldList: optional(is.table, "the list to add them to"),
  },
  returns: "Table",
  example: "appendPeak([{w1: 120, w2: 8, Height: 1e6}], pa())",
  run({ newList, oldList }) {
    const [added, list] = [newList, oldList].map((table) => {
      if (table?.length) table.numbers("w2");
      return asPeakList(table ?? new Table([]));
    });
    return appendPeaks(list, added, "repeated");
  },
});

const isNoise = command({
  name: "isNoise",
  summary: "Tell whether a 1D signal fails to stand out from the data about it",
  details:
    "It is noise unless some value lies below it by the share −thresh. That also rejects broad lines.",
  params: {
    x: required(is.number(), "the signal's height"),
    data: required(numbers, "the values about it"),
    thresh: withDefault(
      is.number({ min: -1, max: 0 }),
      -0.15,
      "0 filters nothing, −1 nearly everything",
    ),
  },
  returns: "boolean",
  example: "isNoise(10, [9.5, 10, 9.7])",
  // The signal x is noise unless (value − x)/x ≤ thresh for some value of the data.
  run: ({ x, data: values, thresh }) =>
    !Array.from(values).some((value) => (value - x) / x <= thresh),
});

const localMax = command({
  name: "localMax",
  summary: "Find the points that exceed all their neighbours",
  details:
    "The result holds their places in the flat data, counted from 1. Points on the border are never among them.",
  params: {
    x: required(data, "the values"),
    thresh: withDefault(is.number(), 0, "the level that they must exceed"),
    noiseFilt: withDefault(
      noiseFilter,
      0,
      "the neighbours that must reach thresh too: none, those along w2, or all",
    ),
  },
  returns: "number[]",
  example: "localMax([[0, 0, 0], [0, 5, 0], [0, 0, 0]], 1)",
  run: ({ x: { plane }, thresh, noiseFilt }) =>
    localMaxima(plane, thresh, noiseFilt).map((place) => place + 1),
});

const shifts = is.tuple(is.ppm, 1, 1e6, "{PPM...}");
const padding = is.integer({ unit: "points", min: 0 });

const matchShift = command({
  name: "matchShift",
  summary: "Find the points of a spectrum that are nearest to given shifts",
  details:
    "For each axis it gives the two ends of the range of the shifts, or of the view, upfield first. As in rNMR, points count from 1 " +
    "at the upfield end.",
  params: {
    inFolder: optional(
      {
        ...is.spectrumName,
        typeScript: "string | number | object",
        convert: (value, handles) => titleIn(value) ?? is.spectrumName.convert(value, handles),
      },
      "the spectrum, or its entry in fileFolder, if not the current one",
      "spectrum",
    ),
    w1: optional(shifts, "vertical shifts"),
    w2: optional(shifts, "horizontal shifts"),
    w1Pad: withDefault(padding, 0, "more points on each side in w1"),
    w2Pad: withDefault(padding, 0, "more points on each side in w2"),
    invert: withDefault(is.boolean, false, "mirror point i to N + 1 − i"),
    returnInc: withDefault(is.boolean, false, "give points, not shifts"),
    returnSeq: withDefault(is.boolean, false, "give every point of the range, not its ends"),
    overRange: withDefault(is.boolean, false, "give null for a range wholly outside, not the edge"),
  },
  returns: "{ w1: number[] | null; w2: number[] | null }",
  example: "matchShift(w2 = c(8.2, 8.3), return.inc = TRUE)",
  run({ inFolder, w1, w2, w1Pad, w2Pad, ...matching }, session) {
    const spectrum = inFolder === undefined ? session.current : session.named(inFolder);
    requireShifts(spectrum);
    if (w1) requireW1(spectrum);
    const [plane, { view }] = [planeInView(spectrum), spectrum];
    const rows = w1 ?? view.w1;
    return {
      w1: plane.w1 && rows ? matchShifts(plane.w1, rows, w1Pad, matching) : null,
      w2: matchShifts(plane.w2, w2 ?? view.w2, w2Pad, matching),
    };
  },
});

const maxShift = command({
  name: "maxShift",
  summary: "Find the shifts and the height of the strongest point",
  params: {
    ...IN_FILE,
    invert: withDefault(is.boolean, false, "mirror the shifts about the middle of the data"),
    ...CON_DISP,
    massCenter: withDefault(
      is.boolean,
      false,
      "1D: smooth the data heavily first; as in rNMR, this is no centre of mass and 2D ignores it",
    ),
  },
  returns: "{ w1: number | null; w2: number; Height: number }",
  example: "zz -w1 {124 114} -w2 {9 8}\nmaxShift(ed())",
  run({ inFile, invert, conDisp, massCenter }, session) {
    if (inFile) requireGivenShifts(inFile);
    const { plane, box } = dataOrView(session, inFile);
    const signs: Signs = conDisp ? signsFrom(conDisp) : "both";
    const point = strongestPoint(plane, box, signs, massCenter);
    const mirrored: PickedPoint = {
      ...point,
      row: 2 * box.rows.start + box.rows.count - 1 - point.row,
      column: 2 * box.columns.start + box.columns.count - 1 - point.column,
    };
    const { w1, w2, Height } = peaksAt(plane, [invert ? mirrored : point]).row(0);
    return { w1, w2, Height };
  },
});

const peakVolume = command({
  name: "peakVolume",
  summary: "Sum the points of 1D data, or the visible points of 2D data",
  details:
    "In 2D a point counts if it has a sign on display and reaches the lowest contour. The sum is not scaled by the distance between points.",
  params: {
    ...IN_FILE,
    gran: withDefault(is.integer({ min: 2, max: 10_000 }), 200, "the number of levels for cVol"),
    cVol: withDefault(is.boolean, false, "2D: rNMR's stacked ellipsoids, in place of the sum"),
    baselineCorr: withDefault(is.boolean, false, "1D: first subtract the data's lower quartile"),
  },
  returns: "number",
  example: "zz -w1 {124 114} -w2 {9 8}\npeakVolume()",
  run({ inFile, gran, cVol, baselineCorr }, session) {
    const { plane, box } = dataOrView(session, inFile);
    if (is2D(plane) ? baselineCorr : cVol)
      throw new UsageError(
        `peakVolume: ${is2D(plane) ? "baselineCorr is for 1D" : "cVol is for 2D"} data`,
      );
    const patch = readPatch(plane, box);
    // 1D: volume = Σ value − N·Q1 over the N points, where Q1 is their lower quartile with
    // -baselineCorr and otherwise 0. The unit is intensity × points.
    if (!is2D(plane))
      return (
        visibleSum(patch, ALL_VISIBLE) -
        (baselineCorr ? (quartilesOf(patch.values)?.lower ?? 0) * patch.values.length : 0)
      );
    const progress = session.report.progress("measuring the volume");
    const visible = visibleIn(
      inFile ? thresholdSpectrum(session, inFile) : session.current,
      progress,
    );
    // 2D: volume = Σ value over the points on display, in intensity × points.
    if (!cVol) return visibleSum(patch, visible);
    if (box.rows.count < 2 || box.columns.count < 2)
      throw new UserError("cVol needs at least two points on each axis");
    return ellipsoidVolume(patch, visible, gran, progress);
  },
});

const regionMax = command({
  name: "regionMax",
  summary: "Find the strongest point of a box in each of several spectra",
  details:
    "The box is widened by one point. A spectrum that it misses, or that has only noise there, gets empty cells.",
  params: {
    ...SPECTRA,
    redraw: withDefault(is.boolean, true, "rNMR's switch; it has no effect"),
    noiseCheck: withDefault(is.boolean, true, "require the picking threshold"),
    ...BOX,
    ...ALL,
  },
  returns: "Table",
  pointing: { asks: "box", label: "strongest point", isOnce: true, isNeeded: lacksShifts },
  example: "regionMax -w1 {124 114} -w2 {9 8}",
  run(args, session) {
    const spectra = targetsOf(session, args, "same nuclei");
    requireOneKind("regionMax", spectra);
    const box = boxIn(spectra[0], "regionMax", args);
    const progress = session.report.progress("searching");
    const points = spectra.map((spectrum, index) =>
      strongestInBox(
        session.state,
        spectrum,
        box,
        args.noiseCheck,
        progressOfStep(progress, index, spectra.length),
      ),
    );
    const empty = spectra.flatMap(({ name }, index) => (points[index] ? [] : name));
    if (empty.length > 0) session.report.warn(`the box holds no signal in ${someOf(empty)}`);
    const none = { row: NaN, column: NaN, height: NaN };
    const lists = spectra.map((spectrum, index) =>
      peaksAt(planeInView(spectrum), [points[index] ?? none]),
    );
    const joined = joinedByFile(spectra, lists);
    return new Table(["File", "w1", "w2", "Height"].map((name) => joined.column(name)));
  },
});

export const pickUtilCommands: Family = {
  title: "Picking utilities",
  commands: [
    ...peakPickCommands,
    appendPeak,
    isNoise,
    localMax,
    matchShift,
    maxShift,
    peakVolume,
    regionMax,
  ],
};
