// assign_peaks_2d: known assignments, transferred to the peaks of a refitted series.
import { basename } from "node:path";
import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { count, someOf } from "../../../base/text.js";
import type { SourceTable } from "../../../formats/peak-lists/columns.js";
import { textColumn, type Table } from "../../../gdb/table.js";
import { onePage } from "../../../render/figure.js";
import type { Session } from "../../../session/session.js";
import { omegasScene, stagesScene } from "./assignment-scenes.js";
import { assignmentsIn } from "./assignment-table.js";
import {
  mergedPeaks,
  nearestList,
  transferAssignments,
  type KnownAssignment,
  type Transfer,
} from "./math/assign.js";
import type { Pair } from "./math/spectra.js";
import { ResultWriter, type OutputChoice } from "./output.js";
import { listedFits, listedMeasures, searchAsPeaks } from "./peak-columns.js";
import { filesUnder, findPlanes, pathIn, type FitPlane } from "./planes.js";
import {
  faultIn,
  peakListsIn,
  readPeakSource,
  requireVolumes,
  type ReadList,
} from "./read-tables.js";
import { OWN_LISTS } from "./refit.js";
import { inSpectrum, longTable, wideTable } from "./result-tables.js";

const FILES = {
  table: "assign_volume.csv",
  stages: "assign_stages.pdf",
  omegas: "assign_omegas.pdf",
} as const;

export interface AssignRequest {
  readonly assignments: SourceTable;
  /** In place of the `*_volume.csv` files. */
  readonly peaks?: SourceTable;
  /** The peaks that are matched are those whose volumes are nearest to these. */
  readonly start?: SourceTable;
  /** The shifts added to the assignments in each stage: `-cs_adj_1` and `-cs_adj_2`. */
  readonly adjustmentsPpm: Pair<Pair<number>>;
  readonly thresholds: Pair<number>;
  readonly showsThresholds: boolean;
  readonly unmatchedColour: string;
  readonly isLong: boolean;
}

/** The list of each spectrum or, without spectra, all that the folder has. */
function listsInFolder(
  session: Session,
  planes: readonly FitPlane[],
  choice: OutputChoice,
): ReadList[] {
  const paths =
    planes.length > 0
      ? planes.map(({ stem }) => pathIn(choice, `${stem}_volume.csv`))
      : filesUnder(session, choice.dir ?? ".", /_volume\.csv$/).filter(
          (path) => !OWN_LISTS.some((own) => basename(path) === `${own}_volume.csv`),
        );
  const missing =
    paths.length === 0
      ? pathIn(choice, "*_volume.csv")
      : paths.find((path) => !session.files.exists(path));
  if (missing !== undefined)
    throw new UserError(
      `there is no ${missing}`,
      "run refitPeaks2D first, or give a table of peaks with -peaks",
    );
  return paths.map(
    (path) =>
      peakListsIn(
        readPeakSource(session.files.read(path), session.report.progress(`reading ${path}`)),
      )[0],
  );
}

/** The lists' rows are joined by position, so they must be the same peaks in the same order. */
function checkAlike(lists: readonly ReadList[]): void {
  const [first] = lists;
  for (const list of lists) {
    const { source, peaks, numbers, rows } = list;
    requireVolumes(list, "matching");
    if (peaks.length !== first.peaks.length)
      throw new UserError(
        `${source.name} has ${count(peaks.length, "peak")} for ${list.spectrum}, but ${first.source.name} has ${first.peaks.length} for ${first.spectrum}`,
        "refit all spectra from one list",
      );
    const odd = peaks.findIndex(
      ({ group }, at) => numbers[at] !== first.numbers[at] || group !== first.peaks[at].group,
    );
    if (odd >= 0)
      throw faultIn(
        source,
        rows[odd],
        `peak ${numbers[odd]} of fit ${peaks[odd].group} stands where ${first.source.name} has peak ${first.numbers[odd]} of fit ${first.peaks[odd].group}`,
        "refit all spectra from one list",
      );
  }
}

/** Another program's list keeps its rows and columns, and gains the labels. */
function labelled({ rows }: ReadList, foreign: Table, labels: readonly (string | null)[]): Table {
  const indexes = foreign.numbers("Index");
  const byRow = new Map(rows.map((row, at) => [row, labels[at]]));
  const byIndex = new Map(rows.map((row, at) => [indexes[row], labels[at]]));
  const cells = Array.from(
    indexes,
    (index, row) => (byRow.has(row) ? byRow.get(row) : byIndex.get(index)) ?? null,
  );
  return foreign.withColumns([textColumn("Assignment", cells)]);
}

function tellOutcome(
  { report }: Session,
  assignments: readonly KnownAssignment[],
  { stages, offsetPpm }: Transfer,
): void {
  const [first, second] = stages.map(
    ({ matches }) => new Set(matches.filter((match) => match !== undefined)),
  );
  if (offsetPpm)
    report.note(
      `stage 1 matched ${first.size}, with a median offset of ${offsetPpm.map((ppm) => shortNumber(ppm, 3)).join(" and ")} ppm`,
    );
  else
    report.warn(
      "stage 1 matched nothing, so the referencing was not corrected; raise -thresh_1 or set -cs_adj_1",
    );
  report.note(`stage 2 placed ${second.size} of ${count(assignments.length, "assignment")}`);
  const left = assignments.filter((_, at) => !second.has(at)).map(({ label }) => label);
  if (left.length > 0) report.warn(`no peak for ${someOf(left)}`);
  const placed = [...second].map((at) => assignments[at].label).sort();
  const repeated = placed.filter((label, at) => label === placed[at - 1]);
  if (repeated.length > 0)
    report.warn(`more than one peak is called ${someOf([...new Set(repeated)])}`);
}

export function assignPeaks(session: Session, request: AssignRequest, choice: OutputChoice): Table {
  const planes = findPlanes(session, choice);
  const lists = request.peaks
    ? peakListsIn(request.peaks, planes.at(0)?.axes)
    : listsInFolder(session, planes, choice);
  const { foreign } = lists[0];
  if (!foreign) checkAlike(lists);
  const start = request.start && !foreign ? peakListsIn(request.start)[0] : undefined;
  if (start) requireVolumes(start, "choosing the list to match");
  if (start && start.peaks.length !== lists[0].peaks.length)
    throw new UserError(
      `${start.source.name} has ${count(start.peaks.length, "peak")}, but ${lists[0].source.name} has ${lists[0].peaks.length}`,
      "run refitPeaks2D again",
    );
  const all = lists.map(({ peaks }) => peaks);
  const chosen = start ? nearestList(all, start.peaks) : 0;
  const assignments = assignmentsIn(request.assignments, lists[chosen].peaks);
  const planeOfList = (index: number): FitPlane | undefined =>
    request.peaks && !foreign
      ? planes.find(({ name }) => name === lists[index].spectrum)
      : planes.at(index);
  const names = lists.map(
    ({ spectrum }, index) =>
      planeOfList(index)?.name ?? (foreign ? lists[0].source.name : spectrum) ?? "",
  );
  const twice = names.findIndex((name, at) => names.indexOf(name) < at);
  if (twice >= 0)
    throw new UserError(
      `${lists[twice].source.name} is a second list for ${names[twice]}`,
      "name the spectra, or remove that file",
    );
  const output = new ResultWriter(session, choice);
  output.check(Object.values(FILES));

  const { peaks, numbers } = lists[chosen];
  const transfer = transferAssignments(
    peaks,
    assignments,
    request.adjustmentsPpm,
    request.thresholds,
  );
  tellOutcome(session, assignments, transfer);
  const naming = {
    numbers,
    assignments: transfer.stages[1].matches.map((match) =>
      match === undefined ? null : assignments[match].label,
    ),
  };
  const merged = mergedPeaks(all);
  const table = foreign
    ? labelled(lists[0], foreign, naming.assignments)
    : wideTable(merged, names, naming);
  const data = planeOfList(chosen)?.read();
  const assigned = { name: names[chosen], data, peaks, numbers, lists: all, assignments, transfer };
  const style = {
    ...output.mapStyle(data),
    showsThresholds: request.showsThresholds,
    unmatchedColour: request.unmatchedColour,
  };
  const figures = {
    stages: onePage((theme) => stagesScene(assigned, style, theme)),
    omegas: onePage((theme) => omegasScene(assigned, style, theme)),
  };
  output.table(FILES.table, table);
  output.figure(FILES.stages, figures.stages);
  output.figure(FILES.omegas, figures.omegas);
  output.finish(figures);
  if (foreign) return table;
  const fits = choice.original
    ? all
    : lists.map((list) => listedFits(list, lists[0], planes.at(0)));
  // A row of the wide table stands for all spectra, and so has the flags of all.
  const wide = inSpectrum(merged, 0).map((peak, at) => ({
    ...peak,
    shapeErrors: fits[0][at].shapeErrors,
    flags: fits[0][at].flags && fits.flatMap((ofSpectrum) => ofSpectrum[at].flags ?? []),
  }));
  const measured = lists.slice(0, request.isLong ? undefined : 1).map((list, index) => ({
    spectrum: names[index],
    plane: list.plane ?? planeOfList(index)?.plane ?? index + 1,
    peaks: request.isLong ? fits[index] : wide,
    lines: listedMeasures(list, lists[0], planes.at(0)),
  }));
  const result = request.isLong ? longTable(measured, naming) : table;
  return choice.original ? result : searchAsPeaks(result, measured, naming, planes.at(0));
}
