// Runs the pipeline of an `exec` through /bin/sh, in the background and in a process group of its
// own, so that the waiting script can be interrupted and can then kill every stage.
import type * as ChildProcess from "node:child_process";
import {
  accessSync,
  constants,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { sleep } from "../../base/progress.js";
import { shellWord } from "../../base/text.js";
import { MAX_FILE_BYTES } from "./channels.js";
import { posixError } from "./file-errors.js";

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

export interface PipelineStage {
  readonly words: string[];
  /** Whether its standard error goes down the pipe too (`|&`). */
  pipesErrors: boolean;
}

/** Where output goes: `kept` is captured for the caller; `stdout` and `stderr` are those of nmrsh. */
export type Sink =
  "kept" | "stdout" | "stderr" | { readonly realPath: string; readonly appends: boolean };

export interface Pipeline {
  readonly stages: PipelineStage[];
  input: "stdin" | Buffer | { readonly realPath: string };
  output: Sink;
  errors: Sink | "output";
  isInBackground: boolean;
}

export interface ExecContext {
  readonly folder: string;
  readonly environment: Readonly<Record<string, string>>;
  /** Throws if the script must stop. */
  poll(): void;
}

export interface PipelineResult {
  readonly processId: number;
  /** The exit status of the last stage that failed, or 0. */
  readonly status: number;
  readonly output: Buffer;
  readonly errors: Buffer;
}

const WAIT_MS = { first: 0.2, longest: 20 } as const;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function programPath(name: string, { folder, environment }: ExecContext): string {
  const places = name.includes("/") ? [""] : (environment.PATH ?? "/usr/bin:/bin").split(":");
  const path = places.map((place) => resolve(folder, place, name)).find(isProgram);
  if (path !== undefined) return path;
  const isThere = name.includes("/") && existsSync(resolve(folder, name));
  throw posixError(`couldn't execute "${name}"`, isThere ? "EACCES" : "ENOENT");
}

/** Descriptors 7, 8 and 9 stand for the standard streams of nmrsh. */
function shellScript(pipeline: Pipeline, scratch: string, surroundings: ExecContext): string {
  const file = (name: string): string => shellWord(join(scratch, name));
  const sink = (target: Sink, name: string): string => {
    if (typeof target === "object")
      return `${target.appends ? ">>" : ">"}${shellWord(target.realPath)}`;
    return target === "kept" ? `>${file(name)}` : target === "stdout" ? ">&8" : ">&9";
  };
  const { stages, input, output, errors, isInBackground } = pipeline;
  const commands = stages.map(({ words: [name, ...args], pipesErrors }, at) => {
    const command = [programPath(name, surroundings), ...args].map(shellWord).join(" ");
    // Discard the shell's own message about a program killed by a signal: it is not the program's output.
    return `{ (exec ${command} 2>&${pipesErrors ? 1 : 6}); echo $? >${file(`status${at}`)}; } 2>/dev/null`;
  });
  const source =
    input === "stdin" ? "&7" : "realPath" in input ? shellWord(input.realPath) : file("input");
  const errorSink = errors === "output" ? ">&1" : sink(errors, "errors");
  const run = `{ ${commands.join(" | ")}; } <${source} ${sink(output, "output")} 6${errorSink}`;
  return `exec 7<&0 8>&1 9>&2\n{ ${run}; ${isInBackground ? `rm -r ${shellWord(scratch)}` : `: >${file("done")}`}; } &\n`;
}

/** Signal 0 only asks whether the group is still there. */
function signalGroup(processId: number, signal: "SIGTERM" | 0): boolean {
  try {
    return process.kill(-processId, signal);
  } catch {
    return false;
  }
}

export function runPipeline(pipeline: Pipeline, surroundings: ExecContext): PipelineResult {
  const scratch = mkdtempSync(join(tmpdir(), "nmrsh-exec-"));
  const sizeOf = (name: string): number =>
    statSync(join(scratch, name), { throwIfNoEntry: false })?.size ?? 0;
  const contentOf = (name: string): Buffer =>
    sizeOf(name) > 0 ? readFileSync(join(scratch, name)) : Buffer.alloc(0);
  let [running, isLeftToRun]: [number | undefined, boolean] = [undefined, false];
  const cleanUp = (): void => {
    if (running !== undefined) signalGroup(running, "SIGTERM");
    if (!isLeftToRun) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  // The watchdog of a run without a console skips `finally`.
  process.once("exit", cleanUp);
  try {
    if (Buffer.isBuffer(pipeline.input)) writeFileSync(join(scratch, "input"), pipeline.input);
    writeFileSync(join(scratch, "script"), shellScript(pipeline, scratch, surroundings));
    const options = {
      cwd: surroundings.folder,
      env: surroundings.environment,
      stdio: "inherit",
      detached: true,
    } as const;
    const { pid: processId, error } = childProcess().spawnSync(
      "/bin/sh",
      [join(scratch, "script")],
      options,
    );
    if (error) throw new UserError(`couldn't start a program: ${error.message}`);
    isLeftToRun = pipeline.isInBackground;
    if (isLeftToRun)
      return { processId, status: 0, output: Buffer.alloc(0), errors: Buffer.alloc(0) };
    running = processId;
    for (
      let waitMs: number = WAIT_MS.first;
      running !== undefined;
      waitMs = Math.min(1.2 * waitMs, WAIT_MS.longest)
    ) {
      sleep(waitMs);
      surroundings.poll();
      if (existsSync(join(scratch, "done")) || !signalGroup(processId, 0)) running = undefined;
      if (sizeOf("output") + sizeOf("errors") > MAX_FILE_BYTES / 2)
        throw new UserError(
          `a program may give at most ${MAX_FILE_BYTES / 2 ** 21} MB of output`,
          "send it to a file with >",
        );
    }
    const statuses = pipeline.stages.map((_, at) =>
      Number(contentOf(`status${at}`).toString() || 1),
    );
    return {
      processId,
      status: statuses.findLast(Boolean) ?? 0,
      output: contentOf("output"),
      errors: contentOf("errors"),
    };
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}
