// Each kernel, as its caller uses it, against tuned JavaScript and against plain passes over its memory.
import { median, range } from "d3-array";
import { ignoreProgress } from "../../../src/base/progress.js";
import { DecayLine } from "../../../src/commands/fitting/search/math/lineshape.js";
import { amideAxes } from "../../../src/commands/fitting/search/simulate.js";
import { copyInto, resized, zeros, type ComplexArray } from "../../../src/math/complex.js";
import { fftInPlace } from "../../../src/math/fft.js";
import { LORENTZIAN, PSEUDO_VOIGT, VOIGT } from "../../../src/math/lineshapes/lineshapes.js";
import { normalAt } from "../../../src/math/random.js";
import { wholeSlab, type Values } from "../../../src/math/slab.js";
import { fillLongGram } from "../../../src/math/solver/long-rows.js";
import type { Lineshape } from "../../../src/math/solver/problem.js";
import { PhasingPasses } from "../../../src/process/phasing/passes.js";
import { contourLines } from "../../../src/render/contours/contour.js";
import { Adder } from "../../../src/spectrum/adder.js";
import { centrePpm } from "../../../src/spectrum/axis.js";
import { randomPeaks, simulatedAxes, simulatedSpectrum } from "../../../src/spectrum/simulate.js";
import type { Benchmark, Result } from "../measure.js";
import * as scalarContour from "../scalar/contour.js";
import { fftPlan } from "../scalar/fft.js";
import * as scalarShapes from "../scalar/lineshapes.js";
import * as scalarPhasing from "../scalar/phasing.js";
import * as scalarSums from "../scalar/sums.js";

const LEAST_GAIN = 1.5;
const ROUNDS = 9;
const SAMPLE_MS = 10;
/** A warm-up long enough for V8 to have optimised all that is timed. */
const WARMING = { calls: 5, milliseconds: 100 } as const;
/** About as many trial phases as `autoPhase` evaluates for a spectrum. */
const AREAS_PER_SEARCH = 12;

type Work = () => unknown;

interface Job {
  readonly what: string;
  readonly own: Work;
  /** The same work in plain JavaScript, from scalar/. */
  readonly scalar?: Work;
  /** The arrays that the kernel reads and writes, to compare it with summing and copying them. */
  readonly memory?: readonly Values[];
}

/** The mean time of the calls that fill a period. */
function meanMs(work: Work, periodMs: number, leastCalls = 1): number {
  const start = performance.now();
  let calls = 0;
  for (; calls < leastCalls || performance.now() - start < periodMs; calls++) work();
  return (performance.now() - start) / calls;
}

/** The median time of each piece of work. The runs are interleaved, so that other load affects all alike. */
function mediansMs(works: readonly Work[]): number[] {
  for (const work of works) meanMs(work, WARMING.milliseconds, WARMING.calls);
  const rounds = range(ROUNDS).map(() => works.map((work) => meanMs(work, SAMPLE_MS)));
  return works.map((_, at) => median(rounds, (round) => round[at]) ?? NaN);
}

/** The baseline that sums an array. Each array type has its own loop, since V8 runs a polymorphic one slower. */
function sumOfFloats(values: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

function sumOfDoubles(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Two baselines: summing, which is bound by the processor, and copying, which is bound by memory bandwidth. */
function plainPasses(memory: readonly Values[]): [adding: Work, copying: Work] {
  const copies = memory.map((values) => values.slice());
  return [
    () =>
      memory.map((values) =>
        values instanceof Float32Array ? sumOfFloats(values) : sumOfDoubles(values),
      ),
    () => memory.forEach((values, at) => copies[at].set(values)),
  ];
}

function measured({ what, own, scalar, memory }: Job): Result {
  const [ownMs, ...others] = mediansMs([
    own,
    ...(memory ? plainPasses(memory) : []),
    ...(scalar ? [scalar] : []),
  ]);
  const [adding, copying] = others.map((timeMs) => (ownMs / timeMs).toFixed(1));
  const passes = memory
    ? `; ${adding} times as long as adding up its memory, ${copying} times as long as copying it`
    : "";
  if (!scalar)
    return { what: `${what}, without a kernel`, figures: `${ownMs.toPrecision(3)} ms${passes}` };
  const scalarMs = others[others.length - 1];
  const gain = scalarMs / ownMs;
  return {
    what: `${what}, ${LEAST_GAIN} times as fast as tuned JavaScript`,
    figures: `${ownMs.toPrecision(3)} ms against ${scalarMs.toPrecision(3)} ms: ${gain.toFixed(2)} times as fast${passes}`,
    meetsTarget: gain >= LEAST_GAIN,
  };
}

function noise(length: number, seed: number): Float64Array {
  return new Float64Array(length).map((_, i) => normalAt(seed, i));
}

function complexNoise(length: number, seed: number): ComplexArray {
  return { re: noise(length, 2 * seed), im: noise(length, 2 * seed + 1) };
}

/** The spectrum of the benchmarks `drawing` and `frames`. */
function contourJob(): Job {
  const [rows, columns] = [1024, 2048];
  const axes = simulatedAxes([rows, columns], 1);
  const spectrum = simulatedSpectrum({
    axes,
    peaks: randomPeaks(axes, 150, 1),
    noise: 250,
    seed: 1,
  });
  const grid = { rows, columns, values: spectrum.read(wholeSlab([rows, columns])) };
  const levels = range(20).map((level) => 1500 * 1.35 ** level);
  const lines = contourLines(grid, 1, levels, ignoreProgress);
  return {
    what: `contour: ${columns} × ${rows} at ${levels.length} levels`,
    own: () => contourLines(grid, 1, levels, ignoreProgress),
    scalar: () => scalarContour.contourLines(grid, 1, levels),
    memory: [grid.values, lines.coordinates],
  };
}

/** A 2D peak has short profiles, and a range of a 1D spectrum long ones. */
function lineshapeJob(
  what: string,
  count: number,
  own: Lineshape,
  parameters: Float64Array,
  scalar?: Lineshape,
): Job {
  const peaks = 2 ** 16 / count;
  const length = (own.parameterCount + 1) * count;
  const out = new Float64Array(peaks * length);
  const span = { start: 0, count };
  const work = (shape: Lineshape) => (): void => {
    for (let at = 0; at < out.length; at += length) shape.evaluate(parameters, span, out, at, true);
  };
  return {
    what: `${what}: ${peaks} lines of ${count} points, with derivatives`,
    own: work(own),
    scalar: scalar && work(scalar),
    memory: [out],
  };
}

/** FitNMR's line: a doublet under a squared sine bell. */
function decayLineJob(count: number): Job {
  const [axis] = amideAxes([count, count]);
  const window = { shape: "sp", off: 0.5, end: 1, power: 2 } as const;
  const line = new DecayLine(
    { axis, window, seconds: 0.066, foldsInverted: false, independentShare: 1 },
    true,
  );
  return lineshapeJob("windowed doublet", count, line, Float64Array.of(centrePpm(axis), 5, 7));
}

function gramJob(rowCount: number, length: number): Job {
  const rows = range(rowCount).map((row) => noise(length, row));
  const gram = new Float64Array(rowCount ** 2);
  return {
    what: `dot: the products of ${rowCount} profiles of ${length} points`,
    own: () => fillLongGram(rows, gram),
    scalar: () => scalarSums.fillGram(rows, gram),
  };
}

function fftJob(length: number, used: number): Job {
  const fid = resized(complexNoise(used, 1), length);
  const [values, scalarFft] = [zeros(length), fftPlan(length, used)];
  return {
    what: `fft: ${length} complex points`,
    own: () => fftInPlace(copyInto(values, fid)),
    scalar: () => scalarFft(copyInto(values, fid)),
    memory: [fid.re, fid.im, values.re, values.im],
  };
}

/** A phase search copies its spectrum into WebAssembly memory once. Two spectra alternate, so that this is timed too. */
function phasingJobs(length: number): Job[] {
  const spectra = [complexNoise(length, 1), complexNoise(length, 2)];
  const passes = new PhasingPasses(length);
  const phases = range(AREAS_PER_SEARCH).map((step) => ({ p0: 20 + step, p1: 50 }));
  passes.accumulate(spectra[0], phases[0]);
  const { kernels } = passes;
  const [at, sums] = [passes.sums.byteOffset, passes.sums.slice()];
  const last = length - 6;
  const searches =
    (areaSums: PhasingPasses["areaSums"] | typeof scalarPhasing.areaSums): Work =>
    () =>
      spectra.map((spectrum) => phases.map((phase) => areaSums(spectrum, phase, 0.05)));
  return [
    {
      what: `phasing: the areas of 2 spectra of ${length} points at ${phases.length} phases`,
      own: searches(passes.areaSums.bind(passes)),
      scalar: searches(scalarPhasing.areaSums),
    },
    {
      what: "phasing: the two searches for peaks in a spectrum's running sums",
      own: () =>
        kernels.greatestExcess(at, 3, 3, last, 1) + kernels.firstExcessAbove(at, 3, 3, last, 1e9),
      scalar: () =>
        scalarPhasing.greatestExcess(sums, 3, 3, last, 1) +
        scalarPhasing.firstExcessAbove(sums, 3, 3, last, 1e9),
    },
  ];
}

/** Files are read straight into an `Adder`'s memory, so no copy is timed. */
function projectionJobs(): Job[] {
  const adder = new Adder();
  const { values, sums, weights } = adder;
  values.set(noise(values.length, 1));
  const summing = (what: string, rowCount: number, weightOf: (row: number) => number): Job => {
    const length = values.length / rowCount;
    const starts = range(0, values.length, length);
    const factors = range(rowCount).map(weightOf);
    return {
      what: `sums: ${what} ${rowCount} slices of ${length} points`,
      own: () => adder.addRows(0, length, 0, starts, factors),
      scalar: () => scalarSums.addRows(sums, length, values, starts, factors),
      memory: [values, sums.subarray(0, length)],
    };
  };
  const length = 1024;
  const starts = range(0, values.length, length);
  weights.fill(0.5, 0, length);
  return [
    summing("a projection of", 8, () => 0.5),
    summing("an interpolation between", 2, (row) => 0.3 + 0.4 * row),
    {
      what: `sums: a projection along ${starts.length} rows of ${length} points`,
      own: () => starts.map((from) => adder.dot(from, length)),
      scalar: () => starts.map((from) => scalarSums.weightedSum(values, from, length, weights)),
      memory: [values],
    },
  ];
}

export const benchmark: Benchmark = () =>
  [
    contourJob(),
    ...[16, 1024].flatMap((count) => {
      const [centre, width] = [count / 2.1, count / 6];
      return [
        lineshapeJob(
          "voigt",
          count,
          VOIGT,
          Float64Array.of(centre, width, count / 9),
          scalarShapes.VOIGT,
        ),
        lineshapeJob("Lorentzian", count, LORENTZIAN, Float64Array.of(centre, width)),
        lineshapeJob("pseudo-Voigt", count, PSEUDO_VOIGT, Float64Array.of(centre, width, 0.4)),
      ];
    }),
    decayLineJob(32),
    gramJob(3, 128),
    gramJob(9, 1024),
    fftJob(65536, 32768),
    fftJob(31084, 15542),
    ...phasingJobs(32768),
    ...projectionJobs(),
  ].map(measured);
