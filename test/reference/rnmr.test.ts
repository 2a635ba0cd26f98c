import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData, recordedTable } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import { AS_RNMR } from "./as-rnmr.js";

const ppmTolerance = (nucleus: string) => (nucleus === "15N" ? 1e-3 : 1e-4);

async function open(file: string) {
  const session = await startSession();
  session.run(AS_RNMR);
  session.call("fo", dataPath(file));
  return session;
}

/** The lines that repeat the settings in a recorded list's name. */
function recipe(name: string) {
  const [, filter] = /_nf(\d)/.exec(name)!;
  const oneD = /^peaks1d_(\w+?)_t(\d+)_nf\d(?:_g(\d+))?/.exec(name);
  if (oneD)
    return {
      file: oneD[1].replace("series", "series_"),
      lines: `pp -thresh1D ${oneD[2]}; nf ${filter}; pa -original -w2Gran ${oneD[3] ?? 2}`,
    };
  const signs = name.includes("_pos") ? "positive" : name.includes("_neg") ? "negative" : "both";
  const pick = name.includes("_window") ? "zz -w1 {124 114} -w2 {9 8}; pw" : "pa";
  return {
    file: name.includes("_padded") ? "protein_l_1_padded" : "protein_l_1",
    lines: `ct -clevel ${/_c(\d+)/.exec(name)![1]} -signs ${signs}; nf ${filter}; ${pick} -original`,
  };
}

describeWithData("rNMR's recorded results", () => {
  it.each(recordedTable("rnmr/expected/header.tsv"))("header of $File, $axis", async (row) => {
    const info = (await open(`rnmr/${row.File}`)).call("specInfo");
    const axis = info.axes.find(({ role }: any) => role === row.axis);
    expect([axis.label, axis.size]).toEqual([row.nucleus, Number(row.matrix_size)]);
    expectNear(axis.firstPpm, Number(row.downfield_ppm), ppmTolerance(row.nucleus));
    expectNear(axis.lastPpm, Number(row.upfield_ppm), ppmTolerance(row.nucleus));
    const exact = {
      spectrum_width_Hz: axis.swHz,
      transmitter_MHz: axis.obsMHz,
      noise_est: info.noise,
      zero_offset: info.zeroOffset,
    };
    // In 2D, rNMR's extremes cover only the first tile.
    const extremes =
      info.axes.length === 1 ? { min_intensity: info.min, max_intensity: info.max } : {};
    for (const [column, value] of Object.entries({ ...exact, ...extremes }))
      expectRelativelyNear(value, Number(row[column]), 1e-9, column);
    expect(info.max).toBeGreaterThanOrEqual(Number(row.max_intensity));
  });

  const lists = readdirSync(dataPath("rnmr/expected")).filter((name) => /^peaks[12]d_/.test(name));
  it("covers all 23 plain peak lists", () => expect(lists).toHaveLength(23));

  it.each(lists)("%s", async (name) => {
    const { file, lines } = recipe(name);
    const session = await open(`rnmr/${file}.ucsf`);
    const picked = session.run(lines).rows();
    const recorded = recordedTable(`rnmr/expected/${name}`).map((row) => ({
      w1: Number(row.w1),
      w2: Number(row.w2),
      Height: Number(row.Height),
    }));
    if (name.includes("_padded")) {
      // rNMR's one misplaced peak, at a tile corner: it belongs in row 191, not 192.
      const { w1, w2, data } = session.call("ed");
      const wrong = recorded.find(
        (peak) => Math.abs(peak.w1 - w1[192]) < 1e-3 && Math.abs(peak.w2 - w2[203]) < 1e-4,
      )!;
      Object.assign(wrong, { w1: w1[191], Height: data[191 * w2.length + 203] });
      recorded.sort((a, b) => (Math.abs(a.w1 - b.w1) > 0.01 ? a.w1 - b.w1 : a.w2 - b.w2));
    }
    expect(picked).toHaveLength(recorded.length);
    recorded.forEach((peak, row) => {
      expect([picked[row].Index, picked[row].Assignment]).toEqual([row + 1, `P${row + 1}`]);
      if (name.startsWith("peaks1d")) expect(picked[row].w1).toBeNull();
      else expectNear(picked[row].w1, peak.w1, 1e-3);
      expectNear(picked[row].w2, peak.w2, 1e-4);
      expectRelativelyNear(picked[row].Height, peak.Height, 1e-9);
    });
  });

  it("centres 1D views where rNMR's smoothing spline centres its regions", async () => {
    const { call } = await open("rnmr/series_6.ucsf");
    const { swHz, obsMHz, size, firstPpm, lastPpm } = call("specInfo").axes[0];
    const edits = recordedTable("rnmr/expected/roi_edit1d.tsv");
    const inside = recordedTable("rnmr/rois_1d.tsv").filter(
      (roi) => Number(roi.w2_upfield) < firstPpm && Number(roi.w2_downfield) > lastPpm,
    );
    expect(inside.length).toBeGreaterThan(5);
    for (const roi of inside) {
      for (const massCenter of [true, false]) {
        const recorded = edits.find(
          (row) =>
            row.Name === roi.Name &&
            Object.values(row)[0] === `rc(${String(massCenter).toUpperCase()})`,
        )!;
        call("zz", { w2: [roi.w2_downfield, roi.w2_upfield] });
        call("zc", massCenter);
        expectNear(
          call("viewInfo").w2[0],
          Number(recorded.w2_downfield),
          massCenter ? swHz / obsMHz / size + 1e-6 : 1e-4,
          roi.Name,
        );
      }
    }
  });
});

describeWithData("the automatic level", () => {
  it("shows the 63 peaks that NMRDraw's user picked in protein L, and no wiggle", async () => {
    const picked = (await open("rnmr/protein_l_1.ucsf")).call("pa").rows();
    const known = readFileSync(dataPath("protein-l/minimal.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    expect(picked).toHaveLength(63);
    for (const [, proton, nitrogen] of known)
      expect(
        picked.some(
          ({ w1, w2 }: any) => Math.abs(w1 - nitrogen) < 0.1 && Math.abs(w2 - proton) < 0.008,
        ),
      ).toBe(true);
  });

  it.each(["nhsqc", "15n_hsqc"])(
    "leaves a protein's worth of peaks in %s, with hardly a negative lobe",
    async (name) => {
      const heights = [...(await open(`formats/ucsf/${name}.ucsf`)).call("pa").numbers("Height")];
      expect(heights.length).toBeGreaterThan(100);
      expect(heights.length).toBeLessThan(250);
      expect(heights.filter((height) => height < 0).length).toBeLessThan(heights.length / 50);
    },
  );

  it("is the same for all files of one call, and is shown", async () => {
    const { call, heard } = await startSession();
    call("fo", dataPath("rnmr/protein_l_?.ucsf"));
    const [first, second] = call("fs").numbers("clevel");
    expect(first).toBe(second);
    expect(heard.messages).toContain(`clevel ${first} (automatic)`);
  });
});
