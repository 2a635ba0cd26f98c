import { range } from "d3-array";
import { shortNumber } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { shownLabel } from "../../../gdb/peak-labels.js";
import { blend, paletteFor, type Theme } from "../../../render/palette.js";
import { PolylineBuilder } from "../../../render/polylines.js";
import { themedScene, type SceneSource } from "../../../render/scene.js";
import { contourLayers, sceneAxisOf } from "../../../render/spectrum-layers.js";
import { fullRange, pointToPpm, ppmPerPoint } from "../../../spectrum/axis.js";
import { clusterColour, clusterSizes, type PlacedPeak } from "./math/placed-peaks.js";
import type { PlaneSeries } from "./math/plane-series.js";

const MAP_LEVELS = { count: 8, factor: 1.6 } as const;

export interface ClusterMap {
  readonly series: PlaneSeries;
  readonly plane: number;
  readonly peaks: readonly PlacedPeak[];
  /** The lowest contour. */
  readonly threshold: number;
  readonly isLabelled: boolean;
}

/** The spectrum in grey, under each peak's mask in the colour of its cluster. */
export function clusterMapScene(map: ClusterMap, theme: Theme, progress: Progress): SceneSource {
  const { series, peaks, threshold } = map;
  const usual = paletteFor(theme);
  const grey = blend(usual.background, usual.axes, 0.5);
  const palette = { ...usual, positive: grey, negative: blend(grey, usual.negative, 0.5) };
  const sizes = clusterSizes(peaks);
  const colourOf = ({ cluster }: PlacedPeak): string | undefined =>
    clusterColour(cluster, sizes.get(cluster) ?? 1);
  const outlines = new Map<string, PolylineBuilder>();
  const numbered = new Map<number, PlacedPeak>();
  for (const peak of peaks) {
    const { center, radius, cluster } = peak;
    const colour = peak.isIncluded ? (colourOf(peak) ?? palette.axes) : grey;
    const lines = outlines.get(colour) ?? new PolylineBuilder();
    outlines.set(colour, lines);
    lines.addEllipse(
      pointToPpm(series.x, center.x),
      pointToPpm(series.y, center.y),
      radius.x * ppmPerPoint(series.x),
      radius.y * ppmPerPoint(series.y),
    );
    if (colourOf(peak) && center.x >= (numbered.get(cluster)?.center.x ?? 0))
      numbered.set(cluster, peak);
  }
  const masks = [...outlines].map(([colour, lines]) => ({
    colour,
    lines: lines.finish(),
    weight: colour === palette.axes ? 0.7 : 2,
    dashed: colour === grey,
  }));
  const [w1, w2] = [fullRange(series.y), fullRange(series.x)];
  const levels = range(threshold > 0 ? MAP_LEVELS.count : 0).map(
    (step) => threshold * MAP_LEVELS.factor ** step,
  );
  return (resolution) =>
    themedScene(palette, {
      title: `Clusters in ${series.name}`,
      caption: `plane ${map.plane + 1}/${series.planeCount}, lowest contour ${shortNumber(threshold, 3)}`,
      x: sceneAxisOf(series.x, w2),
      y: sceneAxisOf(series.y, w1),
      layers: [
        ...contourLayers(
          series.plane(map.plane),
          w1,
          w2,
          { levels, signs: "both", palette },
          resolution,
          progress,
        ),
        ...masks,
      ],
      markers: map.isLabelled
        ? peaks.map(({ ppm, label, index }) => ({ ...ppm, label: shownLabel(label, index) }))
        : [],
      notes: [...numbered.values()].map((peak) => ({
        x: pointToPpm(series.x, peak.center.x + 1.3 * peak.radius.x),
        y: peak.ppm.y,
        text: String(peak.cluster),
        // Half of the clusters' colours are too pale for lettering.
        colour: blend(colourOf(peak) ?? palette.axes, palette.axes, 0.3),
        align: "left",
      })),
    });
}
