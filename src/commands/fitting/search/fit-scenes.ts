import { shortNumber } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { chartScene } from "../../../render/chart.js";
import { paletteFor, type Theme } from "../../../render/palette.js";
import type { SceneSource } from "../../../render/scene.js";
import { pointToPpm, ppmPerPoint } from "../../../spectrum/axis.js";
import { mapScene, viewOf, type MapAnnotations } from "./map-scene.js";
import { shiftsAt } from "./math/grow.js";
import { noiseHistogram } from "./math/histogram.js";
import { modelOf } from "./math/model.js";
import { lineShifts, type Peak2D, type Range } from "./math/peaks.js";
import type { GroupAttempt } from "./math/search.js";
import {
  byDimension,
  DIMENSIONS,
  type Pair,
  type PlaneData,
  type Spectrum2D,
} from "./math/spectra.js";

/** How far a histogram is shown on each side of its mean. */
const SHOWN_SIGMAS = 6;
const CURVE_POINTS = 200;
/** The radius of the largest peak's dots, in heights of a line of text. */
const DOT_LINES = 0.55;

export interface MapStyle {
  readonly lowestLevel: number;
  readonly labelScale: number;
  readonly progress: Progress;
}

/** `noise` is the σ that the fit has used. */
export function histogramScene(
  { name, values }: PlaneData,
  noise: number,
  theme: Theme,
): SceneSource {
  const histogram = noiseHistogram(values);
  if (!histogram)
    return chartScene(
      {
        title: name,
        caption: "no noise",
        x: { label: "Intensity" },
        y: { label: "Points" },
        series: [],
      },
      theme,
    );
  const { first, binWidth, counts, height, mean, sigma } = histogram;
  const reach = Math.max(SHOWN_SIGMAS * sigma, 2 * binWidth);
  const shown = [...counts.keys()].filter(
    (bin) => Math.abs(first + bin * binWidth - mean) <= reach,
  );
  const x = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, at) => mean + reach * ((2 * at) / CURVE_POINTS - 1),
  );
  return chartScene(
    {
      title: name,
      caption: `mean ${shortNumber(mean, 4)}, ${sigma === noise ? "" : `Gaussian's σ ${shortNumber(sigma, 4)}, `}noise ${shortNumber(noise, 4)}`,
      x: { label: "Intensity" },
      y: { label: "Points" },
      series: [
        {
          x: shown.map((bin) => first + bin * binWidth),
          y: shown.map((bin) => counts[bin]),
          style: "bars",
          label: "data",
        },
        {
          x,
          y: x.map((value) => height * Math.exp(-(((value - mean) / sigma) ** 2) / 2)),
          label: "Gaussian fit",
          colour: paletteFor(theme).axes,
        },
      ],
    },
    theme,
  );
}

/** An aliased peak is marked where it appears. */
function foldedIn({ dimensions }: Spectrum2D, ppm: Pair<number>): Pair<number> {
  return byDimension((d) => {
    const { axis, periodPoints } = dimensions[d];
    const periodPpm = (periodPoints ?? 0) * ppmPerPoint(axis);
    return periodPpm
      ? ppm[d] - periodPpm * Math.round((ppm[d] - pointToPpm(axis, axis.size / 2)) / periodPpm)
      : ppm[d];
  });
}

/** A dot on each line of a doublet, with an area proportional to the volume, and a label. */
function markPeaks(
  marks: MapAnnotations,
  spectrum: Spectrum2D,
  peaks: readonly Peak2D[],
  labelOf: (peak: Peak2D, index: number) => string,
): void {
  const largest = peaks.reduce((most, { volumes }) => Math.max(most, Math.abs(volumes[0])), 0) || 1;
  const dots = peaks.map((peak, index) => {
    const [xs, ys] = byDimension((d) => lineShifts(peak, d, spectrum.axes[d].obsMHz));
    const radii = marks.circle(DOT_LINES * Math.sqrt(Math.abs(peak.volumes[0]) / largest));
    marks.label(
      foldedIn(spectrum, peak.ppm),
      [radii[0] + peak.ppm[0] - xs[0], radii[1] + peak.ppm[1] - ys[0]],
      [labelOf(peak, index), ...(peak.pValue === undefined ? [] : [peak.pValue.toExponential(1)])],
      marks.inks.peak,
    );
    return xs.flatMap((x) => ys.map((y) => [foldedIn(spectrum, [x, y]), radii] as const));
  });
  marks.ellipses(dots.flat(), marks.inks.peak, "translucent");
  // Spokes show which lines are one peak's, unless the edge of the sweep lies between them.
  const spokes = dots.flatMap((own, index) => {
    const centre = foldedIn(spectrum, peaks[index].ppm);
    const isNear = (ppm: Pair<number>): boolean =>
      DIMENSIONS.every(
        (d) =>
          Math.abs(ppm[d] - centre[d]) * spectrum.axes[d].obsMHz <=
          (peaks[index].couplingHz[d] ?? 1),
      );
    return own.length > 1 ? own.flatMap(([ppm]) => (isNear(ppm) ? [[centre, ppm]] : [])) : [];
  });
  marks.paths(spokes, marks.inks.peak);
}

/**
 * Data, model and peaks of one spectrum. Each peak has one volume; `bounds` limit their centres.
 */
export function spectrumScene(
  spectrum: Spectrum2D,
  peaks: readonly Peak2D[],
  bounds: readonly Pair<Range>[],
  style: MapStyle,
  theme: Theme,
): SceneSource {
  return mapScene(
    {
      ...style,
      title: spectrum.name,
      caption: `lowest contour ${shortNumber(style.lowestLevel, 3)}`,
      view: viewOf(spectrum),
      data: spectrum,
      model: modelOf(peaks, 0, spectrum.dimensions),
      annotate(marks) {
        markPeaks(marks, spectrum, peaks, ({ group }, index) => `${index + 1}:${group}`);
        const corners = bounds.map(([xs, ys], index) => {
          const { ppm } = peaks[index];
          const [x, y] = foldedIn(spectrum, ppm);
          return [
            [0, 0],
            [0, 1],
            [1, 1],
            [1, 0],
            [0, 0],
          ].map(([i, j]) => [xs[i] - ppm[0] + x, ys[j] - ppm[1] + y] as const);
        });
        marks.paths(corners, marks.inks.guide);
        const centres = bounds.map(
          (_, index) => [foldedIn(spectrum, peaks[index].ppm), marks.circle(0.1)] as const,
        );
        marks.ellipses(centres, marks.inks.peak, "solid");
      },
    },
    theme,
  );
}

/** One group, on the spectrum that it started in, with the earlier groups subtracted. */
export function attemptScene(
  spectrum: Spectrum2D,
  attempt: GroupAttempt,
  naming: { readonly title: string; readonly firstPeak: number },
  style: MapStyle,
  theme: Theme,
): SceneSource {
  const { box, seed } = attempt;
  const axes = byDimension((d) => {
    const [axis, { start, count }] = [spectrum.axes[d], box[1 - d]];
    return {
      ...axis,
      size: count,
      swHz: (axis.swHz * count) / axis.size,
      firstPpm: pointToPpm(axis, start),
    };
  });
  const data: PlaneData = { name: spectrum.name, axes, values: attempt.data };
  const peaks = attempt.peaks.map((peak) => ({ ...peak, volumes: [peak.volumes[seed.spectrum]] }));
  const total = peaks.reduce((sum, { volumes }) => sum + Math.abs(volumes[0]), 0) || 1;
  return mapScene(
    {
      ...style,
      title: naming.title,
      caption: spectrum.name,
      view: viewOf(data),
      data,
      model: modelOf(peaks, 0, spectrum.dimensions, box),
      annotate(marks) {
        markPeaks(
          marks,
          spectrum,
          peaks,
          ({ volumes }, index) =>
            `${naming.firstPeak + index}: ${((100 * volumes[0]) / total).toFixed()}%`,
        );
        marks.ellipses(
          [[shiftsAt(spectrum, seed.place), marks.circle(0.7)]],
          marks.inks.seed,
          "outline",
        );
      },
    },
    theme,
  );
}
