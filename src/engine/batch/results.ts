// The result of each file is a file of its own in a hidden folder beside the table, where no macro
// can write. So shards and cluster nodes need no locks, and a batch that was stopped loses nothing.
import { lstatSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { explainingFailure, orFailure, UserError } from "../../base/errors.js";
import type { Table } from "../../gdb/table.js";
import {
  namesInFolder,
  openFile,
  removeFile,
  statOf,
  writeWhole,
} from "../../session/files/disk.js";
import type { FileGate, PathQuery } from "../../session/files/gate.js";
import { textSha256 } from "../../session/files/sha256.js";
import type { Differences, None } from "../../session/store/boundary.js";
import { headingOf, readStored, writeFrame } from "../../session/store/frames.js";
import { GraphWriter } from "../../session/store/graph.js";
import { batchResult } from "../../session/store/schema/batch-result.js";
import type { Stored } from "../../session/store/schema/values.js";
import { TABLE_PACKER, unpackTable } from "../../session/store/tables.js";
import { validated } from "../../session/store/validate.js";
import type { Job } from "./job.js";

/** It has no migrations: a result that cannot be used is worked out again. */
const RESULT = { name: "result", version: 1 };

export interface Result {
  readonly key: string;
  readonly table?: Table;
  readonly failure?: string;
  readonly printed: string;
  readonly warnings: readonly string[];
  /** The macro's queries about paths, with their answers. While the answers stay the same, so does the result. */
  readonly looks: readonly (readonly [look: PathQuery, path: string, answer: string])[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** A result is written as it stands, so this compiles only while it agrees with its schema. */
export type Boundary = None<Differences<Result, Stored<typeof batchResult>, "result">>;

export function failedResult({ key }: Job, failure: string): Result {
  return { key, failure, printed: "", warnings: [], looks: [], inputs: [], outputs: [] };
}

export function answerTo(files: FileGate, look: PathQuery, path: string): string {
  const answer = orFailure(() => {
    if (look === "glob") return textSha256(files.glob(path).join("\0"));
    const stats = files.exists(path) ? files.stats(path) : undefined;
    if (!stats) return "absent";
    // Hidden names are left out, since the folder of results is one.
    if (look === "names") return textSha256(files.list(path).join("\0"));
    if (stats.isDirectory()) return "folder";
    return look === "kind" ? "file" : `${stats.size} ${stats.mtimeMs}`;
  });
  return answer instanceof UserError ? "unreadable" : answer;
}

/** Whether the macro would give the same result again. A failure may have had a passing cause. */
export function stillHolds({ failure, looks, outputs }: Result, files: FileGate): boolean {
  return (
    failure === undefined &&
    looks.every(([look, path, answer]) => answerTo(files, look, path) === answer) &&
    outputs.every((path) => answerTo(files, "kind", path) === "file")
  );
}

export function makeResultsFolder(out: string, realPath: string): string {
  const folder = join(dirname(realPath), `.${basename(realPath)}.batch`);
  explainingFailure("write", `the results beside ${out}`, () => {
    mkdirSync(folder, { recursive: true });
    if (!lstatSync(folder).isDirectory()) throw new UserError(`${folder} is a link, not a folder`);
  });
  return folder;
}

const nameOf = (file: string): string => textSha256(file).slice(0, 32);

export function writeResult({ folder }: Job, file: string, result: Result): void {
  writeWhole(`the result of ${file}`, join(folder, nameOf(file)), (write) => {
    write(headingOf(RESULT));
    writeFrame(new GraphWriter([TABLE_PACKER]).add(result), write);
  });
}

/** Undefined if there is none that this job can use. */
export function readResult({ folder, key }: Job, file: string): Result | undefined {
  const path = join(folder, nameOf(file));
  if (!statOf(path)) return undefined;
  const result = orFailure(() =>
    readStored(openFile(path), RESULT, (graph, root, version) => {
      if (version !== RESULT.version) return undefined;
      const stored = validated(batchResult(), graph.value(root), "result");
      return { ...stored, table: stored.table && unpackTable(stored.table, "result.table") };
    }),
  );
  return result instanceof UserError || result?.key !== key ? undefined : result;
}

export function removeResult({ folder }: Job, file: string): void {
  removeFile(join(folder, nameOf(file)));
}

/** Makes a quick count of how many of these files have a result of any kind. */
export function resultCounter({ folder }: Job, files: readonly string[]): () => number {
  const wanted = new Set(files.map(nameOf));
  return () => namesInFolder(folder, folder).filter((name) => wanted.has(name)).length;
}
