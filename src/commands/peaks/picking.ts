// Peak picking on the session's spectra: thresholds from the display, results into each peak list.
import { UserError } from "../../base/errors.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count } from "../../base/text.js";
import { appendPeaks, asPeakList, peaksAt, withoutMultipletMembers } from "../../gdb/peak-list.js";
import { numberColumn, Table, textColumn } from "../../gdb/table.js";
import { planeCount, planeNumber, planeShifts } from "../../session/planes.js";
import { is1D, namesOf } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum, type State, type View } from "../../session/state.js";
import { boxInView, requireShifts } from "../../session/view.js";
import { overlaps, spanOf } from "../../spectrum/axis.js";
import {
  leastProminence,
  type NoiseFilter,
  type PickedPoint,
  type Picking1D,
  type Picking2D,
} from "../../spectrum/maxima.js";
import { ONLY_ROW, wholeBox, type Plane, type PlaneBox } from "../../spectrum/plane.js";
import { strongestPoint } from "../../spectrum/strongest-point.js";
import { pickList, type PickOptions } from "./math/pick-list.js";
import { describeThreshold, pickingThreshold } from "./thresholds.js";

export interface PickRequest extends PickOptions {
  /** The window to pick in; absent, the whole plane. */
  readonly view?: View;
  readonly append: boolean;
  readonly noiseFilt?: NoiseFilter;
  /** New peaks are labelled P<Index>, and the stepped axes are called z and a. */
  readonly original?: boolean;
}

export function pickingOf(
  state: State,
  spectrum: OpenSpectrum,
  noiseFilter: NoiseFilter | undefined,
  progress: Progress,
): Picking2D & Pick<Picking1D, "baseline"> {
  const threshold = pickingThreshold(state, spectrum, progress);
  const { sigma, zeroOffset } = spectrum.data.noise();
  const [height, axisCount] = is1D(spectrum) ? [threshold - zeroOffset, 1] : [threshold, 2];
  return {
    threshold,
    // rNMR mirrors its threshold about zero, wherever the baseline lies.
    baseline: spectrum.data.origin.noise === "rnmr" ? 0 : zeroOffset,
    prominence: leastProminence(state.settings.prominence, sigma, height, axisCount),
    signs: spectrum.contours.signs,
    noiseFilter: noiseFilter ?? state.settings.noiseFilter,
  };
}

/**
 * For a spectrum with several planes, adds the Plane column, and the plane's shift on each
 * frequency axis that is not displayed.
 */
function withPlaneColumns(spectrum: OpenSpectrum, peaks: Table, isOriginal = false): Table {
  if (planeCount(spectrum) === 1) return peaks;
  const shifts = planeShifts(spectrum).map(({ name, ppm }, at) => ({
    name: isOriginal ? name : `w${at + 3}`,
    ppm,
  }));
  const constants = [{ name: "Plane", ppm: planeNumber(spectrum) }, ...shifts];
  return asPeakList(
    peaks.withColumns(
      constants.map(({ name, ppm }) =>
        numberColumn(name, new Float64Array(peaks.length).fill(ppm)),
      ),
    ),
  );
}

export function meetsView({ w1, w2 }: Plane, view: View): boolean {
  return overlaps(w2, view.w2) && (!w1 || !view.w1 || overlaps(w1, view.w1));
}

/** An unlabelled list of the peaks in the plane in view. */
export function newPeaks(
  session: Session,
  spectrum: OpenSpectrum,
  request: PickRequest,
  progress: Progress,
): Table {
  requireShifts(spectrum);
  if (request.fancy && is1D(spectrum))
    throw new UserError(`fancy picking needs 2D data, but ${spectrum.name} is 1D`);
  const plane = planeInView(spectrum);
  const box = request.view ? boxInView(plane, request.view) : wholeBox(plane);
  const picking = pickingOf(session.state, spectrum, request.noiseFilt, progress);
  return withPlaneColumns(
    spectrum,
    pickList(plane, box, picking, request, progress),
    request.original,
  );
}

const peakCount = (list: Table | undefined): number =>
  list ? withoutMultipletMembers(list).length : 0;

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
    const peaks = appendPeaks(
      kept,
      newPeaks(session, spectrum, request, step),
      request.original ? "all" : undefined,
    );
    added += peakCount(peaks) - peakCount(kept);
    return { ...spectrum, peaks };
  });
  session.replace(picked);
  session.updateSettings({ showPeaks: true });

  const { view } = request;
  const missed = spectra.filter((each) => view && !meetsView(planeInView(each), view));
  if (missed.length > 0) session.report.warn(`the box lies outside ${namesOf(missed)}`);
  const thresholds = new Set(spectra.map((spectrum) => describeThreshold(session.state, spectrum)));
  const total = picked.reduce((sum, { peaks }) => sum + peakCount(peaks), 0);
  const noun = request.fancy ? "multiplet" : "peak";
  const where =
    spectra.length > 1
      ? ` in ${spectra.length} spectra`
      : planeCount(spectra[0]) > 1
        ? ` in plane ${planeNumber(spectra[0])}`
        : "";
  session.report.note(
    `picked ${count(added, total > added ? `new ${noun}` : noun)}${where} at ${[...thresholds].join(", ")}${total > added ? `; ${total} in all` : ""}`,
  );
  return picked.map(({ peaks }) => peaks);
}

/** The lists of several spectra as one, under a File column. */
export function joinedByFile(spectra: readonly OpenSpectrum[], lists: readonly Table[]): Table {
  return Table.joined(
    lists.map((list, index) =>
      new Table([
        textColumn("File", new Array<string>(list.length).fill(spectra[index].name)),
      ]).withColumns(list.columns),
    ),
  );
}

/** One spectrum gives its list; several give theirs joined. */
export function oneOrJoined(spectra: readonly OpenSpectrum[], lists: readonly Table[]): Table {
  return lists.length === 1 ? lists[0] : joinedByFile(spectra, lists);
}

/** The points of a view, with one more on each side. */
export function widenedBox({ w1, w2 }: Plane, view: View): PlaneBox {
  return {
    rows: w1 && view.w1 ? spanOf(w1, view.w1, 1) : ONLY_ROW,
    columns: spanOf(w2, view.w2, 1),
  };
}

/**
 * The strongest point of a box widened by one point. Undefined if the box lies outside or, with
 * `checksNoise`, if the point is below the picking threshold.
 */
export function strongestInBox(
  state: State,
  spectrum: OpenSpectrum,
  view: View,
  checksNoise: boolean,
  progress: Progress,
): PickedPoint | undefined {
  const plane = planeInView(spectrum);
  progress(0);
  if (!meetsView(plane, view)) return undefined;
  const point = strongestPoint(plane, widenedBox(plane, view), spectrum.contours.signs, false);
  const threshold = checksNoise ? pickingThreshold(state, spectrum, progress) : 0;
  return Math.abs(point.height) >= threshold ? point : undefined;
}

/** Adds one peak to the current spectrum's list, and returns the list. */
export function addPickedPeak(
  session: Session,
  point: PickedPoint,
  label: string | undefined,
  isOriginal: boolean,
): Table {
  const { current } = session;
  const peak = withPlaneColumns(current, peaksAt(planeInView(current), [point]), isOriginal);
  const labelled = peak.withColumns([textColumn("Assignment", [label ?? null])]);
  const peaks = appendPeaks(
    current.peaks,
    labelled,
    isOriginal ? (label === undefined ? "all" : "repeated") : undefined,
  );
  if (peaks.length === current.peaks?.length) session.report.note("the list has that peak already");
  session.replace([{ ...current, peaks }]);
  session.updateSettings({ showPeaks: true });
  return peaks;
}

export function pickAll(
  session: Session,
  spectra: readonly OpenSpectrum[],
  request: PickRequest,
): Table {
  return joinedByFile(spectra, pickSpectra(session, spectra, request));
}

export function pickEach(
  session: Session,
  spectra: readonly OpenSpectrum[],
  request: PickRequest,
): Table {
  return oneOrJoined(spectra, pickSpectra(session, spectra, request));
}
