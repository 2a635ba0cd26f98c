// Automatic ROIs (ra) for the spectrum in view, or across many spectra.
import { sum } from "d3-array";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count, someOf } from "../../base/text.js";
import { boxOfRoi, roiTableOf, type Roi } from "../../gdb/roi-table.js";
import { numberColumn, type Table } from "../../gdb/table.js";
import { roisIn } from "../../session/roi-rows.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { boxInView, requireShifts } from "../../session/view.js";
import type { PpmRange } from "../../spectrum/axis.js";
import type { NoiseFilter } from "../../spectrum/maxima.js";
import { is2D } from "../../spectrum/plane.js";
import { centreOf } from "../../spectrum/ranges.js";
import { strongestPoint } from "../../spectrum/strongest-point.js";
import { pickingOf } from "../peaks/index.js";
import {
  automaticRois1D,
  automaticRois2D,
  multipletPpm,
  type Granularities,
  type RoiSizes,
} from "./math/automatic.js";
import { distinctRois, nameByShift } from "./math/merge.js";
import { mergedSignals, roisOfSignals, signalsIn, spacingOn, type Signal } from "./math/signals.js";
import { rowInView, type SpectrumRow } from "./rows.js";

export interface RoiSearch extends RoiSizes, Granularities {
  readonly padPercent: number;
  readonly noiseFilter: NoiseFilter;
  /** Whether ROIs follow whole multiplets, where no width is given. If not, they are rNMR's. */
  readonly multiplets: boolean;
  /** Names such as `1.32ppm`, in place of `ROI`. */
  readonly byShift: boolean;
  /**
   * The spectra to search, merged to one ROI for each signal. If absent, the plane in view is
   * searched, without merging.
   */
  readonly rows?: readonly SpectrumRow[];
}

function roisInView(
  { state, current }: Session,
  spectrum: OpenSpectrum,
  search: RoiSearch,
  progress: Progress,
): Roi[] {
  const plane = planeInView(spectrum);
  const box = boxInView(plane, current.view);
  const picking = pickingOf(state, spectrum, search.noiseFilter, progress);
  if (is2D(plane)) return automaticRois2D(plane, box, picking, search, progress);
  const sizes = { ...search, ...spectrum.data.noise() };
  return automaticRois1D(plane, box.columns, picking, sizes, progress);
}

function strengthOf(spectrum: OpenSpectrum, roi: Roi): number {
  const plane = planeInView(spectrum);
  const box = boxOfRoi(plane, roi);
  return box ? Math.abs(strongestPoint(plane, box, spectrum.contours.signs, false).height) : 0;
}

type FoundRoi = Roi & {
  readonly level: number;
  readonly strength: number;
  readonly core?: PpmRange;
};

/** What `find` gives for each spectrum that is searched, with the level that it was found at. */
function searchEach<Found>(
  { current, state, report }: Session,
  search: RoiSearch,
  find: (spectrum: OpenSpectrum, progress: Progress) => Found[],
): (Found & { level: number })[] {
  const progress = report.progress("finding ROIs");
  return (search.rows ?? [rowInView(current)]).flatMap(({ spectrum }, index, rows) => {
    const step = progressOfStep(progress, index, rows.length);
    step(0);
    const level = is1D(spectrum) ? state.settings.thresh1D : spectrum.contours.clevel;
    return find(spectrum, step).map((found) => ({ ...found, level }));
  });
}

/** Warns of 1D ROIs in which the baseline outweighs the signal, so that the area has the wrong sign. */
function warnOfSunken({ current, report }: Session, rois: readonly (Roi & Signal)[]): void {
  const plane = planeInView(current);
  const sunken = rois.filter((roi) => {
    const box = boxOfRoi(plane, roi);
    const [bottom, top] = roi.picture;
    return box && sum(plane.read(box.rows, box.columns)) * (top - bottom) < 0;
  });
  if (sunken.length === 0) return;
  const shifts = someOf(sunken.map(({ core }) => `${centreOf(core).toFixed(2)} ppm`));
  report.warn(
    `the baseline outweighs the signal in ${count(sunken.length, "ROI")}, at ${shifts}: correct the phase and baseline before using their areas`,
  );
}

/** 1D ROIs that are each as wide as their multiplet, in all the spectra searched. */
function multipletRois(session: Session, search: RoiSearch): FoundRoi[] {
  const { current, state } = session;
  const { w2: axis } = planeInView(current);
  const spacing = spacingOn(axis, multipletPpm(axis), search.w2Gran);
  const signals = searchEach(session, search, (spectrum, progress) => {
    const plane = planeInView(spectrum);
    const picking = pickingOf(state, spectrum, search.noiseFilter, progress);
    return signalsIn(plane, boxInView(plane, current.view).columns, picking, spacing);
  });
  const distinct = (search.rows?.length ?? 1) > 1 ? mergedSignals(signals, spacing) : signals;
  const rois = roisOfSignals(distinct, spacing);
  if (!search.rows) warnOfSunken(session, rois);
  return rois.map((roi) => ({ ...roi, strength: roi.rise }));
}

/** ROIs for the peaks within the shifts in view, with the level that each was found at. */
export function findRois(session: Session, search: RoiSearch): Table {
  const { current, state } = session;
  requireShifts(current);
  const candidates: FoundRoi[] =
    is1D(current) && search.multiplets && !search.w2Ppm
      ? multipletRois(session, search)
      : searchEach(session, search, (spectrum, progress) =>
          roisInView(session, spectrum, search, progress).map((roi) => ({
            ...roi,
            strength: search.rows ? strengthOf(spectrum, roi) : 0,
          })),
        );
  const found = search.rows ? distinctRois(candidates, roisIn(state)) : candidates;
  const plane = planeInView(current);
  const named = found.map((roi) =>
    search.byShift ? { ...roi, name: nameByShift(plane, { ...roi, w2: roi.core ?? roi.w2 }) } : roi,
  );
  return roiTableOf(named).withColumns([
    numberColumn(
      "clevel",
      found.map(({ level }) => level),
    ),
  ]);
}
