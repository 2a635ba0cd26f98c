// What the benchmarks share: running programs, and measuring time and memory.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "d3-array";

const fromHere = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const NMRSH = fromHere("../../dist/nmrsh.cjs");
export const peerScript = (name: string): string => fromHere(`cases/${name}`);
export const recordedData = (path: string): string => fromHere(`../../../shared/data/${path}`);

export type CommandLine = readonly [program: string, ...args: string[]];

export interface Result {
  readonly what: string;
  readonly figures: string;
  /** Undefined if the peer is not installed. */
  readonly meetsTarget?: boolean;
}

/** Runs in an empty working folder of its own. */
export type Benchmark = () => Result[] | Promise<Result[]>;

export function nmrsh(...args: string[]): CommandLine {
  return [process.execPath, NMRSH, ...args];
}

/** Loading extra certificates would add the same time to every start of Node, and flatter the ratios. */
const environment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function run([program, ...args]: CommandLine): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    env: environment,
    maxBuffer: 2 ** 28,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr };
}

export function succeeds([program, ...args]: CommandLine): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

/** A Python that has these modules. Debian's packages belong to the system's own. */
export function pythonWith(...modules: string[]): string | undefined {
  return ["/usr/bin/python3", "python3"].find((python) =>
    succeeds([python, "-c", `import ${modules.join()}`]),
  );
}

/** The result of some work, and how long it took. */
export function timed<T>(work: () => T): { readonly result: T; readonly seconds: number } {
  const start = performance.now();
  return { result: work(), seconds: (performance.now() - start) / 1000 };
}

/** The median time of each job, in seconds. The runs are interleaved, after one run each to warm up. */
export function medianSecondsOf(rounds: number, ...jobs: (() => unknown)[]): number[] {
  const times = jobs.map((): number[] => []);
  for (let round = 0; round <= rounds; round++)
    jobs.forEach((job, index) => times[index].push(timed(job).seconds));
  return times.map((seconds) => median(seconds.slice(1)) ?? NaN);
}

/** The median wall time of each command line, in seconds, from interleaved runs. */
export function medianSeconds(rounds: number, ...commands: CommandLine[]): number[] {
  return medianSecondsOf(rounds, ...commands.map((command) => () => run(command)));
}

/** The peak resident memory of a run of nmrsh, in MB. */
export function peakMemoryMB(...args: string[]): number {
  const report = `process.on("exit", () => fs.writeSync(2, "\\n" + process.resourceUsage().maxRSS)); require(process.argv[1])`;
  const { stderr } = run([process.execPath, "-e", report, "--", NMRSH, ...args]);
  return Number(stderr.split("\n").at(-1)) / 1024;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${(1000 * seconds).toFixed()} ms` : `${seconds.toFixed(2)} s`;
}
