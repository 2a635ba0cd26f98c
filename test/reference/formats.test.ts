import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { unravel, wholeSlab } from "../../src/math/slab.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import { loadSpectra } from "../support/spectra.js";

function expectRecordedData(path: string, entry: any) {
  const [spectrum] = loadSpectra(path);
  const parts = entry.complex ? (["real", "imaginary"] as const) : (["real"] as const);
  parts.forEach((part, index) => {
    const recorded = (figure: any) => (entry.complex ? figure[index] : figure);
    const values = spectrum.read(wholeSlab(entry.shape), part);
    expectNear(
      values.reduce((sum, value) => sum + value, 0),
      recorded(entry.sum),
      1e-9 * entry.abs_sum,
      "sum",
    );
    expectNear(
      values.reduce((sum, value, at) => sum + value * ((at % 251) + 1), 0),
      recorded(entry.weighted_sum),
      251e-9 * entry.abs_sum,
      "weighted sum",
    );
    for (const { index: point, value } of entry.values) {
      expectRelativelyNear(
        spectrum.read(
          point.map((start: number) => ({ start, count: 1 })),
          part,
        )[0],
        recorded(value),
        1e-11,
      );
    }
    if (part === "real")
      expect(unravel(values.indexOf(values.reduce((a, b) => Math.max(a, b))), entry.shape)).toEqual(
        entry.max_index,
      );
  });
}

describeWithData("files as nmrglue reads them", () => {
  const entries = JSON.parse(readFileSync(dataPath("formats/expected.json"), "utf8")).files.filter(
    (entry: any) => /^(nmrpipe|ucsf)$/.test(entry.format),
  );

  it("covers all 26 NMRPipe and UCSF entries", () => expect(entries).toHaveLength(26));

  it.each(entries)("$path", async (entry: any) => {
    const { call } = await startSession();
    call("fo", dataPath(`formats/${entry.path}`));
    const info = call("specInfo");
    expect(info).toMatchObject({ format: entry.format, shape: entry.shape });
    expectRelativelyNear(info.min, entry.min, 1e-11);
    expectRelativelyNear(info.max, entry.max, 1e-11);
    entry.axes.forEach((recorded: any, index: number) => {
      const axis = info.axes[index];
      const domain = recorded.obs_mhz === 1 ? "pseudo" : recorded.domain;
      expect(axis).toMatchObject({
        label: recorded.label,
        domain,
        complex: recorded.quadrature ?? false,
      });
      expectRelativelyNear(axis.obsMHz, recorded.obs_mhz, 1e-11);
      expectRelativelyNear(axis.swHz, recorded.sw_hz, 1e-11);
      expectNear(axis.firstPpm, recorded.ppm_first, 1e-6);
      expectNear(axis.lastPpm, recorded.ppm_last, 1e-6);
    });
    expectRecordedData(dataPath(`formats/${entry.path}`), entry);
  });

  it.each(entries)("$path keeps its data and axes when written as NMRPipe", async (entry: any) => {
    const { call, path } = await startSession();
    call("fo", dataPath(`formats/${entry.path}`));
    const before = call("specInfo");
    call("specWrite", "copy.ft2");
    expectRecordedData(path("copy.ft2"), entry);
    call("specInfo", "copy.ft2").axes.forEach((axis: any, index: number) => {
      const { firstPpm, lastPpm, ...exact } = before.axes[index];
      expect(axis).toMatchObject(exact);
      expectNear(axis.firstPpm, firstPpm, 2e-5);
      expectNear(axis.lastPpm, lastPpm, 2e-5);
    });
  });

  it("shows the same planes of protein L whatever the order of its axes, also after conversion", async () => {
    const { call, run } = await startSession();
    const files = [
      "pipe/proteinL_pseudo3d.ft2",
      "pipe/proteinL_reordered.ft2",
      "ucsf/proteinL_pseudo3d.ucsf",
      "../protein-l/test_tp.ft2",
    ];
    call("fo", dataPath("rnmr/protein_l_4.ucsf"));
    const fourth = call("ed");
    for (const [index, file] of files.entries()) {
      call("fo", dataPath(`formats/${file}`));
      for (const then of ["", `specWrite ${index}.ucsf; fo ${index}.ucsf`]) {
        const { shape, data, w1, w2 } = run(`${then}\nplane 4; ed`);
        expect(shape).toEqual([256, 546]);
        expect(Buffer.from(data.buffer).equals(Buffer.from(fourth.data.buffer)), file).toBe(true);
        expectNear(w1[100], fourth.w1[100], 2e-5);
        expectNear(w2[100], fourth.w2[100], 2e-5);
      }
    }
  });

  it("puts the direct axis of a transposed file on w2", async () => {
    const { call } = await startSession();
    call("fo", dataPath("formats/pipe/hsqc_transposed.ft2"));
    const { shape, data, w1, w2 } = call("ed");
    expect(shape).toEqual([45, 66]);
    expectNear(w1[0], 124.032918497, 1e-6);
    expectNear(w2[0], 8.67701600996, 1e-6);
    expect(data[19 * 66 + 58]).toBe(404348.28125);
  });

  it("opens a folder of planes as one spectrum, and a lone plane as 2D", async () => {
    const { call } = await startSession();
    expect(call("specInfo", dataPath("formats/pipe/tiny/4d_freq_2")).shape).toEqual([2, 3, 4, 5]);
    expect(call("specInfo", dataPath("formats/pipe/tiny/3d_freq/002.ft3")).shape).toEqual([3, 8]);
  });

  it("draws time-domain data, and refuses to pick it", async () => {
    const { call, run, failure, heard } = await startSession();
    call("fo", dataPath("formats/pipe/c13_1d.fid"));
    run("plot");
    expect(heard.output).toContain("¹³C (s)");
    expect(failure("pa").message).toBe(
      "axis C13 of c13_1d.fid has no chemical shifts: it is a time axis",
    );
  });
});
