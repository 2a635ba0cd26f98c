import { fileURLToPath } from "node:url";
import { MessageChannel, Worker, type MessagePort } from "node:worker_threads";
import { TimedOut, UserError } from "../../base/errors.js";
import type { OwnBackups } from "../../engine/backup/own-backups.js";
import { formatNote } from "../../engine/log/format.js";
import type { LogRecord } from "../../engine/log/record.js";
import { newSeed } from "../../engine/seed.js";
import type { EngineSettings } from "../../engine/settings.js";
import { removeFile } from "../../session/files/disk.js";
import {
  SHARED_SLOT,
  type EngineReply,
  type ForwardedInput,
  type FromEngine,
  type ScreenMessage,
  type ToEngine,
  type WorkerSetup,
} from "./messages.js";

/** How long a line gets to stop by itself before a second Ctrl-C or a time limit ends its thread. */
const GRACE_MS = 700;
/** The string terminator (ST), which ends any image sequence that the worker left unfinished. */
const STRING_TERMINATOR = "\x1b\\";

export interface EngineEvents {
  log(record: LogRecord): void;
  runProgram(commandLine: string): Promise<number>;
  say(text: string): void;
  fail(error: Error): void;
  screen(message: ScreenMessage): void;
  /** The worker was terminated, and may have left the alternate screen or the X11 window open. */
  ended(): void;
}

/**
 * The main thread's handle on the engine's worker. QuickJS does not poll the interrupt flag inside
 * its built-ins, so the worker may have to be terminated; a new one then restores the backup made
 * after the last line.
 */
export class EngineThread {
  private readonly shared = new Int32Array(
    new SharedArrayBuffer(4 * Object.keys(SHARED_SLOT).length),
  );
  private worker?: Worker;
  private inputPort?: MessagePort;
  private runningText?: string;
  private temporaryFile?: string;
  private pending?: { resolve(done: EngineReply | undefined): void; interruptedAtMs?: number };
  private timers: NodeJS.Timeout[] = [];
  private isRestarting = false;

  constructor(
    private setup: Pick<WorkerSetup, "terminal" | "timeoutSeconds" | "isDebugging"> & {
      readonly settings: EngineSettings;
    },
    private readonly backups: OwnBackups,
    private readonly events: EngineEvents,
  ) {
    this.worker = this.start();
  }

  /** Sends a request and resolves to its reply, or to undefined if the worker had to be terminated. */
  ask(request: ToEngine): Promise<EngineReply | undefined> {
    Atomics.store(this.shared, SHARED_SLOT.interrupt, 0);
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve) => (this.pending = { resolve }));
  }

  /** Forwards input to the engine, even in the middle of a line. */
  pass(input: ForwardedInput): void {
    this.inputPort?.postMessage(input);
    Atomics.add(this.shared, SHARED_SLOT.inputs, 1);
    Atomics.notify(this.shared, SHARED_SLOT.inputs);
  }

  /** Terminates the worker. Once this resolves, the worker writes nothing more. */
  async stop(): Promise<void> {
    await this.worker?.terminate();
  }

  /**
   * Handles Ctrl-C. The first sets the interrupt flag; a second terminates the worker after
   * `GRACE_MS`.
   */
  interrupt(): void {
    const { pending } = this;
    if (!pending) return;
    Atomics.store(this.shared, SHARED_SLOT.interrupt, 1);
    if (pending.interruptedAtMs === undefined) {
      pending.interruptedAtMs = Date.now();
      this.after(GRACE_MS, () =>
        this.events.say("\r\x1b[Kstill busy; press Ctrl-C again to stop it by force\n"),
      );
    } else
      this.after(
        pending.interruptedAtMs + GRACE_MS - Date.now(),
        () => void this.restart(new UserError("the line was stopped by force")),
      );
  }

  /** Deletes the temporary file of a write that the worker will not finish. */
  removeTemporaryFile(): void {
    removeFile(this.temporaryFile);
  }

  private start(): Worker {
    const { port1, port2: inputPort } = new MessageChannel();
    this.inputPort = port1;
    const workerData: WorkerSetup = {
      inputPort,
      ...this.setup,
      shared: this.shared,
      settings: { ...this.setup.settings, backupFile: this.backups.current },
      previousBackup: this.backups.previous,
    };
    return new Worker(fileURLToPath(new URL("./engine-worker.cjs", import.meta.url)), {
      workerData,
      // The launcher looks for --debug.
      argv: process.argv.slice(2),
      transferList: [inputPort],
    })
      .on("message", (message: FromEngine) => this.receive(message))
      .on("error", (error) => void this.restart(error));
  }

  private after(delayMs: number, action: () => void): void {
    this.timers.push(setTimeout(action, Math.max(0, Math.min(delayMs, 2 ** 31 - 1))));
  }

  private clearTimers(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
  }

  private receive(message: FromEngine): void {
    const { timeoutSeconds } = this.setup;
    if (message.kind === "starting") {
      this.runningText = message.text;
      if (timeoutSeconds !== undefined)
        this.after(
          1000 * timeoutSeconds + GRACE_MS,
          () => void this.restart(new TimedOut(timeoutSeconds)),
        );
    } else if (message.kind === "finished") {
      if (this.pending?.interruptedAtMs === undefined) this.clearTimers();
      this.runningText = undefined;
      this.events.log(message.record);
    } else if (message.kind === "writing") this.temporaryFile = message.temporaryFile;
    else if (message.kind === "screen") this.events.screen(message.message);
    else if (message.kind === "waiting") this.clearTimers();
    else if (message.kind === "program") {
      this.clearTimers();
      void this.events.runProgram(message.commandLine).then((status) => {
        Atomics.store(this.shared, SHARED_SLOT.programStatus, status);
        Atomics.notify(this.shared, SHARED_SLOT.programStatus);
      });
    } else if (message.needsRestart) void this.restart();
    else if (!this.isRestarting) {
      this.backups.engineIsUp();
      this.settle(message);
    }
  }

  private settle(done: EngineReply | undefined): void {
    this.clearTimers();
    this.pending?.resolve(done);
    this.pending = undefined;
  }

  private async restart(cause?: Error): Promise<void> {
    if (this.isRestarting) return;
    this.isRestarting = true;
    this.clearTimers();
    await this.stop();
    this.events.ended();
    this.removeTemporaryFile();
    const seed = newSeed();
    const stopped =
      this.runningText === undefined ? "" : formatNote({ kind: "stopped", text: this.runningText });
    this.events.log({ text: stopped + formatNote({ kind: "restarted", seed }), inputs: [] });
    this.events.say(`${STRING_TERMINATOR}\r\x1b[K`);
    if (cause) this.events.fail(cause);
    const isMidLine = Atomics.exchange(this.shared, SHARED_SLOT.backedUpMidLine, 0) !== 0;
    this.backups.replace(isMidLine);
    this.events.say(
      "The session is as before this line, but without its undo history and the variables that hold no table.\n",
    );
    if (isMidLine) this.events.say("rb restores the commands that the line had finished.\n");
    this.runningText = undefined;
    this.setup = { ...this.setup, settings: { ...this.setup.settings, seed } };
    // The next worker starts with the next request, so a crash at start-up cannot cause a restart
    // loop.
    this.worker = undefined;
    this.isRestarting = false;
    this.settle(undefined);
  }
}
