// The heights of listed peaks in each plane of a series.
import { group, range } from "d3-array";
import { UserError } from "../../base/errors.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count, someOf } from "../../base/text.js";
import type { PeakList } from "../../formats/peak-lists/columns.js";
import { isMeasured } from "../../formats/peak-lists/headings.js";
import { assignmentsOf } from "../../gdb/peak-labels.js";
import {
  asPeakList,
  isPeakColumn,
  SHIFT_NAMES,
  shiftNamesOf,
  withoutMultipletHeads,
} from "../../gdb/peak-list.js";
import { numberColumn, Table, takeRows, textColumn, type Column } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { pointToPpm } from "../../spectrum/axis.js";
import { leastProminence, type PickedPoint } from "../../spectrum/maxima.js";
import type { Series, SeriesMember, SeriesSource } from "../../spectrum/series.js";
import { interpolator } from "../../spectrum/sub-point.js";
import { seriesColumns } from "../spectra/index.js";
import { peaksOn, shiftAxes } from "./lists.js";
import { inReadingOrder, nearestPointOf, pointOn } from "./math/heights.js";
import { nearestMaximumOf } from "./math/recentre.js";

/** A lower maximum may be noise, and moving to it would make the height too large. */
const LEAST_MAXIMUM_SIGMAS = 4;
const MAX_ROWS = 4_000_000;

interface Measurement {
  /** The peak's row in the list. */
  readonly row: number;
  readonly member: SeriesMember;
  /** w2, w1, w3 and w4. */
  readonly ppm: readonly number[];
  readonly height: number;
  readonly sigma: number;
  readonly status: "ok" | "check" | "failed";
}

/**
 * The rows that are measured in each of a source's members. A peak with a shift on an axis that is
 * stepped through lies in the nearest plane of that axis alone; one beyond it goes to the first.
 */
function rowsByMember(
  peaks: Table,
  { spectrum, roles }: SeriesSource,
): (member: SeriesMember) => { rows: number[]; isOutside: (row: number) => boolean } {
  const listed = shiftNamesOf(peaks);
  const stepped = shiftAxes(spectrum.axes, roles).flatMap((axis, at) =>
    at >= 2 && listed.includes(SHIFT_NAMES[at])
      ? {
          place: roles.planes.indexOf(axis),
          points: peaks.numbers(SHIFT_NAMES[at]).map((ppm) => pointOn(spectrum.axes[axis], ppm)),
        }
      : [],
  );
  const groups = group(inReadingOrder(peaks, range(peaks.length)), (row) =>
    stepped.map(({ points }) => points[row] || 0).join(),
  );
  return ({ position }) => ({
    rows: groups.get(stepped.map(({ place }) => position[place]).join()) ?? [],
    isOutside: (row) => stepped.some(({ points }) => Number.isNaN(points[row])),
  });
}

class Measurer {
  readonly measurements: Measurement[] = [];
  readonly noiseless: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly series: Series,
    /** How far a peak may move, if at all. */
    private readonly reachHz: number | undefined,
  ) {}

  measure(
    peaks: Table,
    member: SeriesMember,
    { rows, isOutside }: ReturnType<ReturnType<typeof rowsByMember>>,
    progress: Progress,
  ): void {
    if (rows.length === 0) return;
    const plane = this.series.plane(member);
    const sigma = this.series.sigma(member) ?? NaN;
    if (Number.isNaN(sigma)) this.noiseless.push(member.label);
    const shifts = SHIFT_NAMES.map((name) => peaks.find(name) && peaks.numbers(name));
    const [w2, w1] = [peaks.numbers("w2"), peaks.numbers("w1")];
    const threshold = LEAST_MAXIMUM_SIGMAS * (sigma || 0);
    const prominence = leastProminence(
      this.session.state.settings.prominence,
      sigma || 0,
      threshold,
      plane.w1 ? 2 : 1,
    );
    const picking = { threshold, prominence, signs: "both", noiseFilter: 0 } as const;
    const maximumNear =
      this.reachHz === undefined
        ? undefined
        : nearestMaximumOf(plane, picking, this.reachHz, progress);
    const [nearest, refined] = [nearestPointOf(plane), interpolator(plane)];
    const maxima = rows.map((row) => maximumNear?.(w1[row], w2[row]));
    const takers = group(rows.keys(), (at): PickedPoint | undefined => maxima[at]);
    rows.forEach((row, at) => {
      const ppm = shifts.map((listed) => listed?.[row] ?? NaN);
      const here = isOutside(row) ? NaN : nearest(w1[row], w2[row]).height;
      // Two peaks that share a maximum stay apart.
      const maximum =
        Number.isNaN(here) || takers.get(maxima[at])?.length !== 1 ? undefined : maxima[at];
      const top = maximum && refined(maximum);
      if (top) ppm[0] = pointToPpm(plane.w2, top.column);
      if (top && plane.w1) ppm[1] = pointToPpm(plane.w1, top.row);
      const status = Number.isNaN(here) ? "failed" : maximumNear && !top ? "check" : "ok";
      const height = top?.height ?? here;
      this.measurements.push({
        row,
        member,
        ppm,
        height,
        sigma: Number.isNaN(here) ? NaN : sigma,
        status,
      });
    });
  }
}

function tellOutcome(
  { report }: Session,
  { measurements, noiseless }: Measurer,
  peaks: Table,
): void {
  const [labels, indexes] = [assignmentsOf(peaks), peaks.numbers("Index")];
  const named = (status: Measurement["status"]): string[] => [
    ...new Set(
      measurements.flatMap((one) =>
        one.status === status ? (labels[one.row] ?? `peak ${indexes[one.row]}`) : [],
      ),
    ),
  ];
  const [outside, kept] = [named("failed"), named("check")];
  if (outside.length > 0)
    report.warn(`outside a spectrum, and so without a height: ${someOf(outside)}`);
  if (kept.length > 0)
    report.warn(
      `without a maximum of its own in some plane, and so measured where listed: ${someOf(kept)}`,
    );
  if (noiseless.length > 0)
    report.warn(`the noise of ${someOf(noiseless)} cannot be measured, so Height_err is empty`);
  const planes = new Set(measurements.map(({ member }) => member)).size;
  report.note(`measured ${count(peaks.length, "peak")} in ${count(planes, "plane")}`);
}

/** A row for each peak and plane. `list` has one row for each peak. */
export function measuredPeaks(
  session: Session,
  list: PeakList,
  series: Series,
  members: readonly SeriesMember[],
  reachHz: number | undefined,
): Table {
  const { report } = session;
  const lines = withoutMultipletHeads(list.peaks);
  // The lines of a multiplet share an Index, and each needs one of its own.
  const peaks = lines.find("Multiplet")
    ? lines.withColumns([numberColumn("Index", range(1, lines.length + 1))])
    : lines;
  const measurer = new Measurer(session, series, reachHz);
  const progress = report.progress("measuring peaks");
  const axisCount = shiftNamesOf(peaks).length;
  let done = 0;
  for (const [source, own] of group(members, (member) => member.source)) {
    const { name, spectrum, roles } = source;
    if (shiftAxes(spectrum.axes, roles).some((axis) => spectrum.axes[axis].domain !== "frequency"))
      throw new UserError(
        `${name} has a time axis, so peaks cannot be placed on it`,
        "transform it first, as autoProcess does",
      );
    const oriented = peaksOn({ ...list, peaks }, { name, roles, axes: spectrum.axes }, (text) =>
      report.warnOnce(text),
    );
    const rowsIn = rowsByMember(oriented, source);
    for (const member of own) {
      progress(done / members.length);
      measurer.measure(
        oriented,
        member,
        rowsIn(member),
        progressOfStep(progress, done++, members.length),
      );
      if (measurer.measurements.length > MAX_ROWS)
        throw new UserError(
          `the result would have more than ${MAX_ROWS} rows`,
          "choose fewer peaks, or some planes with -planes",
        );
    }
  }
  tellOutcome(session, measurer, peaks);
  const all = measurer.measurements.sort(
    (a, b) => a.row - b.row || a.member.index - b.member.index,
  );
  const rows = all.map(({ row }) => row);
  const column = (name: string, valueOf: (one: Measurement) => number): Column =>
    numberColumn(name, all.map(valueOf));
  const measured = new Table([
    takeRows(peaks.column("Index"), rows),
    takeRows(textColumn("Assignment", assignmentsOf(peaks)), rows),
    ...SHIFT_NAMES.slice(0, axisCount).map((name, axis) => column(name, ({ ppm }) => ppm[axis])),
    column("Height", ({ height }) => height),
    column("Height_err", ({ sigma }) => sigma),
    column("Plane", ({ member }) => member.index + 1),
    textColumn(
      "status",
      all.map(({ status }) => status),
    ),
    ...seriesColumns(
      series,
      all.map(({ member }) => member),
    ),
  ]);
  const carried = peaks.columns.filter(
    ({ name }) => !isPeakColumn(name) && !isMeasured(name) && !measured.find(name),
  );
  return asPeakList(measured.withColumns(carried.map((one) => takeRows(one, rows))));
}
