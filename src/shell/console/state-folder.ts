import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import envPaths from "env-paths";
import { explainingFailure, toError } from "../../base/errors.js";

export interface StateFiles {
  readonly history: string;
  /** A unique path for this console's log. */
  readonly log: string;
  /** A unique prefix for the paths of this console's backups. */
  readonly backupStem: string;
}

/** On Linux, $XDG_STATE_HOME/nmrsh, which is ~/.local/state/nmrsh by default. */
export const stateFolder = (): string => envPaths("nmrsh", { suffix: "" }).log;
export const backupFolderIn = (folder: string): string => join(folder, "backups");

function makeFolders(folder: string): void {
  for (const path of [join(folder, "logs"), backupFolderIn(folder)])
    mkdirSync(path, { recursive: true, mode: 0o700 });
}

/** Where the console keeps its history, logs and backups; a temporary folder if the user's cannot be made. */
export function stateFiles(warn: (message: string) => void): StateFiles {
  let folder = stateFolder();
  try {
    explainingFailure("write", folder, () => makeFolders(folder));
  } catch (error) {
    folder = mkdtempSync(join(tmpdir(), "nmrsh-"));
    makeFolders(folder);
    warn(`${toError(error).message}; using ${folder}`);
  }
  const started = new Date().toISOString().slice(0, 19).replaceAll(":", "");
  return {
    history: join(folder, "history.jsonl"),
    log: join(folder, "logs", `${started}-${process.pid}.log`),
    backupStem: join(backupFolderIn(folder), `${started}-${process.pid}`),
  };
}
