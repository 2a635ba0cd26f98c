// Normalisation of an ROI summary (rSum's normType).
import { UserError } from "../../base/errors.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { quoted, someOf } from "../../base/text.js";
import type { Roi } from "../../gdb/roi-table.js";
import { spectraNamed } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeSums } from "../../spectrum/patch-sums.js";
import { uncachedPlanes } from "./box-reader.js";
import { cellCacheOf } from "./cells.js";
import { probabilisticQuotients } from "./math/pqn.js";
import type { SpectrumRow } from "./rows.js";
import { roisNamed } from "./table.js";

export const NORM_TYPES = ["none", "internal", "crossSpec", "signal/noise", "sum", "pqn"] as const;

export interface Normalisation {
  readonly rows: readonly SpectrumRow[];
  readonly rois: readonly Roi[];
  readonly normType: (typeof NORM_TYPES)[number];
  readonly normList: readonly string[];
}

/** Noise alone hardly ever strays this many σ from the baseline. */
const SIGNAL_SIGMAS = 5;
/** Warn if the signals of one sign sum to more than this fraction of those of the other. */
const MAX_CANCELLED_SHARE = 0.25;

/** The indices of the normList members among the ROIs (internal) or among the rows (crossSpec, pqn). */
export function standardsOf(
  session: Session,
  { rows, rois, normType, normList }: Normalisation,
): number[] {
  const isInternal = normType === "internal";
  const needsList = isInternal || normType === "crossSpec";
  if (normType !== "pqn" && needsList !== normList.length > 0)
    throw new UserError(
      needsList
        ? `normType ${normType} needs a normList`
        : `normType ${normType} takes no normList`,
      "normList names ROIs for -normType internal, and spectra for crossSpec and pqn",
    );
  const absent = (name: string): never => {
    throw new UserError(
      `${quoted(name)} is in normList but not in the summary`,
      isInternal ? "add it to sumRois, or activate it with rs" : "add it to sumFiles, or with rsf",
    );
  };
  if (isInternal)
    return roisNamed(session.state, normList).map((roi) =>
      rois.includes(roi) ? rois.indexOf(roi) : absent(roi.name),
    );
  const placesOf = (isIt: (row: SpectrumRow) => boolean): number[] =>
    rows.flatMap((row, index) => (isIt(row) ? index : []));
  const places = normList.flatMap((reference) => {
    const labelled = placesOf(({ label }) => label === reference);
    if (labelled.length > 0) return labelled;
    return spectraNamed(session, [reference]).flatMap(({ name }) => {
      const planes = placesOf(({ spectrum }) => spectrum.name === name);
      return planes.length > 0 ? planes : absent(name);
    });
  });
  return [...new Set(places)];
}

interface Divisor {
  /** One for each ROI with crossSpec, and otherwise one for each row. */
  readonly values: readonly number[];
  /** What messages call it. */
  readonly name: string;
}

/**
 * The total intensity of each row: Σ over all points of its plane, with their signs. Warns where
 * positive and negative signals cancel, as in a spin echo, since the sum then says little about the
 * sample.
 */
function sumsOf(session: Session, rows: readonly SpectrumRow[], progress: Progress): number[] {
  const planeOf = uncachedPlanes();
  const sums = rows.map(({ spectrum }, index) =>
    planeSums(
      planeOf(spectrum),
      SIGNAL_SIGMAS * spectrum.data.noise().sigma,
      progressOfStep(progress, index, rows.length),
    ),
  );
  const cancelled = rows.filter((_, row) => {
    const sizes = [sums[row].positive, -sums[row].negative];
    return Math.min(...sizes) > MAX_CANCELLED_SHARE * Math.max(...sizes);
  });
  if (cancelled.length > 0)
    session.report.warn(
      `positive and negative signals cancel in the sum of ${someOf(cancelled.map(({ label }) => label))}, which makes it a poor divisor; try -normType pqn`,
    );
  return sums.map(({ total }) => total);
}

/**
 * What the value x(i, j) of ROI j in row i is divided by:
 * - internal: the mean of x(i, s) over the standard ROIs s (an internal standard).
 * - crossSpec: the mean of x(s, j) over the standard rows s.
 * - signal/noise: the noise σ of row i's spectrum.
 * - sum: the total intensity of row i, over its whole plane.
 * - pqn: the dilution factor of row i, from `probabilisticQuotients`.
 */
function divisorOf(
  session: Session,
  { rows, rois, normType }: Normalisation,
  standards: readonly number[],
  columns: readonly Float64Array[],
  progress: Progress,
): Divisor {
  const meanOf = (value: (standard: number) => number): number =>
    standards.reduce((sum, standard) => sum + value(standard), 0) / standards.length;
  switch (normType) {
    case "crossSpec":
      return {
        values: columns.map((values) => meanOf((row) => values[row])),
        name: `the value in ${someOf(standards.map((row) => rows[row].label))}`,
      };
    case "internal":
      return {
        values: rows.map((_, row) => meanOf((roi) => columns[roi][row])),
        name: `the standard ${someOf(standards.map((roi) => quoted(rois[roi].name)))}`,
      };
    case "pqn":
      return { values: probabilisticQuotients(columns, standards), name: "the median quotient" };
    case "sum":
      return { values: sumsOf(session, rows, progress), name: "the sum of the spectrum" };
    default:
      return {
        values: rows.map(({ spectrum }, index) => {
          progress(index / rows.length);
          return spectrum.data.noise().sigma;
        }),
        name: "the noise",
      };
  }
}

/**
 * Warns of rows where the internal standard's ROI stays within SIGNAL_SIGMAS · σ of the baseline:
 * they would be divided by noise.
 */
function warnOfAbsentStandard(session: Session, rows: readonly SpectrumRow[], roi: Roi): void {
  const lacking = rows.filter(({ spectrum }) => {
    session.report.poll();
    const extremes = cellCacheOf(session).extremes(spectrum, roi);
    if (!extremes) return false;
    const { sigma, zeroOffset } = spectrum.data.noise();
    return Math.max(extremes.max - zeroOffset, zeroOffset - extremes.min) < SIGNAL_SIGMAS * sigma;
  });
  if (lacking.length > 0)
    session.report.warn(
      `the standard ${quoted(roi.name)} holds only noise in ${someOf(lacking.map(({ label }) => label))}, so those values mean nothing`,
    );
}

/** Divides `columns` in place by `divisorOf`. A divisor that is zero or missing leaves its cells empty. */
export function normalise(
  session: Session,
  request: Normalisation,
  standards: readonly number[],
  columns: readonly Float64Array[],
): void {
  const { rows, rois, normType } = request;
  const isByRoi = normType === "crossSpec";
  const progress = session.report.progress("normalising");
  const { values: divisors, name } = divisorOf(session, request, standards, columns, progress);
  if (normType === "internal") {
    const divided = rows.filter((_, row) => divisors[row]);
    for (const standard of standards) warnOfAbsentStandard(session, divided, rois[standard]);
  }
  const lost = { zero: new Set<string>(), missing: new Set<string>() };
  const reversed = new Set<string>();
  columns.forEach((values, roi) =>
    values.forEach((value, row) => {
      const divisor = divisors[isByRoi ? roi : row];
      const isUsable = divisor !== 0 && Number.isFinite(divisor);
      values[row] = isUsable ? value / divisor : NaN;
      if (!isByRoi && divisor < 0 && value > 0) reversed.add(rows[row].label);
      if (!isUsable && !Number.isNaN(value))
        lost[divisor === 0 ? "zero" : "missing"].add(
          isByRoi ? `ROI ${quoted(rois[roi].name)}` : rows[row].label,
        );
    }),
  );
  for (const [cause, names] of Object.entries(lost))
    if (names.size > 0)
      session.report.warn(
        `cannot normalise ${someOf([...names])}: ${name} is ${cause}; left empty`,
      );
  if (reversed.size > 0)
    session.report.warn(
      `${name} is negative in ${someOf([...reversed])}, so positive values became negative; check the phase and the baseline`,
    );
}
