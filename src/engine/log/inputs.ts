import { orFailure } from "../../base/errors.js";
import type { DiskFile } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import { notesIn } from "./format.js";

/** Appends a hash to a file's history of hashes, unless it repeats the last. */
function withLatest(hashes: string[] = [], sha256: string): string[] {
  return hashes.at(-1) === sha256 ? hashes : [...hashes, sha256];
}

/** The inputs that a log records. A file that changed while the log was kept has several hashes. */
export class LoggedInputs {
  /** The SHA-256 hashes that the log records for each real path, in order. */
  readonly recorded: Record<string, string[]> = {};
  /** The hashes of what this replay has read, likewise. */
  private readonly seen = new Map<string, string[]>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly session: Session,
    text: string,
  ) {
    for (const { path, sha256 } of notesIn(text, "input")) {
      const realPath = orFailure(() => session.files.realPath(path));
      // A path that cannot be resolved is skipped; the line that opens it will report the error.
      if (typeof realPath === "string")
        this.recorded[realPath] = withLatest(this.recorded[realPath], sha256);
    }
  }

  has(file: DiskFile): boolean {
    return file.version.realPath in this.recorded;
  }

  /**
   * A message if the file's hash is not what the log recorded at this point, only once for each
   * file.
   */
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
