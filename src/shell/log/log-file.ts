import { appendFileSync, closeSync, openSync, readSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { explainingFailure, UserError } from "../../base/errors.js";
import { unwatched } from "../../base/progress.js";
import {
  diskFile,
  resolveLinks,
  statOf,
  versionKey,
  type FileVersion,
} from "../../session/disk.js";
import { sha256Of, sha256Steps } from "../../session/sha256.js";
import { VERSION } from "../version.js";
import { formatHeader, formatNote, isLog } from "./format.js";
import type { LogRecord } from "./record.js";

function startOf(path: string): string {
  const descriptor = openSync(path, "r");
  const bytes = Buffer.alloc(64);
  try {
    return bytes.toString("utf8", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** A log that is being kept. An existing one is added to, never overwritten. */
export class LogFile {
  readonly realPath: string;
  private readonly hashedVersions = new Set<string>();
  private hashing = Promise.resolve();

  constructor(
    readonly path: string,
    seed: number,
    private readonly warn: (message: string) => void,
  ) {
    this.realPath = explainingFailure("write", path, () => resolveLinks(resolve(path)));
    const hasContent = (statOf(this.realPath)?.size ?? 0) > 0;
    if (hasContent && !isLog(explainingFailure("write", path, () => startOf(this.realPath)))) {
      throw new UserError(
        `cannot keep the log in ${path}: the file exists and is not a log`,
        "choose another name",
      );
    }
    const folder = formatNote({
      kind: "folder",
      path: relative(dirname(this.realPath), process.cwd()) || ".",
    });
    this.append(
      `${hasContent ? "\n" : ""}${formatHeader(VERSION, new Date())}${folder}${formatNote({ kind: "seed", seed })}`,
    );
  }

  append(text: string): void {
    if (text !== "")
      explainingFailure("write", this.path, () => appendFileSync(this.realPath, text));
  }

  /** Hashes the inputs before it returns. */
  add({ text, inputs }: LogRecord): void {
    this.append(text);
    for (const input of this.unhashed(inputs)) {
      try {
        this.addHash(input, sha256Of(diskFile(input), unwatched));
      } catch (error) {
        this.warnOfMissingHash(input, error);
      }
    }
  }

  /** Hashes the inputs a piece at a time between other events, so that the prompt never waits. */
  addInBackground({ text, inputs }: LogRecord): void {
    for (const input of this.unhashed(inputs)) {
      const hash = async (): Promise<void> => {
        const steps = sha256Steps(diskFile(input));
        let step = steps.next();
        for (; !step.done; step = steps.next()) await nextTurn();
        this.addHash(input, step.value);
        await nextTurn();
      };
      this.hashing = this.hashing
        .then(hash)
        .catch((error: unknown) => this.warnOfMissingHash(input, error));
    }
    this.append(text);
  }

  /** Resolves when every input so far has been hashed. */
  finish(): Promise<void> {
    return this.hashing;
  }

  private unhashed(inputs: readonly FileVersion[]): FileVersion[] {
    return inputs.filter((input) => {
      const isNew = !this.hashedVersions.has(versionKey(input)) && input.realPath !== this.realPath;
      this.hashedVersions.add(versionKey(input));
      return isNew;
    });
  }

  private addHash({ path }: FileVersion, sha256: string): void {
    this.append(formatNote({ kind: "input", sha256, path }));
  }

  private warnOfMissingHash({ path }: FileVersion, error: unknown): void {
    if (!(error instanceof UserError)) throw error;
    this.warn(`the log lacks the SHA-256 of ${path}: ${error.message}`);
  }
}
