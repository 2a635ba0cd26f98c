// How NMRPipe records quadrature detection, and rows brought into that form.
import { UserError } from "../../base/errors.js";
import { gather, shapeOf, stridesOf, type Slab } from "../../math/slab.js";
import type { Quadrature } from "../../spectrum/acquisition.js";
import type { Axis } from "../../spectrum/axis.js";
import { hasImaginaryPart, type ComplexPart, type Spectrum } from "../../spectrum/spectrum.js";
import { WORD, type PipeHeader } from "./header.js";

/** Each mode's AQSIGN, which `FT -auto` obeys, and its FD2DPHASE. */
const MODE_WORDS: Readonly<Record<Quadrature["mode"], { sign: number; plane: number }>> = {
  states: { sign: 0, plane: 2 },
  "states-tppi": { sign: 2, plane: 2 },
  magnitude: { sign: 0, plane: 0 },
  tppi: { sign: 0, plane: 1 },
  sequential: { sign: 1, plane: 1 },
};
/** Added to AQSIGN where the imaginary parts are to be negated. */
const NEGATED = 16;
const FIRST_INDIRECT_SLOT = 1;

export function describeQuadrature(header: PipeHeader, slot: number, quadrature: Quadrature): void {
  const { sign, plane } = MODE_WORDS[quadrature.mode];
  header.setFields(slot, { signAlternation: sign + (quadrature.isNegated ? NEGATED : 0) });
  if (slot === FIRST_INDIRECT_SLOT) header.set(WORD.indirectMode, plane);
}

export function quadratureIn(header: PipeHeader, slot: number, { imaginary }: Axis): Quadrature {
  const word = header.field(slot, "signAlternation");
  const isFirstReal = slot === FIRST_INDIRECT_SLOT && imaginary === "none";
  const plane = isFirstReal ? header.get(WORD.indirectMode) : MODE_WORDS.states.plane;
  const modes = (Object.keys(MODE_WORDS) as Quadrature["mode"][]).filter(
    (mode) => MODE_WORDS[mode].sign === word % NEGATED,
  );
  const mode = modes.find((one) => MODE_WORDS[one].plane === plane) ?? modes.at(0) ?? "states";
  return { mode, isNegated: word >= NEGATED };
}

export type ReadPart = (slab: Slab, part: ComplexPart) => Float32Array;

/**
 * Replaces each pair of rows A, B along an axis by w₀·A + w₁·B and w₂·A + w₃·B, where `weights` has
 * the real and imaginary part of each w in turn.
 */
function withPairsMixed(read: ReadPart, axis: number, weights: readonly number[]): ReadPart {
  return (slab, part) => {
    const { start, count } = slab[axis];
    const [first, end] = [start - (start % 2), 2 * Math.ceil((start + count) / 2)];
    const pairs = slab.with(axis, { start: first, count: end - first });
    const strides = stridesOf(shapeOf(pairs));
    const stride = strides[axis];
    const same = read(pairs, part);
    const isComplex = weights.some((weight, at) => at % 2 === 1 && weight !== 0);
    const other = isComplex ? read(pairs, part === "real" ? "imaginary" : "real") : same;
    // Re(w·z) = Re w·Re z − Im w·Im z, and Im(w·z) = Re w·Im z + Im w·Re z.
    const sign = part === "real" ? -1 : 1;
    const mixed = same.map((_, at) => {
      const row = Math.floor(at / stride) % 2;
      const [a, w] = [at - row * stride, 4 * row];
      const fromOther = weights[w + 1] * other[a] + weights[w + 3] * other[a + stride];
      return weights[w] * same[a] + weights[w + 2] * same[a + stride] + sign * fromOther;
    });
    return gather(mixed.subarray((start - first) * stride), shapeOf(slab), strides);
  };
}

/**
 * Reads a spectrum as bruk2pipe and var2pipe would have converted it. Varian and Spinsolve FIDs are
 * conjugated, as their sense of rotation is opposite to NMRPipe's. The rows of an indirect axis become
 * real and imaginary rows, since no header word can say anything else.
 */
export function inPipeConvention(spectrum: Spectrum): ReadPart {
  const { axes, details } = spectrum;
  const isOpposite = details.acquisition !== undefined && details.acquisition.vendor !== "bruker";
  const isConjugated = isOpposite && axes[axes.length - 1].domain === "time";
  let read: ReadPart = (slab, part) => {
    const values = spectrum.read(slab, part);
    return isConjugated && part === "imaginary" ? values.map((value) => -value) : values;
  };
  details.quadrature?.forEach(({ pairWeights }, axis) => {
    if (!pairWeights || axes[axis].imaginary !== "interleaved") return;
    if (axes[axis].size % 2 === 1)
      throw new UserError(
        `the last row along ${axes[axis].label} has no partner to be combined with`,
      );
    if (!hasImaginaryPart(spectrum) && pairWeights.some((weight, at) => at % 2 === 1 && weight))
      throw new UserError(
        `the echo and antiecho rows along ${axes[axis].label} cannot be combined without their imaginary parts`,
        "write the data before real drops them",
      );
    // Our transform of an opposite FID is the conjugate of NMRPipe's.
    const flip = isOpposite && !isConjugated ? -1 : 1;
    const weights = pairWeights.map((weight, at) => (at % 2 === 1 ? flip * weight : weight));
    read = withPairsMixed(read, axis, weights);
  });
  return read;
}
