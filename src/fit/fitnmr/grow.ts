// One group of peaks, grown a peak at a time for as long as the F-test allows.
import { pointToPpm } from "../../spectrum/axis.js";
import type { Region } from "../../spectrum/region.js";
import type { Task } from "../pool/pool.js";
import { unionOfBoxes } from "../solver/points.js";
import { solve } from "../solver/solve.js";
import { footprintOf, fTest, type FTest, type Modelled } from "./f-test.js";
import {
  fittedPeaks,
  flagged,
  largestMagnitude,
  problemFor,
  shiftBounds,
  type Freedom,
  type Peak2D,
  type Range,
} from "./peaks.js";
import { boxesAbout, placesOf, valuesIn } from "./region.js";
import { DIMENSIONS, type Pair, type Spectrum2D } from "./spectra.js";

export const MAX_GROUP_PEAKS = 60;
/** One stage moves a centre by at most this many half widths. */
const SHIFT_FACTOR = 1.5;
/** A stage that leaves a centre this near its bound is repeated from there. */
const NEAR_BOUND_PPM: Pair<number> = [0.002, 0.02];
const MOST_REPEATS = 3;
const SOLVER = { maxIterations: 200, tolerance: 1e-10 } as const;

export interface GrowthSettings {
  readonly alpha: number;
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
  /** What earlier groups have left of each spectrum. */
  readonly spectra: readonly Spectrum2D[];
  /** The largest magnitude in each, before any fit. */
  readonly scales: readonly number[];
  readonly settings: GrowthSettings;
  readonly seed: Seed;
}

export interface Growth {
  /** None if even the first was rejected. */
  readonly peaks: readonly Peak2D[];
  readonly tests: readonly FTest[];
  readonly ending: "not significant" | "zero volume" | "too few points" | "too many peaks";
  /** What is to be taken from each spectrum at `places`. */
  readonly removed: readonly Float64Array[];
  readonly places: Int32Array;
  /** The box about `places`. */
  readonly box: Region;
  /** Boxes that hold every point on which the result depends. */
  readonly consulted: readonly Region[];
}

export function shiftsAt({ axes }: Pick<Spectrum2D, "axes">, place: number): Pair<number> {
  const width = axes[0].size;
  return [pointToPpm(axes[0], place % width), pointToPpm(axes[1], Math.floor(place / width))];
}

interface Stage {
  readonly peaks: readonly Peak2D[];
  readonly box: Region;
  readonly places: Int32Array;
  readonly data: readonly Float64Array[];
  readonly residuals: readonly Float64Array[];
}

type Trial = Stage & Modelled;

class Grower {
  private readonly consulted: Region[] = [];
  private readonly tests: FTest[] = [];

  constructor(
    private readonly input: GrowthInput,
    private readonly poll: () => void,
  ) {}

  grow(): Growth {
    const { spectra, settings } = this.input;
    const shares = spectra.map(
      ({ dimensions }) => dimensions[0].independentShare * dimensions[1].independentShare,
    );
    for (
      let accepted: Trial | undefined, seed = this.input.seed;
      ;
      seed = this.nextSeed(accepted)
    ) {
      const trial = this.fitAll([
        ...(accepted?.peaks ?? []),
        this.newPeak(seed, accepted?.peaks[0]),
      ]);
      if (trial.peaks.some(({ volumes }) => volumes.every((volume) => volume === 0)))
        return this.ended("zero volume", accepted, trial, trial.data);
      const test = fTest(accepted, trial, shares, settings.alpha);
      if (Number.isNaN(test.p)) return this.ended("too few points", accepted, trial);
      this.tests.push(test);
      if (test.p >= settings.alpha) return this.ended("not significant", accepted, trial);
      accepted = { ...trial, peaks: trial.peaks.map((peak) => ({ pValue: test.p, ...peak })) };
      if (accepted.peaks.length === MAX_GROUP_PEAKS)
        return this.ended("too many peaks", accepted, trial);
    }
  }

  /** Where nothing was accepted, `rejected` is taken away all the same, so that the search moves on. */
  private ended(
    ending: Growth["ending"],
    accepted: Trial | undefined,
    trial: Trial,
    rejected = trial.models,
  ): Growth {
    const { places, box } = accepted ?? trial;
    const { tests, consulted } = this;
    const [peaks, removed] = accepted ? [accepted.peaks, accepted.models] : [[], rejected];
    return { peaks, tests, ending, removed, places, box, consulted };
  }

  private newPeak({ place, sign }: Seed, sibling: Peak2D | undefined): Peak2D {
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

  /** The shapes first, then the centres too. The solver finds the volumes at every step. */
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

  private fit(peaks: readonly Peak2D[], freedom: Freedom): Stage {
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
    const places = placesOf(points, axes[0].size);
    const targets = spectra.map(({ dimensions, values }) => ({
      dimensions,
      values: valuesIn(values, places),
    }));
    const problem = problemFor(peaks, freedom, points, targets);
    const fit = solve(problem, { ...SOLVER, poll: this.poll });
    this.consulted.push(points.box);
    return {
      peaks: fittedPeaks(peaks, problem, fit).map((peak, index) =>
        flagged(peak, freedom, index, fit.status === "converged"),
      ),
      box: points.box,
      places,
      data: targets.map(({ values }) => values),
      residuals: fit.residuals,
    };
  }

  /** The largest residual in the footprint, in the spectrum that is worst explained for its scale. */
  private nextSeed({ residuals, footprints, places, data }: Trial): Seed {
    const { scales, settings, seed } = this.input;
    const misfits = residuals.map(
      (values, set) =>
        largestMagnitude(values.filter((_, point) => footprints[set][point])) / scales[set] || 0,
    );
    const set = misfits.indexOf(Math.max(...misfits));
    let [best, highest] = [seed, -Infinity];
    residuals[set].forEach((residual, point) => {
      // The data's own sign, or else pairs of opposite peaks would mend small faults of shape.
      const sign = settings.signs !== "both" ? seed.sign : data[set][point] < 0 ? -1 : 1;
      if (!footprints[set][point] || !(sign * residual > highest)) return;
      [best, highest] = [{ place: places[point], sign }, sign * residual];
    });
    return best;
  }
}

export const GROW_GROUP: Task<GrowthInput, Growth> = {
  name: "grow a FitNMR group",
  run: (input, poll) => new Grower(input, poll).grow(),
};
