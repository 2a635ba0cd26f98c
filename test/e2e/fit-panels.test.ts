import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { panelConsole } from "../support/panels.js";
import { KEY, mouse } from "../support/viewer.js";

const PEAKS = [
  'const truth = [["A", 114, 8.5], ["B", 114.5, 8.45], ["C", 124, 7.5]]; void 0',
  "const table = truth.map(([Assignment, w1, w2]) => ({Assignment, w1, w2, Height: 1e5}))",
  "simulate({noise: 100, table}); gdbWrite(gdbSelect(table), 'p.tsv')",
  "specWrite s.ft2",
  "peakipy read p.tsv s.ft2",
];

const rowsOf = (csv: string) => {
  const [names, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
};

it("peakipy edit changes, adds, fits and saves, and asks before it loses edits", async () => {
  const t = await panelConsole(PEAKS, { columns: 130, rows: 36 });
  await t.open("peakipy edit p.csv s.ft2", "p.csv: 3 rows");
  await t.press("F", "Fit of cluster");
  expect(t.text()).toMatch(/Data and model[^]*volume/);
  expect(t.text()).toMatch(/at 11[34][.\d]*, 8\.(5|49)\d* ppm/);
  await t.press(`q${KEY.down}c7\rix-1\r`, "must be a number above 0");
  await t.press("x0.06\rfa", "add a peak at");
  await t.until(() => t.text().includes("125 ┤"));
  const y = t.spotOf("125 ┤").y;
  t.type(mouse.click({ x: t.at(0.2, 0, 1).x, y }));
  await t.sees("4 rows");
  await t.press("a300 8\r", "outside s.ft2");
  await t.press("q", "Save the edits?");
  await t.press("\x1b", "? keys");
  await t.leave("qy\r");
  const saved = rowsOf(t.read("edited_peaks.csv"));
  expect(saved.map(({ ASS, MEMCNT, include }) => [ASS, MEMCNT, include])).toEqual([
    ["A", "1", "yes"],
    ["B", "1", "no"],
    ["C", "1", "yes"],
    [expect.stringMatching(/^added/), "1", "yes"],
  ]);
  expect(saved[1]).toMatchObject({ CLUSTID: "7", X_RADIUS_PPM: "0.06" });
  // The file has peakipy's four decimals.
  expect(Number(saved[1].X_RADIUS) / Number(saved[0].X_RADIUS)).toBeCloseTo(1.5, 4);
  expect(Math.abs(Number(saved[3].Y_PPM) - 125)).toBeLessThan(0.7);
  await t.open("peakipy edit edited_peaks.csv s.ft2", "4 rows");
  await t.press("d", "(unsaved)");
  await t.press("\x03", "Save the edits?");
  await t.leave("n");
  await t.open("peakipy edit edited_peaks.csv s.ft2", "4 rows");
  t.type("d:writeText('busy', ''); for (;;);\r");
  await t.until(() => existsSync(t.path("busy")));
  await t.leave("\x03");
  expect(t.text()).toContain("they are kept in unsaved_peaks.csv");
  expect(rowsOf(t.read("unsaved_peaks.csv"))).toHaveLength(3);
  expect(await t.json("editedPeaks.length")).toBe(3);
  expect(await t.replayed()).toMatchObject({ status: 0 });

  const alone = await panelConsole([], {
    folder: t.folder,
    args: ["peakipy", "edit", "edited_peaks.csv", "s.ft2"],
  });
  await alone.sees("edited_peaks.csv: 4 rows");
  await alone.press("t\r5000\r", "4 peaks in 3 clusters");
  await alone.press("q", "(unsaved)");
  await alone.press("\x03", "Save the edits?");
  alone.type("n");
  expect(await alone.ended).toBe(0);
  await alone.until(alone.isRestored);
  expect(rowsOf(t.read("edited_peaks.csv"))).toEqual(saved);
});

it("browseSeries pages through curves and finds the flagged one", async () => {
  const t = await panelConsole([
    "const decay = (g, k, n) => [0, 1, 2, 3].slice(0, n).map((t) => ({g, t, y: 5 * Math.exp(-k * t)}))",
    'const rows = [...decay("A1", 0.5, 4), ...decay("{bold}B2", 0.25, 4), ...decay("C3", 1, 1)]; void 0',
    "fitSeries $rows -model exp -x t -y y -by g",
  ]);
  await t.open("browseSeries", "1 of 3, 1 flagged");
  await t.press(KEY.down, "{bold}B2: ok");
  expect(t.text()).toMatch(/\{bold\}B2 +0\.25/);
  expect(t.text()).toContain("of the sound fits");
  expect(t.text()).not.toMatch(/null|undefined/);
  expect(t.text()).toContain("data − model");
  await t.press("n", "C3: too few points");
  t.resize(30, 8);
  await t.press("/a1\r", "A1: ok");
  t.resize(80, 24);
  await t.leave();
  expect(t.logged()).toEqual([]);
  expect(t.isRestored()).toBe(true);
});
