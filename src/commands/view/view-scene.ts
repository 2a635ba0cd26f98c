import { clamp, shortNumber } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { paletteFor, type Palette, type Theme } from "../../render/palette.js";
import { perspectiveScene } from "../../render/perspective.js";
import {
  themedScene,
  type Layer,
  type LegendEntry,
  type Resolution,
  type Scene,
  type SceneAxis,
  type SceneSource,
} from "../../render/scene.js";
import { surfaceOf } from "../../render/spectrum-images.js";
import { sceneAxisOf, traceLayer } from "../../render/spectrum-layers.js";
import { planeCount, planeNumber, planeShifts } from "../../session/planes.js";
import { drawableRois } from "../../session/roi-rows.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING, type Settings } from "../../session/settings.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { intensityScale } from "../../session/view.js";
import { is2D } from "../../spectrum/plane.js";
import { canOverlay, overlaysIn } from "./overlays.js";
import { roiMarks } from "./roi-marks.js";
import {
  cutLayers,
  dataLayers,
  markersOf,
  overlayPalette,
  roiStyles,
  scaleOnto,
  withHeights,
} from "./scene-parts.js";
import { projectionOf, sliceOf } from "./traces.js";

/** What one picture shows in place of the session's title, current spectrum or settings. */
export interface SceneChanges {
  readonly title?: string;
  readonly spectrum?: OpenSpectrum;
  readonly settings?: Partial<Settings>;
}

interface SceneContext {
  readonly session: Session;
  readonly spectrum: OpenSpectrum;
  readonly settings: Settings;
  readonly palette: Palette;
  readonly x: SceneAxis;
  readonly y: SceneAxis;
  readonly progress: Progress;
}

const GRID_OF = { none: false, w2: "x", w1: "y", both: true } as const;
/** As in rNMR, a 1D axis runs a little past the scale, so that the tallest line is clear of the frame. */
const MARGIN_OF_SCALE = 0.04;

function titleOf(spectrum: OpenSpectrum): string {
  const across = spectrum.data.spectrum.details.region?.across;
  if (planeCount(spectrum) === 1) return across ? `${spectrum.name}, ${across}` : spectrum.name;
  const shifts = planeShifts(spectrum).map(
    ({ axis, ppm }) => `, ${axis.label} ${ppm.toFixed(2)} ppm`,
  );
  return `${spectrum.name}, plane ${planeNumber(spectrum)}/${planeCount(spectrum)}${shifts.join("")}`;
}

export function levelCaption({ contours, data }: OpenSpectrum, progress: Progress): string {
  const onlySign = contours.signs === "both" ? "" : `, ${contours.signs} only`;
  const level = contours.clevel * data.levelUnit(progress);
  return `clevel ${shortNumber(contours.clevel)} (${shortNumber(level, 3)})${onlySign}`;
}

/**
 * The overlays and their legend. Each is drawn in the view of the current spectrum, at its own
 * contour levels; 1D traces over a 1D spectrum share its intensity scale.
 */
function overlayParts(
  context: SceneContext,
  resolution: Resolution,
): { layers: Layer[]; legend: LegendEntry[] } {
  const { session, spectrum, settings, palette, y, progress } = context;
  const overlays = overlaysIn(session.state)
    .map((overlay, place) => ({ overlay, colours: overlayPalette(overlay, place, palette) }))
    .filter(({ overlay }) => overlay.name !== spectrum.name && canOverlay(overlay, spectrum));
  let traces = 0;
  const layers = overlays.flatMap(({ overlay, colours }) => {
    progress(0);
    if (!is1D(overlay))
      return dataLayers(
        { ...overlay, drawing: undefined },
        spectrum.view,
        colours,
        resolution,
        progress,
      );
    const lift = (++traces * settings.offset * (y.to - y.from)) / 100;
    const own = is1D(spectrum) ? undefined : intensityScale(session, overlay);
    const placed = own ? scaleOnto(y, own.bottom, own.top) : (height: number) => height;
    const trace = traceLayer(
      planeInView(overlay),
      spectrum.view.w2,
      colours.trace,
      resolution,
      progress,
    );
    return withHeights(trace, (height) => placed(height) + lift);
  });
  const legend = [{ overlay: spectrum, colours: palette }, ...overlays].map(
    ({ overlay, colours }) => ({
      label: overlay.name,
      colour: is1D(overlay)
        ? colours.trace
        : overlay.contours.signs === "negative"
          ? colours.negative
          : colours.positive,
    }),
  );
  return { layers, legend: settings.legend && overlays.length > 0 ? legend : [] };
}

/** The projection and slice over a 2D plot. As in rNMR, the top of their scale is clevel · σ · nlevels. */
function projectionAndSlice(context: SceneContext): Layer[] {
  const { spectrum, settings, palette, progress } = context;
  if (is1D(spectrum) || !(settings.showProjection || spectrum.slice)) return [];
  const { contours, data, slice } = spectrum;
  const top = (contours.clevel || 1) * data.levelUnit(progress) * contours.nlevels;
  return [
    ...(settings.showProjection ? [projectionOf(spectrum, settings, progress)] : []),
    ...(slice ? [sliceOf(spectrum, slice)] : []),
  ].flatMap((cut) =>
    cutLayers(cut, context, { bottom: -settings.roomBelow * top, top }, palette.trace),
  );
}

function flatScene(context: SceneContext, resolution: Resolution): Scene {
  const { session, spectrum, settings, palette, x, y, progress } = context;
  const overlays = overlayParts(context, resolution);
  const hasShifts = planeInView(spectrum).w2.domain === "frequency";
  const rois = roiMarks(
    settings.showRois && hasShifts ? drawableRois(session.state) : [],
    { x, y, is2D: !is1D(spectrum) },
    roiStyles(settings, palette),
    settings.roiLabelPosition,
  );
  const margin = (MARGIN_OF_SCALE * (y.to - y.from)) / (1 + 2 * MARGIN_OF_SCALE);
  const yOf = (w1: number, height: number): number =>
    is1D(spectrum) ? clamp(height || 0, y.from + margin, y.to - margin) : w1;
  const { peakSymbol, peakLabelPosition: side, peakSize } = settings;
  return themedScene(palette, {
    x,
    y,
    layers: [
      ...dataLayers(spectrum, spectrum.view, palette, resolution, progress),
      ...overlays.layers,
      ...projectionAndSlice(context),
      ...rois.layers,
    ],
    markers: settings.showPeaks ? markersOf(spectrum, yOf) : [],
    markerStyle: {
      symbol: peakSymbol === "x" ? undefined : peakSymbol,
      side,
      offset: settings.peakLabelOffset,
      // While the view moves, labels stay beside their peaks, or they would jump about.
      staysClose: resolution.isMoving,
      scale: peakSize,
    },
    notes: rois.notes,
    legend: overlays.legend,
    grid: GRID_OF[settings.gridLines],
  });
}

function verticalAxis(session: Session, spectrum: OpenSpectrum): SceneAxis {
  const { w1 } = planeInView(spectrum);
  if (w1 && spectrum.view.w1) return sceneAxisOf(w1, spectrum.view.w1);
  const { bottom, top } = intensityScale(session, spectrum);
  const margin = MARGIN_OF_SCALE * (top - bottom);
  return { label: "Intensity", from: bottom - margin, to: top + margin };
}

/** The current view, as a scene. */
export function currentScene(
  session: Session,
  theme: Theme,
  changes: SceneChanges = {},
): SceneSource {
  const { spectrum = session.current } = changes;
  const { view, contours, colours } = spectrum;
  const settings = { ...session.state.settings, ...changes.settings };
  const plane = planeInView(spectrum);
  const palette = paletteFor(theme, colours);
  const progress = session.report.progress(`drawing ${spectrum.name}`);
  const [x, y] = [sceneAxisOf(plane.w2, view.w2), verticalAxis(session, spectrum)];
  const { type, theta, phi, asp } = { ...DEFAULT_DRAWING, ...spectrum.drawing };
  const common = { title: changes.title ?? titleOf(spectrum), textScale: settings.textSize };
  if (type === "persp" && is2D(plane) && view.w1) {
    const surface = surfaceOf(
      plane,
      { ...view, w1: view.w1 },
      { signs: contours.signs, palette },
      progress,
    );
    const angles = {
      azimuthDegrees: theta,
      elevationDegrees: phi,
      heightScale: asp / DEFAULT_DRAWING.asp,
    };
    const scene = perspectiveScene({ x, y, ...angles, surfaces: [surface], colours }, theme);
    const caption = `theta ${shortNumber(theta)}, phi ${shortNumber(phi)}`;
    return (resolution) => ({ ...scene(resolution), ...common, caption });
  }
  return (resolution) => ({
    ...flatScene({ session, spectrum, settings, palette, x, y, progress }, resolution),
    ...common,
    caption: is2D(plane) ? levelCaption(spectrum, progress) : "",
  });
}
