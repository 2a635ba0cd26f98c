// The protocol between the console's main thread and the engine's worker thread.
import type { MessagePort } from "node:worker_threads";
import type { LogRecord } from "../../engine/log/record.js";
import type { ReplayRequest } from "../../engine/log/replay-request.js";
import type { EngineSettings } from "../../engine/settings.js";
import type { Size } from "../../render/scene.js";
import type { ScreenFrame } from "../../render/screen-frame.js";
import type { Screen } from "../../render/terminal/inline.js";
import type { TerminalReport } from "../../session/host.js";
import type { Key } from "../terminal/keys.js";
import type { Completion } from "./editor/complete.js";

/** Indices into the Int32Array that the two threads share through `Atomics`. */
export const SHARED_SLOT = {
  /** 1 after Ctrl-C. */
  interrupt: 0,
  /** The exit status of a program that the engine is waiting for. */
  programStatus: 1,
  /** Counts the inputs that were posted, so that the engine can wait for the next. */
  inputs: 2,
  /** 1 while the backup holds commands of a line that has not ended. */
  backedUpMidLine: 3,
} as const;

/** The value of `programStatus` until the program exits. */
export const STILL_RUNNING = -1;

export interface WorkerSetup {
  readonly settings: EngineSettings & { readonly backupFile: string };
  readonly terminal: TerminalReport;
  readonly timeoutSeconds?: number;
  readonly isDebugging: boolean;
  readonly shared: Int32Array;
  /** Where `ForwardedInput` arrives. */
  readonly inputPort: MessagePort;
  /** The backup to restore, after the previous worker was terminated. */
  readonly previousBackup?: string;
}

/** Events from the X11 window, or from the terminal while the engine has taken the keyboard. */
export interface ForwardedInput {
  readonly source: "terminal" | "window";
  readonly keys: readonly Key[];
  readonly screen?: Screen;
}

export type ToEngine =
  | { readonly kind: "window"; readonly screen: Screen }
  | {
      readonly kind: "run";
      readonly text: string;
      readonly screen: Screen;
      readonly showsValues: boolean;
    }
  | { readonly kind: "start"; readonly screen: Screen }
  /** Without a request, the next line of the replay that is under way. */
  | { readonly kind: "replay"; readonly screen: Screen; readonly request?: ReplayRequest }
  | { readonly kind: "complete"; readonly before: string };

/** The engine's reply. Each `ToEngine` request gets exactly one. */
export interface EngineReply {
  readonly kind: "done";
  readonly commandWords: readonly string[];
  readonly completion?: Completion;
  readonly exitStatus?: number;
  /** After a step of a replay: whether there are more. */
  readonly hasMoreToReplay?: boolean;
  /** QuickJS is broken, and the worker must be replaced. */
  readonly needsRestart?: boolean;
}

/** What the engine asks of the terminal and the window. */
export type ScreenMessage =
  | { readonly kind: "takeKeys" | "releaseKeys" }
  | { readonly kind: "readCtrlC"; readonly isKey: boolean }
  | { readonly kind: "closeWindow"; readonly isFromInside?: boolean }
  | { readonly kind: "unusedKeys"; readonly keys: readonly Key[] }
  | { readonly kind: "openWindow"; readonly size: Size }
  | { readonly kind: "frame"; readonly frame: ScreenFrame };

export type FromEngine =
  | EngineReply
  | { readonly kind: "screen"; readonly message: ScreenMessage }
  | { readonly kind: "waiting" }
  | { readonly kind: "starting"; readonly text: string }
  | { readonly kind: "finished"; readonly record: LogRecord }
  | { readonly kind: "writing"; readonly temporaryFile: string }
  | { readonly kind: "program"; readonly commandLine: string };
