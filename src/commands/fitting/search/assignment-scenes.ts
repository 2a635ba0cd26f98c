import { extent } from "d3-array";
import { seriesColour, type Theme } from "../../../render/palette.js";
import type { SceneSource } from "../../../render/scene.js";
import type { PpmRange } from "../../../spectrum/axis.js";
import type { MapStyle } from "./fit-scenes.js";
import { mapScene, viewOf, type MapAnnotations } from "./map-scene.js";
import type { KnownAssignment, MatchStage, Transfer } from "./math/assign.js";
import type { Peak2D } from "./math/peaks.js";
import { byDimension, type Pair, type PlaneData } from "./math/spectra.js";

const MARGIN_SHARE = 0.04;
/** The radius of a dot, in heights of a line of text. */
const DOT_LINES = 0.2;

export interface AssignedPeaks {
  /** The spectrum and the peaks that were matched. */
  readonly name: string;
  readonly data?: PlaneData;
  readonly peaks: readonly Peak2D[];
  readonly numbers: readonly number[];
  /** The peaks of every spectrum. */
  readonly lists: readonly (readonly Peak2D[])[];
  readonly assignments: readonly KnownAssignment[];
  readonly transfer: Transfer;
}

export interface AssignmentStyle extends MapStyle {
  readonly showsThresholds: boolean;
  readonly unmatchedColour: string;
}

/** The spectrum, widened to take in these positions. */
function viewWith(data: PlaneData | undefined, positions: readonly Pair<number>[]): Pair<PpmRange> {
  return byDimension((d) => {
    const [lowest = 0, highest = 0] = extent(positions, (ppm) => ppm[d]);
    const margin = MARGIN_SHARE * (highest - lowest || 1);
    const [downfield, upfield] = data ? viewOf(data)[d] : [-Infinity, Infinity];
    return [Math.max(downfield, highest + margin), Math.min(upfield, lowest - margin)];
  });
}

function markStage(
  marks: MapAnnotations,
  peaks: readonly Peak2D[],
  { shifts, radiiPpm, matches }: MatchStage,
  colour: string,
  showsThreshold: boolean,
): void {
  marks.ellipses(
    shifts.map((ppm) => [ppm, marks.circle(DOT_LINES)]),
    colour,
    "solid",
  );
  if (showsThreshold)
    marks.ellipses(
      shifts.map((ppm) => [ppm, radiiPpm]),
      colour,
      "outline",
    );
  marks.paths(
    matches.flatMap((match, index) =>
      match === undefined ? [] : [[peaks[index].ppm, shifts[match]]],
    ),
    colour,
  );
}

/** The first stage in grey and the second in green. */
export function stagesScene(
  assigned: AssignedPeaks,
  style: AssignmentStyle,
  theme: Theme,
): SceneSource {
  const { name, data, peaks, numbers, assignments } = assigned;
  const [first, second] = assigned.transfer.stages;
  const annotate = (marks: MapAnnotations): void => {
    const { guide, seed, peak } = marks.inks;
    markStage(marks, peaks, first, guide, style.showsThresholds);
    markStage(marks, peaks, second, seed, style.showsThresholds);
    marks.ellipses(
      peaks.map(({ ppm }) => [ppm, marks.circle(DOT_LINES)]),
      peak,
      "solid",
    );
    const taken = new Set(second.matches);
    assignments.forEach(({ label }, at) => {
      const colour = taken.has(at) ? seed : style.unmatchedColour;
      marks.label(second.shifts[at], marks.circle(DOT_LINES), [label], colour, "above");
    });
    peaks.forEach(({ ppm, group }, index) => {
      const colour = second.matches[index] === undefined ? style.unmatchedColour : peak;
      marks.label(ppm, marks.circle(DOT_LINES), [`${numbers[index]}:${group}`], colour);
    });
  };
  const view = viewWith(data, [...peaks.map(({ ppm }) => ppm), ...first.shifts, ...second.shifts]);
  return mapScene(
    { ...style, title: name, caption: "stage 1 grey, stage 2 green", view, data, annotate },
    theme,
  );
}

/** Each peak's position in every spectrum, with the peaks of a group in different colours. */
export function omegasScene(
  assigned: AssignedPeaks,
  style: AssignmentStyle,
  theme: Theme,
): SceneSource {
  const { name, data, peaks, numbers, lists, assignments } = assigned;
  const annotate = (marks: MapAnnotations): void => {
    const seen = new Map<number, number>();
    peaks.forEach(({ ppm, group }, index) => {
      const rank = seen.get(group) ?? 0;
      seen.set(group, rank + 1);
      marks.ellipses(
        lists.map((list) => [list[index].ppm, marks.circle(0.1)]),
        seriesColour(rank),
        "solid",
      );
      const match = assigned.transfer.stages[1].matches[index];
      const [radii, name] = [marks.circle(DOT_LINES), `${numbers[index]}:${group}`];
      if (match === undefined) marks.label(ppm, radii, [name], style.unmatchedColour);
      else marks.label(ppm, radii, [assignments[match].label, name], marks.inks.peak, "above");
    });
  };
  return mapScene(
    {
      ...style,
      title: name,
      view: viewWith(
        data,
        peaks.map(({ ppm }) => ppm),
      ),
      data,
      annotate,
    },
    theme,
  );
}
