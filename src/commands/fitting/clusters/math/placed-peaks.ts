import { UserError } from "../../../../base/errors.js";
import { count, someOf } from "../../../../base/text.js";
import { numberColumn, Table, textColumn, type Column } from "../../../../gdb/table.js";
import {
  fullRange,
  hzPerPoint,
  pointCount,
  ppmPerPoint,
  ppmToPoint,
  type Axis,
} from "../../../../spectrum/axis.js";
import { exchangeWarning, matchAxes, targetAxis } from "../../../../spectrum/list-orientation.js";
import type { ClusteredPeak } from "./fit-all.js";
import type { XY } from "./models.js";
import type { PlaneSeries } from "./plane-series.js";

export const DEFAULT_RADIUS_PPM: XY = { x: 0.04, y: 0.4 };
const DEFAULT_WIDTH_HZ = 20;
const LEAST_RADIUS_POINTS = 2;

/** D3's Category20, from which peakipy colours clusters. */
const CLUSTER_COLOURS =
  "1f77b4 aec7e8 ff7f0e ffbb78 2ca02c 98df8a d62728 ff9896 9467bd c5b0d5 8c564b c49c94 e377c2 f7b6d2 7f7f7f c7c7c7 bcbd22 dbdb8d 17becf 9edae5";

/** A listed peak on the points of a spectrum. */
export interface PlacedPeak
  extends Omit<ListedPeak, "hasSparkyWidths" | "radiusPoints" | "radiusPpm">, ClusteredPeak {}

export interface Placing {
  /** Radii to use in place of the list's own. */
  readonly radiusPpm?: Partial<XY>;
  /** Radii in points count as written, rather than following from those in ppm. */
  readonly keepsPoints?: boolean;
  warn(text: string): void;
}

function isOn(axis: Axis, ppm: number): boolean {
  const point = ppmToPoint(axis, ppm);
  return point > 0 && point < pointCount(axis) - 1;
}

function swapped(peak: ListedPeak): ListedPeak {
  const swap = ({ x, y }: XY): XY => ({ x: y, y: x });
  const { ppm, widthHz, radiusPoints, radiusPpm } = peak;
  return {
    ...peak,
    ppm: swap(ppm),
    widthHz: swap(widthHz),
    radiusPoints: swap(radiusPoints),
    radiusPpm: swap(radiusPpm),
  };
}

function peaksInside(
  { name, peaks }: InputPeakList,
  series: PlaneSeries,
  placing: Placing,
): ListedPeak[] {
  const isInside = ({ ppm }: ListedPeak): boolean => isOn(series.x, ppm.x) && isOn(series.y, ppm.y);
  const extent = (axis: Axis): string =>
    `${axis.label} ${fullRange(axis)
      .map((ppm) => ppm.toFixed(2))
      .join(" to ")} ppm`;
  if (peaks.length === 0) throw new UserError(`${name} has no peaks`);
  const asListed = peaks.filter(isInside);
  if (asListed.length === peaks.length) return asListed;
  const letters = ["x", "y"] as const;
  const [direct] = matchAxes(
    letters.map((letter) => ({ ppm: peaks.map(({ ppm }) => ppm[letter]) })),
    letters.map((letter) => targetAxis(series[letter])),
  );
  if (direct > 0) placing.warn(exchangeWarning(name));
  const oriented = direct > 0 ? peaks.map(swapped) : peaks;
  const inside = oriented.filter(isInside);
  if (inside.length === 0)
    throw new UserError(
      `all peaks of ${name} lie outside ${series.name}: the first is at X ${peaks[0].ppm.x}, Y ${peaks[0].ppm.y} ppm`,
      `the spectrum covers ${extent(series.x)} (X) and ${extent(series.y)} (Y)`,
    );
  const lost = oriented.filter((peak) => !isInside(peak)).map((peak) => peak.label);
  if (lost.length > 0)
    placing.warn(
      `${lost.length} of ${count(peaks.length, "peak")} in ${name} lie outside the spectrum and are left out: ${someOf(lost)}`,
    );
  return inside;
}

/** Drops the peaks outside the spectrum, and fills in widths and radii. */
export function placePeaks(
  list: InputPeakList,
  series: PlaneSeries,
  placing: Placing,
): PlacedPeak[] {
  const warnings = new Set<string>();
  const along = (
    peak: ListedPeak,
    letter: keyof XY,
  ): [center: number, hz: number, fwhm: number, radius: number] => {
    const axis = series[letter];
    const step = ppmPerPoint(axis);
    const listedHz = peak.widthHz[letter];
    const isTooNarrow = peak.hasSparkyWidths && listedHz < hzPerPoint(axis);
    if (isTooNarrow)
      warnings.add(
        `${list.name} has widths of less than a point, perhaps not in Hz; those start at ${DEFAULT_WIDTH_HZ} Hz`,
      );
    const hz = listedHz > 0 && listedHz < Infinity && !isTooNarrow ? listedHz : DEFAULT_WIDTH_HZ;
    const listedPpm = peak.radiusPpm[letter] || peak.radiusPoints[letter] * step;
    const fromPpm =
      (placing.radiusPpm?.[letter] ?? (listedPpm || DEFAULT_RADIUS_PPM[letter])) / step;
    const written = placing.keepsPoints ? peak.radiusPoints[letter] : NaN;
    const name = `${letter.toUpperCase()}_RADIUS`;
    if (Math.abs(written / fromPpm - 1) > 0.02)
      warnings.add(`${name} and ${name}_PPM disagree in ${list.name}; ${name}, in points, is used`);
    if (!written && fromPpm < LEAST_RADIUS_POINTS)
      warnings.add(
        `the ${letter.toUpperCase()} radius is raised to ${LEAST_RADIUS_POINTS} points, ${(LEAST_RADIUS_POINTS * step).toPrecision(3)} ppm`,
      );
    const radius = written || Math.max(LEAST_RADIUS_POINTS, fromPpm);
    return [ppmToPoint(axis, peak.ppm[letter]), hz, hz / hzPerPoint(axis), radius];
  };
  const placed = peaksInside(list, series, placing).map((peak): PlacedPeak => {
    const [x, y] = [along(peak, "x"), along(peak, "y")];
    const { row, index, label, ppm, height, volume, isIncluded, cluster } = peak;
    return {
      row,
      index,
      label,
      ppm,
      height,
      volume,
      isIncluded,
      cluster,
      center: { x: x[0], y: y[0] },
      widthHz: { x: x[1], y: y[1] },
      fwhm: { x: x[2], y: y[2] },
      radius: { x: x[3], y: y[3] },
    };
  });
  for (const warning of warnings) placing.warn(warning);
  return placed;
}

export function clusterSizes(peaks: readonly { readonly cluster: number }[]): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const { cluster } of peaks) sizes.set(cluster, (sizes.get(cluster) ?? 0) + 1);
  return sizes;
}

/** Undefined for a peak on its own. */
export function clusterColour(cluster: number, size: number): string | undefined {
  return size > 1 ? `#${CLUSTER_COLOURS.split(" ").at(cluster % 20)}` : undefined;
}

/** peakipy's clustered list. */
export function clusterTable(
  peaks: readonly PlacedPeak[],
  extras: Table,
  series: PlaneSeries,
): Table {
  const sizes = clusterSizes(peaks);
  const sizeOf = ({ cluster }: PlacedPeak): number => sizes.get(cluster) ?? 1;
  const column = (name: string, valueOf: (peak: PlacedPeak) => number): Column =>
    numberColumn(name, peaks.map(valueOf));
  const pair = (
    name: string,
    valueOf: (peak: PlacedPeak, letter: keyof XY) => number,
  ): Column[] => [
    column(`X${name}`, (peak) => valueOf(peak, "x")),
    column(`Y${name}`, (peak) => valueOf(peak, "y")),
  ];
  return new Table([
    column("INDEX", (peak) => peak.index),
    ...pair("_AXIS", (peak, letter) => Math.round(peak.center[letter])),
    ...pair("_AXISf", (peak, letter) => peak.center[letter]),
    ...pair("_PPM", (peak, letter) => peak.ppm[letter]),
    ...pair("W", (peak, letter) => peak.fwhm[letter]),
    ...pair("W_HZ", (peak, letter) => peak.widthHz[letter]),
    column("HEIGHT", (peak) => peak.height),
    column("VOL", (peak) => peak.volume),
    textColumn(
      "ASS",
      peaks.map((peak) => peak.label),
    ),
    ...pair("_RADIUS", (peak, letter) => peak.radius[letter]),
    // Rounding to 12 decimals undoes the error of converting from ppm to points and back.
    ...pair(
      "_RADIUS_PPM",
      (peak, letter) => Math.round(1e12 * peak.radius[letter] * ppmPerPoint(series[letter])) / 1e12,
    ),
    textColumn(
      "include",
      peaks.map((peak) => (peak.isIncluded ? "yes" : "no")),
    ),
    column("CLUSTID", (peak) => peak.cluster),
    column("MEMCNT", sizeOf),
    textColumn(
      "color",
      peaks.map((peak) => clusterColour(peak.cluster, sizeOf(peak)) ?? "black"),
    ),
    ...extras.take(peaks.map((peak) => peak.row)).columns,
  ]);
}

/** A peak as its list gives it. NaN stands for what is not given. */
export interface ListedPeak {
  readonly row: number;
  readonly index: number;
  readonly label: string;
  readonly ppm: XY;
  readonly widthHz: XY;
  /**
   * The widths are Sparky's, which some lists give in other units, so they are checked before use.
   */
  readonly hasSparkyWidths: boolean;
  readonly height: number;
  readonly volume: number;
  readonly isIncluded: boolean;
  readonly cluster: number;
  readonly radiusPoints: XY;
  readonly radiusPpm: XY;
}

export interface InputPeakList {
  readonly name: string;
  readonly peaks: readonly ListedPeak[];
  /** Whether the list has clusters to keep. NMRDraw's CLUSTID does not count. */
  readonly isClustered: boolean;
  /** The user's own columns in a clustered list, which are carried along. */
  readonly extras: Table;
  /** Headings that look like those of widths, in a list that lacks known ones. */
  readonly unreadWidths: readonly string[];
}
