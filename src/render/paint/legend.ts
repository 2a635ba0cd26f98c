import { least } from "d3-array";
import { printable } from "../../base/text.js";
import type { LegendEntry, Scene, Size } from "../scene.js";
import { mappingOf, type Rectangle } from "../to-pixels.js";

/** A legend's positions in order of preference, as fractions of the free room from the left and from the top. */
const PLACES = [
  [1, 0],
  [1, 1],
  [0, 0],
  [0, 1],
  [1, 0.5],
  [0, 0.5],
] as const;
/** How many vertices of each layer are tested for lying under the legend. */
const MOST_SAMPLES = 5000;

/** The entries that fit into `rows`; if not all do, the last says how many more there are. */
export function legendEntries({ legend = [], axisColour }: Scene, rows: number): LegendEntry[] {
  const shown = legend.length <= rows ? legend.length : Math.max(0, rows - 1);
  const entries = legend
    .slice(0, shown)
    .map((entry) => ({ ...entry, label: printable(entry.label) }));
  return shown === legend.length
    ? entries
    : [...entries, { label: `${legend.length - shown} more`, colour: axisColour }];
}

/** A legend stands in the corner, or at the side, where it hides the fewest vertices and dots. */
export function legendPlace(scene: Scene, frame: Rectangle, size: Size): Rectangle {
  const { xScale, xShift, yScale, yShift } = mappingOf(scene, frame);
  const hidden = ({ left, top, width, height }: Rectangle): number => {
    let count = 0;
    for (const layer of scene.layers) {
      const points = "lines" in layer ? layer.lines.coordinates : "dots" in layer ? layer.dots : [];
      const step = Math.ceil(points.length / 2 / MOST_SAMPLES);
      for (let at = 0; at < points.length; at += 2 * step) {
        const x = xScale * points[at] + xShift - left;
        const y = yScale * points[at + 1] + yShift - top;
        if (x >= 0 && x <= width && y >= 0 && y <= height) count += step;
      }
    }
    return count;
  };
  const boxes = PLACES.map(([across, down]) => ({
    ...size,
    left: frame.left + across * (frame.width - size.width),
    top: frame.top + down * (frame.height - size.height),
  }));
  return least(boxes, hidden) ?? boxes[0];
}
