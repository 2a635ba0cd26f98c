import { UserError } from "../../../../base/errors.js";
import { measureNoise } from "../../../../math/noise/noise-model.js";
import { shapeOf, type Slab } from "../../../../math/slab.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import {
  amplitudeIndex,
  fitErrors,
  type FitErrors,
  type Gradient,
} from "../../../../math/solver/covariance.js";
import { unionOfBoxes } from "../../../../math/solver/points.js";
import type { Fit, FitProblem } from "../../../../math/solver/problem.js";
import { BLOCK_PEAKS, blocksOf, neighboursOf } from "./blocks.js";
import { boxesAbout } from "./boxes.js";
import { lineSlopes } from "./line-measures.js";
import { residualOf, wholePlaneSlab } from "./model.js";
import { problemFor, type Peak2D, type ShapeErrors, type VariedParameters } from "./peaks.js";
import { byDimension, DIMENSIONS, type Pair, type Spectrum2D } from "./spectra.js";

/** The noise, measured in the residual, since the wings of strong peaks reach far. */
function noiseOf(
  spectrum: Spectrum2D,
  index: number,
  peaks: readonly Peak2D[],
  occupied: readonly Slab[],
): NoiseModel {
  const { name, dimensions } = spectrum;
  const residual = residualOf(spectrum, peaks, index);
  const shape = shapeOf(wholePlaneSlab(dimensions));
  const noise = measureNoise(residual, shape, occupied) ?? measureNoise(residual, shape);
  if (noise) return noise;
  throw new UserError(
    `${name} has too little empty space to measure its noise in`,
    "extract a larger region, or leave out -errors",
  );
}

/** For peak `at` of the problem, by linear propagation. Its height is volume·top₁·top₂. */
function shapeErrorsOf(
  peak: Peak2D,
  at: number,
  spectra: readonly Spectrum2D[],
  problem: FitProblem,
  errors: FitErrors,
): ShapeErrors {
  // The solver lists axes slowest first, each with its centre, r2 and J.
  const unknowns = byDimension((d) => problem.peaks[at].parameters[1 - d]);
  const byShape = (d: 0 | 1, slopes: readonly number[], factor = 1): Gradient =>
    slopes.map((slope, k) => [unknowns[d][k + 1], factor * slope]);
  const lines = spectra.map(({ dimensions }) =>
    byDimension((d) => lineSlopes(dimensions[d], peak.r2Hz[d], peak.couplingHz[d])),
  );
  const hasWidth = (d: 0 | 1): boolean =>
    peak.held !== "shape" && !Number.isNaN(errors.parameters[unknowns[d][1]]);
  return {
    heights: lines.map((line, set) =>
      errors.propagate([
        [amplitudeIndex(problem, set, at), line[0].top * line[1].top],
        ...DIMENSIONS.flatMap((d) =>
          byShape(d, line[d].ofTop, peak.volumes[set] * line[1 - d].top),
        ),
      ]),
    ),
    ppm: byDimension((d) => (peak.held ? NaN : errors.parameters[unknowns[d][0]])),
    widthsHz: lines.map((line) =>
      byDimension((d) => (hasWidth(d) ? errors.propagate(byShape(d, line[d].ofWidth)) : NaN)),
    ),
  };
}

/**
 * The peaks with the standard errors of their volumes and shapes, from the sandwich covariance of
 * `fitErrors`. It allows for the noise's autocorrelation, and for the uncertainty of all that was
 * fitted in the peak and in its neighbours.
 */
export function withVolumeErrors(
  spectra: readonly Spectrum2D[],
  peaks: readonly Peak2D[],
  varied: VariedParameters,
  reachPpm: Pair<number>,
  poll: () => void,
): Peak2D[] {
  if (peaks.length === 0) return [];
  const boxes = peaks.map((peak) => boxesAbout(peak, spectra[0].dimensions, reachPpm));
  const noise = spectra.map((spectrum, index) => {
    poll();
    return noiseOf(spectrum, index, peaks, boxes.flat());
  });
  const neighbours = neighboursOf(boxes);
  // A volume or a centre that ended on its bound is still uncertain, so those bounds are lifted.
  const anywhere = [-Infinity, Infinity] as const;
  const unbounded: VariedParameters = {
    ...varied,
    ppm: varied.ppm && (() => [anywhere, anywhere]),
  };
  const result = [...peaks];
  for (const block of blocksOf(peaks, boxes, varied, Math.ceil(BLOCK_PEAKS / spectra.length))) {
    poll();
    const members = [...new Set([...block, ...block.flatMap((index) => neighbours[index])])];
    const seen = members.flatMap((index) => boxes[index]);
    if (seen.length === 0) continue;
    const points = unionOfBoxes(seen);
    const values = new Float64Array(points.count);
    const own = members.map((index) => ({ ...peaks[index], sign: undefined }));
    const problem = problemFor(
      own,
      unbounded,
      points,
      spectra.map(({ dimensions }) => ({ dimensions, values })),
    );
    const fit: Fit = {
      parameters: Float64Array.from(problem.parameters, ({ start }) => start),
      amplitudes: spectra.map((_, set) => Float64Array.from(own, ({ volumes }) => volumes[set])),
      residuals: [],
      rss: NaN,
      status: "converged",
      evaluations: 0,
    };
    const errors = fitErrors(problem, fit, noise);
    block.forEach((index, at) => {
      result[index] = {
        ...peaks[index],
        errors: errors.amplitudes.map((ofSpectrum) => ofSpectrum[at]),
        shapeErrors: shapeErrorsOf(peaks[index], at, spectra, problem, errors),
      };
    });
  }
  return result;
}
