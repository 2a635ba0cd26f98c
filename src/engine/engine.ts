import { ExitRequest, UserError } from "../base/errors.js";
import { once } from "../base/lazy.js";
import { bindArguments, callFromWords, type Call } from "../commands/arguments.js";
import type { BatchRequest } from "../commands/batch-request.js";
import { namesOf, type Command, type Family, type Shell } from "../commands/command.js";
import { readTextFile } from "../formats/text-encoding.js";
import type { Table } from "../gdb/table.js";
import { findMacro } from "../session/files/shipped-macros.js";
import type { Host } from "../session/host.js";
import { Session } from "../session/session.js";
import { storedState } from "../session/store/pack-state.js";
import type { NamedTable, StoredState } from "../session/store/stored-state.js";
import { adoptState } from "../session/store/unpack-state.js";
import { withLatestTables, type Value } from "../session/value.js";
import { Backups } from "./backup/backups.js";
import { runBatch } from "./batch/batch.js";
import { entriesOf, type Entry } from "./entries.js";
import { JavaScript } from "./js/javascript.js";
import type { QuickJsSource } from "./js/wasm.js";
import { FileUse } from "./log/file-use.js";
import { isLog } from "./log/format.js";
import type { CommandObserver, ReplayTarget, RunningReplay } from "./log/line-runner.js";
import { commandInLog } from "./log/migrations.js";
import { Replay } from "./log/replay.js";
import { MemoryWatch } from "./memory-watch.js";
import { Registry } from "./registry.js";
import { callsOnlyNmrsh, pathsIn } from "./sandboxed-lines.js";
import type { EngineSettings } from "./settings.js";
import { setTableVariables, tableVariablesOf } from "./table-variables.js";
import { TclInterpreter } from "./tcl/interpreter.js";
import { isTclScript } from "./tcl/start-up.js";
import { isUnsupported } from "./tcl/unknown.js";
import type { User } from "./user.js";

const MAX_MACRO_NESTING = 16;

type Language = ReturnType<Shell["language"]>;

/** A session with its two interpreters: it turns text into command calls. */
export class Engine implements Shell, ReplayTarget {
  readonly session: Session;
  /** The status that the macro passed to `exit`, when the whole run is one macro. */
  macroExitStatus?: number;
  /** Answers interactive requests. Absent when there is no terminal and no replay. */
  user?: User;
  /** The log that is being replayed, if any. */
  replay?: RunningReplay;
  readonly backups = new Backups(this);
  /** Tracks the files that are read and written, from the first call of this function on. */
  readonly fileUse = once(() => new FileUse(this.session));
  /** Added commands may call into an interpreter, so all three are replaced together. */
  private languages: {
    readonly commands: Registry;
    readonly js: JavaScript;
    readonly tcl: TclInterpreter;
  };
  private readonly observers = new Set<CommandObserver>();
  private readonly memory: MemoryWatch;
  private macroDepth = 0;
  private callerLanguage: Language = "javascript";

  constructor(
    host: Host,
    readonly settings: EngineSettings,
    private readonly quickJs: QuickJsSource,
  ) {
    this.session = new Session(host, settings);
    this.memory = new MemoryWatch(settings.memoryMB);
    this.languages = this.newLanguages(settings.seed);
  }

  get commands(): Registry {
    return this.languages.commands;
  }

  get js(): JavaScript {
    return this.languages.js;
  }

  get tcl(): TclInterpreter {
    return this.languages.tcl;
  }

  families(): readonly Family[] {
    return this.commands.families();
  }

  /** Adds a command to the registry and to both languages. `title` is its group in `help`. */
  addCommand(command: Command, title: string): void {
    this.commands.add(command, title);
    for (const name of namesOf(command)) {
      this.tcl.commands.provide(name);
      this.js.provide(name);
    }
  }

  /** Forgets all variables and added commands, and starts handles and random numbers anew. */
  resetLanguages(seed: number): void {
    this.session.renumberHandles();
    this.languages = this.newLanguages(seed);
  }

  /**
   * Restores a stored state into fresh interpreters, with no undo history, as a new engine would.
   */
  restoreState(state: StoredState, seed: number): void {
    this.session.reset();
    this.resetLanguages(seed);
    this.setTableVariables(adoptState(this.session, state));
    this.session.reset(this.session.state);
  }

  /**
   * In a replay, mimics the console's restart of a killed engine: only what a backup holds
   * survives.
   */
  restart(seed: number): void {
    this.restoreState(storedState(this.session, this.session.state, this.tableVariables()), seed);
  }

  runInitScript(text: string, path: string): void {
    this.inJavaScript((js) => js.run(text, path, true));
  }

  reseed(seed: number): void {
    this.tcl.random.seed(seed);
    this.js.reseed(seed);
  }

  tableVariables(): NamedTable[] {
    return tableVariablesOf(this);
  }

  setTableVariables(variables: readonly NamedTable[]): string[] {
    return setTableVariables(this, variables);
  }

  runBatch(request: BatchRequest): Table | undefined {
    return runBatch(this, request);
  }

  /**
   * Whether a line that starts with `word` is a command line. A JavaScript variable shadows the
   * command of its name; a variable set by Tcl does not, as in Tcl.
   */
  isCommand(word: string): boolean {
    const { commands, variables } = this.tcl;
    const isVariable = this.js.variableNames().includes(word);
    if (this.commands.find(word)?.isVariable) return false;
    if (commands.has(word)) return !isVariable || variables.isOwn(word);
    // Unsupported Tcl commands go to Tcl too, whose error explains why they are missing.
    return isUnsupported(word) && !isVariable && !variables.isOwn(word);
  }

  commandWords(): string[] {
    return this.tcl.commands.names().filter((word) => this.isCommand(word));
  }

  entries(text: string): Generator<Entry> {
    return entriesOf(text, (word) => this.isCommand(word));
  }

  /**
   * Runs one entry. After a macro has run, a line that could call the macro's code is sandboxed.
   */
  evaluate(entry: Entry): Value {
    const { files } = this.session;
    if (this.macroDepth === 0) this.memory.startLine();
    try {
      return files.hasRunMacro && !files.isSandboxed && !callsOnlyNmrsh(entry, this.tcl)
        ? files.sandboxedLine(pathsIn(entry.text), () => this.run(entry))
        : this.run(entry);
    } finally {
      this.session.endLine();
      this.session.report.clearProgress();
    }
  }

  /** Runs the entries of a text up to the first that fails, and returns the last one's value. */
  runLines(text: string): Value {
    let value: Value;
    for (const entry of this.entries(text))
      if (entry.kind !== "comment") value = this.evaluate(entry);
    return value;
  }

  observing<T>(observer: CommandObserver, run: () => T): T {
    this.observers.add(observer);
    try {
      return run();
    } finally {
      this.observers.delete(observer);
    }
  }

  language(): Language {
    return this.callerLanguage;
  }

  /**
   * Every command call comes through here: it checks the limits, binds the arguments, and then
   * either hands an interactive call to the user or runs the command as one undoable transaction.
   */
  call(name: string, call: Call, language: Language = "javascript"): Value {
    const { session } = this;
    const command = this.commandNamed(name);
    session.report.poll();
    this.memory.check();
    for (const observer of this.observers) observer.starting?.(command);
    const hasArguments = call.positional.length + call.named.length > 0;
    const isTaken = !hasArguments && this.user?.takesBare?.(command);
    const args = isTaken ? {} : bindArguments(command, call, session.handles);
    const outerLanguage = this.callerLanguage;
    this.callerLanguage = language;
    const request = { command, args, hasArguments };
    const finished = (result: Value): Value => {
      for (const observer of this.observers) observer.finished?.(result);
      return result;
    };
    try {
      return this.user?.takes(request)
        ? finished(this.user.serve(request))
        : session.transact(
            name,
            () => finished(command.run(args, session, this) as Value),
            command,
          );
    } finally {
      this.callerLanguage = outerLanguage;
    }
  }

  /** A call from the library, outside any line. The memory limit applies to this call alone. */
  callAlone(name: string, call: Call): Value {
    this.memory.startLine();
    return this.call(name, call);
  }

  runMacro(name: string, args: readonly string[], language?: Language): Value {
    const { files } = this.session;
    if (this.macroDepth >= MAX_MACRO_NESTING)
      throw new UserError(`macros are nested more than ${MAX_MACRO_NESTING} deep`);
    const file = findMacro(files, name);
    const [path, text] = [file.path, readTextFile(file)];
    for (const observer of this.observers) observer.entered?.();
    const isOutermost = this.macroDepth++ === 0;
    try {
      if (isLog(text)) {
        const replay = new Replay(this, path, text);
        replay.advance();
        return replay.value;
      }
      const isIncluded = this.callerLanguage === "tcl" && this.tcl.isInScript;
      const isTcl = language ? language === "tcl" : isTclScript(path, text, isIncluded);
      return files.sandboxed({ file: path, args }, () =>
        isTcl
          ? withLatestTables(this.tcl.runMacro(path, text, args, isIncluded), this.session.handles)
          : this.runJavaScript(path, text, args, isOutermost),
      );
    } catch (error) {
      if (!(error instanceof ExitRequest) || !isOutermost) throw error;
      // `exit` ends the macro, not the console that it was run from.
      if (this.settings.runsOneMacro) this.macroExitStatus = error.status;
      else if (error.status !== 0)
        throw new UserError(`${path} ended with exit status ${error.status}`);
      return undefined;
    } finally {
      this.macroDepth--;
    }
  }

  /** Runs JavaScript, with Tcl's globals copied to it before and copied back after. */
  inJavaScript<T>(run: (js: JavaScript) => T): T {
    this.tcl.handOver();
    try {
      return run(this.js);
    } finally {
      if (this.tcl.isRunning) this.tcl.variables.takeBack();
    }
  }

  private run({ kind, text }: Entry): Value {
    if (kind === "command") return withLatestTables(this.tcl.evaluate(text), this.session.handles);
    if (kind === "javascript") return this.inJavaScript((js) => js.runLine(text));
    if (kind === "help")
      return this.callWithWords(
        "help",
        text.replace(/[?()]/g, "").trim().split(/\s+/).filter(Boolean),
      );
    if (kind === "program") this.runProgram(text.trim().slice(1));
    return undefined;
  }

  private runJavaScript(
    path: string,
    text: string,
    args: readonly string[],
    isOutermost: boolean,
  ): Value {
    return this.inJavaScript((js) => {
      const outerArgs = js.get("args");
      js.set("args", args);
      const result = js.run(text, path, !(isOutermost && this.settings.runsOneMacro));
      js.set("args", outerArgs);
      return result;
    });
  }

  private runProgram(commandLine: string): void {
    const { files, host, report } = this.session;
    if (!files.mayRunPrograms)
      return report.warn(`skipped !${commandLine}: a log runs programs only with --allow-exec`);
    const status = host.runProgram(commandLine);
    if (status !== 0) throw new UserError(`the program ended with exit status ${status}`);
  }

  private commandNamed(name: string): Command {
    const command = this.commands.named(name);
    return this.replay ? commandInLog(command, this.replay.version) : command;
  }

  private callWithWords(name: string, words: readonly Value[]): Value {
    const call = callFromWords(this.commandNamed(name), words, (list) => this.tcl.text(list));
    return this.call(name, call, "tcl");
  }

  private newLanguages(seed: number): Engine["languages"] {
    const { session, quickJs: instance } = this;
    const commands = new Registry();
    const poll = (): void => {
      session.report.poll();
      for (const observer of this.observers) observer.polled?.();
    };
    const callFromJavaScript = (name: string, call: Call, values: readonly Value[]): Value => {
      try {
        const isProc = !commands.has(name) || tcl.commands.binding(name).proc !== undefined;
        return isProc ? tcl.callProc(name, values) : this.call(name, call);
      } finally {
        // The proc, or a command that ran Tcl, may have changed variables that JavaScript shares.
        tcl.handOver();
      }
    };
    const js = new JavaScript(session, {
      instance,
      seed,
      commands,
      poll,
      call: callFromJavaScript,
    });
    const tcl = new TclInterpreter(session, {
      shared: js,
      commands,
      seed,
      memoryMB: this.settings.memoryMB,
      mayRunPrograms: this.settings.grants.exec,
      poll,
      call: (name, words) => this.callWithWords(name, words),
    });
    return { commands, js, tcl };
  }
}
