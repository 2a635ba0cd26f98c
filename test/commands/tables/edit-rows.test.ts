import fc from "fast-check";
import { expect, it } from "vitest";
import { rowWords } from "../../../src/shell/panels/table-editor.js";
import { startSession } from "../../support/session.js";

const TABLE = "const t = gdbSelect(Array.from({length: 30}, (_, n) => ({n, tag: 'x'})))";

it("the rows that the editor names are the rows that are set and deleted", async () => {
  const { run } = await startSession();
  const all = Array.from({ length: 30 }, (_, n) => n);
  run(TABLE);
  fc.assert(
    fc.property(fc.subarray(all, { minLength: 1 }), (rows) => {
      const words = rowWords(rows).join(" ");
      run(`setCells $t tag -value -y -rows ${words}`);
      expect(run("t.rows().filter((row) => row.tag === '-y').map((row) => row.n)")).toEqual(rows);
      run(`ud\ndeleteRows $t ${words}`);
      expect(run("t.rows().map((row) => row.n)")).toEqual(all.filter((n) => !rows.includes(n)));
      run("ud");
    }),
    { seed: 1, numRuns: 25 },
  );
});

it.each([
  ["deleteRows $t 29-31", "there is no row 31: the table has 30 rows"],
  ["deleteRows $t 0", "must be row numbers from 1"],
  ["setCells $t n many 1", 'n holds numbers, and "many" is not one'],
  ['setCells [roiTable] w2_upfield "" 1', "w2_upfield"],
  ["editClusters $c -rows 1 -column MEMCNT -value 2", "MEMCNT follows from CLUSTID"],
  ["editClusters $c -rows 1 -column include -value maybe", "include must be yes or no"],
  ["editClusters $c -rows 1 -column CLUSTID -value 1.5", "whole number"],
  ["editClusters $c -rows 1 -column X_PPM -value 50", "outside simulated"],
  ["editClusters $c -rows 1", "rows goes with column and value"],
  ["editClusters $t -add {120 8}", "the table has no column"],
  ["peakipy edit a.csv b.ft2", "peakipy edit needs a terminal"],
])("%s is refused", async (line, message) => {
  const { run, failure } = await startSession();
  run(`simulate -shape {64 128} -peaks 5\npa\nra -noiseFilt 0\nset c [clusterPeaks]\n${TABLE}`);
  const tables = "JSON.stringify([t, c, roiTable])";
  const before = run(tables);
  expect(failure(line).message).toContain(message);
  expect(run(tables)).toBe(before);
});
