import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { median } from "d3-array";
import { embedCommandsOnly } from "../../../src/library/embedding.js";
import { ppmPerPoint } from "../../../src/spectrum/axis.js";
import { randomPeaks, simulatedAxes } from "../../../src/spectrum/simulate.js";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peakMemoryMB,
  peerScript,
  pythonWith,
  run,
  succeeds,
  timed,
  type Benchmark,
  type Result,
} from "../measure.js";

const BASE_SHAPE = [256, 512];
const SPARE_MB = 300;

interface Workload {
  readonly name: string;
  readonly read: string[];
  readonly fit: string[];
}

/** A series and its list. More peaks get more points, so that the lines and their crowding stay the same. */
function simulated(peakCount: number, planes: number, [yFactor, xFactor] = [1, 1]): Workload {
  const name = `${peakCount}x${planes}`;
  const rows = randomPeaks(simulatedAxes(BASE_SHAPE, 1), peakCount, 1).map((peak) => ({
    w1: peak.ppm[0],
    w2: peak.ppm[1],
    w1WidthHz: peak.widthHz[0] / yFactor,
    w2WidthHz: peak.widthHz[1] / xFactor,
    Height: peak.height,
    Decay: (peak.decayPerPlane * 8) / planes,
  }));
  const session = embedCommandsOnly({ onMessage: () => undefined });
  session.call("simulate", {
    shape: [BASE_SHAPE[0] * yFactor, BASE_SHAPE[1] * xFactor],
    planes,
    table: rows,
  });
  session.call("specWrite", `${name}.ft2`);
  const lines = rows.map(
    ({ w1, w2 }, at) => `p${at},${w2},${w1},${20 / xFactor},${20 / yFactor}\n`,
  );
  writeFileSync(`${name}.txt`, `ASS,X_PPM,Y_PPM,XW_HZ,YW_HZ\n${lines.join("")}`);
  const radii = ["--x-radius-ppm", String(0.04 / xFactor), "--y-radius-ppm", String(0.4 / yFactor)];
  return {
    name,
    read: ["read", `${name}.txt`, `${name}.ft2`, "csv", ...radii],
    fit: ["fit", `${name}.csv`, `${name}.ft2`, "fits.csv", "--lineshape", "G"],
  };
}

function ownSeconds({ read, fit }: Workload, rounds: number): number {
  const [reading, fitting] = medianSeconds(
    rounds,
    nmrsh("peakipy", ...read),
    nmrsh("peakipy", ...fit),
  );
  return reading + fitting;
}

/** Leaves its fits in peer.csv. One run is enough for a program this slow. */
function peerSeconds({
  name,
  read,
  fit,
}: Workload): { peer: string; whole: number; fitting: number } | undefined {
  if (succeeds(["peakipy", "--help"])) {
    const starting = timed(() => run(["peakipy", "--help"])).seconds;
    const [reading, fitting] = [read, fit].map(
      (args) => timed(() => run(["peakipy", ...args])).seconds,
    );
    copyFileSync("fits.csv", "peer.csv");
    return { peer: "peakipy", whole: reading + fitting, fitting: fitting - starting };
  }
  const python = pythonWith("lmfit", "pandas");
  if (!python) return undefined;
  const axes = simulatedAxes(BASE_SHAPE, 1).flatMap((axis) => [
    axis.firstPpm,
    ppmPerPoint(axis),
    axis.obsMHz,
  ]);
  const script = peerScript("peakipy.py");
  const files = [`${name}.txt`, `${name}.ft2`, "peer.csv"];
  const numbers = [8, ...BASE_SHAPE, ...axes].map(String);
  const { seconds, result } = timed(() => run([python, script, ...files, ...numbers]));
  return { peer: "lmfit", whole: seconds, fitting: Number(result.stdout) };
}

/** `fitClusters` on an open spectrum: the first call of a process, and the median of later ones. */
function fittingSeconds({ name }: Workload): { first: number; later: number } {
  const lines = [
    `fo ${name}.ft2`,
    `const list = clusterPeaks("${name}.csv", {keep: true})`,
    'Array.from({length: 12}, () => { const start = Date.now(); fitClusters(list, {lineshape: "G", errors: "fit"}); return Date.now() - start })',
  ];
  const runs = [1, 2, 3].map(
    () => JSON.parse(run(nmrsh("--json", "-c", lines.join("\n"))).stdout) as number[],
  );
  const seconds = (milliseconds: number[]): number => (median(milliseconds) ?? NaN) / 1000;
  return {
    first: seconds(runs.map(([first]) => first)),
    later: seconds(runs.flatMap((times) => times.slice(1))),
  };
}

type Fits = Record<string, string>[];

function readFits(path: string): Fits {
  return parse(readFileSync(path), { columns: true });
}

function agreement(own: Fits, theirs: Fits): string {
  const amps = new Map(theirs.map((row) => [`${row.INDEX} ${row.plane}`, Number(row.amp)]));
  const same = own.filter(({ INDEX, plane, amp, amp_err: error }) => {
    const gap = Math.abs((amps.get(`${INDEX} ${plane}`) ?? NaN) - Number(amp));
    return gap < 0.1 * Number(error);
  });
  return `${same.length} of ${own.length} amplitudes agree within a tenth of their error`;
}

function besidePeer(base: Workload, whole: number): Result[] {
  const { first, later } = fittingSeconds(base);
  const own = readFits("fits.csv");
  const peer = peerSeconds(base);
  const against = (seconds: number, theirs?: number): string =>
    formatSeconds(seconds) +
    (theirs
      ? ` against ${formatSeconds(theirs)}: ${(theirs / seconds).toFixed()} times faster`
      : "");
  const name = peer?.peer ?? "peakipy";
  return [
    {
      what: `read + fit of 200 peaks × 8 planes, whole process, 30 times faster than ${name}`,
      figures:
        against(whole, peer?.whole) + (peer ? `; ${agreement(own, readFits("peer.csv"))}` : ""),
      meetsTarget: peer && peer.whole >= 30 * whole,
    },
    {
      what: `the fitting alone, 100 times faster than ${name}`,
      figures: `${against(later, peer?.fitting)}; the first fit of a process ${against(first, peer?.fitting)}`,
      meetsTarget: peer && peer.fitting >= 100 * later,
    },
  ];
}

export const benchmark: Benchmark = () => {
  const base = simulated(200, 8);
  const whole = ownSeconds(base, 7);
  const results = besidePeer(base, whole);
  for (const [what, workload] of [
    ["peaks", simulated(2000, 8, [2, 5])],
    ["planes", simulated(200, 80)],
  ] as const) {
    const seconds = ownSeconds(workload, 3);
    results.push({
      what: `ten times the ${what} in at most twelve times the time`,
      figures: `${formatSeconds(seconds)} against ${formatSeconds(whole)}: ${(seconds / whole).toFixed(1)} times`,
      meetsTarget: seconds <= 12 * whole,
    });
  }
  const large = simulated(2000, 32, [2, 5]);
  const spectrumMB = statSync(`${large.name}.ft2`).size / 2 ** 20;
  const megabytes = Math.max(
    ...[large.read, large.fit].map((args) => peakMemoryMB("peakipy", ...args)),
  );
  return [
    ...results,
    {
      what: `2,000 peaks × 32 planes in under the spectrum's ${spectrumMB.toFixed()} MB plus ${SPARE_MB} MB`,
      figures: `${megabytes.toFixed()} MB, in ${formatSeconds(ownSeconds(large, 1))}`,
      meetsTarget: megabytes < spectrumMB + SPARE_MB,
    },
  ];
};
