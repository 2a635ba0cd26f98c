// The `batch` command: runs a macro on each file, here or on Slurm, and reuses up-to-date results.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { explainingFailure, Refusal, UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { BatchRequest } from "../../commands/batch-request.js";
import { tableWriterFor } from "../../formats/tables/write.js";
import type { Table } from "../../gdb/table.js";
import { removeFile } from "../../session/files/disk.js";
import { isGlob } from "../../session/files/path-patterns.js";
import { textSha256 } from "../../session/files/sha256.js";
import { findMacro } from "../../session/files/shipped-macros.js";
import type { Session } from "../../session/session.js";
import type { RunningReplay } from "../log/line-runner.js";
import type { EngineSettings } from "../settings.js";
import { VERSION } from "../version.js";
import { checkFailures, collectResults, relayOutput, writeJoinedTable } from "./gather.js";
import type { Job } from "./job.js";
import { runLocally } from "./local.js";
import {
  makeResultsFolder,
  readResult,
  removeResult,
  resultCounter,
  stillHolds,
  type Result,
} from "./results.js";
import { activeArray, submitArray, waitForArray } from "./slurm.js";

const MAX_FILES = 1_000_000;

/** All that a batch needs of the engine that starts it. */
export interface BatchContext {
  readonly session: Session;
  readonly settings: EngineSettings;
  readonly replay?: RunningReplay;
}

/**
 * The input files with globs expanded, in the order given and without duplicates. The output table
 * is left out, though a glob may match it.
 */
function inputFiles({ files }: Session, { files: given, out }: BatchRequest): string[] {
  const table = files.realPath(out, "write");
  const paths = given.flatMap((path) => {
    if (!isGlob(path) || files.exists(path)) return path;
    const matches = files.glob(path).filter((match) => files.realPath(match) !== table);
    if (matches.length === 0) throw new UserError(`no file matches ${path}`);
    return matches;
  });
  if (paths.length === 0) throw new UserError("batch was given an empty list of files");
  if (paths.length > MAX_FILES) throw new UserError(`a batch may have at most ${MAX_FILES} files`);
  const namesOfTable = [resolve(files.workingFolder, out), table];
  if (paths.some((path) => namesOfTable.includes(resolve(files.workingFolder, path))))
    throw new UserError(`${out} is among the files, so the table cannot be written there`);
  return [...new Set(paths)];
}

function jobOf(caller: BatchContext, request: BatchRequest, folder: string): Job {
  const { macro, out, args, seed, timeoutSeconds } = request;
  const { files, state } = caller.session;
  const { workingFolder, folderAliases, rights } = files;
  const { grants, memoryMB, logFile, ownFolders } = caller.settings;
  const { preferences } = state;
  const resultPreferences = { ...preferences, dataFolders: undefined };
  return {
    ...{ macro, out, args, seed, timeoutSeconds, folder, preferences, rights, folderAliases },
    realOut: files.realPath(out, "write"),
    key: textSha256(JSON.stringify([VERSION, macro, args, seed, resultPreferences])),
    settings: {
      ...{ workingFolder, grants, memoryMB, logFile, ownFolders },
      ...{ jobs: 1, runsOneMacro: true, isInBatch: true },
    },
    isReplayed: caller.replay?.isExact,
    keeping: caller.replay?.kept?.keeping,
  };
}

/** The results on disk for these files, as far as `accepts` passes them. */
function storedResults(
  { report }: Session,
  job: Job,
  files: readonly string[],
  accepts: (result: Result) => boolean,
): Map<string, Result> {
  const progress = report.progress("checking earlier results");
  const results = new Map<string, Result>();
  files.forEach((file, at) => {
    progress(at / files.length);
    const result = readResult(job, file);
    if (result && accepts(result)) results.set(file, result);
  });
  return results;
}

/** Merges maps of results, in the order of `files`. */
function inOrder(files: readonly string[], ...sources: Map<string, Result>[]): Map<string, Result> {
  const all = new Map(sources.flatMap((source) => [...source]));
  return new Map(files.flatMap((file) => (all.has(file) ? [[file, all.get(file) as Result]] : [])));
}

/**
 * Splits `files` into those with an up-to-date result, and those to run, whose old results it
 * deletes.
 */
function splitByFreshness(
  session: Session,
  job: Job,
  files: readonly string[],
  redoes: boolean,
): [kept: Map<string, Result>, pending: string[]] {
  const kept = storedResults(session, job, redoes ? [] : files, (result) =>
    stillHolds(result, session.files),
  );
  const pending = files.filter((file) => !kept.has(file));
  for (const file of pending) removeResult(job, file);
  return [kept, pending];
}

/**
 * Runs `share`, the files of one shard or Slurm task, on this machine. If `all` is given and every
 * other file has a result too, it writes and returns the joined table.
 */
export function runShare(
  session: Session,
  job: Job,
  share: readonly string[],
  all: readonly string[] | undefined,
  redoes = false,
): Table | undefined {
  const [kept, pending] = splitByFreshness(session, job, share, redoes);
  const losses = runLocally(session, job, pending);
  const own = inOrder(
    share,
    kept,
    collectResults(session, job, pending, (file) => losses.get(file)),
  );
  relayOutput(session, own, kept);
  const others = all?.filter((file) => !own.has(file)) ?? [];
  const hadTurn = (result: Result): boolean =>
    result.failure !== undefined || stillHolds(result, session.files);
  const mayBeWhole = resultCounter(job, others)() === others.length;
  const theirs = storedResults(session, job, mayBeWhole ? others : [], hadTurn);
  if (all && theirs.size === others.length)
    return writeJoinedTable(session, job, inOrder(all, own, theirs), pending.length);
  const outcome = `${job.out} is written when all files have had their turn`;
  session.report.note(`ran ${count(pending.length, "file")}; ${outcome}`);
  checkFailures(session, own, outcome);
  return undefined;
}

function runOnSlurm(
  session: Session,
  job: Job,
  files: readonly string[],
  { redo, slurm }: Required<Pick<BatchRequest, "redo" | "slurm">>,
): Table | undefined {
  const earlier = activeArray(job);
  if (earlier) {
    session.report.note(`Slurm job ${earlier.id} is still at work on ${job.out}`);
    if (slurm.detaches) return undefined;
    waitForArray(session, earlier, resultCounter(job, files), files.length, false);
  }
  const [kept, pending] = splitByFreshness(session, job, files, redo);
  const array = pending.length > 0 ? submitArray(session, job, files, pending, slurm) : undefined;
  if (array && slurm.detaches) return undefined;
  if (array) waitForArray(session, array, resultCounter(job, pending), pending.length, true);
  const loss = `its task of Slurm job ${array?.id} ended without a result; see ${job.folder}/slurm-${array?.id}_*.out`;
  const results = inOrder(
    files,
    kept,
    collectResults(session, job, pending, () => loss),
  );
  relayOutput(session, results, kept);
  return writeJoinedTable(session, job, results, pending.length);
}

/**
 * Under replay the whole batch runs locally, in a temporary folder, so that no earlier result is
 * reused.
 */
function runForReplay(
  caller: BatchContext,
  request: BatchRequest,
  files: string[],
): Table | undefined {
  const { session } = caller;
  if (request.slurm ?? request.shard) session.report.note("a replay runs the whole batch here");
  const folder = explainingFailure("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "nmrsh-")));
  try {
    return runShare(session, jobOf(caller, request, folder), files, files);
  } finally {
    removeFile(folder);
  }
}

export function runBatch(caller: BatchContext, request: BatchRequest): Table | undefined {
  const { session } = caller;
  const { macro, out, shard, slurm, redo } = request;
  if (caller.settings.isInBatch) throw new UserError("a batch cannot start another");
  findMacro(session.files, macro);
  // Throws unless -out has a table's extension: `-out *.ft2` would otherwise overwrite the first
  // spectrum.
  tableWriterFor(out);
  const realPath = session.files.writablePath(out);
  const files = inputFiles(session, request);
  if (caller.replay?.isExact) return runForReplay(caller, request, files);
  if (slurm && !session.files.mayRun(["sbatch", ...slurm.options].join(" ")))
    throw new Refusal("a macro or log may not run sbatch", "--allow-exec");
  const job = jobOf(caller, request, makeResultsFolder(out, realPath));
  if (slurm) return runOnSlurm(session, job, files, { redo, slurm });
  const share = shard ? files.filter((_, at) => at % shard.count === shard.number - 1) : files;
  return runShare(session, job, share, files, redo);
}
