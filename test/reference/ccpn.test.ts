import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../support/environment.js";
import { startSession } from "../support/session.js";

describeWithData("importPeaks on CCPN's lists of protein L", () => {
  it.each([
    ["peaks.a2", "Position", "{23}H[45]_{23}N[46]"],
    ["ccpnTable.tsv", "Pos", null],
  ])("reads %s", async (name, position, firstLabel) => {
    const { call, heard } = await startSession();
    const path = dataPath(`protein-l/${name}`);
    const listed: any[] = parse(readFileSync(path), { columns: true, delimiter: "\t" });
    call("fo", dataPath("protein-l/test1.ft2"));
    const peaks = call("importPeaks", path).rows();
    expect(peaks.map((peak: any) => ({ ListedHeight: peak.Height, ...peak }))).toMatchObject(
      listed.map((row) => ({
        w2: Number(row[`${position} F1`]),
        w1: Number(row[`${position} F2`]),
        ListedHeight: Number(row.Height),
      })),
    );
    expect(peaks[0].Assignment).toBe(firstLabel);
    expect(heard.messages).not.toContain("outside");
  });
});

it.each(["importPeaks", "clusterPeaks"])("%s names CCPN's heading in an error", async (name) => {
  const { run, write, failure } = await startSession();
  run("simulate -shape {32 32} -peaks 1");
  for (const [position, row, fault] of [
    ["Position", "8.x\t120", 'F1: "8.x" is not a number'],
    ["Pos", "8.1\tNone", "F2: the value is missing"],
    ["Pos", "8.1", "F2: the row has 2 cells"],
  ]) {
    write("list.tsv", `#\t${position} F1\t${position} F2\n1\t8.5\t121\n2\t${row}\n`);
    expect(failure(`${name} list.tsv`).message).toContain(`line 3, column ${position} ${fault}`);
  }
});
