import { product } from "../base/numbers.js";
import { copyBlock, ravel, shapeOf, stridesOf, type Values } from "../math/slab.js";
import type { Axis } from "./axis.js";
import { readersFrom, type FileDetails, type Spectrum } from "./spectrum.js";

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
  return {
    format: "memory",
    axes,
    directAxis,
    details,
    ...readersFrom((target, slab, part) => {
      const source = part === "imaginary" ? imaginary : real;
      const corner = slab.map((span) => span.start);
      const to = { offset: 0, strides: stridesOf(shapeOf(slab)) };
      if (source)
        copyBlock(shapeOf(slab), source, { offset: ravel(corner, strides), strides }, target, to);
    }),
  };
}
