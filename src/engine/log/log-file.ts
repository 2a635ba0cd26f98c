import { basename, dirname, join, relative, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { explainingFailure, UserError } from "../../base/errors.js";
import { readStart } from "../../base/files.js";
import { ignoreProgress } from "../../base/progress.js";
import {
  appendWhole,
  openFile,
  removeFile,
  resolveLinks,
  stampedFile,
  statOf,
  versionKey,
} from "../../session/files/disk.js";
import { sha256Of, sha256Steps } from "../../session/files/sha256.js";
import { DEFAULT_MEMORY_MB } from "../limits.js";
import { takeLock } from "../process-identity.js";
import { VERSION } from "../version.js";
import type { Input } from "./file-use.js";
import { formatHeader, formatNote, isLog } from "./format.js";
import type { LogRecord } from "./record.js";

const locks: string[] = [];

/**
 * Locks the log until this process exits: two sessions' lines, interleaved, could not be replayed.
 */
function lock(path: string, realPath: string): void {
  const lockFile = join(dirname(realPath), `.${basename(realPath)}.lock`);
  const holder = explainingFailure("write", path, () => takeLock(lockFile));
  if (holder) {
    throw new UserError(
      `cannot keep the log in ${path}: process ${holder.pid} on ${holder.host} is keeping its own there`,
      `choose another name or, if that process has gone, delete ${lockFile}`,
    );
  }
  if (locks.push(lockFile) === 1) process.once("exit", () => locks.forEach(removeFile));
}

/** A log that is open for writing. An existing log is appended to, never overwritten. */
export class LogFile {
  readonly realPath: string;
  private readonly hashedVersions = new Set<string>();
  /**
   * A pending warning for each file version that could not be hashed. It is dropped if the line
   * that changed the file turns out to have hashed it first.
   */
  private readonly unhashable = new Map<string, string>();
  private hashing = Promise.resolve();
  /** Text that could not be written, as on a full disk. It is retried before the next text. */
  private backlog = "";

  constructor(
    readonly path: string,
    { seed, memoryMB }: { readonly seed: number; readonly memoryMB: number },
    private readonly warn: (message: string) => void,
  ) {
    this.realPath = explainingFailure("write", path, () => resolveLinks(resolve(path)));
    const hasContent = (statOf(this.realPath)?.size ?? 0) > 0;
    if (hasContent && !isLog(readStart(openFile(path), 64).toString())) {
      throw new UserError(
        `cannot keep the log in ${path}: the file exists and is not a log`,
        "choose another name",
      );
    }
    lock(path, this.realPath);
    const folder = relative(dirname(this.realPath), process.cwd()) || ".";
    this.backlog = [
      hasContent ? "\n" : "",
      formatHeader(VERSION, new Date()),
      formatNote({ kind: "folder", path: folder }),
      formatNote({ kind: "seed", seed }),
      memoryMB === DEFAULT_MEMORY_MB ? "" : formatNote({ kind: "memory", megabytes: memoryMB }),
    ].join("");
    this.append("");
  }

  /** Appends a record, and hashes its inputs synchronously. */
  add({ text, inputs }: LogRecord): void {
    this.append(text);
    for (const input of this.unhashed(inputs)) {
      try {
        this.addHash(input, input.sha256 ?? sha256Of(stampedFile(input), ignoreProgress));
      } catch (error) {
        this.noteMissingHash(input, error);
      }
    }
    this.warnOfMissingHashes();
  }

  /**
   * Appends a record, and hashes its inputs in chunks on the event loop, so that the prompt never
   * waits.
   */
  addInBackground({ text, inputs }: LogRecord): void {
    for (const input of this.unhashed(inputs)) {
      if (input.sha256 !== undefined) this.unhashable.delete(versionKey(input));
      this.hashing = this.hashing
        .then(() => this.hashBetweenEvents(input))
        .catch((error: unknown) => this.noteMissingHash(input, error));
    }
    this.warnOfMissingHashes();
    this.append(text);
  }

  /** Resolves when every input so far has been hashed. */
  async finish(): Promise<void> {
    await this.hashing;
    this.warnOfMissingHashes();
    try {
      this.append("");
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.warn(`the end of the log is missing: ${error.message}`);
    }
  }

  /** Appends all of the text or, on failure, none: it then stays in `backlog` for the next call. */
  private append(text: string): void {
    this.backlog += text;
    if (this.backlog !== "") appendWhole(this.path, this.realPath, Buffer.from(this.backlog));
    this.backlog = "";
  }

  private async hashBetweenEvents(input: Input): Promise<void> {
    if (this.hashedVersions.has(versionKey(input))) return;
    if (input.sha256 !== undefined) return this.addHash(input, input.sha256);
    const steps = sha256Steps(stampedFile(input));
    let step = steps.next();
    for (; !step.done; step = steps.next()) await nextTurn();
    this.addHash(input, step.value);
    await nextTurn();
  }

  private unhashed(inputs: readonly Input[]): Input[] {
    return inputs.filter(
      (input) => !this.hashedVersions.has(versionKey(input)) && input.realPath !== this.realPath,
    );
  }

  private addHash(input: Input, sha256: string): void {
    this.hashedVersions.add(versionKey(input));
    this.unhashable.delete(versionKey(input));
    this.append(formatNote({ kind: "input", sha256, path: input.path }));
  }

  private noteMissingHash(input: Input, error: unknown): void {
    if (!(error instanceof UserError)) throw error;
    if (this.hashedVersions.has(versionKey(input))) return;
    this.unhashable.set(
      versionKey(input),
      `the log lacks the SHA-256 of ${input.path}: ${error.message}`,
    );
  }

  private warnOfMissingHashes(): void {
    for (const warning of this.unhashable.values()) this.warn(warning);
    this.unhashable.clear();
  }
}
