import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";

describeWithData("regions of real spectra", () => {
  const proteinL = dataPath("protein-l/test1.ft2");

  it("picks protein L as NMRDraw did", async () => {
    const { run, read } = await startSession();
    run(`readROI -roi 1 -ndim 2 -in ${proteinL} -x X_AXIS 1 548 -y Y_AXIS 1 258 -verb`);
    const rows = run(
      "pkFindROI -roi 1 -sigma 30365.9 -pChi 0.0001 -plus 1.11022e+07 -minus -1.11022e+07 -dx 1 1 -idx 1 1 " +
        "-tol 2.00 2.00 -hiAdj 1.20 1.80 -lw 15.00 0.00 -sinc -mask -out test.tab -verb -original",
    ).rows();
    const [found, recorded] = [
      read("test.tab"),
      readFileSync(dataPath("tables/protein_l_picked.tab"), "utf8"),
    ].map((text) => text.split("\n"));
    const isRow = (line: string) => /^ *\d/.test(line);
    const heading = (lines: string[]) =>
      lines.filter((line) => !isRow(line) && !/File:/.test(line));
    expect(heading(found)).toEqual(heading(recorded));
    expect(found.filter(isRow).map((line) => line.replace(/\d/g, "0"))).toEqual(
      recorded.filter(isRow).map((line) => line.replace(/\d/g, "0")),
    );
    const names = Object.keys(rows[0]);
    recorded.filter(isRow).forEach((line, row) => {
      const printed = found.filter(isRow)[row].trim().split(/\s+/);
      line
        .trim()
        .split(/\s+/)
        .forEach((cell, column) => {
          const [name, value] = [names[column], rows[row][names[column]]];
          if (["HEIGHT", "DHEIGHT", "VOL"].includes(name))
            expectRelativelyNear(value, Number(cell), 1e-6, name);
          // NMRDraw works in float32, whose step at 10000 Hz is 0.001.
          else if (name.endsWith("_HZ")) expectNear(value, Number(cell), 0.002, name);
          else if (/^D[XY]$/.test(name))
            expectNear(Number(printed[column]), Number(cell), 0.001 + 1e-9, name);
          else expect(printed[column], `${name} of peak ${row + 1}`).toBe(cell);
        });
    });
  });

  it.each([
    "-x HN 9ppm 8ppm -y 15N 125ppm 115ppm -dz ID 2",
    "-x 15N 30 90 -dy HN 8.305ppm 9 -center Y",
    "-ndim 1 -x 15N 200 300 -y HN",
  ])("gives %s a header from which ORIG and the carrier tell the same shifts", async (words) => {
    const { run, call } = await startSession();
    const { ppm, labels } = run(`readROI -in ${proteinL} ${words} -out part.ft2; getROI`);
    ppm.toReversed().forEach((shifts: number[], axis: number) => {
      const of = (file: string, dim: string) => (name: string) =>
        call("getParm", file, `ND${name}`, dim);
      const [own, parent] = [
        of("part.ft2", String(axis + 1)),
        of(proteinL, labels.toReversed()[axis]),
      ];
      const stepPpm = own("SW") / own("SIZE") / own("OBS");
      expectNear(own("ORIG") / own("OBS"), shifts.at(-1)!, 2e-5);
      expectNear(own("CAR") + (own("CENTER") - 1) * stepPpm, shifts[0], 2e-5);
      // What a fit needs to know of the acquisition.
      expectRelativelyNear(
        stepPpm * own("FTSIZE"),
        (parent("SW") / parent("SIZE") / parent("OBS")) * parent("FTSIZE"),
        1e-6,
      );
      for (const name of ["TDSIZE", "APODCODE", "APODQ1", "APODQ2", "APODQ3", "P1", "LABEL"])
        expect(own(name)).toBe(parent(name));
    });
  });

  it("cuts the same plane from every format and order of axes", async () => {
    const { run } = await startSession();
    const planes = [
      "pipe/proteinL_pseudo3d.ft2",
      "pipe/proteinL_reordered.ft2",
      "ucsf/proteinL_pseudo3d.ucsf",
    ].map((file) => {
      const counter = "AZYX".at(
        run(`specInfo ${dataPath(`formats/${file}`)}`).shape.indexOf(4) - 3,
      );
      return run(
        `readROI -in ${dataPath(`formats/${file}`)} -x 1H 9ppm 8.5ppm -y 15N 125ppm 120ppm -dz ${counter}_AXIS 3; getROI`,
      ).data;
    });
    expect(planes).toEqual([planes[0], planes[0], planes[0]]);
  });

  it("keeps a FID complex", async () => {
    const { run } = await startSession();
    run(`readROI -in ${dataPath("formats/varian/array.fid")} -ndim 1 -dy ID 4`);
    expect(run("specInfo")).toMatchObject({
      shape: [16384],
      max: 14354.1484375,
      axes: [{ complex: true, domain: "time" }],
    });
  });

  it("converts the samples, each to the same values", async () => {
    const { run, call } = await startSession();
    const rows = call(
      "cf",
      ["bruker", "nmrview", "spinsolve"].map((folder) => dataPath(`formats/${folder}`)),
    ).rows();
    const converted = rows.filter((row: any) => row.Status === "converted");
    expect(converted.map((row: any) => row.Output.replace(".ucsf", ""))).toEqual([
      "cyclosporin",
      "hsqc",
      "interleaved_3",
      "inversion_recovery",
      "strip",
      "subcubes",
      "nhsqc",
      "spinsolve_103717",
    ]);
    for (const { Input, Output } of converted) {
      const [before, after] = [Input, Output].map((file) => run(`fo ${file}; ed`));
      expect(Buffer.from(after.data.buffer).equals(Buffer.from(before.data.buffer))).toBe(true);
      expectNear(after.w2.at(-1), before.w2.at(-1), 1e-5);
    }
  });
});
