import { spawn } from "node:child_process";
import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  run,
  succeeds,
  type Benchmark,
  type CommandLine,
  type Result,
} from "../measure.js";

const FILES = { timed: 500, few: 100, many: 1000 } as const;

function batchOf(count: number, ...flags: string[]): CommandLine {
  const files = Array.from({ length: count }, (_, at) => `data/${at}.ft2`);
  return nmrsh(...flags, "batch", "pick.js", ...files, "-out", "peaks.csv", "-redo");
}

/** The peak memory of the run's own process and of its largest worker, in MB, from Linux's /proc. */
function peaksMB([program, ...args]: CommandLine): Promise<number[]> {
  const child = spawn(program, args, { stdio: "ignore" });
  const peaks = [0, 0];
  const look = (): void => {
    for (const pid of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
      try {
        const status = readFileSync(`/proc/${pid}/status`, "utf8");
        const field = (name: string): number =>
          Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1] ?? 0);
        const which = [Number(pid), field("PPid")].indexOf(child.pid ?? NaN);
        if (which >= 0) peaks[which] = Math.max(peaks[which], field("VmHWM") / 1024);
      } catch {
        // It has just ended.
      }
    }
  };
  const timer = setInterval(look, 50);
  return new Promise((resolve) => child.on("exit", () => (clearInterval(timer), resolve(peaks))));
}

function scaling(): Result {
  const what = `a batch that picks ${FILES.timed} spectra of 512 × 1024, on 2 cores at least 1.7 times faster than on 1`;
  if (availableParallelism() < 2 || !succeeds(["taskset", "-c", "0,1", "true"]))
    return { what, figures: "needs two cores and taskset" };
  const on = (cores: string): CommandLine => ["taskset", "-c", cores, ...batchOf(FILES.timed)];
  const [one, two] = medianSeconds(2, on("0"), on("0,1"));
  const figures = `${formatSeconds(two)} against ${formatSeconds(one)}: ${(one / two).toFixed(2)} times`;
  return { what, figures, meetsTarget: one >= 1.7 * two };
}

async function memory(): Promise<Result> {
  const what = `the memory of its three processes over ${FILES.many} files within 1.25 times that over ${FILES.few}`;
  if (process.platform !== "linux") return { what, figures: "needs Linux" };
  const few = await peaksMB(batchOf(FILES.few, "--jobs", "2"));
  const many = await peaksMB(batchOf(FILES.many, "--jobs", "2"));
  const total = ([own, worker]: number[]): number => own + 2 * worker;
  const [own, worker] = many.map(
    (size, at) => `${size.toFixed()} MB against ${few[at].toFixed()} MB`,
  );
  return {
    what,
    figures: `${total(many).toFixed()} MB against ${total(few).toFixed()} MB; each worker ${worker}; the process that holds the joined table ${own}`,
    meetsTarget: total(many) <= 1.25 * total(few),
  };
}

export const benchmark: Benchmark = async () => {
  run(nmrsh("-c", "simulate -shape {512 1024} -peaks 20; specWrite one.ft2"));
  mkdirSync("data");
  for (let at = 0; at < FILES.many; at++) linkSync("one.ft2", `data/${at}.ft2`);
  writeFileSync("pick.js", "fo(args[0]); pa()");
  return [scaling(), await memory()];
};
