// A list of peaks fitted to one spectrum.
import type { Task } from "../../../../math/pool/pool.js";
import { DETECTION_SIGMAS } from "../../../../math/solver/correlated-noise.js";
import {
  flatIndicesOf,
  pointSet,
  unionOfBoxes,
  valuesInBox,
  type PointSet,
} from "../../../../math/solver/points.js";
import { solve } from "../../../../math/solver/solve.js";
import { blocksOf } from "./blocks.js";
import { boxesAbout } from "./boxes.js";
import { NEGLIGIBLE_SHARE, replacePeak, restoredValues, unitHeight } from "./model.js";
import {
  fittedPeaks,
  flagged,
  problemFor,
  shiftBounds,
  type Peak2D,
  type Range,
  type VariedParameters,
} from "./peaks.js";
import { byDimension, type Pair, type Spectrum2D } from "./spectra.js";
import { withVolumeErrors } from "./volume-errors.js";

/** A block also sees the fitted points of other blocks up to this many times its own reach. */
const BLOCK_REACHES = 2;
const SWEEPS = { volumesFirst: 1, most: 100 } as const;
/**
 * A block is refitted if the norm of its data's change exceeds this fraction of its RMS residual.
 */
const MOVED_SHARE = 0.01;

export interface RefitSettings {
  readonly reachPpm: Pair<number>;
  /** How far a centre may move, in half widths. This and the next two are absent if held fixed. */
  readonly shiftFactor?: number;
  readonly r2BoundsHz?: Range;
  readonly couplingBoundsHz?: Range;
  readonly wantsErrors: boolean;
  /** The most peaks that are fitted at once, if not the usual number. */
  readonly blockPeaks?: number;
}

export interface RefitInput {
  readonly spectrum: Spectrum2D;
  readonly peaks: readonly Peak2D[];
  readonly settings: RefitSettings;
  /** The noise σ, by which peaks are judged to be within the noise. */
  readonly sigma?: number;
}

interface PeakBlock {
  readonly members: readonly number[];
  readonly points: PointSet;
  /** The data of its last fit, and the squared change in that data which calls for a new fit. */
  last?: { readonly values: Float64Array; readonly slack: number; readonly isConverged: boolean };
}

function squaredDistance(a: Float64Array, b?: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] - (b ? b[at] : 0)) ** 2;
  return sum;
}

/**
 * Block Gauss-Seidel: each block in turn is fitted to the data less all others, until none moves.
 */
class Refit {
  readonly peaks: Peak2D[];
  private readonly blocks: PeakBlock[];
  private readonly residual: Float64Array;

  constructor(
    private readonly input: RefitInput,
    varied: VariedParameters,
    private readonly poll: () => void,
  ) {
    const { spectrum, settings } = input;
    const { dimensions, axes } = spectrum;
    this.peaks = input.peaks.map((peak) => ({ ...peak, volumes: [0] }));
    this.residual = Float64Array.from(spectrum.values);
    const boxes = this.peaks.map((peak) => boxesAbout(peak, dimensions, settings.reachPpm));
    const isFitted = new Uint8Array(this.residual.length);
    for (const place of flatIndicesOf(unionOfBoxes(boxes.flat()), axes[0].size))
      isFitted[place] = 1;
    const farPpm = byDimension((d) => BLOCK_REACHES * settings.reachPpm[d]);
    this.blocks = blocksOf(this.peaks, boxes, varied, settings.blockPeaks).map((members) => {
      const near = unionOfBoxes(
        members.flatMap((index) => boxesAbout(this.peaks[index], dimensions, farPpm)),
      );
      const points = pointSet(
        near.box,
        valuesInBox(
          near,
          flatIndicesOf(near, axes[0].size).map((place) => isFitted[place]),
        ),
      );
      return { members, points };
    });
  }

  settle(varied: VariedParameters, mostSweeps: number): void {
    for (const block of this.blocks) block.last = undefined;
    let moved = this.blocks;
    for (let sweep = 0; sweep < mostSweeps && moved.length > 0; sweep++)
      moved = this.blocks.filter((block) => this.improve(block, varied));
    const unsettled = new Set(moved);
    for (const block of this.blocks) {
      const isConverged = block.last?.isConverged === true && !unsettled.has(block);
      for (const index of block.members)
        this.peaks[index] = flagged(this.peaks[index], varied, index, isConverged);
    }
  }

  /**
   * Puts the peaks that are lower than `DETECTION_SIGMAS` back where they started, and holds them
   * there; so too the widths of a group that has no other peak. Left free, such a peak seeks out the
   * highest lump of the noise, which biases its volume. False if there is none.
   */
  holdPeaksInNoise(): boolean {
    const { peaks: starts, spectrum, sigma = 0 } = this.input;
    const isLow = this.peaks.map(
      (peak) =>
        Math.abs(peak.volumes[0]) * unitHeight(peak, spectrum.dimensions) <
        DETECTION_SIGMAS * sigma,
    );
    const seen = new Set(starts.flatMap(({ group }, index) => (isLow[index] ? [] : group)));
    this.peaks.forEach((peak, index) => {
      if (!isLow[index]) return;
      const start = starts[index];
      const held: Peak2D = seen.has(peak.group)
        ? { ...peak, ppm: start.ppm, held: "centre" }
        : { ...start, volumes: peak.volumes, held: "shape" };
      replacePeak(this.residual, spectrum.dimensions, peak, held);
      this.peaks[index] = held;
    });
    return isLow.includes(true);
  }

  /** Refits a block; false if its data has hardly changed, so that there was no need. */
  private improve(block: PeakBlock, varied: VariedParameters): boolean {
    this.poll();
    const { members, points, last } = block;
    const { dimensions } = this.input.spectrum;
    const before = members.map((index) => this.peaks[index]);
    const values = restoredValues(this.residual, before, dimensions, points);
    if (last && squaredDistance(values, last.values) <= last.slack) return false;
    const { ppm } = varied;
    const ofBlock: VariedParameters = {
      ...varied,
      ppm: ppm && ((peak, at) => ppm(peak, members[at])),
    };
    const problem = problemFor(before, ofBlock, points, [{ dimensions, values }]);
    const fit = solve(problem, { poll: this.poll });
    fittedPeaks(before, problem, fit).forEach((peak, at) => {
      replacePeak(this.residual, dimensions, before[at], peak);
      this.peaks[members[at]] = peak;
    });
    const slack =
      (MOVED_SHARE ** 2 * fit.rss) / points.count + NEGLIGIBLE_SHARE ** 2 * squaredDistance(values);
    block.last = { values, slack, isConverged: fit.status === "converged" };
    return true;
  }
}

/** The bounds of the centres lie about those of `starts`, wherever the peaks move. */
export function variedFrom(
  starts: readonly Peak2D[],
  { shiftFactor, r2BoundsHz, couplingBoundsHz }: RefitSettings,
  axes: Spectrum2D["axes"],
): VariedParameters {
  return {
    r2Hz: r2BoundsHz,
    couplingHz: couplingBoundsHz,
    ppm:
      shiftFactor === undefined
        ? undefined
        : (_, index) => shiftBounds(starts[index], axes, shiftFactor),
  };
}

export function refit(input: RefitInput, poll: () => void): Peak2D[] {
  const { spectrum, peaks, settings } = input;
  const varied = variedFrom(peaks, settings, spectrum.axes);
  const run = new Refit(input, varied, poll);
  run.settle({}, SWEEPS.volumesFirst);
  run.settle(varied, SWEEPS.most);
  if (run.holdPeaksInNoise()) run.settle(varied, SWEEPS.most);
  return settings.wantsErrors
    ? withVolumeErrors([spectrum], run.peaks, varied, settings.reachPpm, poll)
    : run.peaks;
}

/** Every peak must have a box in the spectrum. */
export const REFIT_SPECTRUM: Task<RefitInput, Peak2D[]> = {
  name: "refit a FitNMR list",
  run: refit,
};
