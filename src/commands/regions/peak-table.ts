// pkFindROI's peaks as an NMRDraw peak table.
import type { Write } from "../../base/files.js";
import { formatValue, parseConversion } from "../../base/printf.js";
import { noteLines } from "../../formats/tables/write.js";
import { SHIFT_NAMES, withPeakColumns } from "../../gdb/peak-list.js";
import { numberColumn, Table, textColumn, type Column } from "../../gdb/table.js";
import {
  fullRange,
  hzPerPoint,
  hzToPpm,
  pointCount,
  pointToPpm,
  ppmPerPoint,
  ppmToHz,
  type Axis,
} from "../../spectrum/axis.js";
import { AXIS_LETTERS } from "../../spectrum/axis-names.js";
import type { AxisRoles } from "../../spectrum/plane.js";
import type { RegionDetails } from "../../spectrum/spectrum.js";
import { shiftAxes } from "../peaks/index.js";
import type { PeakSearch, RegionPeak } from "./math/region-peaks.js";
import type { WiggleSearch } from "./sinc-wiggles.js";

const TYPE = { peak: 1, noise: 2, wiggle: 3 } as const;
export const PICKER_TITLE = /^REMARK ROI \dD Peak Detection System/;

export interface PeakReport extends PeakSearch {
  readonly source: string;
  readonly axes: readonly Axis[];
  /** If given, positions in points refer to these axes of the source, not to the region's own. */
  readonly parents?: RegionDetails["parents"];
  /** A peak whose PCHI2 is above this gets TYPE 2, noise. */
  readonly highestNoiseChance: number;
  /** Present if truncation wiggles were looked for; they get TYPE 3. */
  readonly sinc?: WiggleSearch & { readonly wiggles: ReadonlySet<RegionPeak> };
}

function typeOf(peak: RegionPeak, { highestNoiseChance, sinc }: PeakReport): number {
  if (peak.noiseChance > highestNoiseChance) return TYPE.noise;
  return sinc?.wiggles.has(peak) ? TYPE.wiggle : TYPE.peak;
}

function printer(code: string): (value: number | string) => string {
  const conversion = parseConversion(code);
  return (value) => (conversion ? formatValue(conversion, value) : String(value));
}

function remarks(
  peaks: readonly RegionPeak[],
  sizes: readonly number[],
  report: PeakReport,
): string[] {
  const { axes, parents, highestNoiseChance, sinc } = report;
  const [general, ppm, whole] = ["%g", "%8.3f", "%5d"].map(printer);
  const byAxis = (values: readonly number[], spell: (value: number) => string): string =>
    values
      .toReversed()
      .map((value, index) => `${AXIS_LETTERS[index]}(${spell(value)})`)
      .join(" ");
  const boxes = (reach: readonly number[]): string => byAxis(reach, (points) => `+/-${points}`);
  const sincLines = sinc
    ? [
        `REMARK Position Tolerances: ${byAxis(sinc.tolerancePoints, (points) => points.toFixed(1))}`,
        `REMARK Sinc Detect ON, Height Adjustments: ${byAxis(sinc.heightFactor, (factor) => factor.toFixed(3))}`,
        `REMARK Sinc Detect Linewidths: ${byAxis(sinc.widthHz, (hz) => `${hz.toFixed(1)}Hz`)}`,
      ]
    : ["REMARK Sinc Detect OFF"];
  const doubtful = peaks.filter((peak) => typeOf(peak, report) !== TYPE.peak).length;
  const limits = (parents?.map(({ axis }) => axis) ?? axes).toReversed().map((axis, index) => {
    const ends = fullRange(axis).map((end) => `${ppm(end)}ppm`);
    return `DATA  ${AXIS_LETTERS[index]}_AXIS ${axis.label.padEnd(8)} ${whole(1)} ${whole(pointCount(axis))} ${ends.join(" ")}`;
  });
  return [
    `REMARK ROI ${axes.length}D Peak Detection System, File: ${report.source}`,
    `REMARK Detection Levels: ${general(report.minus)} and ${general(report.plus)}`,
    `REMARK Detection: ${boxes(report.detection)}`,
    `REMARK Interpolation: ${boxes(report.interpolation)}`,
    `REMARK Noise: ${general(report.sigma)}, Chi2-Threshold: ${printer("%e")(highestNoiseChance)}, Local Adjustment: None`,
    ...sincLines,
    `REMARK Total Peaks: ${peaks.length}, Good Peaks: ${peaks.length - doubtful}, Questionable Peaks: ${doubtful}`,
    `REMARK Clusters: ${sizes.length}, Max Cluster Size: ${sizes.reduce((a, b) => Math.max(a, b), 0)}`,
    `REMARK ${parents ? "Parent" : "ROI"} Spectral Axis Limits:`,
    ...limits,
  ];
}

/**
 * NMRDraw's columns, formats and remarks. For each axis X: X_AXIS is the interpolated position in
 * points from 1, DX its error (3σ), XW and XW_HZ the FWHM, and X1 to X3 the box that VOL is summed
 * over. HEIGHT and DHEIGHT come from `fitBox`. MEMCNT is the number of peaks in the cluster
 * CLUSTID.
 */
export function regionPeakTable(peaks: readonly RegionPeak[], report: PeakReport): Table {
  const { axes, parents } = report;
  const sizes: number[] = [];
  for (const { cluster } of peaks) sizes[cluster - 1] = (sizes[cluster - 1] ?? 0) + 1;
  type Cell = (peak: RegionPeak, row: number) => number;
  const column = (name: string, format: string, cell: Cell): Column => ({
    ...numberColumn(name, peaks.map(cell)),
    format,
  });
  const byAxis = (columnsOf: (letter: string, axis: number) => Column | Column[]): Column[] =>
    axes.flatMap((_, index) => columnsOf(AXIS_LETTERS[index], axes.length - 1 - index));
  const step = (axis: number): number => parents?.[axis].step ?? 1;
  const counted = (axis: number, point: number): number =>
    1 + (parents?.[axis].first ?? 0) + point * step(axis);
  const place = (peak: RegionPeak, axis: number): number => peak.point[axis] + peak.offsets[axis];
  const ppm = (peak: RegionPeak, axis: number): number => pointToPpm(axes[axis], place(peak, axis));
  const columns = [
    column("INDEX", "%5d", (_, row) => row + 1),
    ...byAxis((X, axis) =>
      column(`${X}_AXIS`, "%9.3f", (peak) => counted(axis, place(peak, axis))),
    ),
    ...byAxis((X, axis) =>
      column(`D${X}`, "%6.3f", (peak) => peak.offsetErrors[axis] * step(axis)),
    ),
    ...byAxis((X, axis) => column(`${X}_PPM`, "%8.3f", (peak) => ppm(peak, axis))),
    ...byAxis((X, axis) =>
      column(`${X}_HZ`, "%9.3f", (peak) => ppmToHz(axes[axis], ppm(peak, axis))),
    ),
    ...byAxis((X, axis) => column(`${X}W`, "%7.3f", (peak) => peak.widths[axis] * step(axis))),
    ...byAxis((X, axis) =>
      column(`${X}W_HZ`, "%8.3f", (peak) => peak.widths[axis] * hzPerPoint(axes[axis])),
    ),
    ...byAxis((X, axis) => [
      column(`${X}1`, "%4d", (peak) => Math.round(counted(axis, peak.first[axis]))),
      column(`${X}3`, "%4d", (peak) => Math.round(counted(axis, peak.last[axis]))),
    ]),
    column("HEIGHT", "%+e", (peak) => peak.height),
    column("DHEIGHT", "%+e", (peak) => peak.heightError),
    column("VOL", "%+e", (peak) => peak.volume),
    column("PCHI2", "%.5f", (peak) => peak.noiseChance),
    column("TYPE", "%d", (peak) => typeOf(peak, report)),
    {
      ...textColumn(
        "ASS",
        peaks.map(() => "None"),
      ),
      format: "%s",
    },
    column("CLUSTID", "%4d", (peak) => peak.cluster),
    column("MEMCNT", "%4d", (peak) => sizes[peak.cluster - 1]),
  ];
  return new Table(columns, remarks(peaks, sizes, report));
}

/** NMRDraw's table with the peak table's columns before its own. NMRDraw's DX is 3σ. */
export function regionPeaksAsPeaks(table: Table, axes: readonly Axis[], roles: AxisRoles): Table {
  const copy = (name: string, from: string): Column => numberColumn(name, table.numbers(from));
  const perAxis = shiftAxes(axes, roles).flatMap((axis, at) => {
    const [name, letter] = [SHIFT_NAMES[at], AXIS_LETTERS[axes.length - 1 - axis]];
    const [points, hz] = [table.numbers(`${letter}W`), table.numbers(`${letter}W_HZ`)];
    // With -parent, points are those of the source, so their size is taken from the widths.
    const ppmPer = (row: number): number =>
      hzToPpm(axes[axis], hz[row] / points[row]) || ppmPerPoint(axes[axis]);
    return [
      copy(name, `${letter}_PPM`),
      numberColumn(
        `${name}_err`,
        table.numbers(`D${letter}`).map((error, row) => (error / 3) * ppmPer(row)),
      ),
      copy(`${name}WidthHz`, `${letter}W_HZ`),
    ];
  });
  return withPeakColumns(table, [
    copy("Index", "INDEX"),
    copy("Height", "HEIGHT"),
    copy("Height_err", "DHEIGHT"),
    copy("Volume", "VOL"),
    ...perAxis,
  ]);
}

/** As NMRDraw lays it out: its rows have INDEX a place narrower than FORMAT says, and no plus signs. */
export function writeRegionPeaks(table: Table, write: Write): void {
  const { columns, notes, names } = table;
  const formats = columns.map(({ format }) => format ?? "%s");
  const printers = formats.map((format, index) =>
    printer(index === 0 ? "%4d" : format.replace("+", " ")),
  );
  const [data, others] = [true, false].map((isData) =>
    notes.filter((note) => note.startsWith("DATA") === isData),
  );
  write(
    `${noteLines(others)}\n${noteLines(data)}\nVARS   ${names.join(" ")}\nFORMAT ${formats.join(" ")}\n\n`,
  );
  const rows = Array.from({ length: table.length }, (_, row) =>
    columns.map(({ values }, index) => printers[index](values[row] ?? "")).join(" "),
  );
  write(rows.map((row) => `${row}\n`).join(""));
}
