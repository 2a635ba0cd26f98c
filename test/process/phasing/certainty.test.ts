import { mean, quantile, range } from "d3-array";
import { describe, expect, it } from "vitest";
import type { ComplexArray } from "../../../src/math/complex.js";
import { uniformSequence } from "../../../src/math/random.js";
import { findPhase, type FoundPhase } from "../../../src/process/phasing/auto-phase.js";
import { phaseAt } from "../../../src/process/phasing/estimate.js";
import { NO_PHASE, wrapped, type Phase } from "../../../src/process/phasing/phase.js";
import { dephasedSpectrum, phased } from "../spectra.js";
import { proteinLines, spectrumOf } from "./spectra.js";

const search = (spectrum: ComplexArray) =>
  findPhase(() => [spectrum], { method: "auto", fitsP1: true, mayHaveSolvent: true });
const dephased = (spectrum: ComplexArray, { p0, p1 }: Phase) =>
  phased(spectrum, { p0: -p0, p1: -p1 });
const protein = (seed: number) => proteinLines(seed, [150, 400][seed % 2], [10, 25, 50][seed % 3]);
/** At the amide and the methyl protons. */
const errorOf = (found: Phase, truth: Phase) =>
  Math.max(
    ...[0.25, 0.75].map((x) => Math.abs(wrapped(phaseAt(found, x) - phaseAt(truth, x), 360))),
  );
const SEEDS = range(201, 213);

describe("a protein, whose lines all overlap", () => {
  it.each([3000, 300, 50])("stays as it is if it is in phase, at %i times the noise", (ratio) => {
    for (const seed of SEEDS) {
      const found = search(spectrumOf(protein(seed), { signalToNoise: ratio, seed }));
      expect(found).toMatchObject(NO_PHASE);
    }
  });

  it.each([
    [3000, 0, 3],
    [300, 0, 4],
    [500, 0.2, 6],
  ])("is put right at %i times the noise and %f dwell times late", (ratio, delay, degrees) => {
    for (const seed of SEEDS) {
      const random = uniformSequence(seed);
      const turn = { p0: 360 * random(), p1: delay > 0 ? 0 : 240 * random() - 120 };
      const spectrum = spectrumOf(protein(seed), { signalToNoise: ratio, seed, delay });
      const found = search(dephased(spectrum, turn));
      const error = errorOf(found, { p0: turn.p0 + 180 * delay, p1: turn.p1 - 360 * delay });
      expect(error).toBeLessThan(degrees);
      expect(error).toBeLessThan(3 * found.errors.atSignal!);
      expect(search(phased(dephased(spectrum, turn), found))).toMatchObject(NO_PHASE);
    }
  });

  it.each([0.1, 1])("is not turned to suit what is left of the water, %f of its area", (share) => {
    for (const seed of SEEDS) {
      const lines = protein(seed);
      const water = { place: 0.5, width: 0.002, area: share * lines.length, degrees: 30 * seed };
      const found = search(spectrumOf([...lines, water], { signalToNoise: 3000, seed }));
      expect(errorOf(found, NO_PHASE)).toBeLessThan(6);
    }
  });

  it.each([
    [1, 3000, [8, 22, 32, 122, 146]],
    [10, 10000, [17, 31, 41, 64, 130]],
    [1, 300, [89]],
  ])("stays as it is beside water of up to %i times its area, at %i σ", (share, ratio, seeds) => {
    for (const seed of seeds) {
      const random = uniformSequence(seed + 999);
      const lines = proteinLines(seed, [150, 300][seed % 2], [10, 25, 50][seed % 3]);
      const area = share * lines.length * random();
      const water = { place: 0.5, width: 0.002, area, degrees: 360 * random() };
      const spectrum = spectrumOf([...lines, water], { signalToNoise: ratio, seed });
      expect(search(spectrum), `seed ${seed}`).toMatchObject(NO_PHASE);
    }
  });

  it("stays as it is on a baseline that spoilt first points have bent", () => {
    for (const seed of SEEDS) {
      const [lines, random] = [protein(seed), uniformSequence(seed)];
      const { re, im } = spectrumOf(lines, { signalToNoise: 500, seed });
      for (const n of range(4)) {
        const [size, start] = [(lines.length * random()) / 2, 2 * Math.PI * random()];
        for (const i of range(re.length)) {
          re[i] += size * Math.cos(start - (2 * Math.PI * n * i) / re.length);
          im[i] += size * Math.sin(start - (2 * Math.PI * n * i) / re.length);
        }
      }
      expect(search({ re, im })).toMatchObject(NO_PHASE);
    }
  });

  it("stays as it is where it fills the spectrum, and leaves no baseline", () => {
    for (const seed of [...SEEDS, 92]) {
      const lines = protein(seed).map((one) => ({ ...one, place: 1.7 * one.place - 0.35 }));
      expect(search(spectrumOf(lines, { signalToNoise: 500, seed }))).toMatchObject(NO_PHASE);
    }
  });
});

describe("what the data does not tell", () => {
  it("noise gives no phase", () => {
    const scenario = { points: 2048, peaks: 0, noise: 1, roll: 0, negativeShare: 0, p1: 0 };
    for (const seed of range(1, 30))
      expect(search(dephasedSpectrum(seed, scenario).spectrum)).toEqual({
        ...NO_PHASE,
        method: "none",
        status: "phase unknown",
        errors: {},
      });
  });

  it("a spike of interference does not turn a weak, broad signal", () => {
    for (const seed of SEEDS) {
      const lines = [
        { place: 0.3, width: 0.002, area: 5 },
        { place: 0.307, width: 0.002, area: 3 },
        { place: 0.48, width: 0.00003, area: 0.06, degrees: 100 },
      ];
      const found = search(spectrumOf(lines, { points: 16384, signalToNoise: 10, seed }));
      expect(Math.abs(wrapped(phaseAt(found, 0.3), 360)), `seed ${seed}`).toBeLessThan(20);
    }
  });

  it.each([[[0.3]], [[0.5]], [[0.3, 0.305]]])("lines at %j give p0 but no p1", (places) => {
    for (const seed of SEEDS) {
      const lines = places.map((place) => ({ place, width: 0.001, area: 1 }));
      const spectrum = spectrumOf(lines, { signalToNoise: 200, seed });
      const found = search(dephased(spectrum, { p0: 70, p1: 0 }));
      expect(found).toMatchObject({ p1: 0, status: "p1 unknown" });
      expect(found.errors.p1).toBeUndefined();
      expect(Math.abs(found.p0 - 70)).toBeLessThan(3 * found.errors.p0!);
      expect(Math.abs(found.p0 - 70)).toBeLessThan(3);
    }
  });
});

describe("six peaks of 15 to 50 times the noise", () => {
  const scenario = { points: 4096, peaks: 6, noise: 0.02, roll: 0, negativeShare: 0, p1: 100 };
  let kept: { found: FoundPhase; truth: Phase; error: number }[] | undefined;
  const results = () =>
    (kept ??= range(1001, 1401).map((seed) => {
      const { spectrum, truth, errorOf } = dephasedSpectrum(seed, scenario);
      const found = findPhase(() => [spectrum], { method: "auto", fitsP1: true });
      return { found, truth, error: errorOf(found, 360) };
    }));

  it("are within 1.5° at the worst peak in half the spectra, and within 4° in 95%", () => {
    expect(quantile(results(), 0.5, ({ error }) => error)).toBeLessThan(1.5);
    expect(quantile(results(), 0.95, ({ error }) => error)).toBeLessThan(4);
  });

  it.each(["p0", "p1"] as const)("have errors of %s that cover the truth", (name) => {
    const misfits = results()
      .filter(({ found }) => found.status === "ok")
      .map(
        ({ found, truth }) =>
          Math.abs(wrapped(found[name] - truth[name], 360)) / found.errors[name]!,
      );
    const within = (errors: number) => mean(misfits, (misfit) => Number(misfit < errors));
    expect(misfits.length).toBeGreaterThan(380);
    // The errors also allow for lineshapes that are not ideal, as these are.
    expect(within(1)).toBeGreaterThan(0.65);
    expect(within(1)).toBeLessThan(0.78);
    expect(within(3)).toBeGreaterThan(0.98);
  });
});
