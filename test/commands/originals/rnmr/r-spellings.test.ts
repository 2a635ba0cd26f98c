// R's ways to name things, as rNMR's pages use them.
import { expect, it } from "vitest";
import { startSession } from "../../../support/session.js";

async function withPeaks() {
  const session = await startSession();
  session.run("simulate -shape {32 64} -peaks 3; pa");
  return session;
}

it("fileFolder[[wc()]] is the current spectrum's entry", async () => {
  const { run } = await withPeaks();
  run("simulate -shape 128 -name flat");
  expect(run('fileFolder[[wc()]]["file.par"].matrix_size')).toEqual([128]);
});

// The values of R's col2rgb.
it.each([
  ["3", "#00cd00"],
  ['"grey40"', "#666666"],
  ['"gray100"', "#ffffff"],
  ['"navy"', "#000080"],
])("pdisp(col = %s) draws in %s", async (colour, hex) => {
  const { run, read } = await withPeaks();
  run(`pdisp(col = ${colour}, out = "a.svg", theme = "dark")`);
  expect(read("a.svg")).toContain(`stroke="${hex}"`);
});

// R's lty 4 to 6 are "1343", "73" and "2262": dashes and gaps in line widths.
it.each([
  [4, [3, 4, 3]],
  [5, [7, 3]],
  [6, [2, 2, 6, 2]],
])("line type %i has R's pattern", async (type, ending) => {
  const { run, read } = await withPeaks();
  run(`rn A -w1 {125 115} -w2 {9 8}; roi -lines {${type} 1}; plot -out a.svg`);
  const lengths = /stroke-dasharray="([^"]*)"/.exec(read("a.svg"))[1].split(" ").map(Number);
  const unit = lengths.at(-1) / ending.at(-1);
  expect(lengths.slice(-ending.length).map((length) => Math.round(length / unit))).toEqual(ending);
});
