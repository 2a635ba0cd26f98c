import * as fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { explainingFailure } from "../../base/errors.js";
import { ignoreProgress } from "../../base/progress.js";
import { makeFolders, openFile, removeFile, statOf, treeOf } from "../../session/files/disk.js";
import type { FileChange } from "../../session/files/gate.js";
import { isInside } from "../../session/files/sandbox.js";
import { sha256Of } from "../../session/files/sha256.js";

/**
 * The state of `KeptFiles` as plain data, so that it can be passed to a batch's worker processes.
 */
export interface KeptFilesState {
  /**
   * A hidden folder, to which a log cannot write. Each copy lies below it at the file's full real
   * path.
   */
  readonly folder: string;
  /** The real paths that the replay has changed already. */
  readonly own: readonly string[];
}

const isFile = (path: string): boolean => statOf(path, false)?.isFile() ?? false;

function haveSameContent(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b)) return false;
  const [first, second] = [openFile(a), openFile(b)];
  return (
    first.byteLength === second.byteLength &&
    sha256Of(first, ignoreProgress) === sha256Of(second, ignoreProgress)
  );
}

/**
 * Tries `quickly` (a rename or hard link, which works only within one file system), and else
 * copies.
 */
function transfer(from: string, to: string, quickly?: (from: string, to: string) => void): void {
  makeFolders(to, dirname(to));
  try {
    if (quickly) return quickly(from, to);
  } catch {
    // Fall back to copying, which reports any real error.
  }
  explainingFailure("write", to, () => fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE));
}

/**
 * Keeps copies of the files that a replay overwrites or deletes. Later lines must read what the
 * replay wrote, and may write the original content again, so nothing is restored until it ends.
 */
export class KeptFiles {
  private readonly folder: string;
  private readonly own: Set<string>;
  private readonly differing = new Set<string>();

  constructor({ folder, own }: KeptFilesState) {
    this.folder = folder;
    this.own = new Set(own);
  }

  get keeping(): KeptFilesState {
    return { folder: this.folder, own: [...this.own] };
  }

  beforeChange(change: FileChange, realPath: string): void {
    const copy = join(this.folder, realPath);
    if (change !== "written" && !this.own.has(realPath) && isFile(realPath) && !isFile(copy))
      // A full write replaces the file by renaming, so a hard link preserves the old content.
      transfer(realPath, copy, change === "write" ? fs.linkSync : undefined);
    this.own.add(realPath);
  }

  /** Deletes the copies that equal the current file. Returns the real paths that newly differ. */
  review(): string[] {
    const found = this.realPaths().filter((realPath) => !this.differing.has(realPath));
    return found.filter((realPath) => {
      if (this.dropIfSame(realPath)) return false;
      this.differing.add(realPath);
      return true;
    });
  }

  /**
   * Resolves each file that differs. With `restores` the original is put back and the replay's
   * version moves to replayed-N/; otherwise the original moves to before-replay-N/. Returns a
   * message for each.
   */
  settle(workingFolder: string, restores: boolean): string[] {
    const stem = restores ? "replayed" : "before-replay";
    let number = 1;
    while (statOf(join(workingFolder, `${stem}-${number}`), false)) number++;
    const sentences = this.realPaths()
      .filter((realPath) => !this.dropIfSame(realPath))
      .map((realPath) => {
        const path = relative(workingFolder, realPath);
        const inner = isInside(workingFolder, realPath) ? path : join("outside", realPath);
        const aside = join(`${stem}-${number}`, inner);
        const [copy, isDeleted] = [join(this.folder, realPath), !isFile(realPath)];
        if (!restores) transfer(copy, join(workingFolder, aside), fs.renameSync);
        else {
          if (!isDeleted) transfer(realPath, join(workingFolder, aside), fs.renameSync);
          transfer(copy, realPath, fs.renameSync);
        }
        const event = isDeleted
          ? `the log deletes ${path}`
          : `${path} differs from what the log writes`;
        if (!restores) return `${event}; the earlier file is now ${aside}`;
        return `${event}, and is left as it was${isDeleted ? "" : `; the log's version is ${aside}`}`;
      });
    removeFile(this.folder);
    this.differing.clear();
    return sentences;
  }

  private realPaths(): string[] {
    return treeOf(this.folder, this.folder)
      .filter(isFile)
      .map((copy) => copy.slice(this.folder.length));
  }

  private dropIfSame(realPath: string): boolean {
    if (!haveSameContent(join(this.folder, realPath), realPath)) return false;
    removeFile(join(this.folder, realPath));
    this.own.delete(realPath);
    return true;
  }
}
