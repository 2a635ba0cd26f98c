import type { Screen } from "../../render/inline.js";
import type { TerminalReport } from "../../session/host.js";
import type { Snapshot } from "../../session/snapshot.js";
import type { EngineSettings } from "../engine.js";
import type { LogRecord } from "../log/record.js";
import type { Completion } from "./complete.js";

/** Positions in the integers that the two threads share. */
export const SIGNAL = {
  /** 1 after Ctrl-C. */
  interrupt: 0,
  /** The exit status of a program that the engine is waiting for. */
  programStatus: 1,
} as const;

export const STILL_RUNNING = -1;

export interface WorkerSetup {
  readonly settings: EngineSettings;
  readonly terminal: TerminalReport;
  readonly timeoutSeconds?: number;
  readonly isDebugging: boolean;
  readonly signals: Int32Array;
  /** The state to carry on from, after an engine was ended by force. */
  readonly snapshot?: Snapshot;
}

export type ToEngine =
  | {
      readonly kind: "run";
      readonly text: string;
      readonly screen: Screen;
      readonly showsValues: boolean;
    }
  | { readonly kind: "start"; readonly screen: Screen }
  | { readonly kind: "complete"; readonly before: string };

/** Each request ends with one `done`. */
export interface Done {
  readonly kind: "done";
  readonly commandWords: readonly string[];
  readonly completion?: Completion;
  readonly exitStatus?: number;
  /** The interpreter cannot go on. */
  readonly needsRestart?: boolean;
}

export type FromEngine =
  | Done
  | { readonly kind: "starting"; readonly text: string }
  | { readonly kind: "finished"; readonly record: LogRecord; readonly snapshot?: Snapshot }
  | { readonly kind: "writing"; readonly temporaryFile: string }
  | { readonly kind: "program"; readonly commandLine: string };
