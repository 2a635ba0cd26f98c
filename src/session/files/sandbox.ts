import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { Refusal } from "../../base/errors.js";
import { statOf } from "./disk.js";

/** What a macro may touch, as real paths. Plain data, so that a batch can pass it on. */
export interface Rights {
  /** The name of the macro or log, for permission prompts. */
  readonly holder: string;
  readonly readable: readonly string[];
  /** Folders below which the macro may write, hidden files and folders excepted. */
  readonly writable: readonly string[];
  /** Paths below which it may write anything, as from --allow-write. */
  readonly granted: readonly string[];
  /** nmrsh's own folders, which it may not write unless they are in `granted`. */
  readonly closed: readonly string[];
  /** A log's recorded inputs, by real path. Each may be read if it has one of the listed SHA-256 hashes. */
  readonly recorded: Readonly<Record<string, readonly string[]>>;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path and the folders above it. */
function withAncestors(path: string): string[] {
  const paths = [path];
  while (dirname(path) !== path) paths.push((path = dirname(path)));
  return paths;
}

const folderOf = (path: string): string => (statOf(path)?.isDirectory() ? path : dirname(path));
const isHidden = (path: string): boolean => basename(path).startsWith(".");
const isBelow = (roots: ReadonlySet<string>, path: string): boolean =>
  withAncestors(path).some((folder) => roots.has(folder));

/** The rules of docs/security.md, on paths whose links are resolved. */
export class Sandbox {
  private readonly readable: Set<string>;
  private readonly writable: Set<string>;
  private readonly granted: Set<string>;
  private readonly closed: ReadonlySet<string>;
  private readonly waysToRecorded: ReadonlySet<string>;

  /** `confirm` puts a question to the user. After one no, nothing more is asked. */
  constructor(
    private readonly given: Rights,
    private confirm?: (question: string) => boolean,
  ) {
    this.readable = new Set([...given.readable, ...given.granted]);
    this.writable = new Set(given.writable);
    this.granted = new Set(given.granted);
    this.closed = new Set(given.closed);
    this.waysToRecorded = new Set(Object.keys(given.recorded).flatMap(withAncestors));
  }

  /** The initial rights, and those that the user has granted at prompts. */
  get rights(): Rights {
    const [readable, writable, granted] = [this.readable, this.writable, this.granted].map(
      (paths) => [...paths],
    );
    return { ...this.given, readable, writable, granted };
  }

  mayRead(realPath: string): boolean {
    return isBelow(this.readable, realPath);
  }

  /** Whether the path is one of a log's recorded inputs, or a folder above one. */
  leadsToRecorded(realPath: string): boolean {
    return this.waysToRecorded.has(realPath);
  }

  recordedHashes(realPath: string): readonly string[] | undefined {
    return this.given.recorded[realPath];
  }

  mayWrite(realPath: string): boolean {
    return this.objectionTo(realPath) === undefined;
  }

  /** Asks the user for permission to read, and throws unless it is given. */
  askToRead(path: string, realPath: string, cause: string): void {
    const folder = folderOf(realPath);
    if (!this.isAllowed(`read ${path}. Let it read everything in ${folder}?`)) {
      throw new Refusal(`a macro or log may not read ${path}: ${cause}`, `--allow-read ${folder}`);
    }
    this.readable.add(folder);
  }

  /** Throws unless the rules allow the write, or the user does when asked. */
  needToWrite(path: string, realPath: string): void {
    const cause = this.objectionTo(realPath);
    if (cause === undefined) return;
    const folder = folderOf(realPath);
    const isDelicate = withAncestors(realPath).some(isHidden) || isBelow(this.closed, realPath);
    const extent = isDelicate ? realPath : `files in ${folder}`;
    if (!this.isAllowed(`write ${path}. Let it change ${extent}?`)) {
      throw new Refusal(
        `a macro or log may not write ${path}: ${cause}`,
        `--allow-write ${folder}`,
      );
    }
    if (isDelicate) this.granted.add(realPath);
    else this.writable.add(folder);
    this.readable.add(isDelicate ? realPath : folder);
  }

  /** Asks the user for permission. `wish` completes "the macro wants to". */
  isAllowed(wish: string): boolean {
    if (this.confirm?.(`${this.given.holder} wants to ${wish}`)) return true;
    this.confirm = undefined;
    return false;
  }

  private objectionTo(realPath: string): string | undefined {
    if (isBelow(this.granted, realPath)) return undefined;
    if (isBelow(this.closed, realPath)) return "nmrsh keeps its own files there";
    const paths = withAncestors(realPath);
    const depth = paths.findIndex((folder) => this.writable.has(folder));
    if (depth < 0) return "it is outside the working folder";
    return paths.slice(0, depth).some(isHidden)
      ? "hidden files and folders are closed to it"
      : undefined;
  }
}
