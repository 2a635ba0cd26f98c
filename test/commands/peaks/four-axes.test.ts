import { expect, it } from "vitest";
import { NMRPIPE } from "../../../src/formats/pipe/format.js";
import { unravel } from "../../../src/math/slab.js";
import { startSession } from "../../support/session.js";
import { bytesWritten, plainAxis, spectrumOf } from "../../support/spectra.js";

const SHAPE = [8, 8, 8, 16];
/** Slowest first. Each point is a quarter of a ppm. */
const AXES = [
  ["1H", 3],
  ["13C", 25],
  ["15N", 121],
  ["1H", 10],
] as const;
const POINT = [2, 5, 3, 6];
const PEAK = { w4: 2.5, w3: 23.75, w1: 120.25, w2: 8.5 };

it("a peak of a 4D spectrum keeps its four shifts through picking, files and measuring", async () => {
  const { run, write } = await startSession();
  const values = Array.from({ length: 8 * 8 * 8 * 16 }, (_, at) =>
    unravel(at, SHAPE).reduce((y, point, axis) => y * 2 ** -((point - POINT[axis]) ** 2), 1024),
  );
  const axes = AXES.map(([label, firstPpm], at) => ({
    ...plainAxis(SHAPE[at], label),
    obsMHz: 100,
    swHz: 25 * SHAPE[at],
    firstPpm,
  }));
  write("a.ft4", bytesWritten(NMRPIPE.write, { ...spectrumOf(SHAPE, values), axes }));
  const shifts = Object.fromEntries(
    Object.entries(PEAK).map(([name, ppm]) => [name, expect.closeTo(ppm, 3)]),
  );
  const expected = [{ ...shifts, Height: 1024, Plane: 2 * 8 + 5 + 1 }];
  expect(run("fo a.ft4; importPeaks [pkFindROI -roi a.ft4 -plus 500]").rows()).toMatchObject(
    expected,
  );
  run("exportPeaks a.list; exportPeaks a.tab");
  write("mixed.list", "Assignment w1 w2 w3 w4\n?-?-?-? 120.25 8.5 2.5 23.75\n");
  for (const file of ["a.list", "a.tab", "mixed.list"])
    for (const name of ["importPeaks", "measurePeaks"])
      expect(run(`${name} ${file}`).rows(), `${name} ${file}`).toMatchObject(expected);
  expect(run("readPeaks a.tab").row(0).w4WidthHz).toBeCloseTo(50, 1);
});
