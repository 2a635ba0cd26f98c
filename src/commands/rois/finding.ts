// Automatic ROIs (ra) for the spectrum in view, or across many spectra.
import { progressOfStep, type Progress } from "../../base/progress.js";
import { boxOfRoi, roiTableOf, type Roi } from "../../gdb/roi-table.js";
import { numberColumn, type Table } from "../../gdb/table.js";
import { roisIn } from "../../session/roi-rows.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { boxInView, requireShifts } from "../../session/view.js";
import type { NoiseFilter } from "../../spectrum/maxima.js";
import { is2D } from "../../spectrum/plane.js";
import { strongestPoint } from "../../spectrum/strongest-point.js";
import { pickingOf } from "../peaks/index.js";
import {
  automaticRois1D,
  automaticRois2D,
  type Granularities,
  type RoiSizes,
} from "./math/automatic.js";
import { distinctRois, nameByShift } from "./math/merge.js";
import { rowInView, type SpectrumRow } from "./rows.js";

export interface RoiSearch extends RoiSizes, Granularities {
  readonly padPercent: number;
  readonly noiseFilter: NoiseFilter;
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

/** ROIs for the peaks within the shifts in view, with the level that each was found at. */
export function findRois(session: Session, search: RoiSearch): Table {
  const { current, state } = session;
  requireShifts(current);
  const progress = session.report.progress("finding ROIs");
  const candidates = (search.rows ?? [rowInView(current)]).flatMap(({ spectrum }, index, rows) => {
    const step = progressOfStep(progress, index, rows.length);
    step(0);
    const level = is1D(spectrum) ? state.settings.thresh1D : spectrum.contours.clevel;
    return roisInView(session, spectrum, search, step).map((roi) => ({
      ...roi,
      level,
      strength: search.rows ? strengthOf(spectrum, roi) : 0,
    }));
  });
  const found = search.rows ? distinctRois(candidates, roisIn(state)) : candidates;
  const plane = planeInView(current);
  const named = found.map((roi) =>
    search.byShift ? { ...roi, name: nameByShift(plane, roi) } : roi,
  );
  return roiTableOf(named).withColumns([
    numberColumn(
      "clevel",
      found.map(({ level }) => level),
    ),
  ]);
}
