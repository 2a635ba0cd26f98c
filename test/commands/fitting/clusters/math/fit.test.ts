import { range } from "d3-array";
import { describe, expect, it } from "vitest";
import { ignoreProgress } from "../../../../../src/base/progress.js";
import { fitAllClusters } from "../../../../../src/commands/fitting/clusters/math/fit-all.js";
import { flagsIn, statusOf } from "../../../../../src/commands/fitting/clusters/math/flags.js";
import { FIELD, FIELD_COUNT } from "../../../../../src/commands/fitting/clusters/math/job.js";
import {
  UNIT_PSEUDO_VOIGT,
  UNIT_VOIGT,
} from "../../../../../src/commands/fitting/clusters/math/models.js";
import { PlaneSeries } from "../../../../../src/commands/fitting/clusters/math/plane-series.js";
import { heldSpectrum } from "../../../../../src/spectrum/held.js";
import { assignRoles } from "../../../../../src/spectrum/plane.js";
import { Series } from "../../../../../src/spectrum/series.js";
import { simulatedAxes } from "../../../../../src/spectrum/simulate.js";
import {
  crowdOf,
  seriesWith,
  startsFor,
  volumeOf,
  type TruePeak,
} from "../../../../support/clusters.js";
import { COVERAGE_SAMPLES, expectCoverage } from "../../../../support/coverage.js";
import { expectDerivatives } from "../../../../support/lineshapes.js";
import { expectNear, expectRelativelyNear } from "../../../../support/session.js";

const CORRELATED = [1, 1];
const EVERY_SIZE = range(2, 16);

/** A row for each peak and plane, with the truth beside it. */
function fitted(series: any, peaks: TruePeak[], settings = {}, starts = startsFor(peaks)) {
  const usual = {
    lineshape: "PV",
    fix: ["fraction", "sigma", "center"],
    errors: "empirical",
    jobs: 1,
  } as const;
  const { clusters, planes } = fitAllClusters(
    series,
    starts,
    { ...usual, ...settings },
    ignoreProgress,
  );
  return clusters.flatMap(({ members, rows }) =>
    range(rows.length / FIELD_COUNT).map((index): any => {
      const row = rows.subarray(index * FIELD_COUNT);
      const [peak, plane] = [
        peaks[members[Math.floor(index / planes.length)]],
        index % planes.length,
      ];
      return {
        ...Object.fromEntries(Object.entries(FIELD).map(([name, at]) => [name, row[at]])),
        shape: row.subarray(FIELD.parameters),
        shapeErrors: row.subarray(FIELD.errors),
        flags: flagsIn(row[FIELD.flags]),
        status: statusOf(row[FIELD.flags]),
        peak,
        plane,
        volume: volumeOf(peak, plane),
      };
    }),
  );
}

const shareOf = (rows: any[], test: (row: any) => boolean) =>
  rows.filter(test).length / rows.length;
const coversVolume = (row: any) => Math.abs(row.amp - row.volume) < row.ampErr;

const coversHeight = (row: any) =>
  Math.abs(row.height - row.peak.heights[row.plane]) < row.heightErr;

function peakAt(x: number, y: number, heights: number[], more = {}): TruePeak {
  return { x, y, fwhmX: 4, fwhmY: 3.5, fractions: [0, 0], heights, cluster: 1, ...more };
}

it("has unit-area shapes with the derivatives of their values", () => {
  expectDerivatives(UNIT_PSEUDO_VOIGT, [7.3, 1.4, 0.3]);
  expectDerivatives(UNIT_VOIGT, [7.3, 1.4]);
  const out = new Float64Array(60_000);
  UNIT_VOIGT.evaluate(Float64Array.of(0.3, 1.4), { start: -10_000, count: 20_000 }, out, 0, true);
  expectNear(
    out.subarray(0, 20_000).reduce((sum, value) => sum + value),
    1,
    2e-4,
  );
});

it("takes every stored plane of a series whose axis is marked as complex", () => {
  const [counter, ...axes] = simulatedAxes([2, 2], 4);
  const marked = { ...counter, domain: "time", imaginary: "interleaved" } as const;
  const spectrum = heldSpectrum({ axes: [marked, ...axes], real: Float32Array.from(range(16)) });
  const series = new PlaneSeries(
    new Series([{ name: "a", spectrum, roles: assignRoles(spectrum) }]),
  );
  expect([series.planeCount, ...series.read(1)]).toEqual([4, 4, 5, 6, 7]);
});

describe("simulated truth", () => {
  it("recovers clusters of 2 to 15 peaks of both signs exactly, from widths off by a factor of 2", () => {
    const { peaks, shape } = crowdOf({
      sizes: EVERY_SIZE,
      pitch: 72,
      planes: 2,
      heights: [10, 100],
      fractions: [0.2, 0.8],
      negativeShare: 0.3,
    });
    const whole = seriesWith(peaks, shape, [], 1, 36);
    for (const row of fitted(whole, peaks, {}, startsFor(peaks, 2, 0.5))) {
      expectRelativelyNear(row.amp, row.volume, 1e-4);
      expectNear(row.shape[0], row.peak.x, 1e-4);
      expectNear(row.shape[4], row.peak.fractions[0], 1e-4);
      expect(row.flags).toEqual([]);
    }
  });

  it("fits them at a signal to noise of 5 to 50 as well from poor starts as from good ones", () => {
    const sizes = [...EVERY_SIZE, ...EVERY_SIZE, ...EVERY_SIZE];
    const { peaks, shape } = crowdOf({
      sizes,
      pitch: 56,
      planes: 6,
      heights: [5, 50],
      fractions: [0.2, 0.8],
      negativeShare: 0.3,
    });
    const series = seriesWith(peaks, shape, CORRELATED);
    const [good, poor] = [1, 2].map((factor) =>
      fitted(series, peaks, {}, startsFor(peaks, factor, 0.5)),
    );
    expect(shareOf(poor, (row) => row.status === "ok")).toBeGreaterThan(0.95);
    poor.forEach((row, at) => expectNear(row.amp, good[at].amp, 0.05 * row.ampErr));
  });

  it("gives those clusters errors that cover the truth", () => {
    const sizes = range(17).flatMap(() => EVERY_SIZE);
    const crowd = { sizes, pitch: 56, planes: 2, heights: [5, 50], fractions: [0.2, 0.8] };
    const { peaks, shape } = crowdOf({ ...crowd, negativeShare: 0.3 });
    const all = fitted(seriesWith(peaks, shape, CORRELATED), peaks);
    const rows = all.filter((row) => row.status === "ok");
    expect(rows.length).toBeGreaterThan(0.94 * all.length);
    expectCoverage(rows, coversHeight, "height");
    expectCoverage(rows, coversVolume, "amp");
    expect(rows.filter((row) => !(row.heightErr > 0))).toEqual([]);
    expect(shareOf(rows, (row) => Math.abs(row.amp - row.volume) < 3 * row.ampErr)).toBeGreaterThan(
      0.95,
    );
  }, 60_000);

  it("covers mixed lines in clusters whose fractions noise has pushed onto a bound", () => {
    const sizes = range(2200).map((at) => 2 + (at % 4));
    const crowd = { sizes, pitch: 44, planes: 1, heights: [6, 12], fractions: [0.2, 0.8] };
    const { peaks, shape } = crowdOf(crowd);
    const rows = fitted(seriesWith(peaks, shape, CORRELATED, 1, 16), peaks).filter(
      (row) => row.status === "ok" && row.flags.includes("fraction_bound"),
    );
    expectCoverage(rows, coversVolume, "amp");
  }, 60_000);

  it.each([
    ["G_L", 0, 1],
    ["PV_G", 0.4, 0],
    ["PV_L", 0.4, 1],
    ["PV_PV", 0.7, 0.2],
  ])("fits %s", (lineshape, ...fractions) => {
    const peaks = [peakAt(30.3, 20.6, [9, -4], { fractions })];
    for (const row of fitted(
      seriesWith(peaks, [48, 64], []),
      peaks,
      { lineshape },
      startsFor(peaks, 2, 1),
    )) {
      expectRelativelyNear(row.amp, row.volume, 1e-5);
      [30.3, 20.6, 2, 1.75, ...fractions].forEach((truth, slot) =>
        expectNear(row.shape[slot], truth, 1e-5),
      );
    }
  });

  it("finds the shape in an inversion recovery whose planes add up to nothing", () => {
    const peaks = [peakAt(30.3, 20.6, [-60, -20, 0, 30, 50])];
    for (const row of fitted(seriesWith(peaks, [96, 96], CORRELATED), peaks, { lineshape: "G" })) {
      expectNear(row.amp, row.volume, 3 * row.ampErr);
      expect(row.ampErr).toBeLessThan(0.02 * volumeOf(peaks[0], 4));
    }
  });

  it("follows a drifting peak when its centre is not fixed", () => {
    const steps = range(4).map((step) =>
      peakAt(
        30 + step,
        20,
        range(4).map((plane) => (plane === step ? 500 : 0)),
      ),
    );
    const settings = { lineshape: "G", fix: ["sigma", "center_y"], referencePlanes: [0] };
    for (const row of fitted(seriesWith(steps, [96, 96], CORRELATED), [steps[0]], settings)) {
      expectNear(row.shape[0], 30 + row.plane, 0.02);
      expectRelativelyNear(row.height, 500, 0.01);
    }
  });
});

describe("errors with a neighbour correlation of 0.5", () => {
  const { peaks, shape } = crowdOf({
    sizes: new Array(COVERAGE_SAMPLES).fill(1),
    pitch: 18,
    planes: 2,
    heights: [10, 100],
    fractions: [0, 0],
    negativeShare: 0.2,
  });
  let series: any;
  const rowsWith = (settings: object) =>
    fitted((series ??= seriesWith(peaks, shape, CORRELATED)), peaks, settings);

  it("cover about a third of the true volumes if the points count as independent", () => {
    expectNear(shareOf(rowsWith({ lineshape: "G", errors: "fit" }), coversVolume), 1 / 3, 0.04);
  });

  it.each([
    { lineshape: "G" },
    { lineshape: "PV" },
    { lineshape: "G", referencePlanes: [0] },
    { lineshape: "G", fix: ["None"] },
    { lineshape: "G", fix: ["sigma_x", "center"] },
  ])("cover 68% if they are empirical: %j", (settings) => {
    const rows = rowsWith(settings);
    expectCoverage(rows, coversVolume, "amp");
    expectCoverage(rows, coversHeight, "height");
    expectCoverage(
      rows,
      (row) => Math.abs(row.shape[1] - row.peak.y) < row.shapeErrors[1],
      "centre",
    );
  });

  it("give the error of a ratio of two planes from the part that they do not share", () => {
    const rows = rowsWith({ lineshape: "G" });
    const covers = (first: number) => {
      const [row, next] = [rows[first], rows[first + 1]];
      const error = Math.hypot(row.ampPlaneErr / row.amp, next.ampPlaneErr / next.amp);
      return Math.abs(Math.log(row.amp / next.amp / (row.volume / next.volume))) < error;
    };
    expectCoverage(range(0, rows.length, 2), covers, "ratio");
  });
});

it.each([
  ["the sum", ["fraction", "sigma", "center"], 1],
  ["each plane", ["None"], 2],
])("allows for a fraction that noise has pushed onto its bound in %s", (_, fix, planes) => {
  const sizes = new Array(1.2 * COVERAGE_SAMPLES).fill(1);
  const crowd = { sizes, pitch: 24, planes, heights: [6, 8], fractions: [0.2, 0.8] };
  const { peaks, shape } = crowdOf(crowd);
  const series = seriesWith(peaks, shape, CORRELATED, 1, 12);
  const rows = fitted(series, peaks, { fix }).filter((row) => row.status === "ok");
  expect(shareOf(rows, (row) => row.flags.includes("fraction_bound"))).toBeGreaterThan(0.2);
  expectCoverage(rows, coversVolume, "amp");
  expect(shareOf(rows, (row) => Math.abs(row.amp - row.volume) > 4 * row.ampErr)).toBeLessThan(
    0.007,
  );
});

describe("flags", () => {
  const flagsOf = (
    truth: TruePeak[],
    listed: TruePeak[],
    settings = {},
    edit = (starts: any[]) => starts,
  ) =>
    fitted(
      seriesWith(truth, [96, 96], CORRELATED),
      listed,
      { lineshape: "G", ...settings },
      edit(startsFor(listed)),
    ).map((row) => row.flags);
  const main = peakAt(30, 20, [200]);

  it("marks a peak beside one that is not listed, in another cluster, or excluded", () => {
    const other = peakAt(35, 21, [150], { cluster: 2 });
    expect(flagsOf([main, other], [main])[0]).toContain("residual");
    for (const flags of flagsOf([main, other], [main, other])) expect(flags).toContain("neighbour");
    const excluding = ([first, second]: any[]) => [first, { ...second, isIncluded: false }];
    expect(flagsOf([main, other], [main, other], {}, excluding)[0]).toContain("neighbour");
    expect(flagsOf([main, other], [main, { ...other, cluster: 1 }])).toEqual([[], []]);
  });

  it("marks bounds, strays, wide lines, duplicates and empty places", () => {
    expect(flagsOf([main], [{ ...main, x: 31 }], { boundsPpm: { x: 0.01, y: 0 } })[0]).toContain(
      "bound",
    );
    expect(flagsOf([main], [{ ...main, x: 36.5 }])[0]).toContain("moved");
    expect(flagsOf([{ ...main, fwhmX: 14 }], [main])).toEqual([["width"]]);
    for (const flags of flagsOf([main], [main, main])) expect(flags).not.toEqual([]);
    expect(
      flagsOf([{ ...main, heights: [1.5] }], [main], { boundsPpm: { x: 0.02, y: 0.1 } })[0],
    ).toContain("weak");
  });

  it("fits a peak well although its listed neighbour is not there", () => {
    for (const seed of range(6)) {
      const listed = [main, { ...main, x: 38, y: 23 }];
      const [present, absent] = fitted(seriesWith([main], [96, 96], CORRELATED, seed), listed, {
        lineshape: "G",
      });
      expect([present.status, absent.status]).toEqual(["ok", "check"]);
      expectNear(present.amp, present.volume, 3 * present.ampErr);
    }
  });

  it("lets no bad cluster or plane stop the others", () => {
    const holed = peakAt(30, 20, [200, NaN]);
    const [tiny, sound] = [
      peakAt(75, 20, [90, 80], { cluster: 2 }),
      peakAt(60, 70, [90, 80], { cluster: 3 }),
    ];
    const shrinking = (starts: any[]) => starts.with(1, { ...starts[1], radius: { x: 1, y: 0.5 } });
    const peaks = [holed, tiny, sound];
    expect(flagsOf(peaks, peaks, {}, shrinking)).toEqual([
      [],
      ["no_data"],
      ["too_few_points"],
      ["too_few_points"],
      [],
      [],
    ]);
  });
});
