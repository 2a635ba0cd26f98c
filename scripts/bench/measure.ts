import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "d3-array";

export const NMRSH = fileURLToPath(new URL("../../dist/nmrsh.cjs", import.meta.url));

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

/** The median whole-process time of each command, in seconds. They take turns, after one run each to warm up. */
export function medianSeconds(rounds: number, ...commands: CommandLine[]): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    commands.forEach((command, index) => {
      const start = performance.now();
      run(command);
      if (round > 0) times[index].push((performance.now() - start) / 1000);
    });
  }
  return times.map((seconds) => median(seconds) ?? NaN);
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
