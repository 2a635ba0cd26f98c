import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { max, maxIndex, min, sum } from "d3-array";
import { expect, it } from "vitest";
import { pointToPpm, ppmToPoint } from "../../src/spectrum/axis.js";
import { startProcessing } from "../process/session.js";
import { dataPath, describeWithData, ROOT } from "../support/environment.js";
import { expectNear, expectRelativelyNear } from "../support/session.js";

const json = (path: string) => JSON.parse(readFileSync(dataPath(path), "utf8"));
const pgi = () => json("pgi-timecourse/expected.json");
const PGI = dataPath("pgi-timecourse/test1.fid");
const magnitudes = ({ re, im }: any): Float64Array =>
  re.map((real: number, i: number) => Math.hypot(real, im[i] ?? 0));

async function transformed(key: string) {
  const started = await startProcessing();
  started.call("fo", PGI);
  started.run(`emhz; ${key === "zero_filled" ? "zeroFill;" : ""} ft`);
  return started;
}

const recordedAngles = (run: any) =>
  [0, 1].map((order) => run.phase_p0_p1_deg.map((pair: number[]) => pair[order]));

function expectConcentrations(course: any, recorded: any) {
  expect(course.length).toBe(24);
  for (const { fid, g6p, f6p, tep } of course.rows()) {
    // NMRPy's cap on the widths clips G6P in the first two.
    expectNear(g6p, recorded.g6p_mM[fid], fid < 2 ? 0.6 : 0.2, `G6P ${fid}`);
    expectNear(f6p, recorded.f6p_mM[fid], 0.15, `F6P ${fid}`);
    expectNear(tep, recorded.tep_mM[fid], 0.03, `TEP ${fid}`);
  }
}

function correlation(a: ArrayLike<number>, b: ArrayLike<number>) {
  const [x, y] = [a, b].map((values) => {
    const mean = sum(Array.from(values)) / values.length;
    return Array.from(values, (value) => value - mean);
  });
  return sum(x, (v, i) => v * y[i]) / Math.sqrt(sum(x, (v) => v * v) * sum(y, (v) => v * v));
}

describeWithData("the quickstart against NMRPy", () => {
  it("every stage, the times and the extras agree", async () => {
    const { call, run, row, axis } = await startProcessing();
    const {
      zero_filled: recorded,
      t_min,
      after_deleting_every_fourth: left,
      peaks_ppm,
      ranges_ppm,
    } = pgi();
    const steps = {
      read: () => call("fo", PGI),
      emhz: () => run("emhz"),
      ft: () => run("zeroFill; ft"),
      phase: () => call("phase", ...recordedAngles(recorded)),
      norm: () => expectRelativelyNear(run("real; normalize"), recorded.norm_divisor, 1e-8),
    };
    for (const [stage, step] of Object.entries(steps)) {
      step();
      for (const [id, stages] of Object.entries<any>(recorded.stages)) {
        const values = row(Number(id.slice(3)));
        const sizes = magnitudes(values);
        const { indices, values: expected, argmax_abs } = stages[stage];
        expect(maxIndex(sizes)).toBe(argmax_abs);
        indices.forEach((index: number, k: number) => {
          const [re, im = 0] = [expected[k]].flat();
          expectNear(
            Math.hypot(values.re[index] - re, (values.im[index] ?? 0) - im),
            0,
            1e-8 * sizes[argmax_abs],
            stage,
          );
        });
      }
    }
    run("fidTimes")
      .rows()
      .forEach(({ fid, t }: any) => expectNear(t, t_min[fid], 1e-8 * t_min[23]));

    const { extras } = recorded;
    // NMRPy reads its picks off its plotting axis, which steps by the rounded width over N − 1.
    const [left0, right0] = extras.plot_axis_ppm_first_last;
    const onPlotAxis = (ppm: number) =>
      left0 + ((right0 - left0) * ppmToPoint(axis(), ppm)) / (recorded.points - 1);
    expect(
      run("findFidPeaks -fid 10 -digits 8").map((ppm: number) =>
        Number(onPlotAxis(ppm).toFixed(2)),
      ),
    ).toEqual(extras["peakpick_fid10_thresh_0.1_ppm"]);
    for (const { frac_gauss, rss_per_range } of extras.frac_gauss_fid10) {
      const rss = call("deconv", peaks_ppm, ranges_ppm, {
        frac_gauss: frac_gauss ?? "fit",
        fid: 10,
        baseline: "none",
      }).numbers("rss");
      // On the unrounded axis the first range has one more point, which holds only noise.
      const extra = row(10).re[recorded.range_indices[0][1]] ** 2;
      expect(rss[0]).toBeLessThanOrEqual(1.0001 * rss_per_range[0] + extra);
      expect(rss[3]).toBeLessThanOrEqual(1.0001 * rss_per_range[1]);
    }
    call("baseline", extras.baseline_fid10.ranges_ppm);
    // NMRPy rounds the width of the axis, which moves the ends of the ranges by up to a point.
    extras.baseline_fid10.indices.forEach((index: number, k: number) =>
      expectNear(row(10).re[index], extras.baseline_fid10.corrected[k], 2e-5),
    );

    const kept = run("delFid fid00 4 8 12 16 20; fidTimes").rows();
    expect(kept.map(({ id }: any) => id)).toEqual(left.ids);
    kept.forEach(({ t }: any, at: number) => expectNear(t, left.t_min[at], 1e-8 * t_min[23]));
  });

  it.each(["zero_filled", "not_zero_filled"])(
    "%s: the integrals agree, given the recorded phases",
    async (key) => {
      const { call, run } = await transformed(key);
      const { peaks_ppm, ranges_ppm, [key]: recorded } = pgi();
      call("phase", ...recordedAngles(recorded));
      run("real; normalize");
      const rows = call("deconv", peaks_ppm, ranges_ppm, { baseline: "none" }).rows();
      expect(rows).toHaveLength(96);
      for (const { fid, peak, integral, ppm, flag } of rows.slice(8)) {
        expectRelativelyNear(integral, recorded.integrals[fid][peak], 1e-3);
        expectNear(ppm, recorded.fitted_ppm[fid][peak], 1e-3);
        expect(flag).toBeNull();
      }
    },
  );

  it.each(["zero_filled", "not_zero_filled"])(
    "%s: autoPhase -method area finds an area as small, once and for all",
    async (key) => {
      const { run, row, session } = await transformed(key);
      run("autoPhase -method area");
      pgi()[key].phase_objective.forEach((area: number, fid: number) =>
        expect(sum(row(fid).re, Math.abs)).toBeLessThanOrEqual(1.0001 * area),
      );
      const { state } = session;
      run("autoPhase -method area");
      expect(session.state).toBe(state);
    },
  );

  it.each(
    ["zero_filled", "not_zero_filled"].flatMap((key) => [
      [key, "auto"],
      [key, "area"],
    ]),
  )("%s: autoPhase -method %s gives the same concentrations", async (key, method) => {
    const { call, run, session } = await transformed(key);
    const { peaks_ppm, ranges_ppm, [key]: recorded } = pgi();
    call("autoPhase", { method });
    const { state } = session;
    call("autoPhase", { method });
    expect(session.state).toBe(state);
    run("real; normalize");
    call("deconv", peaks_ppm, ranges_ppm, { baseline: "none" });
    expectConcentrations(
      run("timeCourse g6p=0+1 f6p=2 tep=3 -standard tep -concentration 5"),
      recorded,
    );
  });

  it("macros/timecourse.js gives the same", async () => {
    const { call, path } = await startProcessing();
    cpSync(PGI, path("test1.fid"), { recursive: true });
    const options =
      "-peaks 4.73 4.63 4.15 0.55 -ranges 5.92 3.24 1.19 -0.01 -species g6p=0+1 f6p=2 tep=3 -standard tep -concentration 5 -localBaseline none";
    const course = call("source", join(ROOT, "macros/timecourse.js"), [
      "test1.fid",
      ...options.split(" "),
    ]);
    expectConcentrations(course, pgi().zero_filled);
  }, 60_000);
});

function lastMHz(folder: string) {
  const parameters = readFileSync(dataPath(`formats/${folder}/104548/acqu.par`), "utf8");
  return Number(/^b1Freq\s+= ([\d.]+)/m.exec(parameters)![1]);
}

describeWithData("other spectrometers", () => {
  it("the recorded series agree", async () => {
    const { series } = json("formats/expected.json");
    expect(series).toHaveLength(4);
    for (const {
      path,
      arrayset,
      shape,
      t_min,
      sw_left,
      sw_ppm,
      first_fid_after_emhz5_ft: top,
    } of series) {
      const { call, run, row, axis, session } = await startProcessing();
      call("fo", dataPath(`formats/${path}`), { arrayset, timeStamps: false });
      run("removeFilter nmrpy");
      expect(run("specInfo").shape).toEqual(shape);
      run("fidTimes")
        .rows()
        .forEach(({ fid, t }: any) => expectRelativelyNear(t, t_min[fid], 1e-9));
      // NMRPy takes the left edge from Bruker's OFFSET, which has 7 digits, and from the last Spinsolve FID.
      const { stored, fids } = session.current.data.spectrum.details.acquisition!;
      expectNear(stored.OFFSET ?? fids.at(-1)!.firstPpm, sw_left, 1e-6);
      expectNear(axis().firstPpm, sw_left, 0.01);
      // Its width is in ppm of the carrier (SFO1), or again of the last FID's frequency.
      const carrierMHz = axis().obsMHz * (1 + 1e-6 * pointToPpm(axis(), axis().size / 2));
      if (arrayset) expectNear(axis().swHz / carrierMHz, sw_ppm, 1e-6);
      else expectNear(axis().swHz / lastMHz(path), sw_ppm, 1e-6);
      run("emhz; ft");
      expect(maxIndex(magnitudes(row()))).toBe(top.argmax_abs);
      const [re, im] = [row().re[top.argmax_abs], row().im[top.argmax_abs]];
      expectNear(Math.hypot(re - top.value[0], im - top.value[1]), 0, 1e-9 * Math.hypot(re, im));
    }
  });

  it.each([
    ["cyclosporin", 0.999],
    ["interleaved/3", 0.999999],
  ])("autoProcess of %s matches the spectrometer's 1r", async (name, least) => {
    const { call, run, row, axis } = await startProcessing();
    call("fo", dataPath(`formats/bruker/${name}/pdata/1/1r`));
    const [theirs, theirAxis] = [row().re, axis()];
    call("fo", dataPath(`formats/bruker/${name}/fid`));
    run("autoProcess");
    const ours = row().re;
    expect(axis().size).toBe(theirAxis.size);
    expectNear(axis().firstPpm, theirAxis.firstPpm, 1e-4);
    expect(correlation(ours, theirs)).toBeGreaterThan(least);
    const tallest = maxIndex(theirs);
    expectRelativelyNear(ours[tallest], theirs[tallest], 0.03);
    const isTop = (values: Float64Array, i: number, reach: number) =>
      values.subarray(i - reach, i + reach + 1).every((value) => value <= values[i]);
    const tops = [...theirs.keys()].filter(
      (i) => theirs[i] > 0.05 * theirs[tallest] && isTop(theirs, i, 3),
    );
    expect(tops.length).toBeGreaterThan(2);
    expect(tops.filter((i) => ![i - 1, i, i + 1].some((near) => isTop(ours, near, 1)))).toEqual([]);
  });

  it.each([
    "bruker/aspirin/fid",
    "bruker/inversion_recovery/ser",
    "varian/proton.fid",
    "varian/p31.fid",
    "varian/array.fid",
  ])("on %s, autoPhase and the operator's stored phase agree", async (path) => {
    const { call, run, row } = await startProcessing();
    call("fo", dataPath(`formats/${path}`));
    run("autoProcess");
    const stored = row().re;
    run("ud; autoProcess -autoPhase");
    expect(correlation(row().re, stored)).toBeGreaterThan(0.995);
  });

  it.each([1, 2])(
    "autoPhase turns every crowded spectrum of interleaved series %i upright",
    async (arrayset) => {
      const { call, run, row } = await startProcessing();
      call("fo", dataPath("formats/bruker/interleaved"), { arrayset });
      run("emhz; zeroFill; ft; autoPhase");
      for (const fid of [0, 1, 2, 3])
        expect(max(row(fid).re)!).toBeGreaterThan(-10 * min(row(fid).re)!);
    },
  );

  it("joined experiments each get their own stored window and phase, as they do apart", async () => {
    const { run, row, write, heard, session } = await startProcessing();
    const stored = (file: string) => readFileSync(dataPath(`formats/bruker/interleaved/${file}`));
    for (const name of ["3", "6"])
      for (const file of ["fid", "acqus", "pdata/1/procs"])
        write(`two/${name}/${file}`, stored(`${name}/${file}`));
    const procs = stored("6/pdata/1/procs").toString();
    write(
      "two/6/pdata/1/procs",
      procs.replace("PHC0= 371.8", "PHC0= 10").replace("$LB= 1", "$LB= 9"),
    );
    run("fo two/3/fid two/6/fid; simulate -shape 64; autoProcess -all");
    expect(heard.messages).toContain("processed 2 spectra, all with stored phases");
    expect(session.current.name).toBe("simulated");
    const apart = session.state.spectra
      .slice(0, 2)
      .map(({ data }) => data.rows().row(0).re.slice());
    run("fo two -raw; autoProcess");
    expect(heard.messages).toContain("for the first FID and others for the rest (stored)");
    apart.forEach((alone, fid) =>
      expect(correlation(row(fid).re, alone)).toBeGreaterThan(1 - 1e-9),
    );
  });

  it("autoProcess refuses Spinsolve's phases, whose conventions are not recorded", async () => {
    const { run, write, heard, failure } = await startProcessing();
    for (const file of ["data.1d", "acqu.par"])
      write(`one/${file}`, readFileSync(dataPath(`formats/spinsolve/103717/${file}`)));
    write("one/proc.par", "p0Phase = 12.5\np1Phase = 0\n");
    expect(failure("fo one; autoProcess")).toMatchObject({
      message: expect.stringContaining("the phases in proc.par"),
      hint: expect.stringContaining("-skip phase"),
    });
    run("fo one; autoProcess -skip phase");
    expect(heard.messages).toMatch(/p0 .*\(automatic/);
  });

  it.each([
    ["shiftPoints = 1", "shift"],
    ["p1FixedPhase = 20", "phase"],
    ['apodizationFunction = "exp:0.5"', "window"],
    ["ppmOffset = 40", "reference"],
    ['ftOrigin = "Center"', "unsupported"],
  ])("autoProcess refuses Spinsolve's %s", async (line, kind) => {
    const { write, failure } = await startProcessing();
    for (const file of ["data.1d", "acqu.par"])
      write(`one/${file}`, readFileSync(dataPath(`formats/spinsolve/103717/${file}`)));
    write("one/proc.par", `${line}\n`);
    expect(failure("fo one; autoProcess").hint).toContain(`-skip ${kind} `);
  });

  it("autoProcess accepts a proc.par that asks for nothing", async () => {
    const { run, write, heard } = await startProcessing();
    write("one/data.1d", readFileSync(dataPath("formats/spinsolve/103717/data.1d")));
    // The carrier is at (−2100 + 5000/2)/80 = 5 ppm.
    write("one/acqu.par", "b1Freq = 80\nbandwidth = 5\nlowestFrequency = -2100\n");
    write(
      "one/proc.par",
      'ftOrigin = "Start"\nftType = "Complex"\nppmOffset = 5\nshiftPoints = 0\n',
    );
    run("fo one; autoProcess");
    expect(heard.messages).toContain("reference stored");
  });

  it("without procs, autoProcess chooses everything itself", async () => {
    const { call, run, row, path, heard } = await startProcessing();
    for (const file of ["fid", "acqus"])
      cpSync(dataPath(`formats/bruker/cyclosporin/${file}`), path(`raw/${file}`));
    call("fo", dataPath("formats/bruker/cyclosporin/pdata/1/1r"));
    const theirs = row().re;
    run("fo raw; autoProcess -size 32768");
    expect(heard.messages).toMatch(/Hz \(automatic\); 32768 points \(given\); p0 .*\(automatic\)/);
    expect(correlation(row().re, theirs)).toBeGreaterThan(0.98);
  });

  it("an NMRPipe FID transforms in NMRPipe's sense, and lpModel finds its lines there", async () => {
    const { call, run, row, axis } = await startProcessing();
    call("fo", dataPath("formats/pipe/c13_1d.fid"));
    const lines = run("lpModel -order 40 -method hsvd -slice {0 400} -full").rows();
    run("autoProcess");
    const carbonyl = pointToPpm(axis(), maxIndex(row().re.subarray(0, 2000)));
    expectNear(carbonyl, 179, 2);
    expect(lines.filter(({ ppm }: any) => Math.abs(ppm - carbonyl) < 0.3).length).toBeGreaterThan(
      0,
    );
  });

  it("lp and lpModel allow for Bruker's filter", async () => {
    const { call, run, row, axis } = await startProcessing();
    call("fo", dataPath("formats/bruker/aspirin/fid"));
    const strongest = run("lpModel -order 24 -method hsvd -slice {0 1024} -full")
      .rows()
      .reduce((a: any, b: any) => (b.amp / b.damp > a.amp / a.damp ? b : a));
    const whole = row();
    run("zeroFill -size 1024; lp -pred 100 -order 64");
    expect(correlation(row().re.subarray(1024), whole.re.subarray(1024, 1124))).toBeGreaterThan(
      0.98,
    );
    run("ud; ud; autoProcess");
    expectNear(strongest.ppm, pointToPpm(axis(), maxIndex(row().re)), 0.002);
  });
});

describeWithData("a Bruker FID in NMRPipe's format", () => {
  it.each([
    ["as it is", "specWrite a.fid; fo a.fid"],
    ["written again after a step", "specWrite a.fid; fo a.fid; emhz 0; specWrite b.fid; fo b.fid"],
    ["as a region", "specWrite a.fid; readROI -in a.fid"],
    ["as a written region", "specWrite a.fid; readROI -in a.fid -out b.fid; fo b.fid"],
  ])("loses the digital filter's delay in ft: %s", async (_, detour) => {
    const { run, call, row } = await startProcessing();
    call("fo", dataPath("formats/bruker/aspirin"));
    run("emhz 1; ft");
    const expected = row().re;
    run(`ud; ud; ${detour}; emhz 1; ft`);
    const worst = max(row().re, (value, i) => Math.abs(value - expected[i]))!;
    expect(worst / max(expected, Math.abs)!).toBeLessThan(1e-4);
  });
});
