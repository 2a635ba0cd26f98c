import { group } from "d3-array";
import { UserError } from "../../base/errors.js";
import { count, someOf } from "../../base/text.js";
import type { Roi } from "../../gdb/roi-table.js";
import { atPlane, planeCount, planeNumber } from "../../session/planes.js";
import { is1D, mixOfDimensions, namesOf } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { nucleusOf } from "../../spectrum/nucleus.js";
import { Series } from "../../spectrum/series.js";
import { sourceOf, type SeriesSpectrum } from "../spectra/index.js";

/** The most cells of a summary: 800 MB of numbers. */
const MAX_CELLS = 1e8;

/** One row of a summary or of the ROI grid: a spectrum, or one plane of a series. */
export interface SpectrumRow {
  /** The spectrum, with this row's plane in view. */
  readonly spectrum: OpenSpectrum;
  /** The spectrum's name; for a plane, with a colon and its number. */
  readonly label: string;
  /** The factor for scans and receiver gain. */
  readonly scale: number;
}

export function rowInView(spectrum: OpenSpectrum): SpectrumRow {
  const { name } = spectrum;
  const label = planeCount(spectrum) > 1 ? `${name}:${planeNumber(spectrum)}` : name;
  return { spectrum, label, scale: 1 };
}

/** A row for each spectrum, and for each of the `planes` (all unless given) of one that has several. */
export function rowsIn(
  series: Series<SeriesSpectrum>,
  planes: readonly number[] | undefined,
  roiCount: number,
): SpectrumRow[] {
  const members = [...group(series.members, ({ source }) => source)].flatMap(([{ open }, own]) => {
    requireShifts(open);
    if (own.length === 1 || !planes) return own;
    return planes.map((number) => own[planeNumber(atPlane(open, number)) - 1]);
  });
  if (members.length * roiCount > MAX_CELLS)
    throw new UserError(
      `${members.length} rows of ${count(roiCount, "ROI")} are too many`,
      `the limit is ${MAX_CELLS} cells; choose fewer spectra, planes or ROIs`,
    );
  return members.map(({ source, position, label, scale }) => ({
    spectrum: { ...source.open, position },
    label,
    scale,
  }));
}

/** The rows of open spectra as they are stored, for drawing and searching. */
export function rowsOf(
  spectra: readonly OpenSpectrum[],
  planes: readonly number[] | undefined,
  roiCount: number,
): SpectrumRow[] {
  return rowsIn(new Series(spectra.map(sourceOf), { scale: false }), planes, roiCount);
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
