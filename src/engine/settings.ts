import type { SessionSettings } from "../session/session.js";

export interface EngineSettings extends SessionSettings {
  readonly memoryMB: number;
  readonly seed: number;
  /** The folder of all consoles' backups; `backupFile` is this engine's own. */
  readonly backupFolder?: string;
  readonly backupFile?: string;
  readonly isInBatch?: boolean;
  /** The whole run is one macro: its `exit` sets the exit status, and its constants stay constant. */
  readonly runsOneMacro?: boolean;
}
