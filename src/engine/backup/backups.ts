import { dirname, relative } from "node:path";
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { BackupAccess } from "../../commands/command.js";
import { numberColumn, Table, textColumn, type Column } from "../../gdb/table.js";
import { statOf, writeWhole } from "../../session/files/disk.js";
import { isInside } from "../../session/files/sandbox.js";
import type { Session } from "../../session/session.js";
import type { StoredState } from "../../session/store/stored-state.js";
import { writeWorkspace } from "../../session/store/workspace.js";
import type { RunningReplay } from "../log/line-runner.js";
import type { EngineSettings } from "../settings.js";
import { printedText } from "../value-text.js";
import { closeBackup, isUnfinished, listBackups, type BackupEntry } from "./folder.js";
import { readBackup } from "./journal.js";

const NO_BACKUP = "there is no backup of an earlier console";

/** A time as YYYY-MM-DD HH:MM in the local time zone. */
export function localTime(timeMs: number): string {
  const offsetMs = new Date(timeMs).getTimezoneOffset() * 60_000;
  return new Date(timeMs - offsetMs).toISOString().slice(0, 16).replace("T", " ");
}

/** All that `rb` needs of an engine. */
export interface BackupContext {
  readonly session: Session;
  readonly settings: Pick<EngineSettings, "backupFolder" | "backupFile" | "logFile" | "ownFolders">;
  readonly replay?: Pick<RunningReplay, "backupCopy">;
}

/** Lists and restores the crash-recovery backups of other consoles, for `rb`. */
export class Backups implements BackupAccess {
  private copies: string[] = [];
  private restored: BackupEntry[] = [];

  constructor(private readonly context: BackupContext) {}

  /** Prints the list. It is not the command's result, since no replay could reproduce it. */
  show(): void {
    const { files, report, host } = this.context.session;
    if (files.isSandboxed) return report.note("the backups are not shown to a macro or log");
    const entries = this.entries();
    if (entries.length === 0) return report.note(NO_BACKUP);
    const texts = (name: string, of: (entry: BackupEntry) => string): Column =>
      textColumn(name, entries.map(of));
    const table = new Table([
      numberColumn(
        "Number",
        entries.map((_, at) => at + 1),
      ),
      texts("Saved", ({ savedMs }) => localTime(savedMs)),
      texts("Status", ({ status, host }) => (status === "elsewhere" ? `open on ${host}` : status)),
      texts("Folder", ({ workingFolder }) => workingFolder),
    ]);
    report.print(`${printedText(table, host.screen() !== undefined)}\n`);
  }

  inLog(): string | undefined {
    return this.context.replay?.backupCopy;
  }

  read(number = 1): StoredState {
    const { session } = this.context;
    if (session.files.isSandboxed)
      throw new UserError(
        "a macro or log may not read the backups",
        "type rb by itself at the prompt",
      );
    const entries = this.entries();
    const entry = entries.at(number - 1);
    if (!entry) {
      throw entries.length === 0
        ? new UserError(NO_BACKUP)
        : new UserError(
            `there is no backup ${number}, only ${count(entries.length, "backup")}`,
            "rb -list shows them",
          );
    }
    const state = readBackup(session, entry.path, "command");
    this.copyForLog(state);
    this.restored.push(entry);
    session.report.note(`backup of ${localTime(entry.savedMs)}, from ${entry.workingFolder}`);
    return { ...state, preferences: session.state.preferences };
  }

  /** The paths of the workspaces that `copyForLog` has written since the last call. */
  takeCopies(): string[] {
    return this.copies.splice(0);
  }

  /**
   * Marks the restored backups as closed, so that they are not offered again. Call it only once
   * this session's own backup holds their content.
   */
  closeRestored(): void {
    for (const entry of this.restored.splice(0)) if (isUnfinished(entry)) closeBackup(entry);
  }

  private entries(): BackupEntry[] {
    const { settings, session } = this.context;
    return settings.backupFolder === undefined
      ? []
      : listBackups(settings.backupFolder, session.files.workingFolder, settings.backupFile);
  }

  /**
   * Saves the restored state as a workspace beside the log, since a replay cannot read backups.
   * That file and the spectra are then read, so that the log records them as inputs.
   */
  private copyForLog(state: StoredState): void {
    const { settings, session } = this.context;
    const { logFile, ownFolders = [] } = settings;
    if (logFile === undefined) return;
    let number = 1;
    while (statOf(`${logFile}.${number}.nmrw`, false)) number++;
    const realPath = `${logFile}.${number}.nmrw`;
    writeWhole(realPath, realPath, (write) =>
      writeWorkspace(session, state, dirname(realPath), write),
    );
    const isPortable = !ownFolders.some((folder) => isInside(folder, realPath));
    const path = isPortable ? relative(session.files.workingFolder, realPath) : realPath;
    this.copies.push(path);
    session.files.read(path);
    for (const { data } of state.spectra)
      for (const file of "files" in data.origin ? data.origin.files : [])
        session.files.read(
          relative(session.files.workingFolder, file.realPath).replace(/^~/, "./~"),
        );
  }
}
