import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type * as Tinyglobby from "tinyglobby";
import { explainingFailure, UserError } from "../base/errors.js";
import type { Write } from "../base/files.js";
import { lazyPackage } from "../base/lazy.js";
import { compareNaturally, quoted } from "../base/text.js";
import { parameterPathsNear } from "../formats/vendor-layout.js";
import {
  appendWhole,
  checkWritable,
  currentVersion,
  diskFile,
  isPermitted,
  makeFolders,
  moveEntry,
  namesInFolder,
  removeTree,
  resolveLinks,
  statOf,
  treeOf,
  writeWhole,
  writeWholeSet,
  type Output,
  type Access,
  type DiskFile,
  type Stats,
} from "./disk.js";
import { isGlob, splitPattern, templateFieldCount } from "./path-patterns.js";

const globber = lazyPackage<typeof Tinyglobby>("tinyglobby");

/** What the command line grants to macros and logs beyond the rules. */
export interface Grants {
  readonly read: readonly string[];
  readonly write: readonly string[];
  readonly exec: boolean;
}

/** The inputs whose SHA-256 a log records. */
export interface RecordedInputs {
  readonly realPaths: readonly string[];
  /** Whether a file is one of them, with the same content. */
  matches(file: DiskFile): boolean;
}

export interface MacroRights {
  /** The macro's or log's own file. */
  readonly file: string;
  readonly args?: readonly string[];
  readonly recorded?: RecordedInputs;
}

export interface GateSettings {
  readonly workingFolder: string;
  readonly grants: Grants;
  /** The real path of the log that is being kept. */
  readonly logFile?: string;
  isOpenSpectrum(realPath: string): boolean;
}

interface Sandbox {
  readonly readable: readonly string[];
  readonly recorded?: RecordedInputs;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/**
 * Every file that a command or a macro touches passes here. What the user types may touch any
 * path; inside `sandboxed`, the rules of docs/macros.md apply to the path with its links resolved.
 */
export class FileGate {
  /** Told of each file that is opened for reading. */
  readonly readListeners = new Set<(file: DiskFile) => void>();
  readonly workingFolder: string;
  private sandbox?: Sandbox;

  constructor(private readonly settings: GateSettings) {
    this.workingFolder = resolveLinks(resolve(settings.workingFolder));
  }

  /** Whether a macro or a log is running, as against what the user typed. */
  get isSandboxed(): boolean {
    return this.sandbox !== undefined;
  }

  get mayRunPrograms(): boolean {
    return !this.sandbox || this.settings.grants.exec;
  }

  /** A macro that another one starts gains nothing by it: the outer rules stay. */
  sandboxed<T>({ file, args = [], recorded }: MacroRights, run: () => T): T {
    if (this.sandbox) return run();
    const named = args
      .map((arg) =>
        !statOf(this.absolute(arg)) && (isGlob(arg) || templateFieldCount(arg) > 0)
          ? splitPattern(arg).folder
          : arg,
      )
      .filter((path) => statOf(this.absolute(path)));
    const { read, write } = this.settings.grants;
    const roots = [".", ...named, ...read, ...write].map((path) => this.realPath(path));
    // A spectrometer's data file means nothing without its parameter files. No link among them is followed.
    const parameterFiles = named.flatMap((path) => parameterPathsNear(this.realPath(path)));
    this.sandbox = {
      readable: [dirname(this.realPath(file)), ...roots, ...parameterFiles],
      recorded,
    };
    try {
      return run();
    } finally {
      this.sandbox = undefined;
    }
  }

  realPath(path: string, verb: "read" | "write" = "read"): string {
    if (path.includes("\0")) throw new UserError(`${quoted(path)} is not a file name`);
    return explainingFailure(verb, path, () => resolveLinks(this.absolute(path)));
  }

  /** False too for what the sandbox hides. */
  exists(path: string): boolean {
    const realPath = this.realPath(path);
    return this.isVisible(realPath) && statOf(realPath) !== undefined;
  }

  kindOf(path: string): "file" | "folder" | undefined {
    const stats = statOf(this.visible(path));
    return stats && (stats.isDirectory() ? "folder" : "file");
  }

  /** Undefined if nothing is there. */
  stats(path: string, followsLink = true): Stats | undefined {
    const entry = followsLink ? undefined : this.entryPath(path);
    return statOf(
      entry !== undefined && this.isReadable(entry) ? entry : this.visible(path),
      followsLink,
    );
  }

  /** Whether both the system and the sandbox allow it. */
  permits(path: string, access: Access): boolean {
    const realPath = this.visible(path);
    return (access !== "write" || this.isWritable(realPath)) && isPermitted(realPath, access);
  }

  read(path: string): DiskFile {
    const file = this.peek(path);
    for (const listener of this.readListeners) listener(file);
    return file;
  }

  /** As `read`, for a look at a file that may turn out not to be an input. */
  peek(path: string): DiskFile {
    const realPath = this.visible(path);
    const file = diskFile(currentVersion(path, realPath));
    if (this.isReadable(realPath) || this.sandbox?.recorded?.matches(file)) return file;
    throw this.refusal(path, realPath, "it is not the file whose SHA-256 the log records");
  }

  /** The paths in a folder, in natural order, without hidden ones. */
  list(folder: string): string[] {
    const names = namesInFolder(folder, this.visible(folder)).filter(
      (name) => !name.startsWith("."),
    );
    return this.inOrder(folder, names);
  }

  /** The names in a folder, in natural order, with hidden ones. */
  names(folder: string): string[] {
    const paths = this.inOrder(folder, namesInFolder(folder, this.visible(folder)));
    return paths.map((path) => basename(path));
  }

  glob(pattern: string): string[] {
    const { folder, rest } = splitPattern(pattern);
    if (rest === "") return this.kindOf(pattern) ? [pattern] : [];
    const options = { cwd: this.visible(folder), onlyFiles: false, expandDirectories: false };
    const names = globber()
      .globSync(rest, options)
      .map((name) => name.replace(/\/$/, ""));
    return this.inOrder(folder, names);
  }

  write(path: string, produce: (write: Write) => void): void {
    writeWhole(path, this.changeable(path, this.realPath(path, "write")), produce);
  }

  /** Writes all of these files, or none. */
  writeTogether(outputs: readonly Output[]): void {
    writeWholeSet(
      outputs.map((output) => ({ ...output, realPath: this.writablePath(output.path) })),
    );
  }

  append(path: string, bytes: Uint8Array): void {
    appendWhole(path, this.writablePath(path), bytes);
  }

  /** The real path of a file that could be written now. */
  writablePath(path: string): string {
    const realPath = this.changeable(path, this.realPath(path, "write"));
    checkWritable(path, realPath);
    return realPath;
  }

  /** With the folders above it. One that exists is left as it is. */
  makeFolder(path: string): void {
    const realPath = this.realPath(path, "write");
    makeFolders(path, this.changeable(path, realPath));
  }

  /** Deletes a file, a link, or a folder with all that is in it. */
  remove(path: string): void {
    const entry = this.entryPath(path);
    this.removableTree(path, entry);
    removeTree(path, entry);
  }

  move(from: string, to: string): void {
    const [source, target] = [this.entryPath(from), this.entryPath(to)];
    for (const entry of this.removableTree(from, source))
      this.changeable(to, target + entry.slice(source.length));
    moveEntry(to, source, target);
  }

  /** As `realPath`, but a link at the end is not followed. */
  private entryPath(path: string): string {
    const absolute = this.absolute(path);
    return join(this.realPath(dirname(absolute)), basename(absolute));
  }

  private removableTree(path: string, top: string): string[] {
    if (isInside(top, this.workingFolder))
      throw new UserError(`cannot remove ${path}: the working folder would go with it`);
    const tree = treeOf(path, this.changeable(path, top));
    for (const entry of tree) this.changeable(path + entry.slice(top.length), entry);
    return tree;
  }

  private changeable(path: string, realPath: string): string {
    if (!this.isWritable(realPath)) {
      const cause = isInside(this.workingFolder, realPath)
        ? "hidden files and folders are closed to it"
        : "it is outside the working folder";
      throw new UserError(
        `a macro or log may not write ${path}: ${cause}`,
        `allow it with --allow-write ${dirname(realPath)}`,
      );
    }
    if (this.settings.isOpenSpectrum(realPath)) {
      throw new UserError(
        `cannot write ${path}: it is an open spectrum`,
        "choose another name, or close it first with fc",
      );
    }
    if (realPath === this.settings.logFile)
      throw new UserError(`cannot write ${path}: it is this session's log`);
    return realPath;
  }

  private absolute(path: string): string {
    return resolve(
      this.workingFolder,
      path === "~" || path.startsWith("~/") ? homedir() + path.slice(1) : path,
    );
  }

  private isReadable(realPath: string): boolean {
    return (
      !this.sandbox ||
      this.sandbox.readable.some((root) => isInside(root, realPath)) ||
      this.settings.isOpenSpectrum(realPath)
    );
  }

  /** Readable, a recorded input, or a folder above one. */
  private isVisible(realPath: string): boolean {
    return (
      this.isReadable(realPath) ||
      (this.sandbox?.recorded?.realPaths.some((input) => isInside(realPath, input)) ?? false)
    );
  }

  private visible(path: string): string {
    const realPath = this.realPath(path);
    if (this.isVisible(realPath)) return realPath;
    throw this.refusal(path, realPath, "it is outside the folders that are open to it");
  }

  /** A log sees only its recorded inputs in a folder that is otherwise closed to it. */
  private inOrder(folder: string, names: readonly string[]): string[] {
    const isOpenFolder = this.isReadable(this.realPath(folder));
    // A pattern can climb out of its folder. A link that leads out is refused when it is read.
    const isListed = (name: string): boolean =>
      (isOpenFolder && !name.split("/").includes("..") && !isAbsolute(name)) ||
      this.isVisible(this.realPath(resolve(this.absolute(folder), name)));
    return names
      .filter(isListed)
      .map((name) => (isAbsolute(name) ? name : join(folder, name)))
      .sort(compareNaturally);
  }

  private isWritable(realPath: string): boolean {
    if (
      !this.sandbox ||
      this.settings.grants.write.some((folder) => isInside(this.realPath(folder), realPath))
    )
      return true;
    return (
      relative(this.workingFolder, realPath)
        .split(sep)
        .every((part) => !part.startsWith(".")) && isInside(this.workingFolder, realPath)
    );
  }

  private refusal(path: string, realPath: string, cause: string): UserError {
    const folder = statOf(realPath)?.isDirectory() ? realPath : dirname(realPath);
    return new UserError(
      `a macro or log may not read ${path}: ${cause}`,
      `allow it with --allow-read ${folder}`,
    );
  }
}
