import { numberColumn, Table, textColumn, type Column } from "../../../gdb/table.js";
import type { Peak2D } from "./math/peaks.js";
import { DIMENSIONS } from "./math/spectra.js";

/** The peaks as fitted to one spectrum: each has one volume. */
export interface SpectrumPeaks {
  readonly spectrum: string;
  /** The spectrum's place in its series, from 1. */
  readonly plane: number;
  readonly peaks: readonly Peak2D[];
}

/** The volumes and errors of spectrum number `index` alone. */
export function inSpectrum(peaks: readonly Peak2D[], index: number): Peak2D[] {
  return peaks.map((peak) => ({
    ...peak,
    volumes: [peak.volumes[index]],
    errors: peak.errors && [peak.errors[index]],
    shapeErrors: peak.shapeErrors && {
      heights: [peak.shapeErrors.heights[index]],
      ppm: peak.shapeErrors.ppm,
      widthsHz: [peak.shapeErrors.widthsHz[index]],
    },
  }));
}

function parameterColumns(peaks: readonly Peak2D[], numbers: readonly number[]): Column[] {
  const column = (name: string, valueOf: (peak: Peak2D) => number | undefined): Column[] =>
    peaks.length > 0 && peaks.every((peak) => valueOf(peak) === undefined)
      ? []
      : [
          numberColumn(
            name,
            peaks.map((peak) => valueOf(peak) ?? NaN),
          ),
        ];
  return [
    numberColumn("peak", numbers),
    ...column("fit", ({ group }) => group),
    ...column("f_pvalue", ({ pValue }) => pValue),
    ...DIMENSIONS.flatMap((d) => column(`omega0_ppm_${d + 1}`, ({ ppm }) => ppm[d])),
    ...DIMENSIONS.flatMap((d) => column(`sc_hz_${d + 1}`, ({ couplingHz }) => couplingHz[d])),
    ...DIMENSIONS.flatMap((d) => column(`r2_hz_${d + 1}`, ({ r2Hz }) => r2Hz[d])),
  ];
}

function volumeColumns(peaks: readonly Peak2D[], names: readonly string[]): Column[] {
  const withErrors = peaks.some(({ errors }) => errors) ? names : [];
  return [
    ...names.map((name, index) =>
      numberColumn(
        name,
        peaks.map(({ volumes }) => volumes[index]),
      ),
    ),
    ...withErrors.map((name, index) =>
      numberColumn(
        `${name}_err`,
        peaks.map(({ errors }) => errors?.[index] ?? NaN),
      ),
    ),
  ];
}

/** The numbers and assignments of a table's peaks. Without `numbers`, peaks count from 1. */
export interface PeakNaming {
  readonly numbers?: readonly number[];
  readonly assignments?: readonly (string | null)[];
}

/** FitNMR's table: a row for each peak, and a column of volumes for each spectrum. */
export function wideTable(
  peaks: readonly Peak2D[],
  spectra: readonly string[],
  { numbers, assignments }: PeakNaming = {},
): Table {
  return new Table([
    ...(assignments ? [textColumn("assignment", assignments)] : []),
    ...parameterColumns(peaks, numbers ?? peaks.map((_, row) => row + 1)),
    ...volumeColumns(peaks, spectra),
  ]);
}

/** A row for each peak and spectrum, as `fitSeries` takes it. */
export function longTable(
  lists: readonly SpectrumPeaks[],
  { numbers, assignments }: PeakNaming = {},
): Table {
  const rows = lists[0].peaks.flatMap((_, row) =>
    lists.map(({ spectrum, peaks, plane }) => ({
      spectrum,
      plane,
      row,
      number: numbers?.[row] ?? row + 1,
      peak: peaks[row],
    })),
  );
  const peaks = rows.map(({ peak }) => peak);
  return new Table([
    // Empty cells would make one curve of all the peaks that have no assignment.
    ...(assignments
      ? [
          textColumn(
            "assignment",
            rows.map(({ row, number }) => assignments[row] ?? `?${number}`),
          ),
        ]
      : []),
    ...parameterColumns(
      peaks,
      rows.map(({ number }) => number),
    ),
    textColumn(
      "spectrum",
      rows.map(({ spectrum }) => spectrum),
    ),
    numberColumn(
      "Plane",
      rows.map(({ plane }) => plane),
    ),
    ...volumeColumns(peaks, ["volume"]),
    ...(peaks.some(({ flags }) => flags)
      ? [
          textColumn(
            "flag",
            peaks.map(({ flags }) => flags?.join("; ") || null),
          ),
        ]
      : []),
  ]);
}
