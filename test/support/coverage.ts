import { expect } from "vitest";
import { expectNear } from "./session.js";

/** With this many independent samples, a share of 68% has a standard error of 1%. */
export const COVERAGE_SAMPLES = 2000;

/** Errors of one standard deviation must cover the truth in 68.3% ± 3 of the rows. */
export function expectCoverage<Row>(
  rows: readonly Row[],
  covers: (row: Row) => boolean,
  what = "",
) {
  expect(rows.length, `samples of ${what}`).toBeGreaterThanOrEqual(COVERAGE_SAMPLES);
  expectNear(rows.filter(covers).length / rows.length, 0.683, 0.03, `coverage of ${what}`);
}
