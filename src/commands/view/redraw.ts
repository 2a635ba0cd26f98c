// Keeps the picture in the terminal in step with the session.
import { UserError } from "../../base/errors.js";
import { showInline } from "../../session/figures.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum, Settings, State } from "../../session/state.js";
import { overlaysIn } from "./overlays.js";
import { currentScene, type SceneChanges } from "./view-scene.js";

/** The grid of ROIs that the terminal shows in place of the view, and how to draw it again. */
const shownGrids = new WeakMap<Session, () => void>();

/**
 * Registers how to redraw the ROI grid on show. The console calls `redraw` after changes, until the
 * view itself changes or is plotted.
 */
export function keepShowing(session: Session, redraw: (() => void) | undefined): void {
  if (redraw) shownGrids.set(session, redraw);
  else shownGrids.delete(session);
}

const currentIn = ({ spectra, currentName }: State): OpenSpectrum | undefined =>
  spectra.find(({ name }) => name === currentName);

export function drawView(session: Session, changes?: SceneChanges): void {
  keepShowing(session, undefined);
  showInline(session, currentScene(session, "dark", changes));
}

/** Brings the terminal's picture up to date. */
export function drawInline(session: Session): void {
  const redrawGrid = shownGrids.get(session);
  const onlyInView = (state: State): unknown[] => {
    const { name, view, peaks, slice, drawing } = currentIn(state) ?? {};
    const turn = drawing?.type === "persp" && drawing;
    return [
      name,
      view,
      peaks,
      slice,
      turn,
      state.settings.showProjection,
      overlaysIn(state).length,
    ];
  };
  try {
    if (redrawGrid && !differ(onlyInView(session.state), onlyInView(session.drawnState)))
      return redrawGrid();
  } catch (error) {
    // The grid's ROIs or spectra are gone, so draw the view. A subclass of UserError, such as
    // Ctrl-C's, is passed on.
    if ((error as Error).constructor !== UserError) throw error;
  }
  drawView(session);
}

function differ(now: readonly unknown[], then: readonly unknown[]): boolean {
  return now.length !== then.length || now.some((ingredient, index) => ingredient !== then[index]);
}

/** All that the picture of a state depends on. */
function dependenciesOf(state: State, showsGrid: boolean): unknown[] {
  const { settings, rois, spectra } = state;
  const current = currentIn(state);
  const has = (...keys: (keyof Settings)[]): unknown[] => keys.map((key) => settings[key]);
  const overlays = overlaysIn(state);
  const isFlat = current && is1D(current);
  const showsRois = showsGrid || (settings.showRois && rois?.length);
  return [
    current,
    ...has("gridLines", "textSize"),
    ...(isFlat || current?.slice || settings.showProjection || overlays.length
      ? has("roomBelow")
      : []),
    ...(current?.peaks && settings.showPeaks
      ? has("peakSymbol", "peakLabelPosition", "peakLabelOffset", "peakSize")
      : []),
    ...(!isFlat && settings.showProjection ? has("projectionAxis", "projectionType") : []),
    ...(overlays.length > 0 ? [...overlays, ...has("offset", "legend")] : []),
    ...(showsRois ? [rois, ...has("roiColours", "roiLabelColours", "roiLabelPosition")] : []),
    ...(showsRois ? has("roiLines", "roiLineWidths", "roiLabelSizes") : []),
    ...(showsGrid ? [spectra, ...has("roiMaxima", "roiScale")] : []),
  ];
}

/** Whether the terminal's picture is out of date. */
export function needsRedraw(session: Session): boolean {
  const { state, drawnState } = session;
  const showsGrid = shownGrids.has(session);
  return (
    currentIn(state) !== undefined &&
    differ(dependenciesOf(state, showsGrid), dependenciesOf(drawnState, showsGrid))
  );
}
