import { expect, it } from "vitest";
import { PEAKS, withSpectra } from "../../support/rois.js";

it("exchanges the axes of a list only if no peak fits as listed", async () => {
  const { add2D, write, run, warnings } = await withSpectra();
  add2D("a");
  const rows = PEAKS.map(({ w1, w2 }) => `${w2},${w1},0.02,0.5`);
  write("swapped.csv", ["w1,w2,w1D,w2D", ...rows].join("\n"));
  expect(warnings("importPeaks swapped.csv")).toEqual([
    expect.stringContaining("the axes of swapped.csv are swapped"),
  ]);
  expect(run("peakList").rows()).toMatchObject(
    PEAKS.map(({ w1, w2 }) => ({ w1, w2, w1D: 0.5, w2D: 0.02 })),
  );
  write("mixed.csv", ["w1,w2,w1D,w2D", ...rows, "120,8,0,0"].join("\n"));
  expect(warnings("importPeaks mixed.csv")).toEqual([
    "3 of 4 peaks in mixed.csv lie outside the spectrum; the list's axes seem to be swapped",
  ]);
});

it("puts the peaks of 3D lists on their planes, and takes None and ?-?-? for no label", async () => {
  const { write, run, warnings } = await withSpectra();
  run("simulate -shape {16 32 64} -peaks 3");
  const axes = run("specInfo").axes;
  const shifts = (...points: number[]) =>
    points.map(
      (point, at) => axes[at].firstPpm - (point * axes[at].swHz) / axes[at].obsMHz / axes[at].size,
    );
  const peaks = [shifts(2, 10, 20), shifts(11.8, 20, 40)];
  const expected = peaks.map(([z, w1, w2], at) => ({
    z,
    w1,
    w2,
    Plane: [3, 13][at],
    Assignment: [null, "G7"][at],
  }));
  const lines = (none: string) =>
    peaks.map((ppm, at) => `${[none, "G7"][at]} ${ppm.join(" ")}\n`).join("");
  write("draw.tab", `VARS ASS Z_PPM Y_PPM X_PPM\nFORMAT %s %f %f %f\n\n${lines("None")}`);
  write("sparky.list", `Assignment w1 w2 w3\n\n${lines("?-?-?")}`);
  for (const file of ["draw.tab", "sparky.list"]) {
    expect(warnings(`importPeaks ${file}`)).toEqual([]);
    expect(run("peakList").rows()).toMatchObject(expected);
  }
});
