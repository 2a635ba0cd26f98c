import { orFailure } from "../../base/errors.js";
import { statOf } from "../../session/files/disk.js";
import { localTime } from "./backups.js";
import { closeBackup, isUnfinished, listBackups, writeTicket } from "./folder.js";

/** An unfinished backup from another working folder is offered at start-up for this long. */
const RECENT_MS = 24 * 3600 * 1000;

/** The start-up message that offers `rb`, if an earlier console crashed or lost its connection. */
export function recoveryOffer(folder: string, workingFolder: string): string | undefined {
  const entries = listBackups(folder, workingFolder);
  const [first] = entries;
  if (entries.length === 0 || !isUnfinished(first)) return undefined;
  const isHere = first.workingFolder === workingFolder;
  const hasMovedOn = entries.some(
    (other) =>
      other.workingFolder === first.workingFolder &&
      other.status === "closed" &&
      other.savedMs > first.savedMs,
  );
  if (hasMovedOn || (!isHere && first.savedMs < Date.now() - RECENT_MS)) return undefined;
  const ending =
    first.status === "elsewhere" ? `is still open on ${first.host}, or was cut off` : "was cut off";
  return `A console${isHere ? "" : ` in ${first.workingFolder}`} ${ending}; rb restores its work as of ${localTime(first.savedMs)}.`;
}

/**
 * The backups of one console: one for each engine, since a killed engine is replaced by a new one.
 */
export class OwnBackups {
  /** The backup that the present engine starts from. */
  previous?: string;
  private engines = 1;
  private isPreviousAbandoned = false;

  /** `stem` is the path prefix of the backup files, unique to this console. */
  constructor(
    private readonly stem: string,
    private readonly workingFolder: string,
  ) {
    this.mark("open");
  }

  get current(): string {
    return `${this.stem}-${this.engines}.backup`;
  }

  /**
   * Moves on to a new backup after the engine was killed. With `isMidLine` the old one holds work
   * of the unfinished line, which the next engine does not restore, so it stays on offer.
   */
  replace(isMidLine: boolean): void {
    if (!statOf(this.current)) return;
    this.engineIsUp();
    if (isMidLine) this.mark("abandoned");
    [this.previous, this.isPreviousAbandoned] = [this.current, isMidLine];
    this.engines++;
    this.mark("open");
  }

  /** Closes the previous backup, once the new engine has written its own. */
  engineIsUp(): void {
    if (statOf(this.current)) this.closePrevious();
  }

  /**
   * Marks the backup as abandoned at once, since the user may reconnect before this process exits.
   */
  cutOff(): void {
    this.mark("abandoned");
  }

  /** Closes the backups after a normal exit. */
  close(): void {
    this.closePrevious();
    closeBackup({ path: this.current, workingFolder: this.workingFolder });
  }

  private closePrevious(): void {
    const { previous: path, workingFolder } = this;
    if (path !== undefined && !this.isPreviousAbandoned) closeBackup({ path, workingFolder });
    this.previous = undefined;
  }

  /**
   * Writes the ticket. A failure is ignored: the backup will fail too, and the engine reports that.
   */
  private mark(ending: "open" | "abandoned"): void {
    orFailure(() => writeTicket(this.current, this.workingFolder, ending));
  }
}
