import { existsSync, readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { phaseAt } from "../../../src/process/phasing/estimate.js";
import { wrapped } from "../../../src/process/phasing/phase.js";
import { ppmToPoint } from "../../../src/spectrum/axis.js";
import { dataPath, describeWithData } from "../../support/environment.js";
import { startProcessing } from "../session.js";

const STUDY = dataPath("urine/study");
const [TSP, CREATININE, HIPPURATE] = [0, 3.05, 7.84];

/** How far the automatic phase is from the operator's, at each shift. */
async function offStored(path: string, shifts: number[]) {
  const { call, run, axis, heard } = await startProcessing();
  call("fo", path);
  const [stored] = run("autoProcess -complex; phase").rows();
  const [found] = run("ud; autoProcess -complex -autoPhase; phase").rows();
  const places = shifts.map((ppm) => ppmToPoint(axis(), ppm) / axis().size);
  const degrees = places.map((x) => Math.abs(wrapped(phaseAt(found, x) - phaseAt(stored, x), 360)));
  return { degrees, stored, found, heard };
}

it("autoPhase and autoProcess warn of a spectrum that does not tell its phase", async () => {
  const { run, heard, session } = await startProcessing();
  run("simulateFids -fids 2 -noise 1e6; ft");
  const { state } = session;
  expect(run("autoPhase").rows()[1]).toEqual({
    ...{ fid: 1, p0: 0, p1: 0, method: "none", status: "phase unknown" },
    ...{ p0_err: null, p1_err: null, phase_err: null },
  });
  expect(session.state).toBe(state);
  expect(heard.messages).toMatch(/in FIDs 0.* 1, neither peaks nor baseline tell the phase/);
  run("ud; autoProcess");
  expect(heard.messages).toContain("p1 0.0° (automatic), the data does not tell the phase");
  expect(heard.messages).toContain("in simulated FIDs, neither peaks nor baseline tell the phase");
});

it("a p1 that is poorly known and near zero is not applied", async () => {
  const { run } = await startProcessing();
  const rows = run("simulateFids -fids 4 -points 1024 -drift 0.001; emhz 5; ft; autoPhase").rows();
  expect(rows).toMatchObject(new Array(4).fill({ p1: 0, status: "p1 unknown" }));
  for (const { p0 } of rows) expect(Math.abs(p0 - 40)).toBeLessThan(3);
});

describeWithData("automatic phases of recorded spectra", () => {
  it("a protein that is in phase stays so, and one that is not is put right", async () => {
    const { call, run } = await startProcessing();
    call("fo", dataPath("../faults/broad-protein"));
    expect(run("zeroFill; ft -firstPoint 0.5; autoPhase").rows()).toMatchObject([
      { p0: 0, p1: 0, method: "baseline", status: "ok" },
    ]);
    const [{ p0, p1, p0_err, p1_err, phase_err }] = run("phase 100 -60; autoPhase").rows();
    expect(Math.abs(p0 + 100)).toBeLessThan(Math.min(2, p0_err));
    expect(Math.abs(p1 - 60)).toBeLessThan(Math.min(3, p1_err));
    expect(phase_err).toBeLessThan(3);
  });

  it("ADG19007u_431 is within 3° at TSP, and autoProcess says how sure it is", async () => {
    const { degrees, heard } = await offStored(`${STUDY}/ADG19007u_431/10/fid`, [TSP]);
    expect(degrees[0]).toBeLessThan(3);
    expect(heard.messages).toMatch(/\(automatic\), ±[0-2]\.\d° at the signal/);
  });

  it("urine is within 3° at TSP, creatinine and hippurate in nine of ten", async () => {
    const paths = readdirSync(STUDY).map((sample) => `${STUDY}/${sample}/10/fid`);
    const worst: number[] = [];
    for (const path of paths.filter((one) => existsSync(one)))
      worst.push(Math.max(...(await offStored(path, [TSP, CREATININE, HIPPURATE])).degrees));
    expect(worst).toHaveLength(11);
    expect(worst.filter((degrees) => degrees < 3).length).toBeGreaterThanOrEqual(10);
    expect(Math.max(...worst)).toBeLessThan(5);
  });

  it("autoProcess -autoPhase keeps a stored p1 that the data does not tell", async () => {
    const { stored, found, heard } = await offStored(dataPath("formats/varian/p31.fid"), []);
    expect(found.p1).toBe(stored.p1);
    expect(heard.messages).toMatch(/from the stored phase, .* does not tell p1/);
  });

  it("the time course's lines are too close together to give p1", async () => {
    const { call, run } = await startProcessing();
    call("fo", dataPath("pgi-timecourse/test1.fid"));
    run("emhz; zeroFill; ft");
    for (const line of ["autoPhase", "ud; autoPhase -common"])
      expect(run(line).rows()).toMatchObject(new Array(24).fill({ p1: 0, status: "p1 unknown" }));
  });
});
