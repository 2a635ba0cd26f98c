// refit_peaks_2d: one list of peaks, fitted to each spectrum of a series.
import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { progressOfStep } from "../../../base/progress.js";
import { count, someOf } from "../../../base/text.js";
import type { SourceTable } from "../../../formats/peak-lists/columns.js";
import type { Table } from "../../../gdb/table.js";
import { runInPool } from "../../../math/pool/pool.js";
import { gridFigure, type Figure } from "../../../render/figure.js";
import type { Session } from "../../../session/session.js";
import { fullRange } from "../../../spectrum/axis.js";
import { pruningProgress, SINGLE_PANELS } from "./fit.js";
import { spectrumScene } from "./fit-scenes.js";
import { boxesAbout } from "./math/boxes.js";
import { lineMeasures } from "./math/line-measures.js";
import { shiftBounds, type Peak2D } from "./math/peaks.js";
import { neededPeaks, type PruneInput } from "./math/prune.js";
import { REFIT_SPECTRUM, type RefitSettings } from "./math/refit.js";
import type { Dimension, Pair, Spectrum2D } from "./math/spectra.js";
import { ResultWriter, warnOfFlags, type OutputChoice } from "./output.js";
import { carriedColumns, searchAsPeaks } from "./peak-columns.js";
import {
  axisDifference,
  MAX_FITTED_POINTS,
  processingOf,
  requirePlanes,
  type FitPlane,
} from "./planes.js";
import type { StatedProcessing } from "./processing.js";
import { checkGroups, faultIn, peakListsIn, requireVolumes, type ReadList } from "./read-tables.js";
import { longTable, wideTable } from "./result-tables.js";

/** The lists that the commands name themselves; every other `*_volume.csv` belongs to a spectrum. */
export const OWN_LISTS = ["start", "fit", "assign"];

export interface RefitRequest {
  readonly start: SourceTable;
  readonly settings: RefitSettings;
  readonly keepsSigns: boolean;
  /** If given, peaks that fail an F-test at this significance level are dropped first. */
  readonly pruningAlpha?: number;
  readonly showsBounds: boolean;
  readonly stated: StatedProcessing;
  readonly jobs?: number;
  readonly isQuiet: boolean;
}

/** The listed peaks, with their groups renumbered from 1 in order of appearance. */
function startingPeaks(list: ReadList, { settings, keepsSigns }: RefitRequest): Peak2D[] {
  if (list.foreign && !settings.r2BoundsHz)
    throw new UserError(
      `${list.source.name} has no natural widths (r2_hz_1, r2_hz_2) for -fit_r2 false to keep`,
      "refit one spectrum with its widths free, and give the result to -start",
    );
  checkGroups(list, {
    r2: settings.r2BoundsHz !== undefined,
    sc: settings.couplingBoundsHz !== undefined,
  });
  if (keepsSigns) requireVolumes(list, "-preserve_m0_sign");
  const groups = new Map(
    [...new Set(list.peaks.map(({ group }) => group))].map((group, index) => [group, index + 1]),
  );
  return list.peaks.map(({ group, ppm, r2Hz, couplingHz, volumes }) => ({
    group: groups.get(group) ?? 0,
    ppm,
    r2Hz,
    couplingHz,
    volumes,
    sign: keepsSigns ? (volumes[0] < 0 ? -1 : 1) : undefined,
  }));
}

function checkInside(
  { source, peaks, rows }: ReadList,
  { name, axes }: FitPlane,
  dimensions: Pair<Dimension>,
  reachPpm: Pair<number>,
): void {
  const outside = peaks.findIndex((peak) => boxesAbout(peak, dimensions, reachPpm).length === 0);
  if (outside < 0) return;
  const listed = (shifts: readonly number[], joint: string): string =>
    shifts.map((ppm) => shortNumber(ppm, 5)).join(joint);
  throw faultIn(
    source,
    rows[outside],
    `the peak at ${listed(peaks[outside].ppm, ", ")} ppm has no point of ${name} within omega0_plus`,
    `that spectrum covers ${axes.map((axis) => listed(fullRange(axis), " to ")).join(" and ")} ppm`,
  );
}

function fittedNames(
  { shiftFactor, couplingBoundsHz, r2BoundsHz }: RefitSettings,
  peaks: readonly Peak2D[],
): string[] {
  const isCoupled = peaks.some(({ couplingHz }) => couplingHz.some((hz) => hz !== undefined));
  const enabled = {
    omega0: shiftFactor !== undefined,
    sc: isCoupled && couplingBoundsHz,
    r2: r2BoundsHz,
    m0: true,
  };
  return [
    ...new Set([
      "m0",
      Object.entries(enabled)
        .flatMap(([name, isOn]) => (isOn ? name : []))
        .join(","),
    ]),
  ];
}

function pruned(
  session: Session,
  { numbers, assignments }: ReadList,
  input: PruneInput,
): Pick<ReadList, "peaks" | "assignments"> & { places: number[] } {
  const { report } = session;
  const kept = neededPeaks(input, pruningProgress(session, numbers.length));
  const rows = new Set(kept.map(({ group }) => group - 1));
  const dropped = numbers.filter((_, row) => !rows.has(row)).map(String);
  report.note(
    dropped.length === 0
      ? "every peak is needed"
      : `dropped ${dropped.length} of ${count(numbers.length, "peak")}: ${someOf(dropped)}`,
  );
  return {
    peaks: kept.map((peak, index) => ({ ...peak, group: index + 1 })),
    places: [...numbers.keys()].filter((row) => rows.has(row)),
    assignments: assignments?.filter((_, row) => rows.has(row)),
  };
}

export function refitPeaks(session: Session, request: RefitRequest, choice: OutputChoice): Table {
  const { report } = session;
  const { settings } = request;
  const planes = requirePlanes(session, choice);
  const [list] = peakListsIn(request.start, planes[0].axes, settings.r2BoundsHz);
  const listed = startingPeaks(list, request);
  if (request.pruningAlpha !== undefined && planes.length > 1)
    throw new UserError(
      `-prune takes one spectrum, not ${planes.length}`,
      "prune with the strongest, chosen with -spectra or -planes, then give the result to -start",
    );
  const clash = choice.write && planes.find(({ stem }) => OWN_LISTS.includes(stem));
  if (clash)
    throw new UserError(
      `the results of ${clash.name} would take the place of ${clash.stem}_volume.csv`,
      "rename the spectrum",
    );
  const output = new ResultWriter(session, choice);
  output.check(
    planes.flatMap(({ stem }) => [`${stem}_volume.csv`, `${stem}_fit.pdf`]),
    planes,
  );
  const dimensions = processingOf(session, planes, request.stated);
  for (const kind of new Set(dimensions))
    checkInside(list, planes[dimensions.indexOf(kind)], kind, settings.reachPpm);
  const difference = axisDifference(planes);
  if (difference)
    report.warn(`${difference}; volumes compare only where the acquired sweep widths are the same`);
  const read = (set: number): Spectrum2D => ({
    ...planes[set].read(),
    dimensions: dimensions[set],
  });

  const { peaks, assignments, places } =
    request.pruningAlpha === undefined
      ? { peaks: listed, assignments: list.assignments, places: [...listed.keys()] }
      : pruned(session, list, {
          spectrum: read(0),
          peaks: listed,
          settings,
          alpha: request.pruningAlpha,
        });

  const sets = [...planes.keys()];
  const perBatch = Math.floor(
    MAX_FITTED_POINTS / Math.max(...planes.map(({ axes }) => axes[0].size * axes[1].size)),
  );
  const batchCount = Math.ceil(sets.length / perBatch);
  const progress = report.progress("refitting");
  const lists = Array.from({ length: batchCount }, (_, batch) => {
    const members = sets.slice(batch * perBatch, (batch + 1) * perBatch);
    for (const set of request.isQuiet ? [] : members)
      for (const names of fittedNames(settings, peaks))
        report.print(`Fitting ${names} for spectrum ${planes[set].name}...\n`, "stderr");
    const inputs = members
      .map(read)
      .map((spectrum) => ({ spectrum, peaks, settings, sigma: output.noiseOf(spectrum) }));
    return runInPool(REFIT_SPECTRUM, inputs, {
      jobs: request.jobs,
      progress: progressOfStep(progress, batch, batchCount),
    });
  }).flat();
  warnOfFlags(session, lists);

  const { shiftFactor } = settings;
  const figureOf = (shown: readonly number[]): Figure =>
    gridFigure(shown, SINGLE_PANELS, (set, theme) => {
      const spectrum = read(set);
      const bounds =
        request.showsBounds && shiftFactor !== undefined
          ? peaks.map((peak) => shiftBounds(peak, spectrum.axes, shiftFactor))
          : [];
      return spectrumScene(spectrum, lists[set], bounds, output.mapStyle(spectrum), theme);
    });
  // A peak keeps its Index, by which the result is joined to its list. FitNMR numbers them anew.
  const keepsNumbers = !choice.original && request.pruningAlpha === undefined;
  const naming = { assignments, numbers: keepsNumbers ? list.numbers : undefined };
  planes.forEach(({ name, stem }, set) =>
    output.table(`${stem}_volume.csv`, wideTable(lists[set], [name], { assignments })),
  );
  planes.forEach((plane, set) => {
    output.figure(`${plane.stem}_fit.pdf`, figureOf([set]));
    output.models(plane, () => read(set), lists[set]);
  });
  output.finish({ spectra: figureOf(sets) });
  const fitted = planes.map(({ name, plane }, set) => ({
    spectrum: name,
    plane,
    peaks: lists[set],
    lines: lineMeasures(lists[set], dimensions[set]),
  }));
  const table = longTable(fitted, naming);
  if (choice.original) return table;
  const result = searchAsPeaks(table, fitted, naming, planes[0]);
  const carried = carriedColumns(list, places, planes.length);
  return result.withColumns(carried.filter(({ name }) => !result.find(name)));
}
