export type Point = readonly [x: number, y: number, z: number];

const DEGREES = 180 / Math.PI;

const from = (a: Point, b: Point): Point => [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
const dot = (u: Point, v: Point): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u: Point, v: Point): Point => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];
const norm = (u: Point): number => Math.hypot(...u);

export function distance(a: Point, b: Point): number {
  return norm(from(a, b));
}

/** The angle at `b`; undefined if another point coincides with it. */
export function angleDegrees(a: Point, b: Point, c: Point): number | undefined {
  const [u, v] = [from(b, a), from(b, c)];
  return norm(u) * norm(v) === 0 ? undefined : DEGREES * Math.atan2(norm(cross(u, v)), dot(u, v));
}

/** IUPAC's sign: positive if, seen along b to c, a turns clockwise onto d. Undefined if three points lie on a line. */
export function dihedralDegrees(a: Point, b: Point, c: Point, d: Point): number | undefined {
  const [first, axis, last] = [from(a, b), from(b, c), from(c, d)];
  const [near, far] = [cross(first, axis), cross(axis, last)];
  const scale = norm(first) * dot(axis, axis) * norm(last);
  if (norm(near) * norm(far) <= 1e-12 * scale) return undefined;
  return DEGREES * Math.atan2(norm(axis) * dot(first, far), dot(near, far));
}
