// Backward elimination of spurious peaks. The peaks of a group share their widths, so where lines
// of different widths meet, the search makes up for the misfit with peaks that are not there. Given
// widths of their own, the real peaks can take their place.
import { least } from "d3-array";
import { unionOfBoxes } from "../../../../math/solver/points.js";
import { solve } from "../../../../math/solver/solve.js";
import { ppmToHz } from "../../../../spectrum/axis.js";
import { neighboursOf } from "./blocks.js";
import { boxesAbout } from "./boxes.js";
import { upperTail } from "./f-test.js";
import { replacePeak, residualOf, restoredValues, unitHeight } from "./model.js";
import { fittedPeaks, problemFor, type Peak2D } from "./peaks.js";
import { refit, variedFrom, type RefitInput } from "./refit.js";
import { byDimension, DIMENSIONS, independentShare, type Spectrum2D } from "./spectra.js";

/** A peak is tested if a neighbour is nearer than `widths`, or `heightRatio` times as high. */
const TESTED_WITHIN = { widths: 1.5, heightRatio: 5 } as const;
/** A test fits a peak with this many of its nearest neighbours. */
const FITTED_NEIGHBOURS = 5;
/**
 * The least height of a kept peak, in RMS residuals. The F-test alone passes broad features of
 * correlated noise.
 */
const LEAST_HEIGHT = 4;
const MOST_ROUNDS = 4;
/** Loose, since a split peak makes a flat valley in the RSS, along which nothing is gained. */
const SOLVER = { maxIterations: 60, tolerance: 1e-5 } as const;

export const NOT_NEEDED = "not needed";

export interface PruneInput extends RefitInput {
  /** The significance level: a peak stays if the F-test of its removal gives a smaller p-value. */
  readonly alpha: number;
}

/** One pass over the peaks, from the lowest to the highest. */
class PruningRound {
  private readonly peaks: (Peak2D | undefined)[];
  private readonly residual: Float64Array;

  constructor(
    private readonly input: PruneInput,
    private readonly poll: () => void,
  ) {
    const { spectrum, peaks } = input;
    this.peaks = [...peaks];
    this.residual = residualOf(spectrum, peaks, 0);
  }

  survivors(): Peak2D[] {
    const { spectrum, settings, peaks } = this.input;
    const { dimensions } = spectrum;
    const heights = peaks.map((peak) => Math.abs(peak.volumes[0]) * unitHeight(peak, dimensions));
    const neighbours = neighboursOf(
      peaks.map((peak) => boxesAbout(peak, dimensions, settings.reachPpm)),
    );
    for (const index of [...peaks.keys()].sort((a, b) => heights[a] - heights[b])) {
      const widthsTo = (other: number): number => this.widthsApart(peaks[index], peaks[other]);
      const near = neighbours[index]
        .filter((other) => this.peaks[other])
        .sort((a, b) => widthsTo(a) - widthsTo(b))
        .slice(0, FITTED_NEIGHBOURS);
      const isDoubtful = near.some(
        (other) =>
          widthsTo(other) < TESTED_WITHIN.widths ||
          heights[other] > TESTED_WITHIN.heightRatio * heights[index],
      );
      if (isDoubtful) this.test([index, ...near]);
    }
    return this.peaks.filter((peak) => peak !== undefined);
  }

  /**
   * The distance between two peaks in line widths: Δν/(a.r2 + b.r2 + 1/(2T)) along each dimension. A
   * truncated decay gives no line narrower than about 1/(2T).
   */
  private widthsApart(a: Peak2D, b: Peak2D): number {
    const widths = DIMENSIONS.map((d) => {
      const { axis, seconds } = this.input.spectrum.dimensions[d];
      return ppmToHz(axis, a.ppm[d] - b.ppm[d]) / (a.r2Hz[d] + b.r2Hz[d] + 0.5 / seconds);
    });
    return Math.hypot(...widths);
  }

  /** Fits these peaks with and without the first, and keeps the model that the F-test chooses. */
  private test(members: readonly number[]): void {
    const { spectrum, settings, alpha } = this.input;
    const { dimensions, axes } = spectrum;
    const before = members.flatMap((index) => this.peaks[index] ?? []);
    const boxes = before.flatMap((peak) => boxesAbout(peak, dimensions, settings.reachPpm));
    if (boxes.length === 0) return;
    const points = unionOfBoxes(boxes);
    const values = restoredValues(this.residual, before, dimensions, points);
    const [all, fewer] = [before, this.withoutFirst(before)].map((peaks) => {
      const varied = variedFrom(peaks, settings, axes);
      const problem = problemFor(peaks, varied, points, [{ dimensions, values }]);
      const fit = solve(problem, { ...SOLVER, poll: this.poll });
      const unknowns = peaks.length + problem.parameters.filter(({ isFixed }) => !isFixed).length;
      return { peaks: fittedPeaks(peaks, problem, fit), rss: fit.rss, unknowns };
    });
    const added = all.unknowns - fewer.unknowns;
    const left = points.count * independentShare(dimensions) - all.unknowns;
    const f = (fewer.rss - all.rss) / added / (all.rss / left);
    const [tested] = all.peaks;
    const height = Math.abs(tested.volumes[0]) * unitHeight(tested, dimensions);
    const isNeeded =
      left <= 0 ||
      (upperTail(f, added, left) < alpha &&
        height > LEAST_HEIGHT * Math.sqrt(all.rss / points.count));
    const after = isNeeded ? all.peaks : [undefined, ...fewer.peaks];
    before.forEach((peak, at) => {
      replacePeak(this.residual, dimensions, peak, after[at] ?? { ...peak, volumes: [0] });
      this.peaks[members[at]] = after[at];
    });
  }

  /**
   * The peaks without the first. One that is close to it starts at their volume-weighted centre.
   */
  private withoutFirst([first, ...others]: readonly Peak2D[]): Peak2D[] {
    const heir = least(others, (other) => this.widthsApart(first, other));
    if (!heir || this.input.settings.shiftFactor === undefined) return others;
    if (this.widthsApart(first, heir) >= TESTED_WITHIN.widths) return others;
    const [lost, kept] = [first, heir].map(({ volumes }) => Math.abs(volumes[0]));
    const share = lost / (lost + kept) || 0;
    const ppm = byDimension((d) => heir.ppm[d] + share * (first.ppm[d] - heir.ppm[d]));
    return others.map((peak) => (peak === heir ? { ...heir, ppm } : peak));
  }
}

/** The peaks that are needed. Each is a group of its own, whose number is its row in the input, from 1. */
export function neededPeaks(input: PruneInput, poll: () => void): Peak2D[] {
  const rough = { ...input, settings: { ...input.settings, wantsErrors: false } };
  let peaks = refit(rough, poll).map((peak, row) => ({ ...peak, group: row + 1 }));
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const { length } = peaks;
    peaks = new PruningRound({ ...input, peaks }, poll).survivors();
    if (peaks.length === length) break;
  }
  return peaks;
}

/** The peaks of a search, with the flag `not needed` on those that pruning drops in every spectrum. */
export function withNeedlessFlagged(
  spectra: readonly Spectrum2D[],
  peaks: readonly Peak2D[],
  { settings, alpha }: Pick<PruneInput, "settings" | "alpha">,
  poll: () => void,
): Peak2D[] {
  const neighbours = neighboursOf(
    peaks.map((peak) => boxesAbout(peak, spectra[0].dimensions, settings.reachPpm)),
  );
  const crowded = peaks.filter((_, index) => neighbours[index].length > 0);
  const lone = peaks.filter((_, index) => neighbours[index].length === 0);
  const needless = new Set(crowded);
  spectra.forEach((whole, set) => {
    if (needless.size === 0) return;
    const spectrum = { ...whole, values: residualOf(whole, lone, set) };
    for (const { group } of neededPeaks({ spectrum, peaks: crowded, settings, alpha }, poll))
      needless.delete(crowded[group - 1]);
  });
  return peaks.map((peak) =>
    needless.has(peak) ? { ...peak, flags: [...(peak.flags ?? []), NOT_NEEDED] } : peak,
  );
}
