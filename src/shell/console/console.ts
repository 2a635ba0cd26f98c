import { constants, homedir } from "node:os";
import { dirname } from "node:path";
import { explainingFailure, orFailure, toError } from "../../base/errors.js";
import { printable } from "../../base/text.js";
import { COMMANDS } from "../../commands/built-in.js";
import { prune } from "../../engine/backup/folder.js";
import { OwnBackups, recoveryOffer } from "../../engine/backup/own-backups.js";
import { isFinished } from "../../engine/entries.js";
import { errorText } from "../../engine/error-text.js";
import { LogFile } from "../../engine/log/log-file.js";
import type { LogRecord } from "../../engine/log/record.js";
import type { ReplayRequest } from "../../engine/log/replay-request.js";
import { newSeed } from "../../engine/seed.js";
import { screenOf, writeTo } from "../../engine/standard-streams.js";
import { BUILTINS } from "../../engine/tcl/builtins.js";
import { hasUserConfig } from "../../engine/user-config.js";
import { VERSION } from "../../engine/version.js";
import { PLAIN_SCREEN, type Screen } from "../../render/terminal/inline.js";
import { styled } from "../../session/reporter.js";
import { engineSettings, type Options } from "../command-line/options.js";
import { detectTerminal } from "../terminal/detect.js";
import { ESCAPE_WAIT_MS, KeyDecoder, type Key } from "../terminal/keys.js";
import { History } from "./editor/history.js";
import { LineEditor, type EditorRequest } from "./editor/line-editor.js";
import { EngineThread } from "./engine-thread.js";
import type { EngineReply, ToEngine } from "./messages.js";
import { startProgram, type RunningProgram } from "./program.js";
import { echoOf, PromptView } from "./prompt.js";
import { ScreenRelay } from "./screen-relay.js";
import { stateFiles } from "./state-folder.js";

const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" };
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const ALL_COMMAND_WORDS: readonly string[] = [...COMMANDS.keys(), ...BUILTINS.keys()];

/** What happens before the first prompt. */
export interface ConsoleStartup {
  readonly lines?: string;
  /** Shown after the lines have run. */
  readonly advice?: string;
  /** A log to replay. The user's preferences and init.js are skipped, since a log records its own. */
  readonly replay?: ReplayRequest;
}

const write = (text: string): void => writeTo("stdout", text);
const screen = (): Screen => screenOf("stdout") ?? PLAIN_SCREEN;

/**
 * Prunes old backups and logs, and returns the message that offers to restore an unfinished
 * session. A console starts even if either step fails.
 */
function pruneAndOfferBackup(backups: string, logs: string): string | undefined {
  orFailure(() => explainingFailure("write", backups, () => prune(backups, logs)));
  const offer = orFailure(() => recoveryOffer(backups, process.cwd()));
  return typeof offer === "string" ? offer : undefined;
}

/** The main thread of the REPL: it reads keys, shows the prompt and writes the log. */
class Console {
  private readonly decoder = new KeyDecoder();
  private readonly view = new PromptView();
  private readonly history: History;
  private readonly editor: LineEditor;
  private readonly log: LogFile;
  private readonly backups: OwnBackups;
  private readonly offer?: string;
  private readonly engine: EngineThread;
  private readonly typedAhead: string;
  private readonly relay = new ScreenRelay({
    pass: (input) => this.engine.pass(input),
    takeWaitingKeys: () => this.keys.splice(0),
    giveBack: (keys) => this.keys.unshift(...keys),
    warn: (message) => this.warn(message),
    wake: () => this.wake?.(),
  });
  private keys: Key[] = [];
  private commandWords = ALL_COMMAND_WORDS;
  private candidates: readonly string[] = [];
  private program?: RunningProgram;
  private isRunning = false;
  private hasMoreToReplay = false;
  private escapeTimer?: NodeJS.Timeout;
  private wake?: () => void;

  constructor(private readonly options: Options) {
    const files = stateFiles((message) => this.warn(message));
    const seed = newSeed();
    this.log = new LogFile(
      options.log ?? files.log,
      { seed, memoryMB: options.memoryMB },
      (message) => this.warn(message),
    );
    const backupFolder = dirname(files.backupStem);
    this.backups = new OwnBackups(files.backupStem, process.cwd());
    this.offer = pruneAndOfferBackup(backupFolder, dirname(files.log));
    this.history = new History(files.history);
    this.editor = new LineEditor(this.history, (text) =>
      isFinished(text, (word) => this.commandWords.includes(word)),
    );
    const { typedAhead, ...terminal } = detectTerminal(options.graphics, screen());
    this.typedAhead = typedAhead;
    const { timeoutSeconds, isDebugging } = options;
    this.engine = new EngineThread(
      {
        settings: { ...engineSettings(options, seed, this.log.realPath), backupFolder },
        terminal,
        timeoutSeconds,
        isDebugging,
      },
      this.backups,
      {
        log: (record) => this.record(record),
        runProgram: (commandLine) => this.runProgram(commandLine),
        say: write,
        fail: (error) => this.showError(error),
        screen: (message) => this.relay.handle(message),
        ended: () => this.relay.reset(),
      },
    );
  }

  async run({ lines, advice, replay }: ConsoleStartup): Promise<number> {
    this.takeTerminal();
    const logPath = this.log.path.startsWith(`${homedir()}/`)
      ? `~${this.log.path.slice(homedir().length)}`
      : this.log.path;
    write(
      `${styled(`nmrsh ${VERSION}`, "bold", screen().useColour)}: help lists the commands, ?NAME explains one, exit leaves.\n`,
    );
    write(`${styled(`log: ${printable(logPath)}`, "dim", screen().useColour)}\n`);
    if (replay) await this.replay(replay);
    else if (hasUserConfig()) await this.ask({ kind: "start", screen: screen() });
    let status = lines === undefined ? undefined : await this.runText(lines, false);
    write(advice ?? "");
    if (this.offer) write(`${styled(printable(this.offer), "yellow", screen().useColour)}\n`);
    while (status === undefined) {
      const key = await this.nextKey();
      if (!key) {
        status = (await this.ask({ kind: "window", screen: screen() }))?.exitStatus;
        continue;
      }
      const request = this.editor.press(key);
      this.candidates = [];
      if (request) status = await this.serve(request);
    }
    this.setRawMode(false);
    this.backups.close();
    await this.finishLog();
    return status;
  }

  private takeTerminal(): void {
    this.setRawMode(true);
    this.receive(this.typedAhead);
    process.stdin.setEncoding("utf8").on("data", (input: string) => this.receive(input));
    // A hang-up, as when an SSH connection drops.
    for (const event of ["end", "error"]) process.stdin.on(event, () => this.endBy("SIGHUP"));
    for (const signal of ["SIGHUP", "SIGTERM"] as const)
      process.on(signal, () => this.endBy(signal));
    process
      .removeAllListeners("SIGINT")
      .on("SIGINT", () =>
        process.stdin.isRaw ? this.receive("\x03") : process.exit(128 + constants.signals.SIGINT),
      );
    process.stdout.on("resize", () => {
      this.program?.resize(screen());
      this.relay.forwardKey({ name: "resize" }, screen());
      this.wake?.();
    });
    process.on("exit", () => {
      this.relay.reset();
      this.engine.removeTemporaryFile();
    });
  }

  private setRawMode(isOn: boolean): void {
    process.stdin.setRawMode(isOn);
    if (process.env.TERM !== "dumb") write(isOn ? BRACKETED_PASTE.on : BRACKETED_PASTE.off);
  }

  private endBy(signal: "SIGHUP" | "SIGTERM"): void {
    try {
      this.setRawMode(false);
    } catch {
      // There may be no terminal left to restore.
    }
    this.backups.cutOff();
    void this.engine
      .stop()
      .then(() => this.relay.reset())
      .then(() => this.log.finish())
      .finally(() => process.exit(128 + constants.signals[signal]));
  }

  private async finishLog(): Promise<void> {
    const notice = setTimeout(
      () => write("finishing the log's checksums; Ctrl-C skips them\n"),
      500,
    );
    await this.log.finish();
    clearTimeout(notice);
  }

  private receive(input: string): void {
    if (this.program) return this.program.type(input);
    clearTimeout(this.escapeTimer);
    this.enqueue(this.decoder.decode(input));
    if (this.decoder.isWaiting)
      this.escapeTimer = setTimeout(() => this.enqueue(this.decoder.flush()), ESCAPE_WAIT_MS);
  }

  /** Queues type-ahead while a line runs. Ctrl-C interrupts at once, and discards the queue. */
  private enqueue(keys: readonly Key[]): void {
    for (const key of keys) {
      if (key.name === "ctrl-c" && this.isRunning && !this.relay.readsCtrlC) {
        this.keys = [];
        this.engine.interrupt();
      } else if (!this.relay.forwardKey(key)) this.keys.push(key);
    }
    this.wake?.();
  }

  /**
   * Waits for a key; undefined if the engine should update the X11 window first. The prompt is
   * drawn only when no key is queued, so fast input costs no redraws.
   */
  private async nextKey(): Promise<Key | undefined> {
    for (;;) {
      const key = this.keys.shift();
      if (key) return key;
      write(this.view.draw(this.editor, this.candidates, screen()));
      if (this.relay.takeWindowUpdate()) return undefined;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** Acts on a request of the line editor. Returns an exit status if the console is to end. */
  private async serve(request: EditorRequest): Promise<number | undefined> {
    const { buffer } = this.editor;
    const { text } = buffer;
    if (request === "complete") {
      const completion = (await this.ask({ kind: "complete", before: buffer.before }))?.completion;
      if (completion) buffer.replaceTo(buffer.cursor - completion.replaces, completion.text);
      this.candidates = completion?.candidates ?? [];
      return undefined;
    }
    write(this.view.erase());
    if (request === "clear") write(CLEAR_SCREEN);
    else if (request === "suspend") {
      this.setRawMode(false);
      process.kill(0, "SIGTSTP");
      this.setRawMode(true);
    } else {
      write(echoOf(request === "cancel" ? `${text}^C` : text.trimEnd(), screen().useColour));
      this.editor.clear();
    }
    if (request === "submit" && text.trim() === "" && this.hasMoreToReplay) return this.replay();
    if (request !== "submit" || text.trim() === "") return request === "end" ? 0 : undefined;
    this.history.add(text.trimEnd());
    return this.runText(text.trimEnd(), true);
  }

  private async replay(request?: ReplayRequest): Promise<number | undefined> {
    const done = await this.ask({ kind: "replay", screen: screen(), request });
    this.hasMoreToReplay = done?.hasMoreToReplay ?? false;
    return done?.exitStatus;
  }

  private async runText(text: string, showsValues: boolean): Promise<number | undefined> {
    return (await this.ask({ kind: "run", text, screen: screen(), showsValues }))?.exitStatus;
  }

  private async ask(request: ToEngine): Promise<EngineReply | undefined> {
    this.isRunning = true;
    const answer = this.engine.ask(request);
    // A Ctrl-C may have come in the same read as the Enter.
    if (request.kind === "run") this.enqueue(this.keys.splice(0));
    const done = await answer;
    this.isRunning = false;
    if (request.kind === "run" || request.kind === "replay") this.relay.sessionChanged();
    this.commandWords = done?.commandWords ?? ALL_COMMAND_WORDS;
    return done;
  }

  private async runProgram(commandLine: string): Promise<number> {
    write(BRACKETED_PASTE.off);
    try {
      return await (this.program = startProgram(commandLine, screen())).ended;
    } catch (error) {
      this.warn(`cannot start the program: ${toError(error).message}`);
      return 127;
    } finally {
      this.program = undefined;
      this.setRawMode(true);
    }
  }

  private record(record: LogRecord): void {
    try {
      this.log.addInBackground(record);
    } catch (error) {
      this.warn(`the log is behind: ${toError(error).message}`);
    }
  }

  private warn(message: string): void {
    write(
      `${this.view.erase()}${styled(`warning: ${printable(message)}`, "yellow", screen().useColour)}\n`,
    );
    this.wake?.();
  }

  private showError(error: Error): void {
    write(errorText(error, screen().useColour, this.options.isDebugging));
  }
}

/** Resolves to the exit status. */
export function runConsole(options: Options, startup: ConsoleStartup): Promise<number> {
  return new Console(options).run(startup);
}
