import { UserError } from "../../../../base/errors.js";
import { product } from "../../../../base/numbers.js";
import { count, quoted } from "../../../../base/text.js";
import {
  GAUSSIAN,
  LORENTZIAN,
  numericShape,
  PSEUDO_VOIGT,
  scaleShape,
  VOIGT,
} from "../../../../math/lineshapes/lineshapes.js";
import { wholeSlab } from "../../../../math/slab.js";
import { modelValues } from "../../../../math/solver/design.js";
import { pointSet } from "../../../../math/solver/points.js";
import type { Lineshape, Peak } from "../../../../math/solver/problem.js";

const MAX_ARRAY_POINTS = 2 ** 24;
const MAX_REGION_AXES = 8;
/** The Jacobian of the scale lineshape `s` grows with the square of its length. */
const MAX_SCALE_POINTS = 2048;

/** Row-major data, slowest axis first. */
export interface NdArray {
  readonly shape: readonly number[];
  readonly data: ArrayLike<number>;
}

/** A user's own lineshape: `sim` gives its values at points 0 to length − 1. */
export interface OwnLineshape {
  sim(length: number, parameters: number[]): ArrayLike<number>;
  nparam?(length: number): number;
}

export type LineshapeChoice = string | OwnLineshape | OwnLineshape["sim"];

/** By peak, then by axis, then by parameter of that axis's lineshape. */
export type ByParameter<T> = readonly (readonly (readonly T[])[])[];

const BY_NAME = new Map<string, Lineshape>([
  ["g", GAUSSIAN],
  ["gauss", GAUSSIAN],
  ["l", LORENTZIAN],
  ["lorentz", LORENTZIAN],
  ["v", VOIGT],
  ["voigt", VOIGT],
  ["pv", PSEUDO_VOIGT],
  ["pvoigt", PSEUDO_VOIGT],
  ["pvoight", PSEUDO_VOIGT],
]);

function lineshapeOf(choice: LineshapeChoice, length: number, given: number): Lineshape {
  if (typeof choice !== "string") {
    const own = typeof choice === "function" ? { sim: choice } : choice;
    return numericShape(own.nparam?.(length) ?? given, (parameters) => {
      const values = own.sim(length, [...parameters]);
      if (values?.length === length) return values;
      throw new UserError(
        `a lineshape function must return an array of ${count(length, "number")}`,
      );
    });
  }
  const name = choice.toLowerCase();
  if (name === "s" || name === "scale") {
    if (length <= MAX_SCALE_POINTS) return scaleShape(length);
    throw new UserError(`the lineshape s takes at most ${MAX_SCALE_POINTS} points, not ${length}`);
  }
  const shape = BY_NAME.get(name);
  if (shape) return shape;
  throw new UserError(
    `there is no lineshape ${quoted(choice)}`,
    "choose g, l, v, pv or s, or give a function (length, parameters) => values",
  );
}

export function checkCount(name: string, found: number, wanted: number, each: string): void {
  if (found !== wanted)
    throw new UserError(
      `${name} has ${count(found, "entry", "entries")}, but needs ${wanted}: one for each ${each}`,
    );
}

function checkShape(shape: readonly number[]): void {
  const isWhole = shape.every((size) => Number.isInteger(size) && size > 0);
  if (!isWhole || shape.length === 0 || shape.length > MAX_REGION_AXES)
    throw new UserError(
      `a shape is 1 to ${MAX_REGION_AXES} whole numbers above 0, not [${shape.slice(0, 9).join(", ")}]`,
    );
  if (product(shape) > MAX_ARRAY_POINTS)
    throw new UserError(
      `a region may have at most ${MAX_ARRAY_POINTS} points, not ${product(shape)}`,
    );
}

/** Checks nmrglue's description of a model. The peaks index `params.flat(2)`. */
export function arrayModel(
  shape: readonly number[],
  lineshapes: readonly LineshapeChoice[],
  params: ByParameter<number>,
  amps: readonly number[],
): { shapes: Lineshape[]; peaks: Peak[] } {
  checkShape(shape);
  checkCount("lineshapes", lineshapes.length, shape.length, "axis");
  if (params.length === 0) throw new UserError("params holds no peak");
  checkCount("amps", amps.length, params.length, "peak");
  params.forEach((peak, at) => checkCount(`params[${at}]`, peak.length, shape.length, "axis"));
  const shapes = lineshapes.map((choice, axis) =>
    lineshapeOf(choice, shape[axis], params[0][axis].length),
  );
  let next = 0;
  const peaks = params.map((peak, at) => ({
    parameters: peak.map((values, axis) => {
      const name = `params[${at}][${axis}]`;
      checkCount(name, values.length, shapes[axis].parameterCount, "parameter of its lineshape");
      return values.map(() => next++);
    }),
  }));
  return { shapes, peaks };
}

export const NOT_FINITE_HINT = "widths must not be 0, and a lineshape function must give numbers";

/** A sum of peaks, each an amplitude times one lineshape of height 1 per axis: nmrglue's sim_NDregion. */
export function simRegion(
  shape: readonly number[],
  lineshapes: readonly LineshapeChoice[],
  params: ByParameter<number>,
  amps: readonly number[],
): { shape: number[]; data: Float64Array } {
  const { shapes, peaks } = arrayModel(shape, lineshapes, params, amps);
  const points = pointSet(wholeSlab(shape));
  const data = modelValues({ points, shapes }, peaks, params.flat(2), amps);
  if (!data.every(Number.isFinite))
    throw new UserError("the model is not finite at these parameters", NOT_FINITE_HINT);
  return { shape: [...shape], data };
}
