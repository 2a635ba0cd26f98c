import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { indicesIn, ravel, stridesOf, unravel, wholeSlab } from "../../src/math/slab.js";
import { readExactly, spectrumShape, type ComplexPart } from "../../src/spectrum/spectrum.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import { loadSpectra } from "../support/spectra.js";

const sample = (path: string) => dataPath(`formats/${path}`);

/** The values as the record has them: with the empty rows of a series, and a rising scale not turned round. */
function asRecorded(entry: any, part: ComplexPart) {
  const [spectrum] = loadSpectra(sample(entry.path));
  const whole = wholeSlab(spectrumShape(spectrum));
  const read = readExactly(spectrum, whole, part);
  const rounded = spectrum.read(whole, part);
  expect(read.every((value, at) => Math.fround(value) === rounded[at])).toBe(true);
  if (entry.path.endsWith("spectrum.1d")) return read.reverse();
  const values = new Float64Array(entry.shape.reduce((a: number, b: number) => a * b));
  const [strides, columns] = [stridesOf(entry.shape), entry.shape.at(-1)];
  [...indicesIn(whole.slice(0, -1))].forEach((row, at) =>
    values.set(read.subarray(at * columns, (at + 1) * columns), ravel(row, strides)),
  );
  return values;
}

describeWithData("spectrometers' files as nmrglue and NMRPy read them", () => {
  const recorded = JSON.parse(readFileSync(sample("expected.json"), "utf8"));
  const entries = recorded.files.filter((entry: any) => !/^(nmrpipe|ucsf)$/.test(entry.format));

  it("covers all 20 other entries", () => expect(entries).toHaveLength(20));

  it.each(entries)("has the axes of $path", async (entry: any) => {
    const { call } = await startSession();
    call("fo", sample(entry.path));
    const info = call("specInfo");
    expect(info).toMatchObject({ format: entry.format, shape: entry.shape });
    expectRelativelyNear(info.min, entry.min, 1e-7);
    expectRelativelyNear(info.max, entry.max, 1e-7);
    entry.axes.forEach((axis: any, index: number) => {
      const found = info.axes[index];
      expect(found.label).toBe(axis.label || "ID");
      expect(found.domain).toBe(axis.domain === "series" ? "pseudo" : axis.domain);
      expect(found.complex).toBe(
        index === entry.shape.length - 1 ? entry.complex : !!axis.quadrature,
      );
      if (axis.domain === "series") return expect(found.acquired).toBe(axis.acquired);
      // Without procs nmrglue divides by SFO1 (14.8314) in place of BF1 (14.83).
      const isUnreferenced = entry.path.includes("padded_ser");
      expectRelativelyNear(found.obsMHz, isUnreferenced ? 14.83 : axis.obs_mhz, 1e-11);
      expectRelativelyNear(found.swHz, axis.sw_hz, 1e-11);
      const ends = [axis.ppm_first, axis.ppm_last];
      expectNear(found.firstPpm, Math.max(...ends), isUnreferenced ? 0.05 : 1e-6);
      expectNear(found.lastPpm, Math.min(...ends), isUnreferenced ? 0.05 : 1e-6);
    });
  });

  it.each(entries)("has the values of $path", (entry: any) => {
    (entry.complex ? (["real", "imaginary"] as const) : (["real"] as const)).forEach(
      (part, index) => {
        const of = (figure: any) => (entry.complex ? figure[index] : figure);
        const values = asRecorded(entry, part);
        const sum = values.reduce((total, value) => total + value, 0);
        const weighted = values.reduce((total, value, at) => total + value * ((at % 251) + 1), 0);
        expectNear(sum, of(entry.sum), 1e-9 * entry.abs_sum, "sum");
        expectNear(weighted, of(entry.weighted_sum), 251e-9 * entry.abs_sum, "weighted sum");
        for (const { index: point, value } of entry.values)
          expectRelativelyNear(values[ravel(point, stridesOf(entry.shape))], of(value), 1e-11);
        if (part === "imaginary") return;
        const highest = values.indexOf(values.reduce((a, b) => Math.max(a, b)));
        expect(unravel(highest, entry.shape)).toEqual(entry.max_index);
      },
    );
    if (entry.group_delay === undefined) return;
    const { acquisition } = loadSpectra(sample(entry.path))[0].details;
    expectRelativelyNear(acquisition!.groupDelayPoints, entry.group_delay, 1e-11);
  });

  it.each(recorded.series)("times the FIDs of $path, set $arrayset", (entry: any) => {
    const [series, ...others] = loadSpectra(sample(entry.path), {
      arrayset: entry.arrayset ?? undefined,
      // NMRPy adds up the durations.
      timeStamps: false,
    });
    expect(others).toEqual([]);
    expect(series.axes[0]).toMatchObject({ domain: "pseudo", size: entry.shape[0] });
    series.details.acquisition!.fids.forEach(({ startSeconds, durationSeconds }, fid) =>
      expectRelativelyNear((startSeconds + durationSeconds / 2) / 60, entry.t_min[fid], 1e-9),
    );
  });

  it("shows the NMRView file as its UCSF twin", async () => {
    const { call } = await startSession();
    const [view, twin] = ["nmrview/nhsqc.nv", "ucsf/nhsqc.ucsf"].map((path) => {
      call("fo", sample(path));
      return call("ed");
    });
    expect(view.shape).toEqual(twin.shape);
    expect(Buffer.from(view.data.buffer).equals(Buffer.from(twin.data.buffer))).toBe(true);
  });

  it.each([
    ["bruker/cyclosporin", ["cyclosporin"], "bruker-processed"],
    ["bruker/cyclosporin/pdata", ["cyclosporin"], "bruker-processed"],
    ["bruker/cyclosporin/pdata/1", ["cyclosporin"], "bruker-processed"],
    ["bruker/cyclosporin -raw", ["cyclosporin/fid"], "bruker-raw"],
    ["bruker/aspirin", ["aspirin/fid"], "bruker-raw"],
    ["bruker/interleaved/3", ["interleaved/3"], "bruker-processed"],
    ["bruker/interleaved", ["interleaved:1", "interleaved:2", "interleaved:3"], "bruker-raw"],
    ["varian/p31.fid", ["p31.fid"], "varian-fid"],
    ["varian", ["array.fid", "hsqc.fid", "p31.fid", "proton.fid"], "varian-fid"],
    ["spinsolve/104133", ["spinsolve/104133/data.1d"], "spinsolve"],
    ["spinsolve", ["spinsolve"], "spinsolve"],
  ])("opens the folder %s", async (words, names, format) => {
    const { run } = await startSession();
    expect(
      run(`fo ${sample(words)}; fs`)
        .rows()
        .map((row: any) => row.Name),
    ).toEqual(names);
    expect(run("specInfo").format).toBe(format);
  });

  it("gives the delays of a series", async () => {
    const { call } = await startSession();
    const vd = [10, 5, 4, 3, 2, 1, 0.5, 0.25, 0.1, 0.01];
    expect(call("specInfo", sample("bruker/inversion_recovery")).arrayed).toEqual({ vd });
    expect(call("specInfo", sample("bruker/inversion_recovery/ser")).arrayed).toEqual({ vd });
  });
});
