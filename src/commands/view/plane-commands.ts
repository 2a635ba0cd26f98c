import { UserError } from "../../base/errors.js";
import { parseDecimal, shortNumber } from "../../base/numbers.js";
import { atPlane, PLANE_AXIS_NAMES, planeAxes, planeNumber } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import { describeRange } from "../../session/view.js";
import { fullRange, nearestPoint, pointToPpm, ppmPerPoint } from "../../spectrum/axis.js";
import { command, optional, withDefault, type Command, type Family } from "../command.js";
import * as is from "../types.js";

function showPlane(session: Session, number: number): void {
  session.replace([atPlane(session.current, number)]);
}

/** The spectrum at the plane nearest to `ppm` along its third (z) or fourth (a) axis. */
function atPlaneShift(
  spectrum: OpenSpectrum,
  name: "z" | "a",
  ppm: number | undefined,
): OpenSpectrum {
  if (ppm === undefined) return spectrum;
  const index = -1 - PLANE_AXIS_NAMES.indexOf(name);
  const axis = planeAxes(spectrum).at(index);
  if (axis?.domain !== "frequency")
    throw new UserError(
      `${spectrum.name} has no ${name} axis with chemical shifts`,
      "choose a plane by its number",
    );
  const point = nearestPoint(axis, ppm);
  if (Math.abs(pointToPpm(axis, point) - ppm) > ppmPerPoint(axis)) {
    throw new UserError(
      `${name} ${shortNumber(ppm)} ppm lies outside the spectrum`,
      `${name} (${axis.label}) runs from ${describeRange(fullRange(axis))}`,
    );
  }
  return { ...spectrum, position: spectrum.position.with(index, point) };
}

const numberOrShift: is.Type<number | { readonly ppm: number }> = {
  placeholder: "N",
  expectation: "a whole number, or a shift such as 175.2ppm",
  typeScript: "number | string",
  convert(value, handles) {
    if (typeof value !== "string" || !/ppm$/i.test(value))
      return is.integer().convert(value, handles);
    const ppm = parseDecimal(value.slice(0, -"ppm".length));
    return ppm === undefined ? undefined : { ppm };
  },
};

const plane = command({
  name: "plane",
  summary: "Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view",
  details: "Planes count from 1 in stored order; in 4D, z runs fastest.",
  params: {
    number: optional(numberOrShift, "the plane's number, or its shift with the unit: 175.2ppm"),
    z: optional(is.ppm, "or its shift on the third axis"),
    a: optional(is.ppm, "and on the fourth"),
  },
  conflicts: [
    ["number", "z"],
    ["number", "a"],
  ],
  returns: "number | undefined",
  example: "simulate -planes 4\nplane 3",
  run({ number, z, a }, session) {
    if ((number ?? z ?? a) === undefined) return planeNumber(session.current);

    if (typeof number === "number") return showPlane(session, number);
    const moved = atPlaneShift(atPlaneShift(session.current, "z", number?.ppm ?? z), "a", a);
    return showPlane(session, planeNumber(moved));
  },
});

function planeStepCommand(name: string, alias: string, summary: string, sign: 1 | -1): Command {
  return command({
    name,
    aliases: [alias],
    summary,
    params: { n: withDefault(is.integer({ min: 1 }), 1, "how many planes to step") },
    example: `simulate -planes 4\nplane 2\n${name}`,
    run: ({ n }, session) => showPlane(session, planeNumber(session.current) + sign * n),
  });
}

export const planeCommands: Family = {
  title: "Planes",
  commands: [
    plane,
    planeStepCommand("nextPlane", "np", "Show the next plane", 1),
    planeStepCommand("previousPlane", "bp", "Step back a plane", -1),
  ],
};
