import { orFailure } from "../../base/errors.js";
import { statOf } from "../../session/files/disk.js";
import { localTime } from "./backups.js";
import { closeBackup, isUnfinished, listBackups, writeTicket } from "./folder.js";

/** An unfinished backup of another folder is offered for this long. */
const RECENT_MS = 24 * 3600 * 1000;

/** What to tell a user who starts a console, if an earlier one was cut off. */
export function offerOf(folder: string, workingFolder: string): string | undefined {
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

/** The backups of one console: one for each engine that it has had. */
export class OwnBackups {
  /** The backup that the present engine starts from. */
  previous?: string;
  private engines = 1;
  private isPreviousAbandoned = false;

  /** `stem` is a path that no other console has. */
  constructor(
    private readonly stem: string,
    private readonly workingFolder: string,
  ) {
    this.mark("open");
  }

  get current(): string {
    return `${this.stem}-${this.engines}.backup`;
  }

  /** The engine was ended. `isMidLine` if its backup holds more than the next engine starts from. */
  replace(isMidLine: boolean): void {
    if (!statOf(this.current)) return;
    this.engineIsUp();
    if (isMidLine) this.mark("abandoned");
    [this.previous, this.isPreviousAbandoned] = [this.current, isMidLine];
    this.engines++;
    this.mark("open");
  }

  engineIsUp(): void {
    if (statOf(this.current)) this.closePrevious();
  }

  /** At once, since the user may be back before this process has ended. */
  cutOff(): void {
    this.mark("abandoned");
  }

  /** The user has left. */
  close(): void {
    this.closePrevious();
    closeBackup({ path: this.current, workingFolder: this.workingFolder });
  }

  private closePrevious(): void {
    const { previous: path, workingFolder } = this;
    if (path !== undefined && !this.isPreviousAbandoned) closeBackup({ path, workingFolder });
    this.previous = undefined;
  }

  /** Where this fails, so will the backup itself, which the engine reports. */
  private mark(ending: "open" | "abandoned"): void {
    orFailure(() => writeTicket(this.current, this.workingFolder, ending));
  }
}
