import { orFailure } from "../../base/errors.js";
import type { DiskFile } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import { notesIn } from "./format.js";

/** A file's successive contents, with one more unless it is the last again. */
function withLatest(hashes: string[] = [], sha256: string): string[] {
  return hashes.at(-1) === sha256 ? hashes : [...hashes, sha256];
}

/** The inputs that a log records. A file that changed while the log was kept has several hashes. */
export class LoggedInputs {
  /** By real path. */
  readonly recorded: Record<string, string[]> = {};
  /** The same for what this replay has read. */
  private readonly seen = new Map<string, string[]>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly session: Session,
    text: string,
  ) {
    for (const { path, sha256 } of notesIn(text, "input")) {
      const realPath = orFailure(() => session.files.realPath(path));
      // Otherwise the line that opens it says what is wrong with it.
      if (typeof realPath === "string")
        this.recorded[realPath] = withLatest(this.recorded[realPath], sha256);
    }
  }

  has(file: DiskFile): boolean {
    return file.version.realPath in this.recorded;
  }

  /** Why a recorded file is not what the log's author read at this point. Each reason is given once. */
  mismatch(file: DiskFile): string | undefined {
    const { realPath } = file.version;
    const seen = withLatest(this.seen.get(realPath), this.session.sha256Of(file));
    this.seen.set(realPath, seen);
    if (seen.at(-1) === this.recorded[realPath].at(seen.length - 1)) return undefined;
    if (this.reported.has(realPath)) return undefined;
    this.reported.add(realPath);
    return `${file.path} is not the file that the log recorded: its SHA-256 differs`;
  }
}
