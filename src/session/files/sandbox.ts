import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { Refusal } from "../../base/errors.js";
import { statOf } from "./disk.js";

/** What a macro may touch, as real paths. Plain data, so that a batch can pass it on. */
export interface Rights {
  /** The macro or log, for questions. */
  readonly holder: string;
  readonly readable: readonly string[];
  /** Below these it may write, hidden files and folders excepted. */
  readonly writable: readonly string[];
  /** Below these it may write anything. */
  readonly granted: readonly string[];
  /** These stay unwritten, unless they are granted. */
  readonly closed: readonly string[];
  /** The files that it may read only if they have one of these SHA-256. */
  readonly recorded: Readonly<Record<string, readonly string[]>>;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path and the folders above it. */
function lineage(path: string): string[] {
  const paths = [path];
  while (dirname(path) !== path) paths.push((path = dirname(path)));
  return paths;
}

const folderOf = (path: string): string => (statOf(path)?.isDirectory() ? path : dirname(path));
const isHidden = (path: string): boolean => basename(path).startsWith(".");
const isBelow = (roots: ReadonlySet<string>, path: string): boolean =>
  lineage(path).some((folder) => roots.has(folder));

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
    this.waysToRecorded = new Set(Object.keys(given.recorded).flatMap(lineage));
  }

  /** With what the user has allowed since. */
  get rights(): Rights {
    const [readable, writable, granted] = [this.readable, this.writable, this.granted].map(
      (paths) => [...paths],
    );
    return { ...this.given, readable, writable, granted };
  }

  mayRead(realPath: string): boolean {
    return isBelow(this.readable, realPath);
  }

  /** A recorded input, or a folder above one. */
  leadsToRecorded(realPath: string): boolean {
    return this.waysToRecorded.has(realPath);
  }

  recordedHashes(realPath: string): readonly string[] | undefined {
    return this.given.recorded[realPath];
  }

  mayWrite(realPath: string): boolean {
    return this.objectionTo(realPath) === undefined;
  }

  /** Returns only if the user allows it. */
  askToRead(path: string, realPath: string, cause: string): void {
    const folder = folderOf(realPath);
    if (!this.isAllowed(`read ${path}. Let it read everything in ${folder}?`)) {
      throw new Refusal(`a macro or log may not read ${path}: ${cause}`, `--allow-read ${folder}`);
    }
    this.readable.add(folder);
  }

  /** Returns only if the rules or the user allow it. */
  needToWrite(path: string, realPath: string): void {
    const cause = this.objectionTo(realPath);
    if (cause === undefined) return;
    const folder = folderOf(realPath);
    const isDelicate = lineage(realPath).some(isHidden) || isBelow(this.closed, realPath);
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

  /** `wish` completes "the macro wants to". */
  isAllowed(wish: string): boolean {
    if (this.confirm?.(`${this.given.holder} wants to ${wish}`)) return true;
    this.confirm = undefined;
    return false;
  }

  private objectionTo(realPath: string): string | undefined {
    if (isBelow(this.granted, realPath)) return undefined;
    if (isBelow(this.closed, realPath)) return "nmrsh keeps its own files there";
    const paths = lineage(realPath);
    const depth = paths.findIndex((folder) => this.writable.has(folder));
    if (depth < 0) return "it is outside the working folder";
    return paths.slice(0, depth).some(isHidden)
      ? "hidden files and folders are closed to it"
      : undefined;
  }
}
