// All that the log needs of an engine.
import type { Command } from "../../commands/command.js";
import type { Session } from "../../session/session.js";
import type { Value } from "../../session/value.js";
import type { Entry } from "../entries.js";
import type { User } from "../user.js";
import type { FileUse } from "./file-use.js";
import type { KeptFiles } from "./kept-files.js";

/** Follows the commands of a line, for the log and for replay. Any of these may throw to stop the line. */
export interface Observer {
  starting?(command: Command): void;
  /** A macro is about to run. */
  entered?(): void;
  /** If this throws, the command is undone. */
  finished?(result: Value): void;
  /** Called now and then while a script runs. */
  polled?(): void;
}

/** For running a line and recording it. */
export interface LineRunner {
  readonly session: Session;
  readonly backups: {
    /** The workspaces that `rb` has written for the log since the last call. */
    takeCopies(): string[];
  };
  fileUse(): FileUse;
  entries(text: string): Generator<Entry>;
  evaluate(entry: Entry): Value;
  observing<T>(observer: Observer, run: () => T): T;
  reseed(seed: number): void;
}

/** What the commands of a log need to know of the replay that runs them. */
export interface RunningReplay {
  /** Whether this, or a replay that it is part of, repeats a session from its start. */
  readonly isExact: boolean;
  readonly kept?: KeptFiles;
  /** The workspace that stands for the backup that the next `rb` restored. */
  readonly backupCopy?: string;
}

/** For replaying a log. */
export interface ReplayTarget extends LineRunner {
  readonly settings: { readonly memoryMB: number };
  replay?: RunningReplay;
  user?: User;
  runLines(text: string): Value;
  /** Runs JavaScript whose functions and variables remain. */
  runInitScript(text: string, path: string): void;
  resetLanguages(seed: number): void;
  /** Goes on with new interpreters, as the console does after a line that was stopped by force. */
  restart(seed: number): void;
}
