import { UserError } from "../base/errors.js";
import { product } from "../base/numbers.js";
import { ravel, stridesOf, unravel } from "../math/slab.js";
import { pointCount, pointToPpm, type Axis } from "../spectrum/axis.js";
import { steppedAxes } from "../spectrum/plane.js";
import type { OpenSpectrum } from "./state.js";

/** The names of the axes that are stepped through, fastest first. */
export const PLANE_AXIS_NAMES = ["z", "a", "b"] as const;

export function planeAxes({ data, roles }: OpenSpectrum): Axis[] {
  return steppedAxes(data.spectrum, roles);
}

export function planeShape(spectrum: OpenSpectrum): number[] {
  return planeAxes(spectrum).map(pointCount);
}

export function planeCount(spectrum: OpenSpectrum): number {
  return product(planeShape(spectrum));
}

/** Planes count from 1, with z running fastest. */
export function planeNumber(spectrum: OpenSpectrum): number {
  return 1 + ravel(spectrum.position, stridesOf(planeShape(spectrum)));
}

/** The shift of the plane in view on each stepped axis that has one, z first. */
export function planeShifts(spectrum: OpenSpectrum): { name: string; axis: Axis; ppm: number }[] {
  const points = spectrum.position.toReversed();
  return planeAxes(spectrum)
    .toReversed()
    .map((axis, index) => ({
      name: PLANE_AXIS_NAMES[index],
      axis,
      ppm: pointToPpm(axis, points[index]),
    }))
    .filter(({ axis }) => axis.domain === "frequency");
}

/** The spectrum with plane `number`, from 1, in view. */
export function atPlane(spectrum: OpenSpectrum, number: number): OpenSpectrum {
  const planes = planeCount(spectrum);
  if (number >= 1 && number <= planes)
    return { ...spectrum, position: unravel(number - 1, planeShape(spectrum)) };
  throw new UserError(
    `${spectrum.name} has no plane ${number}`,
    planes > 1 ? `its planes are 1 to ${planes}` : "it has only one",
  );
}
