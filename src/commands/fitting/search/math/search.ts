// FitNMR's search: grow a group at the highest point, subtract it, and repeat on the residual.
import { availableParallelism } from "node:os";
import type { Progress } from "../../../../base/progress.js";
import { runInPool } from "../../../../math/pool/pool.js";
import { copyBlock, shapeOf, type Slab } from "../../../../math/slab.js";
import { ppmPerPoint } from "../../../../spectrum/axis.js";
import { boxesOverlap } from "./boxes.js";
import { GROW_GROUP, type Growth, type GrowthSettings, type Seed } from "./grow.js";
import { addPeak, largestMagnitude, wholePlaneSlab } from "./model.js";
import type { Peak2D } from "./peaks.js";
import { ResidualMaxima, type ResidualMaximum } from "./residual-maxima.js";
import { byDimension, sharedCopy, type PlaneData, type Spectrum2D } from "./spectra.js";

/** The side of a tile of `ResidualMaxima`, in units of the reach of a peak's box. */
const TILE_REACHES = 2;
const LEAST_TILE_POINTS = 8;
/** Few enough that the groups found so far are never far behind the work. */
const SEEDS_PER_THREAD = 16;
/** Threads are started once the search has taken this long, and more is to come. */
const LONG_MS = 300;

export interface SearchSettings extends GrowthSettings {
  /** The noise σ of each spectrum. */
  readonly sigmas: readonly number[];
  /** The height from which a group is started, in units of σ. */
  readonly noiseCutoff: number;
  readonly mostAttempts: number;
  readonly jobs?: number;
}

export interface GroupAttempt extends Pick<Growth, "peaks" | "tests" | "box"> {
  /** `wing`: the group passed, but it is only the far part of an earlier peak. */
  readonly ending: Growth["ending"] | "wing";
  readonly seed: ResidualMaximum;
  /** The values in `box` of the seed's spectrum, less the earlier groups. */
  readonly data: Float32Array;
}

function valuesOfBox({ axes, values }: PlaneData, box: Slab): Float32Array {
  const part = new Float32Array(box[0].count * box[1].count);
  const from = { offset: box[0].start * axes[0].size + box[1].start, strides: [axes[0].size, 1] };
  copyBlock(shapeOf(box), values, from, part, { offset: 0, strides: [box[1].count, 1] });
  return part;
}

/** The peaks of all attempts, their groups numbered from 1. */
export function peaksOf(attempts: readonly GroupAttempt[]): Peak2D[] {
  return attempts
    .filter(({ peaks }) => peaks.length > 0)
    .flatMap(({ peaks }, index) => peaks.map((peak) => ({ ...peak, group: index + 1 })));
}

/**
 * The wings of the accepted groups: their model outside the fitted points, which is not subtracted.
 */
class Wings {
  private readonly values: Float32Array[];

  constructor(private readonly spectra: readonly Spectrum2D[]) {
    this.values = spectra.map(({ values }) => new Float32Array(values.length));
  }

  add({ peaks, places, removed }: Growth): void {
    this.spectra.forEach(({ dimensions }, set) => {
      for (const peak of peaks)
        addPeak(this.values[set], wholePlaneSlab(dimensions), dimensions, peak, peak.volumes[set]);
      places.forEach((place, point) => (this.values[set][place] -= removed[set][point]));
    });
  }

  /**
   * Whether the wings make up most of a maximum, which would not reach the cut-off without them.
   */
  explain({ place, sign, height, spectrum }: ResidualMaximum, cutoffs: readonly number[]): boolean {
    const rest = height - sign * this.values[spectrum][place];
    return rest < height / 2 && rest < cutoffs[spectrum];
  }
}

const keyOf = ({ place, sign }: Seed): number => sign * (place + 1);

/**
 * Calls `onAttempt` for each group in order. Groups far apart are grown speculatively, in parallel,
 * and such a result is dropped if an earlier group changes a point that it has read. So the outcome
 * is exactly that of one group after another. False if the attempts ran out first.
 */
export function searchPeaks(
  given: readonly Spectrum2D[],
  settings: SearchSettings,
  onAttempt: (attempt: GroupAttempt) => void,
  progress: Progress,
): boolean {
  const spectra = given.map((spectrum) => ({ ...spectrum, values: sharedCopy(spectrum.values) }));
  const scales = spectra.map(({ values }) => largestMagnitude(values));
  const tilePoints = byDimension((d) =>
    Math.max(
      LEAST_TILE_POINTS,
      Math.ceil((TILE_REACHES * settings.reachPpm[d]) / ppmPerPoint(spectra[0].axes[d])),
    ),
  );
  const { sigmas, jobs, mostAttempts } = settings;
  const cutoffs = sigmas.map((sigma) => settings.noiseCutoff * sigma);
  const maxima = new ResidualMaxima(spectra, cutoffs, settings.signs, tilePoints);
  const threads = jobs ?? availableParallelism();
  const [startMs, tilesAtStart] = [Date.now(), maxima.tilesAboveCutoff()];
  const wings = new Wings(spectra);
  const ahead = new Map<number, Growth>();

  const growAhead = (next: Seed, done: number): void => {
    const isLong = threads > 1 && Date.now() - startMs > LONG_MS;
    const others = isLong
      ? maxima.isolated().filter((seed) => keyOf(seed) !== keyOf(next) && !ahead.has(keyOf(seed)))
      : [];
    const seeds = [next, ...others].slice(
      0,
      Math.min(SEEDS_PER_THREAD * threads, mostAttempts - done),
    );
    const fractionDone = Math.max(
      done / mostAttempts,
      1 - maxima.tilesAboveCutoff() / tilesAtStart,
    );
    const inputs = seeds.map((seed) => ({ spectra, scales, sigmas, settings, seed }));
    runInPool(GROW_GROUP, inputs, { jobs, isLong, progress: () => progress(fractionDone) }).forEach(
      (growth, index) => ahead.set(keyOf(seeds[index]), growth),
    );
  };

  for (let done = 0, seed; (seed = maxima.highest());) {
    if (done === mostAttempts) return false;
    const growth = ahead.get(keyOf(seed));
    if (!growth) {
      growAhead(seed, done);
      continue;
    }
    const { peaks, tests, ending, box, places, removed } = growth;
    const isWing = peaks.length > 0 && wings.explain(seed, cutoffs);
    const outcome = isWing ? { peaks: [], ending: "wing" as const } : { peaks, ending };
    onAttempt({ ...outcome, tests, box, seed, data: valuesOfBox(spectra[seed.spectrum], box) });
    if (outcome.peaks.length > 0) wings.add(growth);
    spectra.forEach(({ values }, set) =>
      places.forEach((place, point) => (values[place] -= removed[set][point])),
    );
    maxima.update(box);
    for (const [key, { consulted }] of ahead)
      if (consulted.some((read) => boxesOverlap(read, box))) ahead.delete(key);
    done++;
  }
  return true;
}
