// One group of peaks, grown a peak at a time for as long as the F-test allows.
import type { Task } from "../../../../math/pool/pool.js";
import type { Slab } from "../../../../math/slab.js";
import { flatIndicesOf, unionOfBoxes, valuesIn } from "../../../../math/solver/points.js";
import { solve } from "../../../../math/solver/solve.js";
import { pointToPpm } from "../../../../spectrum/axis.js";
import { boxesAbout } from "./boxes.js";
import { DECISIVE_F, footprintOf, fTest, type FTest, type TestedModel } from "./f-test.js";
import { largestMagnitude, unitHeight } from "./model.js";
import {
  fittedPeaks,
  flagged,
  problemFor,
  shiftBounds,
  type Peak2D,
  type Range,
  type VariedParameters,
} from "./peaks.js";
import { DIMENSIONS, independentShare, type Pair, type Spectrum2D } from "./spectra.js";

export const MAX_GROUP_PEAKS = 60;
/** One stage moves a centre by at most this many half widths. */
export const SHIFT_FACTOR = 1.5;
/** A stage that leaves a centre this near its bound is repeated from there. */
const NEAR_BOUND_PPM: Pair<number> = [0.002, 0.02];
const MOST_REPEATS = 3;
const SOLVER = { maxIterations: 200, tolerance: 1e-9 } as const;

export interface GrowthSettings {
  readonly alpha: number;
  /** The least height of a peak, in units of the noise σ. */
  readonly heightCutoff: number;
  readonly reachPpm: Pair<number>;
  readonly r2StartHz: number;
  readonly r2BoundsHz: Range;
  readonly couplingStartHz: Pair<number | undefined>;
  readonly couplingBoundsHz: Range;
  readonly signs: "positive" | "negative" | "both";
}

/** A point at which a peak starts. */
export interface Seed {
  readonly place: number;
  readonly sign: 1 | -1;
}

export interface GrowthInput {
  /** Each spectrum, with the earlier groups subtracted. */
  readonly spectra: readonly Spectrum2D[];
  /** The largest magnitude in each spectrum, before any fit. */
  readonly scales: readonly number[];
  /** The noise σ of each spectrum. */
  readonly sigmas: readonly number[];
  readonly settings: GrowthSettings;
  readonly seed: Seed;
}

export interface Growth {
  /** Empty if even the first peak was rejected. */
  readonly peaks: readonly Peak2D[];
  readonly tests: readonly FTest[];
  readonly ending:
    "not significant" | "zero volume" | "too few points" | "within noise" | "too many peaks";
  /** The values to subtract from each spectrum at `places`. */
  readonly removed: readonly Float64Array[];
  readonly places: Int32Array;
  /** The bounding box of `places`. */
  readonly box: Slab;
  /** Boxes that hold every point on which the result depends. */
  readonly consulted: readonly Slab[];
}

export function shiftsAt({ axes }: Pick<Spectrum2D, "axes">, place: number): Pair<number> {
  const width = axes[0].size;
  return [pointToPpm(axes[0], place % width), pointToPpm(axes[1], Math.floor(place / width))];
}

interface FitStage {
  readonly peaks: readonly Peak2D[];
  readonly box: Slab;
  readonly places: Int32Array;
  readonly data: readonly Float64Array[];
  readonly residuals: readonly Float64Array[];
}

type Trial = FitStage & TestedModel;

/** A trial, and why it fails if it does. */
interface Verdict {
  readonly trial: Trial;
  readonly test?: FTest;
  readonly ending?: Growth["ending"];
}

class Grower {
  private readonly consulted: Slab[] = [];
  private readonly tests: FTest[] = [];

  constructor(
    private readonly input: GrowthInput,
    private readonly poll: () => void,
  ) {}

  grow(): Growth {
    let accepted: Trial | undefined;
    while (accepted?.peaks.length !== MAX_GROUP_PEAKS) {
      const { trial, test, ending } = accepted
        ? this.addTo(accepted)
        : this.judge(undefined, [this.newPeak(this.input.seed)]);
      if (test) this.tests.push(test);
      if (ending) return this.ended(ending, accepted, trial);
      accepted = { ...trial, peaks: trial.peaks.map((peak) => ({ pValue: test?.p, ...peak })) };
    }
    return this.ended("too many peaks", accepted, accepted);
  }

  /** If no peak was accepted, the trial is subtracted all the same, so that the search moves on. */
  private ended(ending: Growth["ending"], accepted: Trial | undefined, trial: Trial): Growth {
    const { places, box, models } = accepted ?? trial;
    const { tests, consulted } = this;
    const removed = !accepted && ending === "zero volume" ? trial.data : models;
    return { peaks: accepted?.peaks ?? [], tests, ending, removed, places, box, consulted };
  }

  private judge(accepted: Trial | undefined, start: readonly Peak2D[]): Verdict {
    const { spectra, settings } = this.input;
    const trial = this.fitAll(start);
    if (trial.peaks.some(({ volumes }) => volumes.every((volume) => volume === 0)))
      return { trial, ending: "zero volume" };
    const shares = spectra.map(({ dimensions }) => independentShare(dimensions));
    const test = fTest(accepted, trial, shares, settings.alpha);
    if (Number.isNaN(test.p)) return { trial, ending: "too few points" };
    if (test.p >= settings.alpha) return { trial, test, ending: "not significant" };
    // The F-test ignores that the peak was placed at the largest residual, and so passes noise
    // maxima.
    return {
      trial,
      test,
      ending: trial.peaks.some((peak) => this.isWithinNoise(peak)) ? "within noise" : undefined,
    };
  }

  private isWithinNoise(peak: Peak2D): boolean {
    const { spectra, sigmas, settings } = this.input;
    return spectra.every(
      ({ dimensions }, set) =>
        Math.abs(peak.volumes[set]) * unitHeight(peak, dimensions) <
        settings.heightCutoff * sigmas[set],
    );
  }

  private addTo(accepted: Trial): Verdict {
    const { spectra, settings } = this.input;
    const { seed, sigmas } = this.nextSeed(accepted);
    const usual = this.judge(accepted, [...accepted.peaks, this.newPeak(seed, accepted.peaks[0])]);
    if (!usual.ending || sigmas < settings.heightCutoff) return usual;
    // One line that has widened to cover two is a local minimum, which a second line as wide cannot
    // leave. So first let lines of the starting width find their positions.
    const added = this.newPeak(seed);
    const narrow = accepted.peaks.map((peak) => ({
      ...peak,
      r2Hz: added.r2Hz,
      couplingHz: added.couplingHz,
    }));
    const placed = this.fit([...narrow, added], {
      ppm: (peak) => shiftBounds(peak, spectra[0].axes, SHIFT_FACTOR),
    });
    const second = this.judge(accepted, placed.peaks);
    return !second.ending && (second.test?.f ?? 0) > DECISIVE_F ? second : usual;
  }

  private newPeak({ place, sign }: Seed, sibling?: Peak2D): Peak2D {
    const { spectra, settings } = this.input;
    return {
      group: 0,
      ppm: shiftsAt(spectra[0], place),
      r2Hz: sibling?.r2Hz ?? [settings.r2StartHz, settings.r2StartHz],
      couplingHz: sibling?.couplingHz ?? settings.couplingStartHz,
      volumes: [],
      // Along a series a peak may change sign, as in inversion recovery.
      sign: settings.signs === "both" && spectra.length > 1 ? undefined : sign,
    };
  }

  /** Fits widths and couplings, then the centres too. Volumes are solved for at every step. */
  private fitAll(peaks: readonly Peak2D[]): Trial {
    const { spectra, settings } = this.input;
    const shapes = { r2Hz: settings.r2BoundsHz, couplingHz: settings.couplingBoundsHz };
    let stage = this.fit(peaks, shapes);
    for (let repeat = 0; repeat <= MOST_REPEATS; repeat++) {
      const bounds = stage.peaks.map((peak) => shiftBounds(peak, spectra[0].axes, SHIFT_FACTOR));
      stage = this.fit(stage.peaks, { ...shapes, ppm: (_, index) => bounds[index] });
      const isNearBound = ({ ppm }: Peak2D, index: number): boolean =>
        DIMENSIONS.some((d) =>
          bounds[index][d].some((bound) => Math.abs(ppm[d] - bound) < NEAR_BOUND_PPM[d]),
        );
      if (!stage.peaks.some(isNearBound)) break;
    }
    const models = stage.data.map((values, set) =>
      values.map((value, point) => value - stage.residuals[set][point]),
    );
    const couplings = settings.couplingStartHz.filter((start) => start !== undefined).length;
    const parameterCount = 2 + couplings + peaks.length * (2 + spectra.length);
    return {
      ...stage,
      models,
      footprints: models.map((model) => footprintOf(model)),
      parameterCount,
    };
  }

  private fit(peaks: readonly Peak2D[], varied: VariedParameters): FitStage {
    const { spectra, settings, seed } = this.input;
    const { dimensions, axes } = spectra[0];
    const boxes = peaks.flatMap((peak) => boxesAbout(peak, dimensions, settings.reachPpm));
    // Every peak may have wandered off the spectrum's edge.
    if (boxes.length === 0)
      boxes.push(
        [Math.floor(seed.place / axes[0].size), seed.place % axes[0].size].map((start) => ({
          start,
          count: 1,
        })),
      );
    const points = unionOfBoxes(boxes);
    const places = flatIndicesOf(points, axes[0].size);
    const targets = spectra.map(({ dimensions, values }) => ({
      dimensions,
      values: valuesIn(values, places),
    }));
    const problem = problemFor(peaks, varied, points, targets);
    const fit = solve(problem, { ...SOLVER, poll: this.poll });
    this.consulted.push(points.box);
    return {
      peaks: fittedPeaks(peaks, problem, fit).map((peak, index) =>
        flagged(peak, varied, index, fit.status === "converged"),
      ),
      box: points.box,
      places,
      data: targets.map(({ values }) => values),
      residuals: fit.residuals,
    };
  }

  /**
   * Where the next peak starts: the largest residual in the footprint, in the spectrum whose
   * residual is largest relative to its scale.
   */
  private nextSeed({ residuals, footprints, places, data }: Trial): { seed: Seed; sigmas: number } {
    const { scales, sigmas, settings, seed } = this.input;
    const misfits = residuals.map(
      (values, set) =>
        largestMagnitude(values.filter((_, point) => footprints[set][point])) / scales[set] || 0,
    );
    const set = misfits.indexOf(Math.max(...misfits));
    let [best, highest] = [seed, -Infinity];
    residuals[set].forEach((residual, point) => {
      // The sign is the data's, or else pairs of opposite peaks would patch small errors of
      // lineshape.
      const sign = settings.signs !== "both" ? seed.sign : data[set][point] < 0 ? -1 : 1;
      if (!footprints[set][point] || !(sign * residual > highest)) return;
      [best, highest] = [{ place: places[point], sign }, sign * residual];
    });
    return { seed: best, sigmas: highest / sigmas[set] };
  }
}

export const GROW_GROUP: Task<GrowthInput, Growth> = {
  name: "grow a FitNMR group",
  run: (input, poll) => new Grower(input, poll).grow(),
};
