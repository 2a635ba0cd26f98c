import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peakMemoryMB,
  peerScript,
  pythonWith,
  recordedData,
  run,
  timed,
  type Benchmark,
  type CommandLine,
  type Result,
} from "../measure.js";

const PEER = peerScript("timecourse.py");
const TUTORIAL = recordedData("pgi-timecourse/test1.fid");
const FILE_HEADER_BYTES = 32;
/** The difference in concentration, in mM, that is allowed between two programs' phasing and fitting. */
const SAME_RESULT = 0.2;

const quickstart = (folder: string): string[] => [
  "-c",
  `fo(${JSON.stringify(folder)})
  emhz; zeroFill; ft; autoPhase; real; normalize
  deconv -peaks {4.73 4.63 4.15 0.55} -ranges {{5.92 3.24} {1.19 -0.01}} -baseline none
  timeCourse({species: "g6p=0+1", standard: 3, concentration: 5}).column("g6p").at(-1)`,
];

/** The tutorial's array ten times over. */
function writeLongArray(folder: string): void {
  const fid = readFileSync(`${TUTORIAL}/fid`);
  const header = Buffer.from(fid.subarray(0, FILE_HEADER_BYTES));
  header.writeInt32BE(10 * header.readInt32BE(0));
  const blocks = new Array<Buffer>(10).fill(fid.subarray(FILE_HEADER_BYTES));
  const parameters = readFileSync(`${TUTORIAL}/procpar`, "latin1").replace(
    /^(nt .*\n)24 (.*)$/m,
    (_, head: string, scans: string) => `${head}240 ${`${scans.trim()} `.repeat(10)}`,
  );
  mkdirSync(folder);
  writeFileSync(`${folder}/fid`, Buffer.concat([header, ...blocks]));
  writeFileSync(`${folder}/procpar`, parameters, "latin1");
}

function against(peer: string, modules: string[], factor: number): Result {
  const what = `the quickstart ${factor > 1 ? `at least ${factor} times faster than` : "no slower than"} ${modules.join(" and ")}`;
  const python = pythonWith(...modules);
  if (!python) return { what, figures: "not installed" };
  const sides: CommandLine[] = [nmrsh(...quickstart(TUTORIAL)), [python, PEER, peer, TUTORIAL]];
  const ourG6p = Number(run(sides[0]).stdout);
  const { result, seconds: firstRunSeconds } = timed(() => run(sides[1]));
  const theirG6p = Number(result.stdout.trim().split("\n").at(-1));
  if (!(Math.abs(ourG6p - theirG6p) < SAME_RESULT))
    throw new Error(`the last G6P is ${ourG6p} mM here, but ${theirG6p} mM by ${peer}`);
  // NMRPy takes so long that its one run will do.
  const [ours, theirs = firstRunSeconds] = medianSeconds(
    5,
    ...sides.slice(0, peer === "nmrpy" ? 1 : 2),
  );
  return {
    what,
    figures: `${formatSeconds(ours)} against ${formatSeconds(theirs)}: ${(theirs / ours).toFixed(1)} times`,
    meetsTarget: theirs / ours >= factor,
  };
}

function scaling(): Result {
  writeLongArray("long.fid");
  const [short, long] = medianSeconds(
    2,
    nmrsh(...quickstart(TUTORIAL)),
    nmrsh(...quickstart("long.fid")),
  );
  const megabytes = peakMemoryMB(...quickstart("long.fid"));
  rmSync("long.fid", { recursive: true });
  return {
    what: "240 FIDs cost at most 11 times what 24 do, in under 500 MB",
    figures: `${formatSeconds(long)} against ${formatSeconds(short)}: ${(long / short).toFixed(1)} times, in ${megabytes.toFixed()} MB`,
    meetsTarget: long / short <= 11 && megabytes < 500,
  };
}

export const benchmark: Benchmark = () =>
  existsSync(TUTORIAL)
    ? [against("nmrpy", ["nmrpy"], 25), against("numpy", ["numpy", "scipy"], 1), scaling()]
    : [{ what: "NMRPy's quickstart", figures: "needs ../shared/data/pgi-timecourse" }];
