import { homedir } from "node:os";
import { relative } from "node:path";
import { orFailure, UserError } from "../../base/errors.js";
import { readStart } from "../../base/files.js";
import { ignoreProgress } from "../../base/progress.js";
import {
  diskFile,
  FileVersion,
  versionKey,
  type DiskFile,
  type FileStamp,
} from "../../session/files/disk.js";
import type { FileChange } from "../../session/files/gate.js";
import { sha256Of } from "../../session/files/sha256.js";
import type { Session } from "../../session/session.js";
import { isWorkspace } from "../../session/store/workspace.js";

/**
 * Outputs that a replay cannot reproduce byte for byte: pictures depend on the machine's fonts and
 * libraries, and .bak and .config files on what the folder held before.
 */
const INCOMPARABLE = /\.(png|svg|pdf|jpe?g|tiff?|webp|bak(\.\d+)?|config)$/i;

/** A file that was read. `sha256` is set if it was hashed early, just before being overwritten. */
export type Input = FileStamp & { readonly sha256?: string };

export interface Output {
  readonly path: string;
  readonly realPath: string;
  readonly sha256: string;
}

/** The files that one line read and wrote. */
export interface LineFiles {
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  readonly hasChanges: boolean;
  /** The absolute paths for the working folder that this line was the first to use. */
  readonly folderNames: readonly string[];
}

/**
 * Whether a replay reproduces this file byte for byte. A workspace has absolute paths, so it is
 * not.
 */
export function isComparable(file: DiskFile): boolean {
  return !INCOMPARABLE.test(file.path) && !isWorkspace(readStart(file, 64).toString());
}

/**
 * Tracks the files that a session's lines read and write. A file that the session wrote is not an
 * input.
 */
export class FileUse {
  /** Counts every change to a file. */
  changeCount = 0;
  private readonly written = new Set<string>();
  private readonly lastRead = new Map<string, FileVersion>();
  private readonly folderNames: readonly string[];
  private readonly usedFolderNames = new Set<string>();
  private inputs = new Map<string, Input>();
  private changes = new Map<string, { readonly path: string; readonly isWhole: boolean }>();
  private newFolderNames: string[] = [];

  constructor(private readonly session: Session) {
    const { files } = session;
    const names = [files.workingFolder, process.env.PWD ?? "."];
    this.folderNames = [...names, ...names.map((name) => `~/${relative(homedir(), name)}`)]
      .map((name) => name.replace(/\/$/, ""))
      .filter((name) => /^[/~]/.test(name))
      .filter((name) => orFailure(() => files.realPath(name)) === files.workingFolder);
    files.lookListeners.add((_, path) => this.portable(path));
    files.readListeners.add((file) => this.reading(file));
    files.changeListeners.add((change, path, realPath) => this.changing(change, path, realPath));
  }

  /** Whether this session wrote the whole of the file's current content. */
  isOwn({ version }: DiskFile): boolean {
    return this.changes.get(version.realPath)?.isWhole ?? this.written.has(versionKey(version));
  }

  /** The inputs and hashed outputs since the last call. */
  take(): LineFiles {
    const { inputs, changes, newFolderNames: folderNames } = this;
    this.inputs = new Map();
    this.changes = new Map();
    this.newFolderNames = [];
    const outputs = [...changes].flatMap(([realPath, { path, isWhole }]) => {
      const sha256 = orFailure(() => {
        if (!isWhole) return undefined;
        const file = diskFile(FileVersion.current(path, realPath));
        this.written.add(versionKey(file.version));
        return isComparable(file) ? sha256Of(file, ignoreProgress) : undefined;
      });
      return typeof sha256 === "string" ? { path, realPath, sha256 } : [];
    });
    return { inputs: [...inputs.values()], outputs, folderNames, hasChanges: changes.size > 0 };
  }

  /** Makes an absolute path below the working folder relative, so that the log can be moved. */
  private portable(path: string): string {
    const name = this.folderNames.find((folder) => `${path}/`.startsWith(`${folder}/`));
    if (name === undefined) return path;
    if (!this.usedFolderNames.has(name)) this.newFolderNames.push(name);
    this.usedFolderNames.add(name);
    return `.${path.slice(name.length)}`;
  }

  private reading(file: DiskFile): void {
    if (this.isOwn(file)) return;
    const version = file.version.withPath(this.portable(file.path));
    this.lastRead.set(version.realPath, version);
    this.inputs.set(versionKey(version), version);
  }

  private changing(change: FileChange, path: string, realPath: string): void {
    this.changeCount++;
    const read = this.lastRead.get(realPath);
    this.lastRead.delete(realPath);
    const sha256 = read && orFailure(() => this.session.sha256Of(diskFile(read)));
    if (read && !(sha256 instanceof UserError))
      this.inputs.set(versionKey(read), { ...read, sha256 });
    const isOwn = (): boolean =>
      orFailure(() => this.isOwn(diskFile(FileVersion.current(path, realPath)))) === true;
    const isWhole = change === "append" ? isOwn() : change !== "remove";
    this.changes.set(realPath, { path: this.portable(path), isWhole });
  }
}
