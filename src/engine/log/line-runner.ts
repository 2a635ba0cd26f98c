// The interfaces through which recording and replay use an engine.
import type { Command } from "../../commands/command.js";
import type { Session } from "../../session/session.js";
import type { Value } from "../../session/value.js";
import type { Entry } from "../entries.js";
import type { User } from "../user.js";
import type { FileUse } from "./file-use.js";
import type { KeptFiles } from "./kept-files.js";

/**
 * Hooks around the commands of a line, for recording and replay. Any of them may throw to stop the
 * line.
 */
export interface CommandObserver {
  starting?(command: Command): void;
  /** A macro is about to run. */
  entered?(): void;
  /** A command has returned. If this hook throws, the command is rolled back. */
  finished?(result: Value): void;
  /** Called now and then while a script runs. */
  polled?(): void;
}

/** What recording a line needs of an engine. */
export interface LineRunner {
  readonly session: Session;
  readonly backups: {
    /** The workspaces that `rb` has written for the log since the last call. */
    takeCopies(): string[];
  };
  fileUse(): FileUse;
  entries(text: string): Generator<Entry>;
  evaluate(entry: Entry): Value;
  observing<T>(observer: CommandObserver, run: () => T): T;
  reseed(seed: number): void;
}

/** What the commands of a log need to know of the replay that runs them. */
export interface RunningReplay {
  /** Of the format, for the line that is running. */
  readonly version: number;
  /**
   * Whether this replay, or one that encloses it, repeats a session from its start (`nmrsh
   * replay`), as opposed to running a log as a macro.
   */
  readonly isExact: boolean;
  readonly kept?: KeptFiles;
  /** The path of the workspace that the next `rb` loads in place of the author's backup. */
  readonly backupCopy?: string;
}

/** What replaying a log needs of an engine. */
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
