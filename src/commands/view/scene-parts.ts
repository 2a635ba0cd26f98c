// The parts of a spectrum's plot: data layers, overlay colours, slices, ROI styles and peak markers.
import { clamp } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { cellAt } from "../../gdb/table.js";
import { blend, seriesColour, type Palette } from "../../render/palette.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Layer, LineLayer, Marker, Resolution, SceneAxis } from "../../render/scene.js";
import { imageLayer } from "../../render/spectrum-images.js";
import { contourLayers, coordinateOf, traceLayer } from "../../render/spectrum-layers.js";
import { planeNumber, planeShifts } from "../../session/planes.js";
import type { Settings } from "../../session/settings.js";
import { contourLevels, planeInView, type OpenSpectrum, type View } from "../../session/state.js";
import { is2D } from "../../spectrum/plane.js";
import { cachedContours } from "./contour-cache.js";
import type { RoiStyle } from "./roi-marks.js";
import type { Trace } from "./traces.js";

const ACTIVE_ROI_COLOUR = "#f03030";

/** What a spectrum looks like within a view: its trace, or its contours, filled contours or image. */
export function dataLayers(
  spectrum: OpenSpectrum,
  { w1, w2 }: View,
  palette: Palette,
  resolution: Resolution,
  progress: Progress,
): Layer[] {
  const plane = planeInView(spectrum);
  if (!is2D(plane) || !w1) return [traceLayer(plane, w2, palette.trace, resolution, progress)];
  const { contours, data, drawing } = spectrum;
  const style = {
    levels: contourLevels(contours, data.levelUnit(progress)),
    signs: contours.signs,
    palette,
  };
  return drawing?.type === "image" || drawing?.type === "filled"
    ? [
        imageLayer(
          plane,
          { w1, w2 },
          { ...style, isSmooth: drawing.type === "filled" },
          resolution,
          progress,
        ),
      ]
    : resolution.isMoving
      ? cachedContours(spectrum, plane, { w1, w2 }, style, resolution, progress)
      : contourLayers(plane, w1, w2, style, resolution, progress);
}

/** An overlay keeps the colours that were set for it; otherwise its place in the list gives one. */
export function overlayPalette({ colours }: OpenSpectrum, place: number, base: Palette): Palette {
  const colour = seriesColour(place + 1);
  const positive = colours.positive ?? colour;
  return {
    ...base,
    positive,
    negative: colours.negative ?? blend(base.background, positive, 0.5),
    trace: colours.trace ?? colour,
  };
}

/** Changes every height of a trace in place. */
export function withHeights(layer: LineLayer, change: (height: number) => number): LineLayer {
  const { coordinates } = layer.lines;
  for (let at = 1; at < coordinates.length; at += 2) coordinates[at] = change(coordinates[at]);
  return layer;
}

/** A linear map from intensities between `bottom` and `top` onto the length of a plot axis. */
export function scaleOnto(
  { from, to }: SceneAxis,
  bottom: number,
  top: number,
): (height: number) => number {
  return (height) => from + (to - from) * clamp((height - bottom) / (top - bottom), -1, 2);
}

/** A slice or projection over contours. It rises from the bottom, or from the left if it runs along w1. */
export function cutLayers(
  cut: Trace,
  frame: { readonly x: SceneAxis; readonly y: SceneAxis },
  scale: { readonly bottom: number; readonly top: number },
  colour: string,
): LineLayer[] {
  const [lengthwise, crosswise] = cut.along === "w2" ? [frame.x, frame.y] : [frame.y, frame.x];
  const placed = scaleOnto(crosswise, scale.bottom, scale.top);
  const add = (lines: PolylineBuilder, along: number, across: number): void =>
    cut.along === "w2" ? lines.add(along, across) : lines.add(across, along);
  const [trace, mark] = [new PolylineBuilder(cut.values.length), new PolylineBuilder()];
  cut.values.forEach((value, at) =>
    Number.isNaN(value)
      ? trace.endLine()
      : add(trace, coordinateOf(cut.axis, cut.span.start + at), placed(value)),
  );
  if (cut.atPpm !== undefined)
    for (const end of [lengthwise.from, lengthwise.to]) add(mark, end, cut.atPpm);
  return [
    { colour, lines: mark.finish(), dashed: "dotted" },
    { colour, lines: trace.finish() },
  ];
}

/** For active ROIs, then for inactive ones. */
export function roiStyles(settings: Settings, palette: Palette): RoiStyle[] {
  const colours = settings.roiColours ?? [ACTIVE_ROI_COLOUR, palette.axes];
  return colours.map((colour, at) => ({
    colour,
    line: settings.roiLines[at],
    weight: settings.roiLineWidths[at],
    labelColour: settings.roiLabelColours?.[at] ?? colour,
    labelScale: settings.roiLabelSizes[at],
  }));
}

/**
 * The peak markers of the plane in view, tallest first. Peaks of a pseudo-3D series show on every
 * plane; those of a true 3D spectrum only on their own. A multiplet is labelled once, at its
 * summary row.
 */
export function markersOf(
  spectrum: OpenSpectrum,
  yOf: (w1: number, height: number) => number,
): Marker[] {
  const { peaks } = spectrum;
  if (!peaks) return [];
  const [w1, w2, heights] = ["w1", "w2", "Height"].map((name) => peaks.numbers(name));
  const planes = planeShifts(spectrum).length > 0 ? peaks.find("Plane") : undefined;
  const members = peaks.find("w2D") && peaks.find("Multiplet");
  const [labels, indexes] = [peaks.column("Assignment"), peaks.column("Index")];
  const nameOf = (row: number): string =>
    String(
      cellAt(labels, row) ?? (cellAt(indexes, row) === null ? "" : `#${cellAt(indexes, row)}`),
    );
  const plane = planeNumber(spectrum);
  return Array.from(w2.keys())
    .filter((row) => !planes || (cellAt(planes, row) ?? plane) === plane)
    .sort((a, b) => (Math.abs(heights[b]) || 0) - (Math.abs(heights[a]) || 0))
    .map((row) => ({
      x: w2[row],
      y: yOf(w1[row], heights[row]),
      label: members && cellAt(members, row) !== null ? "" : nameOf(row),
      pointsDown: spectrum.roles.w1 === undefined && heights[row] < 0,
    }));
}
