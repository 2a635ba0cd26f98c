import { printable } from "../base/text.js";
import { shareOf, type LegendEntry, type Scene } from "./scene.js";

/** The entries that fit into `rows`; the last then counts the others. */
export function legendEntries({ legend = [], axisColour }: Scene, rows: number): LegendEntry[] {
  const shown = legend.length <= rows ? legend.length : Math.max(0, rows - 1);
  const entries = legend
    .slice(0, shown)
    .map(({ label, colour }) => ({ label: printable(label), colour }));
  return shown === legend.length
    ? entries
    : [...entries, { label: `${legend.length - shown} more`, colour: axisColour }];
}

/** A legend stands on the right, in the corner that holds less of the data. */
export function legendIsOnTop(scene: Scene): boolean {
  let excessOnTop = 0;
  for (const layer of scene.layers) {
    const points = "lines" in layer ? layer.lines.coordinates : "dots" in layer ? layer.dots : [];
    for (let at = 0; at < points.length; at += 2) {
      const height = shareOf(scene.y, points[at + 1]);
      if (shareOf(scene.x, points[at]) > 0.75)
        excessOnTop += Number(height > 0.7) - Number(height < 0.3);
    }
  }
  return excessOnTop <= 0;
}
