// fit_peaks_2d: from spectra to a list of peaks.
import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { formatReal } from "../../../base/printf.js";
import { count } from "../../../base/text.js";
import type { Table } from "../../../gdb/table.js";
import { gridFigure, type Figure } from "../../../render/figure.js";
import type { Session } from "../../../session/session.js";
import { attemptScene, histogramScene, spectrumScene } from "./fit-scenes.js";
import { MAX_GROUP_PEAKS, SHIFT_FACTOR, shiftsAt, type GrowthSettings } from "./math/grow.js";
import { lineMeasures } from "./math/line-measures.js";
import { shiftBounds, type Peak2D, type VariedParameters } from "./math/peaks.js";
import { NOT_NEEDED, withNeedlessFlagged } from "./math/prune.js";
import { peaksOf, searchPeaks, type GroupAttempt } from "./math/search.js";
import type { Spectrum2D } from "./math/spectra.js";
import { withVolumeErrors } from "./math/volume-errors.js";
import { ResultWriter, warnOfFlags, type OutputChoice } from "./output.js";
import { searchAsPeaks } from "./peak-columns.js";
import {
  axisDifference,
  MAX_FITTED_POINTS,
  processingOf,
  requirePlanes,
  type FitPlane,
} from "./planes.js";
import type { StatedProcessing } from "./processing.js";
import { inSpectrum, longTable, wideTable } from "./result-tables.js";

export const SINGLE_PANELS = { columns: 1, rows: 1 } as const;
const TABLE_FILE = "fit_volume.csv";
const FIGURE_FILES = {
  noise: "noise_histograms.pdf",
  iterations: "fit_iterations.pdf",
  spectra: "fit_spectra.pdf",
} as const;

export interface FitRequest {
  readonly growth: GrowthSettings & { readonly noiseCutoff: number };
  readonly mostAttempts: number;
  readonly stated: StatedProcessing;
  readonly wantsErrors: boolean;
  /** Whether to flag the peaks that pruning would drop. */
  readonly checksPeaks: boolean;
  readonly isLong: boolean;
  readonly isQuiet: boolean;
}

const general = (value: number): string =>
  formatReal({ flags: "", width: 0, precision: undefined, type: "g" }, value);

function reasonFor({ ending }: GroupAttempt, alpha: number): string {
  return {
    "not significant": `F-test p-value > ${general(alpha)}`,
    "zero volume": "fit produced zero volume",
    "too few points": "too few points available to fit",
    "within noise": "a peak is within the noise",
    "too many peaks": `the group has ${MAX_GROUP_PEAKS} peaks`,
    wing: "the peak is the wing of an earlier one",
  }[ending];
}

/** The log of one iteration of the search, in FitNMR's words. */
function decisionsOf(attempt: GroupAttempt, number: number, alpha: number): string[] {
  const tests = attempt.tests.map(({ parameterCounts, f, p }) => {
    const counts = parameterCounts.map((each) => String(each).padStart(2)).join(" -> ");
    return ` ${counts} fit parameters: F = ${f.toFixed(1)} (p = ${general(p)})`;
  });
  return [
    `Fit iteration ${number}:`,
    ...tests,
    ` Terminating search because ${reasonFor(attempt, alpha)}`,
  ];
}

function checkJoint(planes: readonly FitPlane[]): void {
  const difference = axisDifference(planes);
  if (difference)
    throw new UserError(
      difference,
      "a joint fit needs the same points in all; fit one, then give its peaks to refitPeaks2D",
    );
  const points = planes.length * planes[0].axes[0].size * planes[0].axes[1].size;
  if (points > MAX_FITTED_POINTS)
    throw new UserError(
      `a joint fit may have ${MAX_FITTED_POINTS} points, not ${points}`,
      "fit one spectrum, then give its peaks to refitPeaks2D",
    );
}

class PeakFit {
  readonly attempts: GroupAttempt[] = [];
  readonly sigmas: number[];

  constructor(
    private readonly session: Session,
    private readonly spectra: readonly Spectrum2D[],
    private readonly request: FitRequest,
    private readonly output: ResultWriter,
  ) {
    this.sigmas = spectra.map((spectrum) => {
      session.report.poll();
      const sigma = output.noiseOf(spectrum);
      if (sigma === undefined)
        throw new UserError(
          `${spectrum.name} has no noise to measure`,
          "state its level with -noise",
        );
      return sigma;
    });
  }

  search(): void {
    const { session, spectra, attempts, sigmas } = this;
    const { growth, mostAttempts, isQuiet } = this.request;
    const settings = {
      ...growth,
      sigmas,
      mostAttempts,
      jobs: session.jobs,
    };
    const keep = (attempt: GroupAttempt): void => {
      attempts.push(attempt);
      if (!isQuiet)
        session.report.print(
          `${decisionsOf(attempt, attempts.length, growth.alpha).join("\n")}\n`,
          "stderr",
        );
    };
    if (!searchPeaks(spectra, settings, keep, session.report.progress("finding peaks")))
      session.report.warn(
        `the search ended after ${count(mostAttempts, "iteration")} with signal still above the cut-off; raise -iter_max for more`,
      );
  }

  /**
   * A signal that no peak fits is subtracted without being recorded, which must not pass unnoticed.
   */
  warnOfRejections(): void {
    const rejected = this.attempts.filter(
      ({ peaks, ending }) => peaks.length === 0 && ending !== "wing",
    );
    if (rejected.length === 0) return;
    const { seed } = rejected[0];
    const place = shiftsAt(this.spectra[0], seed.place)
      .map((ppm) => ppm.toFixed(3))
      .join(", ");
    this.session.report.warn(
      `${count(rejected.length, "iteration")} gave no peak; the first started at ${place} ppm, ${shortNumber(seed.height / this.sigmas[seed.spectrum], 3)} times the noise`,
    );
  }

  figures(peaks: readonly Peak2D[]): Record<keyof typeof FIGURE_FILES, Figure> {
    const { spectra, attempts, sigmas, output } = this;
    const sets = [...spectra.keys()];
    let next = 1;
    const pages = attempts.map((attempt, index) => {
      const title = `Fit iteration ${index + 1} (${reasonFor(attempt, this.request.growth.alpha)})`;
      return { attempt, title, firstPeak: (next += attempt.peaks.length) - attempt.peaks.length };
    });
    return {
      noise: gridFigure(sets, SINGLE_PANELS, (set, theme) =>
        histogramScene(spectra[set], sigmas[set], theme),
      ),
      iterations: gridFigure(pages, SINGLE_PANELS, (page, theme) => {
        const set = page.attempt.seed.spectrum;
        return attemptScene(
          spectra[set],
          page.attempt,
          page,
          { ...output.mapStyle(spectra[set], sigmas[set]), labelScale: 1.3 },
          theme,
        );
      }),
      spectra: gridFigure(sets, SINGLE_PANELS, (set, theme) =>
        spectrumScene(
          spectra[set],
          inSpectrum(peaks, set),
          [],
          output.mapStyle(spectra[set], sigmas[set]),
          theme,
        ),
      ),
    };
  }

  save(peaks: readonly Peak2D[]): void {
    this.output.table(
      TABLE_FILE,
      wideTable(
        peaks,
        this.spectra.map(({ name }) => name),
      ),
    );
    const figures = this.figures(peaks);
    for (const kind of ["noise", "spectra", "iterations"] as const)
      this.output.figure(FIGURE_FILES[kind], figures[kind]);
  }
}

/** What to call at each step of pruning. The number of steps is not known beforehand. */
export function pruningProgress({ report }: Session, peakCount: number): () => void {
  const progress = report.progress("pruning");
  let steps = 0;
  return () => progress(1 - Math.exp(-steps++ / (40 * peakCount)));
}

function describeFound(peaks: readonly Peak2D[]): string {
  return `${count(peaks.length, "peak")} in ${count(peaks.at(-1)?.group ?? 0, "group")}`;
}

export function fitPeaks(session: Session, request: FitRequest, choice: OutputChoice): Table {
  const { report } = session;
  const planes = requirePlanes(session, choice);
  checkJoint(planes);
  const output = new ResultWriter(session, choice);
  output.check([TABLE_FILE, ...Object.values(FIGURE_FILES)], planes);
  const spectra = processingOf(session, planes, request.stated).map((dimensions, set) => ({
    ...planes[set].read(),
    dimensions,
  }));
  const fit = new PeakFit(session, spectra, request, output);

  const keepFound = (): void => {
    const found = peaksOf(fit.attempts);
    if (found.length === 0 || !choice.write) return;
    report.warn(`stopped early: keeping the ${describeFound(found)} found so far`);
    fit.save(found);
    output.finish();
  };
  const peaks = report.withRescue(keepFound, () => {
    fit.search();
    const { r2BoundsHz, couplingBoundsHz, reachPpm, alpha } = request.growth;
    const settings = {
      r2BoundsHz,
      couplingBoundsHz,
      reachPpm,
      shiftFactor: SHIFT_FACTOR,
      wantsErrors: false,
    };
    const found = request.checksPeaks
      ? withNeedlessFlagged(
          spectra,
          peaksOf(fit.attempts),
          { settings, alpha },
          pruningProgress(session, fit.attempts.length),
        )
      : peaksOf(fit.attempts);
    const varied: VariedParameters = {
      r2Hz: r2BoundsHz,
      couplingHz: couplingBoundsHz,
      ppm: (peak) => shiftBounds(peak, spectra[0].axes, 1),
    };
    return request.wantsErrors
      ? withVolumeErrors(spectra, found, varied, reachPpm, () => report.poll())
      : found;
  });
  report.note(
    `${describeFound(peaks)}; noise ${fit.sigmas
      .slice(0, 6)
      .map((sigma) => shortNumber(sigma, 4))
      .join(", ")}`,
  );
  fit.warnOfRejections();
  warnOfFlags(session, [peaks]);
  if (peaks.some(({ flags }) => flags?.includes(NOT_NEEDED)))
    report.note(
      "refitPeaks2D -prune drops the peaks that are not needed, and corrects their neighbours",
    );
  fit.save(peaks);
  planes.forEach((plane, set) => output.models(plane, () => spectra[set], inSpectrum(peaks, set)));
  output.finish(fit.figures(peaks));
  const lists = planes.slice(0, request.isLong ? undefined : 1).map(({ name, plane }, set) => ({
    spectrum: name,
    plane,
    peaks: inSpectrum(peaks, set),
    lines: lineMeasures(peaks, spectra[set].dimensions),
  }));
  const table = request.isLong
    ? longTable(lists)
    : wideTable(
        peaks,
        planes.map(({ name }) => name),
      );
  return choice.original ? table : searchAsPeaks(table, lists, {}, planes[0]);
}
