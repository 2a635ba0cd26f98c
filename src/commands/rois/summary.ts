// The ROI summary of rSum: one statistic of each ROI in each spectrum, optionally normalised.
import { UserError } from "../../base/errors.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count, quoted, someOf } from "../../base/text.js";
import { boxOfRoi, type Roi } from "../../gdb/roi-table.js";
import { numberColumn, Table, textColumn } from "../../gdb/table.js";
import { planeCount, planeNumber } from "../../session/planes.js";
import { is1D, mixOfDimensions } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import {
  fullRange,
  pointCount,
  ppmToPoint,
  type Axis,
  type PpmRange,
} from "../../spectrum/axis.js";
import { ALL_VISIBLE } from "../../spectrum/patch-sums.js";
import type { Patch } from "../../spectrum/patches.js";
import type { Plane } from "../../spectrum/plane.js";
import { visibleIn } from "../peaks/index.js";
import { reportLevels, warnOfSpacing } from "./area-checks.js";
import { BoxReader, uncachedPlanes } from "./box-reader.js";
import { STATISTICS, type SumType } from "./math/statistics.js";
import { normalise, standardsOf, type Normalisation } from "./normalisation.js";
import { mixOfNuclei, reportMixes, type SpectrumRow } from "./rows.js";

export type CustomStatistic = (patch: Patch, row: SpectrumRow, roi: Roi) => number;

export interface SummaryRequest extends Normalisation {
  readonly statistic: SumType | CustomStatistic;
}

/** Groups the problem cells of a summary by cause, so that each cause is reported once. */
class CellProblems {
  private readonly cells = new Map<string, { rois: Set<string>; rows: Set<string> }>();

  add(cause: string, roi: Roi, row: SpectrumRow): void {
    const known = this.cells.get(cause) ?? { rois: new Set(), rows: new Set() };
    known.rois.add(roi.name);
    known.rows.add(row.label);
    this.cells.set(cause, known);
  }

  sentences(): string[] {
    return [...this.cells].map(
      ([cause, { rois, rows }]) =>
        `${rois.size > 1 ? "ROIs" : "ROI"} ${someOf([...rois].map(quoted))}: ${cause} ${someOf([...rows])}`,
    );
  }
}

const overhangs = (axis: Axis, [downfield, upfield]: PpmRange): boolean =>
  ppmToPoint(axis, downfield) < -1 || ppmToPoint(axis, upfield) > pointCount(axis);

/**
 * A reader of the ROIs for any plane with the same axes, and the ROIs that are outside, too narrow
 * or cut by an edge.
 */
interface ReadPlan {
  readonly reader: BoxReader;
  readonly misfits: readonly {
    readonly roi: Roi;
    readonly kind: "empty" | "cut";
    readonly cause: string;
  }[];
}

function planFor(plane: Plane, rois: readonly Roi[]): ReadPlan {
  const misfits: ReadPlan["misfits"][number][] = [];
  const boxes = rois.map((roi) => {
    const box = boxOfRoi(plane, roi);
    if (!box || box.columns.count < 2 || (plane.w1 && box.rows.count < 2)) {
      misfits.push({
        roi,
        kind: "empty",
        cause: box ? "fewer than two points across in" : "outside",
      });
      return undefined;
    }
    if (overhangs(plane.w2, roi.w2) || (plane.w1 && roi.nDim === 2 && overhangs(plane.w1, roi.w1)))
      misfits.push({ roi, kind: "cut", cause: "over the edge of" });
    return box;
  });
  return { reader: new BoxReader(boxes), misfits };
}

/** The statistic before normalisation: one array for each ROI, with a value for each row. */
function measure(session: Session, request: SummaryRequest, progress: Progress): Float64Array[] {
  const { rows, rois, statistic } = request;
  const columns = rois.map(() => new Float64Array(rows.length).fill(NaN));
  const remarks = { empty: new CellProblems(), cut: new CellProblems() };
  const isArea = statistic === "area" || statistic === "absArea";
  const planeOf = uncachedPlanes();
  let last: { readonly axes: string; readonly plan: ReadPlan } | undefined;
  rows.forEach((row, index) => {
    const { spectrum } = row;
    const step = progressOfStep(progress, index, rows.length);
    step(0);
    const plane = planeOf(spectrum);
    const visible =
      isArea || is1D(spectrum)
        ? visibleIn(spectrum, step)
        : { ...ALL_VISIBLE, signs: spectrum.contours.signs };
    const axes = [plane.w1, plane.w2]
      .map((axis) => axis && [pointCount(axis), ...fullRange(axis)])
      .join();
    if (last?.axes !== axes) last = { axes, plan: planFor(plane, rois) };
    for (const { roi, kind, cause } of last.plan.misfits) remarks[kind].add(cause, roi, row);
    last.plan.reader.forEach(spectrum, plane, (patch, column) => {
      const isCustom = typeof statistic === "function";
      const value = isCustom
        ? statistic(patch, row, rois[column])
        : STATISTICS[statistic](patch, plane, visible) * row.scale;
      columns[column][index] = value;
      if (Number.isNaN(value) && !isCustom)
        remarks.empty.add(
          statistic === "w1" && !plane.w1 ? "no w1 axis in" : "points that are not numbers in",
          rois[column],
          row,
        );
    });
  });
  for (const sentence of remarks.empty.sentences()) session.report.warn(`${sentence}; left empty`);
  for (const sentence of remarks.cut.sentences())
    session.report.note(`${sentence}; the part inside is used`);
  return columns;
}

/** A row for each spectrum or plane, and a column for each ROI. */
export function summarise(session: Session, request: SummaryRequest): Table {
  const { rows, rois, statistic, normType } = request;
  const spectra = [...new Map(rows.map(({ spectrum }) => [spectrum.name, spectrum])).values()];
  const names = new Set<string>();
  const repeated = rois.find(({ name }) => names.size === names.add(name).size);
  if (repeated)
    throw new UserError(
      `two ROIs are called ${quoted(repeated.name)}`,
      "rename one with rr NAME -rois ROW",
    );
  const standards = standardsOf(session, request);
  const mix = mixOfDimensions(spectra);
  const misfit =
    normType === "pqn" ? (mix ?? mixOfNuclei(spectra)) : normType === "crossSpec" && mix;
  if (misfit)
    throw new UserError(
      `cannot normalise across spectra: ${misfit}`,
      "choose one kind with -sumFiles or rsf",
    );
  const progress = session.report.progress("summarising");
  const columns = measure(session, request, progress);
  reportMixes(session, spectra, rois);
  const cancelsScale = normType === "internal" || normType === "sum" || normType === "pqn";
  if (statistic === "area" || statistic === "absArea") {
    reportLevels(session, spectra, progress);
    if (!cancelsScale && mix === undefined) warnOfSpacing(session, spectra);
  }
  const isShift = statistic === "w1" || statistic === "w2";
  const isNormalised = normType !== "none" && !isShift;
  if (isNormalised) normalise(session, request, standards, columns);
  else if (normType !== "none") session.report.warn("shifts are never normalised");
  session.report.note(
    `${typeof statistic === "string" ? statistic : "custom statistic"} of ${count(rois.length, "ROI")} in ${count(spectra.length, "spectrum", "spectra")}` +
      (rows.length > spectra.length ? ` (${rows.length} rows)` : "") +
      (isNormalised ? `, normalised by ${normType}` : ""),
  );
  const planes = rows.map(({ spectrum }) =>
    planeCount(spectrum) > 1 ? planeNumber(spectrum) : NaN,
  );
  return new Table([
    textColumn(
      "File",
      rows.map(({ spectrum }) => spectrum.name),
    ),
    ...(planes.some(Number.isFinite) ? [numberColumn("Plane", planes)] : []),
    ...rois.map(({ name }, index) => numberColumn(name, columns[index])),
  ]);
}
