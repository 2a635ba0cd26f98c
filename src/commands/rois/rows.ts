import { UserError } from "../../base/errors.js";
import { count, someOf } from "../../base/text.js";
import type { Roi } from "../../gdb/roi-table.js";
import { atPlane, planeCount, planeNumber } from "../../session/planes.js";
import { is1D, mixOfDimensions, namesOf } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { nucleusOf } from "../../spectrum/nucleus.js";

/** The most cells of a summary: 800 MB of numbers. */
const MAX_CELLS = 1e8;

/** One row of a summary or of the ROI grid: a spectrum, or one plane of a series. */
export interface SpectrumRow {
  /** The spectrum, with this row's plane in view. */
  readonly spectrum: OpenSpectrum;
  /** The spectrum's name; for a plane, with a colon and its number. */
  readonly label: string;
}

export function rowInView(spectrum: OpenSpectrum): SpectrumRow {
  const { name } = spectrum;
  return { spectrum, label: planeCount(spectrum) > 1 ? `${name}:${planeNumber(spectrum)}` : name };
}

/** A row for each spectrum, and for each of the `planes` (all unless given) of one that has several. */
export function rowsOf(
  spectra: readonly OpenSpectrum[],
  planes: readonly number[] | undefined,
  roiCount: number,
): SpectrumRow[] {
  const rowCount = spectra.reduce((sum, each) => sum + (planes?.length ?? planeCount(each)), 0);
  if (rowCount * Math.max(100, roiCount) > MAX_CELLS)
    throw new UserError(
      `${rowCount} rows of ${count(roiCount, "ROI")} are too many`,
      `the limits are ${MAX_CELLS / 100} rows and ${MAX_CELLS} cells; choose fewer spectra, planes or ROIs`,
    );
  return spectra.flatMap((spectrum) => {
    requireShifts(spectrum);
    const total = planeCount(spectrum);
    if (total === 1) return rowInView(spectrum);
    const numbers = planes ?? Array.from({ length: total }, (_, index) => index + 1);
    return numbers.map((number) => rowInView(atPlane(spectrum, number)));
  });
}

const nucleiOf = (spectrum: OpenSpectrum): string => {
  const { w1, w2 } = planeInView(spectrum);
  return [w1, w2].flatMap((axis) => (axis ? (nucleusOf(axis) ?? axis.label) : [])).join("-");
};

/** A message that names one spectrum for each combination of nuclei; undefined if all have the same. */
export function mixOfNuclei(spectra: readonly OpenSpectrum[]): string | undefined {
  const firstOfNuclei = new Map(spectra.toReversed().map((each) => [nucleiOf(each), each.name]));
  const kinds = [...firstOfNuclei].map(([nuclei, name]) => `${name} is ${nuclei}`).reverse();
  return kinds.length > 1 ? `the spectra differ in their nuclei: ${someOf(kinds)}` : undefined;
}

/** Warns of a mix of 1D and 2D, or of nuclei, among these spectra and ROIs. */
export function reportMixes(
  session: Session,
  spectra: readonly OpenSpectrum[],
  rois: readonly Roi[],
): void {
  const { report } = session;
  const mix = mixOfDimensions(spectra);
  const nuclei = mixOfNuclei(spectra);
  if (mix !== undefined) report.warn(`${mix}; their values cannot be compared`);
  else if (nuclei !== undefined) report.warn(`${nuclei}; rsf chooses among them`);
  const [flat, contoured] = [spectra.filter(is1D), spectra.filter((each) => !is1D(each))];
  const [strips, boxes] = [1, 2].map((nDim) => rois.filter((roi) => roi.nDim === nDim));
  if (flat.length > 0 && boxes.length > 0)
    report.warn(
      `only the w2 limits count for a 2D ROI (${namesOf(boxes)}) on a 1D spectrum (${namesOf(flat)})`,
    );
  if (contoured.length > 0 && strips.length > 0)
    report.note(
      `a 1D ROI (${namesOf(strips)}) spans all of w1 on a 2D spectrum (${namesOf(contoured)})`,
    );
}
