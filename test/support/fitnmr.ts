import { readFileSync } from "node:fs";
import type { Dimension, DecayWindow } from "../../src/commands/fitting/search/math/spectra.js";

/** A table of numbers with a header, read without any of the product's code. Blanks are null. */
export function readCsv(path: string): Record<string, number>[] {
  const [names, ...rows] = readFileSync(path, "utf8")
    .replaceAll('"', "")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) =>
    Object.fromEntries(
      names.map((name, at) => [name, cells[at] === "" ? null : Number(cells[at])]),
    ),
  ) as any;
}

/** Point i lies at 10 − i/100 ppm, 5 Hz from the next. */
export function dimension(
  window: DecayWindow,
  seconds: number,
  more: Partial<Dimension> = {},
): Dimension {
  const axis = {
    label: "1H",
    domain: "frequency",
    size: 200,
    imaginary: "none",
    obsMHz: 500,
    swHz: 1000,
    firstPpm: 10,
  } as const;
  return { axis, window, seconds, foldsInverted: false, independentShare: 1, ...more };
}

/** A row of a peak list, for simPeaks2D. */
export function doublet(h: number, n: number, volume: number, fit = 1) {
  return { fit, omega0_ppm_1: h, omega0_ppm_2: n, sc_hz_1: 7, r2_hz_1: 5, r2_hz_2: 4, volume };
}

/** The fitted row at a true peak's place. */
export function rowAt(rows: any[], truth: any) {
  return rows.find(
    (row) =>
      Math.abs(row.omega0_ppm_1 - truth.omega0_ppm_1) < 0.004 &&
      Math.abs(row.omega0_ppm_2 - truth.omega0_ppm_2) < 0.04,
  );
}
