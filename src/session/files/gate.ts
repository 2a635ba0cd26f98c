import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type * as Tinyglobby from "tinyglobby";
import { explainingFailure, orFailure, UserError } from "../../base/errors.js";
import type { Write } from "../../base/files.js";
import { lazyPackage } from "../../base/lazy.js";
import { inNameOrder } from "../../base/name-order.js";
import { quoted } from "../../base/text.js";
import { spectrumFormatOf, vendorFormatsNamed } from "../../formats/spectrum-formats.js";
import {
  appendWhole,
  checkWritable,
  diskFile,
  FileVersion,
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
  type Access,
  type DiskFile,
  type OutputFile,
  type Stats,
} from "./disk.js";
import { splitPattern } from "./path-patterns.js";
import { rightsOfLine, rightsOfMacro, type Grants, type PathContext } from "./rights.js";
import { isInside, Sandbox, type Rights } from "./sandbox.js";

const globber = lazyPackage<typeof Tinyglobby>("tinyglobby");

export interface MacroRights {
  /** The macro's or log's own file. */
  readonly file: string;
  readonly args?: readonly string[];
  readonly recorded?: Rights["recorded"];
}

export interface GateSettings {
  readonly workingFolder: string;
  readonly grants: Grants;
  /** The real path of the log that is being kept. */
  readonly logFile?: string;
  /** Where nmrsh keeps preferences, init.js and backups. */
  readonly ownFolders?: readonly string[];
  isOpenSpectrum(realPath: string): boolean;
  sha256Of(file: DiskFile): string;
  confirm?(this: void, question: string): boolean;
}

/** A query about a path that does not read the file. A batch records these, to know when a result is stale. */
export type PathQuery = "kind" | "stats" | "names" | "glob";
/** `written` is a write that a worker of a batch has made already. */
export type FileChange = "write" | "append" | "remove" | "written";

function holdsSpectrum(path: string, realPath: string): boolean {
  if (!statOf(realPath)?.size) return false;
  const format = orFailure(() => spectrumFormatOf(diskFile(FileVersion.current(path, realPath))));
  return (
    (format !== undefined && !(format instanceof UserError)) ||
    vendorFormatsNamed(realPath).length > 0
  );
}

/**
 * Every file that a command or a macro touches passes here. What the user types may touch any
 * path; inside `sandboxed`, the rules of docs/security.md apply to the path with its links resolved.
 */
export class FileGate {
  /** Called with each file that is opened for reading. */
  readonly readListeners = new Set<(file: DiskFile) => void>();
  readonly lookListeners = new Set<(look: PathQuery, path: string) => void>();
  /** Called with each file just before it changes. */
  readonly changeListeners = new Set<
    (change: FileChange, path: string, realPath: string) => void
  >();
  readonly workingFolder: string;
  /** Set once a macro has run. It may have defined functions, so later typed lines may run its code. */
  hasRunMacro = false;
  /** The absolute names of the working folder in the log that is being replayed. */
  folderAliases: readonly string[] = [];
  /** Set by a replay: whether a file is older than the replay. The log's author did not have it yet, so writing it needs no -ov. */
  predatesReplay?: (realPath: string) => boolean;
  private sandbox?: Sandbox;
  private isTypedLine = false;

  constructor(private readonly settings: GateSettings) {
    this.workingFolder = resolveLinks(resolve(settings.workingFolder));
  }

  /** Whether a macro or a log may be running, as against only what the user typed. */
  get isSandboxed(): boolean {
    return this.sandbox !== undefined;
  }

  get mayRunPrograms(): boolean {
    return !this.sandbox || this.settings.grants.exec;
  }

  /** The widest rights that a macro which is started now may get. Undefined outside the sandbox. */
  get rights(): Rights | undefined {
    const rights = this.sandbox?.rights;
    return rights && this.isTypedLine ? { ...rights, writable: [this.workingFolder] } : rights;
  }

  /** As `mayRunPrograms`, but at the console the user is asked. */
  mayRun(commandLine: string): boolean {
    return this.mayRunPrograms || this.sandbox?.isAllowed(`run ${commandLine}. Let it?`) === true;
  }

  /** Runs a macro in the sandbox. One that another macro starts keeps the outer macro's rights. */
  sandboxed<T>({ file, args = [], recorded = {} }: MacroRights, run: () => T): T {
    const { sandbox } = this;
    this.hasRunMacro = true;
    if (sandbox && !this.isTypedLine) return run();
    const own = rightsOfMacro(this.places, file, [dirname(this.realPath(file)), ...args]);
    return this.within(
      { ...own, recorded, ...(sandbox && { readable: sandbox.rights.readable }) },
      run,
    );
  }

  /** Runs a typed line that may call a macro's functions, with a macro's rights and those to the paths in `words`. */
  sandboxedLine<T>(words: readonly string[], run: () => T): T {
    return this.within(rightsOfLine(this.places, words), run, true);
  }

  within<T>(rights: Rights, run: () => T, isTypedLine = false): T {
    const outer = [this.sandbox, this.isTypedLine] as const;
    [this.sandbox, this.isTypedLine] = [new Sandbox(rights, this.settings.confirm), isTypedLine];
    try {
      return run();
    } finally {
      [this.sandbox, this.isTypedLine] = outer;
    }
  }

  realPath(path: string, verb: "read" | "write" = "read"): string {
    if (path.includes("\0")) throw new UserError(`${quoted(path)} is not a file name`);
    return explainingFailure(verb, path, () => resolveLinks(this.absolute(path)));
  }

  /** False too for what the sandbox hides. */
  exists(path: string): boolean {
    this.tell("kind", path);
    const realPath = this.realPath(path);
    return this.isVisible(realPath) && statOf(realPath) !== undefined;
  }

  kindOf(path: string): "file" | "folder" | undefined {
    this.tell("kind", path);
    const stats = statOf(this.visible(path));
    return stats && (stats.isDirectory() ? "folder" : "file");
  }

  /** Undefined if nothing is there. */
  stats(path: string, followsLink = true): Stats | undefined {
    this.tell("stats", path);
    const entry = followsLink ? undefined : this.entryPath(path);
    return statOf(
      entry !== undefined && this.isReadable(entry) ? entry : this.visible(path),
      followsLink,
    );
  }

  /** Whether both the system and the sandbox allow it. */
  permits(path: string, access: Access): boolean {
    const realPath = this.visible(path);
    const isClosed = access === "write" && this.sandbox?.mayWrite(realPath) === false;
    return !isClosed && isPermitted(realPath, access);
  }

  read(path: string): DiskFile {
    const file = this.peek(path);
    for (const listener of this.readListeners) listener(file);
    return file;
  }

  /** As `read`, but the file is not reported to `readListeners`, so no log records it as an input. */
  peek(path: string): DiskFile {
    this.tell("stats", path);
    const realPath = this.visible(path);
    const file = diskFile(FileVersion.current(path, realPath));
    if (this.isReadable(realPath)) return file;
    if (!this.sandbox?.recordedHashes(realPath)?.includes(this.settings.sha256Of(file)))
      this.sandbox?.askToRead(path, realPath, "it is not the file whose SHA-256 the log records");
    return file;
  }

  /** The paths in a folder, in natural order, without hidden ones. */
  list(folder: string): string[] {
    return this.names(folder)
      .filter((name) => !name.startsWith("."))
      .map((name) => join(folder, name));
  }

  /** The names in a folder, in natural order, with hidden ones. */
  names(folder: string): string[] {
    this.tell("names", folder);
    const paths = this.inOrder(folder, namesInFolder(folder, this.visible(folder)));
    return paths.map((path) => basename(path));
  }

  glob(pattern: string): string[] {
    const { folder, rest } = splitPattern(pattern);
    if (rest === "") return this.kindOf(pattern) ? [pattern] : [];
    this.tell("glob", pattern);
    const options = { cwd: this.visible(folder), onlyFiles: false, expandDirectories: false };
    const names = globber()
      .globSync(rest, options)
      .map((name) => name.replace(/\/$/, ""));
    return this.inOrder(folder, names);
  }

  /** Writes a result. It may replace an existing file, unless that holds a spectrum. */
  write(path: string, produce: (write: Write) => void): void {
    writeWhole(path, this.changing("write", path, this.resultPath(path)), produce);
  }

  /** As `write`, but it may replace a file that holds a spectrum. */
  overwrite(path: string, produce: (write: Write) => void): void {
    writeWhole(path, this.changing("write", path), produce);
  }

  /** Writes all of these files, or none. As with `overwrite`, they may replace spectra. */
  writeTogether(outputs: readonly OutputFile[]): void {
    writeWholeSet(
      outputs.map((output) => ({ ...output, realPath: this.changing("write", output.path) })),
    );
  }

  /** Appends to a file, unless it holds a spectrum. */
  appendText(path: string, text: string): void {
    appendWhole(path, this.changing("append", path, this.resultPath(path)), Buffer.from(text));
  }

  /** Appends to a file, even if it holds a spectrum. */
  append(path: string, bytes: Uint8Array): void {
    appendWhole(path, this.changing("append", path), bytes);
  }

  /** Tells `changeListeners` of a file that a batch's worker has written. */
  writtenElsewhere(path: string): void {
    this.changing("written", path, this.realPath(path));
  }

  /** The real path of a file that could be written now. */
  writablePath(path: string): string {
    const realPath = this.changeable(path, this.realPath(path, "write"));
    checkWritable(path, realPath);
    return realPath;
  }

  /** The real path of a file that `write` would accept now. */
  resultPath(path: string): string {
    const realPath = this.writablePath(path);
    if (!holdsSpectrum(path, realPath)) return realPath;
    throw new UserError(`cannot write ${path}: it holds a spectrum`, "choose another name");
  }

  /** Makes a folder and any missing parents, as `mkdir -p` does. */
  makeFolder(path: string): void {
    const realPath = this.realPath(path, "write");
    makeFolders(path, this.changeable(path, realPath));
  }

  /** Deletes a file, a link, or a folder with all that is in it. */
  remove(path: string): void {
    const entry = this.entryPath(path);
    for (const inner of this.removableTree(path, entry)) this.changing("remove", path, inner);
    removeTree(path, entry);
  }

  move(from: string, to: string): void {
    const [source, target] = [this.entryPath(from), this.entryPath(to)];
    const tree = this.removableTree(from, source);
    const targets = tree.map((entry) => this.changeable(to, target + entry.slice(source.length)));
    for (const entry of [...tree, ...targets]) this.changing("remove", from, entry);
    moveEntry(to, source, target);
  }

  private get places(): PathContext {
    const { grants, ownFolders = [] } = this.settings;
    return {
      workingFolder: this.workingFolder,
      grants,
      ownFolders,
      absolute: (path) => this.absolute(path),
      realPath: (path) => this.realPath(path),
    };
  }

  private tell(look: PathQuery, path: string): void {
    for (const listener of this.lookListeners) listener(look, path);
  }

  private changing(change: FileChange, path: string, realPath = this.writablePath(path)): string {
    for (const listener of this.changeListeners) listener(change, path, realPath);
    return realPath;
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
    this.sandbox?.needToWrite(path, realPath);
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
    const { workingFolder, folderAliases } = this;
    const alias = folderAliases.find((name) => `${path}/`.startsWith(`${name}/`));
    if (alias !== undefined && !isInside(workingFolder, resolve("/", path)))
      return resolve(workingFolder, `.${path.slice(alias.length)}`);
    return resolve(workingFolder, /^~(\/|$)/.test(path) ? homedir() + path.slice(1) : path);
  }

  private isReadable(realPath: string): boolean {
    return (this.sandbox?.mayRead(realPath) ?? true) || this.settings.isOpenSpectrum(realPath);
  }

  private isVisible(realPath: string): boolean {
    return this.sandbox?.leadsToRecorded(realPath) === true || this.isReadable(realPath);
  }

  private visible(path: string): string {
    const realPath = this.realPath(path);
    if (!this.isVisible(realPath))
      this.sandbox?.askToRead(path, realPath, "it is outside the folders that are open to it");
    return realPath;
  }

  /**
   * A pattern can climb out of its folder or pass through a link, and a log sees only its recorded
   * inputs in a folder that is otherwise closed. A link that leads out is listed, but cannot be read.
   */
  private inOrder(folder: string, names: readonly string[]): string[] {
    const isOpenFolder = this.isReadable(this.realPath(folder));
    const isListed = (path: string): boolean =>
      orFailure(
        () => this.isVisible(this.entryPath(path)) || this.isVisible(this.realPath(path)),
      ) === true;
    const pathOf = (name: string): string => (isAbsolute(name) ? name : join(folder, name));
    const paths = names
      .filter(
        (name) =>
          !this.sandbox || (isOpenFolder && !/\/|^\.\.$/.test(name)) || isListed(pathOf(name)),
      )
      .map(pathOf);
    return inNameOrder(paths, String);
  }
}
