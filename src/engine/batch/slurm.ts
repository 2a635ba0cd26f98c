// Submits a batch to Slurm as a job array, and waits for it: sbatch, squeue and scancel.
import type * as ChildProcess from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Halt, orFailure, systemCode, UserError } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { sleep } from "../../base/progress.js";
import { count, quoted, shellWord } from "../../base/text.js";
import type { SlurmRequest } from "../../commands/batch-request.js";
import { namesInFolder, removeFile, writeWhole } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import type { Job } from "./job.js";
import { workerScriptPath } from "./local.js";

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

const DEFAULT_MAX_TASKS = 100;
const PROGRAM_TIMEOUT_MS = 120_000;
/** The interval between squeue calls, which backs off to spare the cluster's controller. */
const QUERY_MS = { first: 500, longest: 30_000 } as const;
const SLEEP_MS = 100;
const MAX_FAILED_QUERIES = 20;
export const JOB_FILE_VERSION = 1;

/**
 * The JSON file that each task of the array reads. It keeps the inputs' names out of the shell
 * script.
 */
export interface JobFile {
  readonly version: number;
  readonly job: Job;
  readonly pending: readonly string[];
  readonly tasks: number;
  /**
   * All the batch's files; given with -detach, so that the last task to finish writes the table.
   */
  readonly all?: readonly string[];
}

export interface JobArray {
  readonly id: string;
  readonly cluster?: string;
}

/** Runs one of Slurm's programs, without a shell, and returns its standard output. */
function runSlurmProgram(
  program: string,
  args: readonly string[],
  cwd?: string,
  input = "",
): string {
  const options = { cwd, input, encoding: "utf8", timeout: PROGRAM_TIMEOUT_MS } as const;
  const { status, stdout, stderr, error } = childProcess().spawnSync(program, args, options);
  if (systemCode(error) === "ENOENT") {
    throw new UserError(
      `-slurm needs the program ${program}, which is not on the PATH`,
      "leave it out to run here, or use -shard I/N with another scheduler",
    );
  }
  if (status !== 0) throw new UserError(stderr?.trim() || `${program} failed: ${error?.message}`);
  return stdout;
}

const clusterOption = ({ cluster }: JobArray): string[] =>
  cluster ? [`--clusters=${cluster}`] : [];

/** Parses the output of sbatch --parsable: JOBID or JOBID;CLUSTER. */
function parseArray(text: string): JobArray | undefined {
  const match = /^(\d+)(?:;([\w.-]+))?$/m.exec(text);
  return match ? { id: match[1], cluster: match.at(2) } : undefined;
}

function isInQueue(array: JobArray): boolean {
  const args = ["--noheader", "--format=%A", `--jobs=${array.id}`, ...clusterOption(array)];
  const answer = orFailure(() => runSlurmProgram("squeue", args));
  if (typeof answer === "string") return /^\d/m.test(answer);
  if (/Invalid job id/i.test(answer.message)) return false;
  throw answer;
}

/** The array that an earlier run submitted for this table, if it has not ended. */
export function activeArray({ folder }: Job): JobArray | undefined {
  if (!namesInFolder(folder, folder).includes("slurm-id")) return undefined;
  const array = parseArray(readFileSync(join(folder, "slurm-id"), "utf8"));
  return array && isInQueue(array) ? array : undefined;
}

function maxArraySize(): number {
  const config = orFailure(() => runSlurmProgram("scontrol", ["show", "config"]));
  const size = typeof config === "string" ? /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] : "";
  return Number(size) || Infinity;
}

export function submitArray(
  { report, files }: Session,
  job: Job,
  all: readonly string[],
  pending: readonly string[],
  { options, tasks: mostTasks = DEFAULT_MAX_TASKS, detaches }: SlurmRequest,
): JobArray {
  // Refuse the options that would change how the array runs: --array, --wrap, --wait, -a and -W.
  const ours = options.find((word) => !/^--(?!(arr|wrap|wait$))|^-[^-aW]|^[^-]/.test(word));
  if (ours !== undefined)
    throw new UserError(`-sbatch cannot take ${quoted(ours)}`, "-tasks sets the size of the array");
  const { folder } = job;
  for (const name of namesInFolder(folder, folder))
    if (name.startsWith("slurm-")) removeFile(join(folder, name));
  const tasks = Math.min(pending.length, mostTasks, maxArraySize());
  const content: JobFile = {
    version: JOB_FILE_VERSION,
    job,
    pending,
    tasks,
    ...(detaches && { all }),
  };
  const keep = (name: string, text: string): string => {
    writeWhole(join(folder, name), join(folder, name), (write) => write(text));
    return join(folder, name);
  };
  const words = [
    process.execPath,
    workerScriptPath("batch-worker"),
    keep("slurm-job.json", JSON.stringify(content)),
  ];
  const script = `#!/bin/sh\nexec ${words.map(shellWord).join(" ")} "$SLURM_ARRAY_TASK_ID"\n`;
  // In a path for --output, % starts a field, and a backslash turns all fields off.
  const output = folder.includes("\\")
    ? "/dev/null"
    : `${folder.replaceAll("%", "%%")}/slurm-%A_%a.out`;
  const args = ["--job-name=nmrsh", `--output=${output}`, "--parsable", `--array=0-${tasks - 1}`];
  const answer = runSlurmProgram("sbatch", [...args, ...options], files.workingFolder, script);
  const array = parseArray(answer);
  if (!array) throw new UserError(`sbatch gave no job number, but ${quoted(answer)}`);
  keep("slurm-id", answer);
  const then = detaches ? `; the last to end writes ${job.out}` : "";
  report.note(
    `submitted Slurm job ${array.id}: ${count(pending.length, "file")} in ${count(tasks, "task")}${then}`,
  );
  return array;
}

/**
 * Blocks until the array has left the queue. With `cancels`, Ctrl-C or a time limit also cancels
 * the job.
 */
export function waitForArray(
  { report }: Session,
  array: JobArray,
  countDone: () => number,
  total: number,
  cancels: boolean,
): void {
  const progress = report.progress(`Slurm job ${array.id}`);
  const cancel = (): void =>
    void (
      cancels && orFailure(() => runSlurmProgram("scancel", [array.id, ...clusterOption(array)]))
    );
  // Without a console, the V8 watchdog (watchdog.ts) ends the run and skips the `catch` below.
  process.once("exit", cancel);
  try {
    let [done, failures] = [0, 0];
    for (let waitMs: number = QUERY_MS.first; ; waitMs = Math.min(1.2 * waitMs, QUERY_MS.longest)) {
      for (let sleptMs = 0; sleptMs < waitMs; sleptMs += SLEEP_MS) {
        progress(done / total);
        sleep(SLEEP_MS);
        if (done === total || sleptMs % (2 * QUERY_MS.first) !== 0) continue;
        if ((done = countDone()) === total) waitMs = QUERY_MS.first;
      }
      const isQueued = orFailure(() => isInQueue(array));
      if (isQueued === false) return;
      failures = isQueued === true ? 0 : failures + 1;
      if (isQueued !== true && failures > MAX_FAILED_QUERIES) {
        isQueued.hint = `Slurm job ${array.id} may still run; the same command gathers its results`;
        throw isQueued;
      }
    }
  } catch (error) {
    if (error instanceof Halt) cancel();
    throw error;
  } finally {
    process.off("exit", cancel);
  }
}
