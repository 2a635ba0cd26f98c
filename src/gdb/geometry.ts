// Distances, bond angles and dihedral angles between atoms, for tables of PDB coordinates.
export type Point3D = readonly [x: number, y: number, z: number];

const DEGREES = 180 / Math.PI;

const vectorBetween = (a: Point3D, b: Point3D): Point3D => [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
const dot = (u: Point3D, v: Point3D): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u: Point3D, v: Point3D): Point3D => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];
const norm = (u: Point3D): number => Math.hypot(...u);

/** Euclidean distance |b − a|, in the unit of the coordinates. */
export function distance(a: Point3D, b: Point3D): number {
  return norm(vectorBetween(a, b));
}

/**
 * Angle at `b`, 0 to 180°: atan2(|u × v|, u · v) with u = a − b and v = c − b. Undefined if `a` or
 * `c` coincides with `b`.
 */
export function angleDegrees(a: Point3D, b: Point3D, c: Point3D): number | undefined {
  const [u, v] = [vectorBetween(b, a), vectorBetween(b, c)];
  return norm(u) * norm(v) === 0 ? undefined : DEGREES * Math.atan2(norm(cross(u, v)), dot(u, v));
}

/**
 * Dihedral (torsion) angle, −180 to 180°, with p = b − a, q = c − b and r = d − c:
 *   atan2(|q| p · (q × r), (p × q) · (q × r))
 * The sign is IUPAC's: positive if, seen from b to c, a turns clockwise onto d. Undefined if three
 * consecutive points are collinear.
 */
export function dihedralDegrees(
  a: Point3D,
  b: Point3D,
  c: Point3D,
  d: Point3D,
): number | undefined {
  const [first, axis, last] = [vectorBetween(a, b), vectorBetween(b, c), vectorBetween(c, d)];
  const [near, far] = [cross(first, axis), cross(axis, last)];
  const scale = norm(first) * dot(axis, axis) * norm(last);
  if (norm(near) * norm(far) <= 1e-12 * scale) return undefined;
  return DEGREES * Math.atan2(norm(axis) * dot(first, far), dot(near, far));
}
