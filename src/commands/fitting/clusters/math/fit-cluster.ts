import { maxIndex } from "d3-array";
import type { Task } from "../../../../math/pool/protocol.js";
import { floats, floatsOf } from "../../../../math/solver/arena.js";
import { DETECTION_SIGMAS } from "../../../../math/solver/correlated-noise.js";
import { dot } from "../../../../math/solver/matrices.js";
import { pointSet, valuesInBox, type PointSet } from "../../../../math/solver/points.js";
import {
  freeParameters,
  restartedAt,
  startingAt,
  type Fit,
  type FitParameter,
  type Peak,
  type Sampling,
} from "../../../../math/solver/problem.js";
import { solve } from "../../../../math/solver/solve.js";
import { TwoStageErrors, type PlaneNoise, type VarianceTerms } from "./errors.js";
import { FLAG_LIMITS, flagBit, statusOf, type FlagName } from "./flags.js";
import { FIELD, FIELD_COUNT, JACKKNIFE_STEP, sampleCount, type ClusterJob } from "./job.js";
import { PEAK_MODELS, peakOf, SLOT_COUNT, unitHeight, type PeakModel } from "./models.js";
import { fitShapes, referenceSum, startingParameters, type ReferenceSum } from "./shape-fit.js";
import { isResidualLarge, shapeFlags } from "./shape-flags.js";

/** An RSS below this multiple of the expected n·σ² leaves no better minimum to look for. */
const SOUND_RESIDUAL = 1.3;

/** What follows from one set of shapes, which may serve all planes. */
interface Shapes {
  readonly values: Float64Array;
  readonly errors: TwoStageErrors;
  readonly flags: readonly number[];
  readonly heights: readonly number[];
  readonly ampVariances: readonly VarianceTerms[];
  readonly heightVariances?: readonly VarianceTerms[];
}

interface SumFit {
  readonly reference: ReferenceSum;
  readonly fit: Fit;
  /** For each peak, the flags that hold in every plane. */
  readonly flags: readonly number[];
  /** The parameters of the planes' fits. */
  readonly ofPlane: readonly FitParameter[];
  readonly planeUnknowns: number;
}

/**
 * Both stages of one cluster's fit on one set of points. Results go into `rows`, which start as
 * NaN.
 */
class ClusterFit {
  private readonly model: PeakModel;
  private readonly sampling: Sampling;
  private readonly peaks: Peak[];
  private readonly parameters: FitParameter[];
  private readonly powers: number[];

  constructor(
    private readonly job: ClusterJob,
    points: PointSet,
    private readonly planes: readonly Float64Array[],
    private readonly rows: Float64Array,
    private readonly poll: () => void,
  ) {
    const model = PEAK_MODELS[job.procedure.lineshape];
    this.model = model;
    this.sampling = { points, shapes: [model.shape, model.shape] };
    this.peaks = job.peaks.map((_, index) => peakOf(model, index));
    this.parameters = startingParameters(job.peaks, job.procedure);
    this.powers = planes.map((plane) => dot(plane, plane));
  }

  run(): void {
    const { sampling, peaks, planes } = this;
    const sum = this.fitSum();
    if (typeof sum === "string") return planes.forEach((_, plane) => this.fail(plane, sum));
    if (sum.planeUnknowns === peaks.length) {
      const datasets = planes.map((values) => ({ sampling, values }));
      const fit = solve({ parameters: sum.ofPlane, peaks, datasets });
      const shapes = this.shapesAt(sum.fit.parameters, sum);
      planes.forEach((_, plane) =>
        this.write(plane, sum, shapes, fit, plane, this.inNoise(plane, shapes, fit, plane)),
      );
      return;
    }
    // Each plane starts from the last one whose status was ok, and so follows a peak that drifts.
    let parameters = sum.ofPlane;
    for (let plane = 0; plane < planes.length; plane++) {
      const { flags, fit } = this.fitPlane(plane, sum, parameters);
      if (statusOf(flags) === "ok") parameters = restartedAt(parameters, fit.parameters);
    }
  }

  /**
   * Fits and writes a plane whose shapes vary. A shape that is fitted to noise seeks out its highest
   * lump, which biases the amplitude, so such a peak is fitted again with the shape of the sum.
   */
  private fitPlane(
    plane: number,
    sum: SumFit,
    starts: readonly FitParameter[],
  ): { flags: number; fit: Fit } {
    const { sampling, peaks, poll } = this;
    const datasets = [{ sampling, values: this.planes[plane] }];
    const stageWith = (isHeld: readonly boolean[]): SumFit =>
      this.withPlanes(
        sum,
        sum.ofPlane.map((parameter, index) =>
          isHeld[Math.floor(index / SLOT_COUNT)]
            ? startingAt(parameter, parameter.start, true)
            : starts[index],
        ),
      );
    for (let isHeld = peaks.map(() => false); ;) {
      const stage = stageWith(isHeld);
      const fit = solve({ parameters: stage.ofPlane, peaks, datasets }, { poll });
      const shapes = this.shapesAt(fit.parameters, stage, fit.status === "out-of-iterations");
      // Fixed shapes give smaller errors, so a peak that stands out already needs no second look.
      const isNoise = this.inNoise(plane, shapes, fit).includes(true)
        ? this.inNoise(plane, this.shapesAt(fit.parameters, stageWith(peaks.map(() => true))), fit)
        : [];
      if (isNoise.every((isOne, peak) => !isOne || isHeld[peak]))
        return { flags: this.write(plane, stage, shapes, fit, 0, isHeld), fit };
      isHeld = isHeld.map((wasHeld, peak) => wasHeld || isNoise[peak]);
    }
  }

  /**
   * For each peak, whether its height in a plane is below `DETECTION_SIGMAS` times the error that
   * the plane's noise gives it. Without the noise's correlation that error is taken to be σ, or the
   * RMS residual if less: peakipy's scripts give a threshold as the noise.
   */
  private inNoise(plane: number, shapes: Shapes, fit: Fit, dataset = 0): boolean[] {
    const sigma = this.job.procedure.sigmas[plane];
    const residuals = fit.residuals[dataset];
    return shapes.heights.map((height, peak) => {
      const error = shapes.heightVariances
        ? sigma * Math.sqrt(shapes.heightVariances[peak].ofPlane)
        : Math.min(sigma, Math.sqrt(dot(residuals, residuals) / residuals.length));
      // A line that has shrunk between the points has no error, but nor have two that coincide.
      if (Number.isNaN(error)) return (shapes.flags[peak] & flagBit("unresolved")) === 0;
      return Math.abs(fit.amplitudes[dataset][peak] * height) < DETECTION_SIGMAS * error;
    });
  }

  private withPlanes(
    sum: Pick<SumFit, "reference" | "fit" | "flags">,
    ofPlane: readonly FitParameter[],
  ): SumFit {
    const planeUnknowns = this.peaks.length + freeParameters({ parameters: ofPlane }).length;
    return { reference: sum.reference, fit: sum.fit, flags: sum.flags, ofPlane, planeUnknowns };
  }

  private fitSum(): SumFit | FlagName {
    const { sampling, peaks, parameters, model } = this;
    const { procedure } = this.job;
    const unknowns = peaks.length + freeParameters({ parameters }).length;
    if (peaks.length > FLAG_LIMITS.mostPeaks) return "too_large";
    if (unknowns >= sampling.points.count) return "too_few_points";
    const reference = referenceSum(this.planes, this.powers, procedure);
    if (!reference) return "no_data";
    const isSound = ({ status, rss, parameters: values }: Fit): boolean =>
      status === "converged" &&
      rss < SOUND_RESIDUAL * sampling.points.count * reference.variance &&
      shapeFlags(model, this.job.peaks, parameters, values).every(
        (bits) => statusOf(bits) === "ok",
      );
    const datasets = [{ sampling, values: reference.values }];
    const fit = fitShapes({ parameters, peaks, datasets }, isSound, this.poll);
    const flags = peaks.map((peak, index) => {
      const height = fit.amplitudes[0][index] * unitHeight(model, peak, fit.parameters);
      const isWeak = !(Math.abs(height) > DETECTION_SIGMAS * Math.sqrt(reference.variance));
      return (
        (isWeak ? flagBit("weak") : 0) | (fit.status === "converged" ? 0 : flagBit("not_converged"))
      );
    });
    const ofPlane = parameters.map((parameter, index) =>
      startingAt(
        parameter,
        fit.parameters[index],
        parameter.isFixed === true || procedure.isFrozen[index % SLOT_COUNT],
      ),
    );
    return this.withPlanes({ reference, fit, flags }, ofPlane);
  }

  private shapesAt(values: Float64Array, sum: SumFit, isUnconverged = false): Shapes {
    const { sampling, peaks, parameters, model } = this;
    const { correlations } = this.job.procedure;
    const { ofPlane } = sum;
    const errors = new TwoStageErrors({
      sampling,
      peaks,
      ofSum: parameters,
      ofPlane,
      values,
      inSum: sum.fit.amplitudes[0],
      correlations,
    });
    const heightVariance = (peak: Peak, index: number): VarianceTerms => {
      const gradient = floats(SLOT_COUNT);
      return errors.varianceTermsOf(index, unitHeight(model, peak, values, gradient), gradient);
    };
    return {
      values,
      errors,
      flags: shapeFlags(model, this.job.peaks, parameters, values).map(
        (flags, peak) => flags | sum.flags[peak] | (isUnconverged ? flagBit("not_converged") : 0),
      ),
      heights: peaks.map((peak) => unitHeight(model, peak, values)),
      ampVariances: peaks.map((_, index) => errors.varianceTermsOf(index)),
      heightVariances: correlations && peaks.map(heightVariance),
    };
  }

  private rowAt(peak: number, plane: number): number {
    return (peak * this.planes.length + plane) * FIELD_COUNT;
  }

  private fail(plane: number, flag: FlagName): void {
    for (let peak = 0; peak < this.peaks.length; peak++) {
      this.rows[this.rowAt(peak, plane) + FIELD.flags] = flagBit(flag);
      this.rows[this.rowAt(peak, plane) + FIELD.points] = this.sampling.points.count;
    }
  }

  /** The measured noise or, without correlations, the residual variance RSS/(n − k). */
  private noiseOf(plane: number, sum: SumFit, amplitudes: Float64Array, rss: number): PlaneNoise {
    const { sigmas, correlations } = this.job.procedure;
    if (!correlations) {
      const variance = rss / (this.sampling.points.count - sum.planeUnknowns);
      return { variance, amplitudes, varianceOfSum: 0, covariance: 0, ratios: amplitudes };
    }
    const variance = sigmas[plane] ** 2;
    const inSum = sum.fit.amplitudes[0];
    const ratios = floats(amplitudes.length);
    for (let peak = 0; peak < ratios.length; peak++)
      ratios[peak] = inSum[peak] === 0 ? 0 : amplitudes[peak] / inSum[peak];
    return {
      variance,
      amplitudes,
      varianceOfSum: sum.reference.variance,
      covariance: sum.reference.factors[plane] * variance,
      ratios,
    };
  }

  /** Writes the rows of one plane, and returns all their flags together. */
  private write(
    plane: number,
    sum: SumFit,
    shapes: Shapes,
    fit: Fit,
    dataset: number,
    isNoise: readonly boolean[],
  ): number {
    const { rows } = this;
    if (!Number.isFinite(this.powers[plane])) {
      this.fail(plane, "no_data");
      return flagBit("no_data");
    }
    const amplitudes = fit.amplitudes[dataset];
    const residuals = fit.residuals[dataset];
    const rss = dot(residuals, residuals);
    let residualSum = 0;
    for (let point = 0; point < residuals.length; point++) residualSum -= residuals[point];
    const noise = this.noiseOf(plane, sum, amplitudes, rss);
    const noisePower = residuals.length * this.job.procedure.sigmas[plane] ** 2;
    const ofPlane = isResidualLarge(rss, this.powers[plane], noisePower) ? flagBit("residual") : 0;
    let allFlags = 0;
    for (let peak = 0; peak < amplitudes.length; peak++) {
      const at = this.rowAt(peak, plane);
      const ampErr = this.writePeak(at, peak, shapes, noise);
      const flags =
        shapes.flags[peak] |
        ofPlane |
        (isNoise[peak] ? flagBit("noise") : 0) |
        (ampErr >= 0 && rows[at + FIELD.heightErr] >= 0 ? 0 : flagBit("undetermined"));
      rows[at + FIELD.rss] = rss;
      rows[at + FIELD.residualSum] = residualSum;
      rows[at + FIELD.unknowns] = sum.planeUnknowns;
      rows[at + FIELD.evaluations] = sum.fit.evaluations + fit.evaluations;
      rows[at + FIELD.points] = residuals.length;
      rows[at + FIELD.flags] = flags;
      allFlags |= flags;
    }
    return allFlags;
  }

  private writePeak(
    at: number,
    peak: number,
    { values, errors, heights, ampVariances, heightVariances }: Shapes,
    noise: PlaneNoise,
  ): number {
    const { rows } = this;
    const amp = noise.amplitudes[peak];
    for (let slot = 0, index = peak * SLOT_COUNT; slot < SLOT_COUNT; slot++, index++) {
      rows[at + FIELD.parameters + slot] = values[index];
      rows[at + FIELD.errors + slot] = errors.parameterError(index, noise);
    }
    const ampErr = errors.errorOf(ampVariances[peak], noise);
    const ampPlaneErr = errors.planeErrorOf(ampVariances[peak], noise);
    rows[at + FIELD.amp] = amp;
    rows[at + FIELD.ampErr] = ampErr;
    rows[at + FIELD.ampPlaneErr] = ampPlaneErr;
    rows[at + FIELD.height] = amp * heights[peak];
    rows[at + FIELD.heightErr] = heightVariances
      ? errors.errorOf(heightVariances[peak], noise)
      : ampErr * heights[peak];
    rows[at + FIELD.heightPlaneErr] = heightVariances
      ? errors.planeErrorOf(heightVariances[peak], noise)
      : ampPlaneErr * heights[peak];
    const effects = errors.fractionEffects(peak, ampVariances[peak], noise);
    const chief = maxIndex(effects, ({ slope, spread }) => Math.abs(slope * spread));
    if (heightVariances && chief >= 0) {
      const ofHeight = errors.fractionEffects(peak, heightVariances[peak], noise);
      rows[at + FIELD.fractionSlot] = effects[chief].slot;
      rows[at + FIELD.fractionSpread] = effects[chief].spread;
      rows[at + FIELD.ampByFraction] = effects[chief].slope;
      rows[at + FIELD.heightByFraction] = ofHeight[chief].slope;
    }
    return ampErr;
  }
}

function without(points: PointSet, omitted: number): PointSet {
  const isKept = new Uint8Array(points.count).fill(1).fill(0, omitted, omitted + 1);
  return pointSet(points.box, valuesInBox(points, isKept));
}

/** The rows of one cluster, laid out as `FIELD` says. What goes wrong is flagged, never thrown. */
export const FIT_CLUSTER: Task<ClusterJob, Float64Array> = {
  name: "fitCluster",
  run(job, poll) {
    const { points, values, procedure } = job;
    const planes = procedure.sigmas.map((_, plane) =>
      floatsOf(values.subarray(plane * points.count, (plane + 1) * points.count)),
    );
    const length = job.peaks.length * planes.length * FIELD_COUNT;
    const rows = new Float64Array(length * sampleCount(points, procedure.isJackknifed)).fill(NaN);
    for (let sample = 0; sample * length < rows.length; sample++) {
      const omitted = (sample - 1) * JACKKNIFE_STEP;
      const ofSample = rows.subarray(sample * length, (sample + 1) * length);
      if (sample === 0) new ClusterFit(job, points, planes, ofSample, poll).run();
      else {
        const shortened = planes.map((plane) => plane.filter((_, point) => point !== omitted));
        new ClusterFit(job, without(points, omitted), shortened, ofSample, poll).run();
      }
      for (let at = FIELD.sample; at < length; at += FIELD_COUNT)
        ofSample[at] = Math.max(0, omitted + 1);
    }
    return rows;
  },
};
