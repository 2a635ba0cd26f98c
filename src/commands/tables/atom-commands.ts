// Geometry of the atoms of a PDB table: distances in Å, angles and dihedrals in degrees.
import { UserError } from "../../base/errors.js";
import { angleDegrees, dihedralDegrees, distance, type Point3D } from "../../gdb/geometry.js";
import { cellOf, variableNamed } from "../../gdb/sheet.js";
import type { Session } from "../../session/session.js";
import { command, optional, required, type Command, type Shell } from "../command.js";
import { asReal } from "../params/reals.js";
import { handle } from "./params.js";

const ATOM = { ...handle, placeholder: "ENTRY" };
const ATOMS = {
  first: required(ATOM, "an atom"),
  second: required(ATOM, "the second"),
  third: required(ATOM, "the third"),
};
const FOUR_ATOMS =
  "const atoms = [[1, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 1]].map(([X, Y, Z]) => ({X, Y, Z}))\nconst [a, b, c, d] = gdbSelect(atoms, {inPlace: true})\n";

function pointOf(entry: number, { gdb, handles }: Session): Point3D {
  const { holder, id } = handles.resolve(entry, "entry");
  const sheet = gdb.sheet(holder);
  const coordinate = (name: string): number => {
    const value = cellOf(sheet, variableNamed(sheet, name).id, id);
    if (typeof value !== "number") throw new UserError(`entry ${entry} has no number in ${name}`);
    return value;
  };
  return [coordinate("X"), coordinate("Y"), coordinate("Z")];
}

/**
 * The angle a-b-c at atom b or, with a fourth atom, the dihedral about the bond b-c, in degrees.
 */
function angleOf(
  entries: readonly (number | undefined)[],
  session: Session,
  shell: Shell,
): number | string {
  const [a, b, c, d] = entries
    .filter((entry) => entry !== undefined)
    .map((entry) => pointOf(entry, session));
  const degrees = entries[3] === undefined ? angleDegrees(a, b, c) : dihedralDegrees(a, b, c, d);
  if (degrees !== undefined) return asReal(degrees, shell);
  throw new UserError(
    entries[3] === undefined
      ? "there is no angle: two of the atoms coincide"
      : "there is no dihedral: three of the atoms lie on a line",
  );
}

const pdbCoords = command({
  name: "pdbCoords",
  summary: "Return an atom's X, Y and Z",
  details: "An atom is an entry of a table that gdbRead has read from a PDB file.",
  params: { entry: required(ATOM, "the atom") },
  returns: "[number, number, number]",
  example: `${FOUR_ATOMS}pdbCoords(a)`,
  run: ({ entry }, session, shell) => pointOf(entry, session).map((value) => asReal(value, shell)),
});

const pdbDist = command({
  name: "pdbDist",
  summary: "Return the distance between two atoms, in Å",
  params: { first: ATOMS.first, second: ATOMS.second },
  returns: "number",
  example: `${FOUR_ATOMS}pdbDist(a, d)`,
  run: ({ first, second }, session, shell) =>
    asReal(distance(pointOf(first, session), pointOf(second, session)), shell),
});

const pdbAngle = command({
  name: "pdbAngle",
  summary: "Return the angle of three atoms, or the dihedral of four, in degrees",
  params: { ...ATOMS, fourth: optional(ATOM, "the fourth, for a dihedral") },
  returns: "number",
  example: `${FOUR_ATOMS}pdbAngle(a, b, c)`,
  run: ({ first, second, third, fourth }, session, shell) =>
    angleOf([first, second, third, fourth], session, shell),
});

const pdbDihedral = command({
  name: "pdbDihedral",
  summary: "Return the dihedral of four atoms, from -180 to 180 degrees",
  params: { ...ATOMS, fourth: required(ATOM, "the fourth") },
  returns: "number",
  example: `${FOUR_ATOMS}pdbDihedral(a, b, c, d)`,
  run: ({ first, second, third, fourth }, session, shell) =>
    angleOf([first, second, third, fourth], session, shell),
});

export const atomCommands: readonly Command[] = [pdbCoords, pdbDist, pdbAngle, pdbDihedral];
