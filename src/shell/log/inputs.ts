import { UserError } from "../../base/errors.js";
import type { DiskFile } from "../../session/disk.js";
import type { Session } from "../../session/session.js";
import { parseNote } from "./format.js";

function inputNotes(text: string): { path: string; sha256: string }[] {
  return (text.match(/^#@ input .*/gm) ?? []).flatMap((line) => {
    try {
      const note = parseNote(line);
      return note?.kind === "input" ? [note] : [];
    } catch {
      // Replay reports it, with its line, when it gets there.
      return [];
    }
  });
}

/** A file's successive contents, with one more unless it is the last again. */
function withLatest(hashes: string[] = [], sha256: string): string[] {
  return hashes.at(-1) === sha256 ? hashes : [...hashes, sha256];
}

/** The inputs that a log records. A file that changed while the log was kept has several hashes. */
export class LoggedInputs {
  readonly recorded = new Map<string, string[]>();
  /** The same for what this replay has read. */
  private readonly seen = new Map<string, string[]>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly session: Session,
    text: string,
  ) {
    for (const { path, sha256 } of inputNotes(text)) {
      try {
        const realPath = session.files.realPath(path);
        this.recorded.set(realPath, withLatest(this.recorded.get(realPath), sha256));
      } catch (error) {
        // The line that opens such a path says what is wrong with it.
        if (!(error instanceof UserError)) throw error;
      }
    }
  }

  /** Why a file that is being read is not what the log's author read at this point. Each reason is given once. */
  mismatch(file: DiskFile): string | undefined {
    const { realPath } = file.version;
    const expected = this.recorded.get(realPath);
    if (!expected) return undefined;
    const seen = withLatest(this.seen.get(realPath), this.session.sha256Of(file));
    this.seen.set(realPath, seen);
    if (seen.at(-1) === expected.at(seen.length - 1) || this.reported.has(realPath))
      return undefined;
    this.reported.add(realPath);
    return `${file.path} is not the file that the log recorded: its SHA-256 differs`;
  }

  isRecorded(file: DiskFile): boolean {
    return this.recorded.has(file.version.realPath);
  }
}
