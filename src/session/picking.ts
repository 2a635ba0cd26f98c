import { appendPeaks, peaksAt } from "../analysis/peak-list.js";
import { pick1D, pick2D, type NoiseFilter } from "../analysis/pick.js";
import { shortNumber } from "../base/numbers.js";
import { progressOfStep, type Progress } from "../base/progress.js";
import { count } from "../base/text.js";
import type { Table } from "../gdb/table.js";
import { is2D, wholeBox } from "../spectrum/plane.js";
import { planeCount, planeNumber, planeShifts } from "./planes.js";
import type { Session } from "./session.js";
import { planeInView, type OpenSpectrum, type View } from "./state.js";
import { boxInView, requireShifts } from "./view.js";

export interface PickRequest {
  /** The window to pick in; absent, the whole plane. */
  readonly view?: View;
  readonly append: boolean;
  readonly noiseFilter?: NoiseFilter;
  readonly w2Gran: number;
}

/** What you see is what you get: the lowest contour and the signs on display are the thresholds. */
function newPeaks(
  session: Session,
  spectrum: OpenSpectrum,
  request: PickRequest,
  progress: Progress,
): Table {
  requireShifts(spectrum);
  const { data, contours } = spectrum;
  const { settings } = session.state;
  const plane = planeInView(spectrum);
  const box = request.view ? boxInView(plane, request.view) : wholeBox(plane);
  const noiseFilter = request.noiseFilter ?? settings.noiseFilter;
  const unit = data.levelUnit(progress);
  const points = is2D(plane)
    ? pick2D(
        plane,
        box,
        { threshold: contours.clevel * unit, signs: contours.signs, noiseFilter },
        progress,
      )
    : pick1D(plane, box.columns, {
        threshold: settings.thresh1D * unit + data.noise().zeroOffset,
        noiseFilter,
        granularity: request.w2Gran,
      });
  const shifts = Object.fromEntries(planeShifts(spectrum).map(({ name, ppm }) => [name, ppm]));
  return peaksAt(
    plane,
    points,
    planeCount(spectrum) > 1 ? { Plane: planeNumber(spectrum), ...shifts } : {},
  );
}

function describeThreshold(session: Session, { roles, contours }: OpenSpectrum): string {
  return roles.w1 === undefined
    ? `thresh1D ${shortNumber(session.state.settings.thresh1D)}`
    : `clevel ${shortNumber(contours.clevel)}`;
}

/** Picks each spectrum's plane in view into its peak list, and returns the lists. */
export function pickSpectra(
  session: Session,
  spectra: readonly OpenSpectrum[],
  request: PickRequest,
): Table[] {
  const progress = session.report.progress("picking peaks");
  let added = 0;
  const picked = spectra.map((spectrum, index) => {
    const step = progressOfStep(progress, index, spectra.length);
    step(0);
    const kept = request.append ? spectrum.peaks : undefined;
    const peaks = appendPeaks(kept, newPeaks(session, spectrum, request, step), true);
    added += peaks.length - (kept?.length ?? 0);
    return { ...spectrum, peaks };
  });
  session.replace(picked);
  session.updateSettings({ showPeaks: true });

  const thresholds = new Set(spectra.map((spectrum) => describeThreshold(session, spectrum)));
  const total = picked.reduce((sum, { peaks }) => sum + peaks.length, 0);
  const where =
    spectra.length > 1
      ? ` in ${spectra.length} spectra`
      : planeCount(spectra[0]) > 1
        ? ` in plane ${planeNumber(spectra[0])}`
        : "";
  session.report.note(
    `picked ${count(added, total > added ? "new peak" : "peak")}${where} at ${[...thresholds].join(", ")}${total > added ? `; ${total} in all` : ""}`,
  );
  return picked.map(({ peaks }) => peaks);
}
