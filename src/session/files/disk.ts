// File operations that check no rights; commands go through gate.ts. `path` is always the name for
// messages, and `realPath` the file that is touched.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { explainingFailure, systemCode, UserError } from "../../base/errors.js";
import type { InputFile, ReadAt, Write } from "../../base/files.js";
import { sleep } from "../../base/progress.js";

/** A file as it was at one moment. Plain data, so that it can cross threads. */
export interface FileStamp {
  /** As the user wrote it. */
  readonly path: string;
  readonly realPath: string;
  readonly byteLength: number;
  readonly modifiedMs: number;
}

/**
 * A stamp that entitles its holder to read the file without asking the gate again, as an open spectrum
 * does. Stored or scripted data cannot pass for one: it comes only from `FileVersion.current`, which the
 * gate calls for what it admits, and nmrsh for its own files and for those that a backup names.
 */
export class FileVersion implements FileStamp {
  /** Keeps the compiler from accepting a plain object with the same fields. */
  declare private readonly nominal: never;

  private constructor(
    readonly path: string,
    readonly realPath: string,
    readonly byteLength: number,
    readonly modifiedMs: number,
  ) {}

  static current(path: string, realPath: string): FileVersion {
    const stats = explainingFailure("read", path, () => fs.statSync(realPath));
    if (!stats.isFile())
      throw new UserError(
        `cannot read ${path}: it is ${stats.isDirectory() ? "a folder" : "not a regular file"}`,
      );
    return new FileVersion(path, realPath, stats.size, stats.mtimeMs);
  }

  /** The same file, called by another name in messages and logs. */
  withPath(path: string): FileVersion {
    return new FileVersion(path, this.realPath, this.byteLength, this.modifiedMs);
  }
}

export interface DiskFile extends InputFile {
  readonly version: FileVersion;
}

const MAX_LINK_DEPTH = 40;
/** One read may not exceed 2 GB. */
const MAX_READ_BYTES = 2 ** 30;

const TEMPORARY_NAME = /^\.nmrsh-\d+-\w+\.tmp$/;
const ABANDONED_MS = 24 * 3600 * 1000;
const sweptFolders = new Set<string>();

/** Called with each temporary file, which a run that is ended by force would leave behind. */
export const temporaryFileListeners = new Set<(path: string) => void>();

export function versionKey({ realPath, byteLength, modifiedMs }: FileStamp): string {
  return `${byteLength} ${modifiedMs} ${realPath}`;
}

export type Stats = fs.Stats;
export type Access = "read" | "write" | "run";

export function statOf(path: string, followsLink = true): Stats | undefined {
  try {
    return followsLink ? fs.statSync(path) : fs.lstatSync(path);
  } catch {
    return undefined;
  }
}

/** An absolute path with all links followed, even where its end does not exist yet. */
export function resolveLinks(path: string, linksFollowed = 0): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (systemCode(error) !== "ENOENT" || linksFollowed > MAX_LINK_DEPTH) throw error;
  }
  const inRealFolder = join(resolveLinks(dirname(path), linksFollowed), basename(path));
  if (!fs.lstatSync(inRealFolder, { throwIfNoEntry: false })?.isSymbolicLink()) return inRealFolder;
  return resolveLinks(
    resolve(dirname(inRealFolder), fs.readlinkSync(inRealFolder)),
    linksFollowed + 1,
  );
}

export function diskFile(version: FileVersion): DiskFile {
  return { ...stampedFile(version), version };
}

/** For the log, which hashes in another thread the files that the gate has admitted. */
export function stampedFile({ path, realPath, byteLength, modifiedMs }: FileStamp): InputFile {
  const changed = (): UserError =>
    new UserError(`${path} has changed on disk since it was opened`, "open it again");
  const readerOf =
    (descriptor: number): ReadAt =>
    (target, position) => {
      for (let filled = 0; filled < target.length;) {
        const got = fs.readSync(
          descriptor,
          target,
          filled,
          Math.min(MAX_READ_BYTES, target.length - filled),
          position + filled,
        );
        if (got === 0) throw changed();
        filled += got;
      }
    };
  return {
    path,
    byteLength,
    use: (reader) =>
      explainingFailure("read", path, () => {
        const descriptor = fs.openSync(realPath, "r");
        try {
          const stats = fs.fstatSync(descriptor);
          if (stats.size !== byteLength || stats.mtimeMs !== modifiedMs) throw changed();
          return reader(readerOf(descriptor));
        } finally {
          fs.closeSync(descriptor);
        }
      }),
  };
}

/** Any file, without the gate: for programs that use the readers by themselves. */
export function openFile(path: string): DiskFile {
  return diskFile(FileVersion.current(path, resolve(path)));
}

export function namesInFolder(path: string, realPath: string): string[] {
  return explainingFailure("read", path, () => fs.readdirSync(realPath));
}

/** Writes everything, waiting where a pipe or a terminal is not ready. */
export function writeAll(descriptor: number, piece: Uint8Array | string): void {
  const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

/** Throws unless the file could be made or replaced. */
export function checkWritable(path: string, realPath: string): void {
  const existing = statOf(realPath);
  if (existing && !existing.isFile()) {
    throw new UserError(
      `cannot write ${path}: it is ${existing.isDirectory() ? "a folder" : "not a regular file"}`,
    );
  }
  // A rename would replace even a file that its owner has protected.
  explainingFailure("write", path, () =>
    fs.accessSync(existing ? realPath : dirname(realPath), fs.constants.W_OK),
  );
}

export interface OutputFile {
  /** As the user wrote it. */
  readonly path: string;
  readonly produce: (write: Write) => void;
}

/** Removes the temporary files of killed runs, once they are too old to belong to a live run. */
function removeAbandonedFiles(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  try {
    for (const name of fs.readdirSync(folder).filter((name) => TEMPORARY_NAME.test(name))) {
      const path = join(folder, name);
      if (fs.lstatSync(path).mtimeMs < Date.now() - ABANDONED_MS) removeFile(path);
    }
  } catch {
    // They are somebody else's, or another run has just removed them.
  }
}

function temporaryBeside(realPath: string): string {
  removeAbandonedFiles(dirname(realPath));
  const temporary = join(
    dirname(realPath),
    `.nmrsh-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  for (const listener of temporaryFileListeners) listener(temporary);
  return temporary;
}

/** Writes the temporary file that will replace `realPath`, with the permissions of the file it replaces. */
function stage(temporary: string, realPath: string, produce: OutputFile["produce"]): void {
  const existing = statOf(realPath);
  const descriptor = fs.openSync(temporary, "wx");
  try {
    if (existing) fs.fchmodSync(descriptor, existing.mode & 0o777);
    produce((piece) => writeAll(descriptor, piece));
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** An atomic write: to a temporary file that is then renamed, so the file is either whole or as it was before. */
export function writeWhole(path: string, realPath: string, produce: OutputFile["produce"]): void {
  checkWritable(path, realPath);
  const temporary = temporaryBeside(realPath);
  try {
    explainingFailure("write", path, () => {
      stage(temporary, realPath, produce);
      fs.renameSync(temporary, realPath);
    });
  } finally {
    removeFile(temporary);
  }
}

/** As `writeWhole` for several files: none is renamed before all are written. */
export function writeWholeSet(
  outputs: readonly (OutputFile & { readonly realPath: string })[],
): void {
  const folder = temporaryBeside(outputs[0].realPath);
  const staged = (index: number): string => join(folder, String(index));
  try {
    explainingFailure("write", outputs[0].path, () => fs.mkdirSync(folder));
    outputs.forEach(({ path, realPath, produce }, index) =>
      explainingFailure("write", path, () => stage(staged(index), realPath, produce)),
    );
    outputs.forEach(({ path, realPath }, index) => moveEntry(path, staged(index), realPath));
  } finally {
    removeFile(folder);
  }
}

/** Removes a temporary file or folder, if it is still there. */
export function removeFile(path: string | undefined): void {
  if (path !== undefined) fs.rmSync(path, { force: true, recursive: true });
}

/** Appends all of the bytes, or none. */
export function appendWhole(path: string, realPath: string, bytes: Uint8Array): void {
  appendPieces(path, realPath, (write) => write(bytes));
}

export function appendPieces(path: string, realPath: string, produce: OutputFile["produce"]): void {
  explainingFailure("write", path, () => {
    const descriptor = fs.openSync(realPath, "a");
    const { size } = fs.fstatSync(descriptor);
    try {
      produce((piece) => writeAll(descriptor, piece));
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function isPermitted(realPath: string, access: Access): boolean {
  const { R_OK, W_OK, X_OK } = fs.constants;
  try {
    fs.accessSync(realPath, { read: R_OK, write: W_OK, run: X_OK }[access]);
    return true;
  } catch {
    return false;
  }
}

export function makeFolders(path: string, realPath: string): void {
  explainingFailure("write", path, () => fs.mkdirSync(realPath, { recursive: true }));
}

/** An entry and all that lies below it, without following links. */
export function treeOf(path: string, entry: string): string[] {
  if (!statOf(entry, false)?.isDirectory()) return [entry];
  return [entry, ...namesInFolder(path, entry).flatMap((name) => treeOf(path, join(entry, name)))];
}

export function removeTree(path: string, entry: string): void {
  explainingFailure("write", path, () => fs.rmSync(entry, { recursive: true }));
}

export function moveEntry(path: string, from: string, to: string): void {
  explainingFailure("write", path, () => fs.renameSync(from, to));
}
