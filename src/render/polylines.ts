import { UserError } from "../base/errors.js";

export const MAX_VERTICES = 2 ** 24;
const ELLIPSE_CORNERS = 24;

/** Many lines in two flat arrays. A closed line repeats its first vertex at its end. */
export interface Polylines {
  /** x, y, x, y, … */
  readonly coordinates: Float64Array;
  /** For each line, the index in `coordinates` just after its last vertex. */
  readonly ends: readonly number[];
}

export class PolylineBuilder {
  private coordinates: Float64Array;
  private length = 0;
  private readonly ends: number[] = [];

  constructor(expectedVertices = 0) {
    // `add` needs room for whole vertices.
    const vertices = Math.min(Math.ceil(expectedVertices) + 64, MAX_VERTICES);
    this.coordinates = new Float64Array(2 * vertices);
  }

  add(x: number, y: number): void {
    if (this.length === this.coordinates.length) this.grow();
    this.coordinates[this.length++] = x;
    this.coordinates[this.length++] = y;
  }

  endLine(): void {
    if (this.length > (this.ends.at(-1) ?? 0)) this.ends.push(this.length);
  }

  /** A whole line: x, y, x, y, … */
  addLine(...coordinates: number[]): this {
    for (let at = 0; at < coordinates.length; at += 2)
      this.add(coordinates[at], coordinates[at + 1]);
    this.endLine();
    return this;
  }

  addBox(left: number, right: number, top: number, bottom: number): this {
    return this.addLine(left, top, right, top, right, bottom, left, bottom, left, top);
  }

  addEllipse(x: number, y: number, xRadius: number, yRadius: number): this {
    for (let corner = 0; corner <= ELLIPSE_CORNERS; corner++) {
      const radians = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
      this.add(x + xRadius * Math.cos(radians), y + yRadius * Math.sin(radians));
    }
    this.endLine();
    return this;
  }

  /** Appends vertices x, y, x, y, …. A line ends after each of the cumulative `vertexCounts`. */
  addMany(coordinates: Float64Array, vertexCounts: Uint32Array): void {
    while (this.length + coordinates.length > this.coordinates.length) this.grow();
    this.coordinates.set(coordinates, this.length);
    for (let line = 0; line < vertexCounts.length; line++)
      this.ends.push(this.length + 2 * vertexCounts[line]);
    this.length += coordinates.length;
  }

  finish(): Polylines {
    this.endLine();
    return { coordinates: this.coordinates.subarray(0, this.length), ends: this.ends };
  }

  private grow(): void {
    if (this.coordinates.length >= 2 * MAX_VERTICES) {
      throw new UserError(
        `the picture would have more than ${MAX_VERTICES} vertices`,
        "raise the lowest contour with ct -clevel, or draw fewer with ct -nlevels",
      );
    }
    const larger = new Float64Array(Math.min(2 * this.coordinates.length, 2 * MAX_VERTICES));
    larger.set(this.coordinates);
    this.coordinates = larger;
  }
}

/** Visits each line as a range of indices into `coordinates`; `end` is exclusive. */
export function forEachLine(
  { ends }: Polylines,
  visit: (start: number, end: number) => void,
): void {
  ends.forEach((end, line) => visit(line === 0 ? 0 : ends[line - 1], end));
}

/** Scanline fill by the even-odd rule: visits the x ranges inside a polygon at y = row + `offset`, for top ≤ row < bottom. */
export function forEachSpan(
  corners: Float64Array,
  top: number,
  bottom: number,
  offset: number,
  visit: (row: number, from: number, to: number) => void,
): void {
  const crossings = new Map<number, number[]>();
  for (let at = 0, from = corners.length - 2; at < corners.length; from = at, at += 2) {
    const [y0, y1] = [corners[from + 1] - offset, corners[at + 1] - offset];
    const end = Math.min(bottom, Math.max(y0, y1));
    for (let row = Math.max(top, Math.ceil(Math.min(y0, y1))); row < end; row++) {
      const x = corners[from] + ((row - y0) / (y1 - y0)) * (corners[at] - corners[from]);
      if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
    }
  }
  for (const [row, xs] of crossings) {
    xs.sort((a, b) => a - b);
    for (let at = 0; at + 1 < xs.length; at += 2) visit(row, xs[at], xs[at + 1]);
  }
}
