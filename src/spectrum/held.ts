import { product } from "../base/numbers.js";
import type { Axis } from "./axis.js";
import {
  copyBlock,
  pointsIn,
  ravel,
  shapeOf,
  stridesOf,
  type Region,
  type Values,
} from "./region.js";
import type { FileDetails, Part, Spectrum } from "./spectrum.js";

/** A spectrum in memory, as plain data. Its arrays are row-major and are never changed. */
export interface HeldData {
  readonly axes: readonly Axis[];
  readonly directAxis?: number;
  readonly details?: FileDetails;
  readonly real: Values;
  /** Present exactly if the fastest axis is `paired`. */
  readonly imaginary?: Values;
}

export function heldSpectrum(held: HeldData): Spectrum {
  const { axes, directAxis, details = {}, real, imaginary } = held;
  const shape = axes.map((axis) => axis.size);
  const imaginaryPoints = axes.at(-1)?.imaginary === "paired" ? product(shape) : undefined;
  if (real.length !== product(shape) || imaginary?.length !== imaginaryPoints)
    throw new RangeError(`the arrays do not fit axes of ${shape.join(" × ")} points`);
  const strides = stridesOf(shape);
  const cut = <T extends Values>(target: T, region: Region, part: Part | undefined): T => {
    const source = part === "imaginary" ? imaginary : real;
    const corner = region.map((span) => span.start);
    const to = { offset: 0, strides: stridesOf(shapeOf(region)) };
    if (source)
      copyBlock(shapeOf(region), source, { offset: ravel(corner, strides), strides }, target, to);
    return target;
  };
  return {
    format: "memory",
    axes,
    directAxis,
    details,
    read: (region, part) => cut(new Float32Array(pointsIn(region)), region, part),
    readDoubles: (region, part) => cut(new Float64Array(pointsIn(region)), region, part),
  };
}
