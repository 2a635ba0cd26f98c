import { forEachLine, PolylineBuilder, type Polylines } from "../polylines.js";

/** Each dash as a line of its own. `pattern` has the lengths of dashes and gaps in turn, and restarts with each line. */
export function cutIntoDashes(lines: Polylines, pattern: readonly number[]): Polylines {
  const { coordinates } = lines;
  const dashes = new PolylineBuilder(coordinates.length / 2);
  forEachLine(lines, (start, end) => {
    // Even parts of the pattern are dashes. `reach` is from the segment's start to the part's end.
    let part = 0;
    let reach = pattern[0];
    dashes.add(coordinates[start], coordinates[start + 1]);
    for (let at = start + 2; at < end; at += 2) {
      const x = coordinates[at - 2];
      const y = coordinates[at - 1];
      const dx = coordinates[at] - x;
      const dy = coordinates[at + 1] - y;
      const length = Math.sqrt(dx * dx + dy * dy);
      for (; reach < length; reach += pattern[++part % pattern.length]) {
        dashes.add(x + (dx * reach) / length, y + (dy * reach) / length);
        if (part % 2 === 0) dashes.endLine();
      }
      reach -= length;
      if (part % 2 === 0) dashes.add(coordinates[at], coordinates[at + 1]);
    }
    dashes.endLine();
  });
  return dashes.finish();
}
