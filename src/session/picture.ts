import { clamp, shortNumber } from "../base/numbers.js";
import { cellAt } from "../gdb/table.js";
import { inlinePicture, type Screen } from "../render/inline.js";
import { paletteFor, type Theme } from "../render/palette.js";
import type { Marker, Scene, SceneSource, Size } from "../render/scene.js";
import { contourLayers, sceneAxisOf, traceLayer } from "../render/spectrum-layers.js";
import { is2D } from "../spectrum/plane.js";
import { planeCount, planeNumber, planeShifts } from "./planes.js";
import type { Session } from "./session.js";
import { contourLevels, planeInView, type OpenSpectrum, type State } from "./state.js";
import { intensityScale } from "./view.js";

/** For text pictures that go to a pipe. */
const PLAIN_SCREEN: Screen = { columns: 80, rows: 24, useColour: false };

export interface Lettering {
  readonly title?: string;
  readonly caption?: string;
}

function titleOf(spectrum: OpenSpectrum): string {
  if (planeCount(spectrum) === 1) return spectrum.name;
  const shifts = planeShifts(spectrum).map(
    ({ axis, ppm }) => `, ${axis.label} ${ppm.toFixed(2)} ppm`,
  );
  return `${spectrum.name}, plane ${planeNumber(spectrum)}/${planeCount(spectrum)}${shifts.join("")}`;
}

/** Tallest first. Peaks of a series show on every plane; those of a true 3D spectrum on their own. */
function markersOf(spectrum: OpenSpectrum, yOf: (w1: number, height: number) => number): Marker[] {
  const { peaks } = spectrum;
  if (!peaks) return [];
  const [w1, w2, heights] = ["w1", "w2", "Height"].map((name) => peaks.numbers(name));
  const planes = planeShifts(spectrum).length > 0 ? peaks.find("Plane") : undefined;
  const [labels, plane] = [peaks.column("Assignment"), planeNumber(spectrum)];
  return Array.from(w2.keys())
    .filter((row) => !planes || (cellAt(planes, row) ?? plane) === plane)
    .sort((a, b) => (Math.abs(heights[b]) || 0) - (Math.abs(heights[a]) || 0))
    .map((row) => ({
      x: w2[row],
      y: yOf(w1[row], heights[row]),
      label: String(cellAt(labels, row) ?? ""),
      pointsDown: spectrum.roles.w1 === undefined && heights[row] < 0,
    }));
}

/** The current view, as a scene. */
export function currentScene(
  session: Session,
  theme: Theme,
  lettering: Lettering = {},
): SceneSource {
  const spectrum = session.current;
  const { view, contours, data } = spectrum;
  const plane = planeInView(spectrum);
  const palette = paletteFor(theme, spectrum.colours);
  const progress = session.report.progress(`drawing ${spectrum.name}`);
  const marked = session.state.settings.showPeaks ? spectrum : { ...spectrum, peaks: undefined };
  const common = {
    title: lettering.title ?? titleOf(spectrum),
    x: sceneAxisOf(plane.w2, view.w2),
    background: palette.background,
    axisColour: palette.axes,
    markerColour: palette.peaks,
  };
  return (resolution): Scene => {
    if (is2D(plane) && view.w1) {
      const levels = contourLevels(contours, data.levelUnit(progress));
      const onlySign = contours.signs === "both" ? "" : `, ${contours.signs} only`;
      return {
        ...common,
        caption:
          lettering.caption ??
          `clevel ${shortNumber(contours.clevel)} (${shortNumber(levels[0] ?? Infinity, 3)})${onlySign}`,
        y: sceneAxisOf(plane.w1, view.w1),
        layers: contourLayers(
          plane,
          view.w1,
          view.w2,
          { levels, signs: contours.signs, palette },
          resolution,
          progress,
        ),
        markers: markersOf(marked, (w1) => w1),
      };
    }
    const { bottom, top } = intensityScale(session, spectrum);
    // As in rNMR, the axis runs a little past the scale, so that the tallest line is clear of the frame.
    const marginOfScale = 0.04 * (top - bottom);
    return {
      ...common,
      caption: lettering.caption ?? "",
      y: { label: "Intensity", from: bottom - marginOfScale, to: top + marginOfScale },
      layers: [traceLayer(plane, view.w2, palette.trace, resolution, progress)],
      markers: markersOf(marked, (_, height) => clamp(height || 0, bottom, top)),
    };
  };
}

export function drawInline(
  session: Session,
  source = currentScene(session, "dark"),
  wantedPx: Partial<Size> = {},
): void {
  const { host } = session;
  session.drawnState = session.state;
  session.report.show(
    inlinePicture(source, host.terminal().graphics, host.screen() ?? PLAIN_SCREEN, wantedPx),
  );
}

/** Whether the current view looks different from the last picture. */
export function needsRedraw({ state, drawnState }: Session): boolean {
  const ingredients = ({ spectra, currentName, settings }: State): unknown[] => {
    const current = spectra.find(({ name }) => name === currentName);
    return [current, current?.peaks && settings.showPeaks, current?.view.w1 ?? settings.roomBelow];
  };
  const [now, then] = [ingredients(state), ingredients(drawnState)];
  return now[0] !== undefined && now.some((ingredient, index) => ingredient !== then[index]);
}
