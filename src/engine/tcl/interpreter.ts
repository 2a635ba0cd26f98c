import { ExitRequest, UserError } from "../../base/errors.js";
import type { TclAccess } from "../../commands/command.js";
import type { Session } from "../../session/session.js";
import { isRecord, type Value } from "../../session/value.js";
import { BUILTINS } from "./builtins.js";
import { Channels } from "./channels.js";
import { CommandTable, type ShellCommands } from "./command-table.js";
import type { Js } from "./compile/code-writer.js";
import { Compiler, NOWHERE, type CompiledScript, type ScriptStart } from "./compile/compiler.js";
import { ExpressionCompiler } from "./compile/expression.js";
import { CODE, type TclCompletion } from "./completion.js";
import { compileCondition } from "./condition.js";
import { asScriptError, ErrorTrace, tooDeep } from "./errors.js";
import { forJavaScript, fromValue, toResult, toWord } from "./exchange.js";
import { parseExpression } from "./expression-parser.js";
import type { CallFrame, Scope } from "./frame.js";
import { Globals, TCL_VERSION, type SharedGlobals } from "./globals.js";
import { Limits } from "./limits.js";
import { TclList } from "./list-value.js";
import { RandomNumbers } from "./math-functions.js";
import { memoized } from "./memo.js";
import { TclParser } from "./parser.js";
import { MAX_CALL_DEPTH, procOfLambda } from "./proc.js";
import { itemsOf, NOTHING, realStyle, toText, type TclValue } from "./values.js";
import type { TclVariable } from "./variables.js";

/**
 * The size of each scope's cache of compiled dynamic scripts and expressions, as `eval` gets them.
 */
const MAX_CACHED_TEXTS = 256;

/** All that the Tcl interpreter sees of the engine. */
interface TclSetup {
  readonly shared: SharedGlobals;
  readonly commands: ShellCommands;
  readonly seed: number;
  readonly memoryMB: number;
  readonly mayRunPrograms: boolean;
  call(name: string, words: readonly Value[]): Value;
  /** Throws a `Halt` if the script must stop. */
  poll(): void;
}

/** One scope's compiled code, valid while `epoch` is that of the command table. */
interface CodeCache {
  readonly epoch: number;
  /** By the kind of text (script, expression and so on), and then by the text. */
  readonly codes: Map<string, Map<string, CompiledScript>>;
}

type CodeGenerator = (compiler: Compiler, text: string) => Js;

const writeScript: CodeGenerator = (compiler, text) => compiler.script({ text, line: 1 });
const writeExpression: CodeGenerator = (compiler, text) =>
  new ExpressionCompiler(compiler).result(parseExpression(text));

/**
 * Runs Tcl by compiling it to JavaScript. Compiled code returns undefined for any completion code
 * but ok, and leaves the details in `completion`.
 */
export class TclInterpreter implements TclAccess {
  readonly variables: Globals;
  readonly commands: CommandTable;
  readonly channels: Channels;
  readonly limits: Limits;
  readonly random: RandomNumbers;
  readonly trace = new ErrorTrace();
  readonly completion: TclCompletion = {
    code: CODE.ok,
    value: "",
    procCode: CODE.ok,
    error: undefined,
  };
  /** The `tclIndex` files that have been read. */
  readonly indexesRead = new Set<string>();
  /** The keys that each `array startsearch` has still to give, the next one last. */
  readonly arraySearches = new Map<string, string[]>();
  /** The version of each package that has been provided. */
  readonly packages = new Map<string, TclValue>([["Tcl", TCL_VERSION]]);
  readonly lambdas = memoized(MAX_CACHED_TEXTS, (lambda) => procOfLambda(lambda, this));
  /** The nesting depth of running procs and dynamic scripts. */
  depth = 0;
  scriptFile = "";
  /** The frame from which the running command of nmrsh was called. */
  private caller: CallFrame;
  private entries = 0;
  private readonly precision: TclVariable;
  private readonly codeCaches = new WeakMap<Scope, CodeCache>();

  constructor(
    readonly session: Session,
    readonly setup: TclSetup,
  ) {
    this.caller = this.variables = new Globals(setup.shared, session.handles, setup.mayRunPrograms);
    this.precision = this.variables.variable("tcl_precision");
    this.commands = new CommandTable(this, setup.commands);
    this.channels = new Channels(session, setup.memoryMB);
    this.limits = new Limits(() => setup.poll(), setup.memoryMB);
    this.random = new RandomNumbers(setup.seed);
  }

  /** Whether Tcl is on the call stack, as when it has called a command of nmrsh. */
  get isRunning(): boolean {
    return this.entries > 0;
  }

  /** Whether the running command was called from a file or a proc, and not from a typed line. */
  get isInScript(): boolean {
    return this.scriptFile !== "" || this.depth > 0;
  }

  /** Exposes Tcl's globals and new procs to JavaScript. Call it before JavaScript runs. */
  handOver(): void {
    this.variables.handOver();
    const { newProcs } = this.commands;
    if (newProcs.size === 0) return;
    for (const name of newProcs) this.setup.shared.addProc(name);
    newProcs.clear();
  }

  text(value: Value): string {
    return toText(this.imported(value));
  }

  /** Returns the last command's result. An error gets `file` and the line as its place. */
  evaluate(script: string, file?: string): Value {
    return this.enter(() => toResult(this.runFile(script, file, this.caller)));
  }

  /**
   * Runs a macro with argv0, argv and argc set. A file that another script sources (`isIncluded`)
   * sees that script's arguments unless it is given its own.
   */
  runMacro(path: string, script: string, args: readonly string[], isIncluded: boolean): Value {
    const own = { argv0: path, argv: new TclList([...args]), argc: args.length };
    const names = isIncluded && args.length === 0 ? [] : (Object.keys(own) as (keyof typeof own)[]);
    const outer = names.map((name) => this.variables.variable(name).value);
    for (const name of names) this.variables.set(name, own[name]);
    if (!isIncluded) return this.channels.forMacro(() => this.evaluate(script, path));
    try {
      return this.evaluate(script, path);
    } finally {
      names.forEach((name, at) => (this.variables.variable(name).value = outer[at]));
    }
  }

  compileCondition(
    expression: string,
    names: readonly string[],
    realNames: readonly string[] = [],
  ): (values: readonly (number | string)[]) => boolean {
    return compileCondition(this, this.caller, expression, names, realNames);
  }

  getVariable(name: string): Value {
    const variable = this.caller.find(name);
    if (variable?.elements)
      return Object.fromEntries(variable.entries().map(([key, value]) => [key, toWord(value)]));
    return variable?.value === undefined ? undefined : toWord(variable.value);
  }

  setVariable(name: string, value: Value): void {
    if (!isRecord(value)) return void this.caller.set(name, this.imported(value));
    for (const [key, item] of Object.entries(value))
      this.caller.set(`${name}(${key})`, this.imported(item));
  }

  /**
   * Calls a proc for JavaScript or a command. A result that reads as a plain number becomes that
   * number.
   */
  callProc(name: string, args: readonly Value[]): Value {
    return this.enter(() => {
      const words = [name, ...args.map((value) => this.imported(value))];
      return forJavaScript(this.invoke(words, this.caller) ?? this.finishScript());
    });
  }

  splitList(value: Value): readonly Value[] {
    return itemsOf(this.imported(value)).map(toWord);
  }

  builtinUsage(name: string): string | undefined {
    return BUILTINS.get(name)?.usage;
  }

  /** Converts a value of nmrsh to a Tcl value. */
  imported(value: Value): TclValue {
    return fromValue(value, this.session.handles);
  }

  /** Calls a command of nmrsh, which then sees the variables of `frame`. */
  callShell(name: string, args: readonly TclValue[], frame: CallFrame): TclValue {
    const outerCaller = this.caller;
    this.caller = frame;
    try {
      return this.imported(this.setup.call(name, args.map(toWord)));
    } finally {
      this.caller = outerCaller;
    }
  }

  /** Invokes a command, given as its name followed by its arguments. */
  invoke(words: readonly TclValue[], frame: CallFrame): TclValue | undefined {
    if (words.length === 0) return "";
    const name = toText(words[0]);
    return this.commands.resolve(name, frame.scope.namespace).invoke(words.slice(1), frame, name);
  }

  /** Runs a dynamic script, one known only at run time, as `eval` does. */
  run(script: string, frame: CallFrame): TclValue | undefined {
    const code = this.cachedCode("script", script, frame, writeScript);
    return this.nested(() => code(frame));
  }

  nested<T>(run: () => T): T {
    this.limits.step();
    if (this.depth >= 2 * MAX_CALL_DEPTH) throw tooDeep();
    this.depth++;
    try {
      return run();
    } finally {
      this.depth--;
    }
  }

  /** Evaluates a dynamic expression, as an unbraced `expr` does. */
  calculate(text: string, frame: CallFrame): TclValue | undefined {
    return this.cachedCode("expression", text, frame, writeExpression)(frame);
  }

  compile(
    { scope }: CallFrame,
    write: (compiler: Compiler) => Js,
    start = NOWHERE,
  ): CompiledScript {
    return new Compiler(this, scope, start).compile(write);
  }

  /**
   * Compiles a text, or takes its code from the scope's cache. `kind` separates the ways to compile
   * one text.
   */
  cachedCode(
    kind: string,
    text: string,
    frame: CallFrame,
    write: CodeGenerator,
    start?: ScriptStart,
  ): CompiledScript {
    const { epoch } = this.commands;
    let cache = this.codeCaches.get(frame.scope);
    if (cache?.epoch !== epoch)
      this.codeCaches.set(frame.scope, (cache = { epoch, codes: new Map() }));
    let codes = cache.codes.get(kind);
    if (codes === undefined) cache.codes.set(kind, (codes = new Map<string, CompiledScript>()));
    let code = codes.get(text);
    if (code === undefined) {
      if (codes.size >= MAX_CACHED_TEXTS) codes.clear();
      codes.set(text, (code = this.compile(frame, (compiler) => write(compiler, text), start)));
    }
    return code;
  }

  /**
   * Runs a script command by command. Each is compiled when reached, so it sees earlier
   * definitions.
   */
  runFile(script: string, file: string | undefined, frame: CallFrame): TclValue {
    const parser = new TclParser(script);
    const outerFile = this.scriptFile;
    this.scriptFile = file ?? outerFile;
    try {
      let result: TclValue | undefined = NOTHING;
      for (;;) {
        const command = parser.nextCommand();
        if (command === undefined) return result;
        this.session.report.poll();
        const start = { file, line: command.line };
        result = this.compile(frame, (compiler) => compiler.command(command), start)(frame);
        if (result === undefined) return this.finishScript();
      }
    } catch (thrown) {
      const error = this.trace.placed(thrown, { file, line: parser.commandLine });
      this.trace.leave(error);
      throw error;
    } finally {
      this.scriptFile = outerFile;
    }
  }

  /** Sets a completion code, such as break or return, and returns the undefined that signals it. */
  complete(code: number, value: TclValue = "", procCode: number = CODE.ok): undefined {
    const { completion } = this;
    completion.code = code;
    completion.value = value;
    completion.procCode = procCode;
    return undefined;
  }

  /**
   * Handles the completion code at the end of a proc's body: `return` gives its value or applies
   * its -code, and a stray break or continue is an error.
   */
  finishReturn(): TclValue | undefined {
    const { code, value, procCode, error } = this.completion;
    if (code === CODE.break || code === CODE.continue) throw this.strayCompletion();
    if (code !== CODE.return) return undefined;
    if (procCode === CODE.ok) return value;
    if (procCode === CODE.error) throw error ?? new UserError(toText(value));
    return this.complete(procCode, value);
  }

  private finishScript(): TclValue {
    const result = this.finishReturn();
    if (result === undefined && this.completion.code !== CODE.return) throw this.strayCompletion();
    return result ?? this.completion.value;
  }

  strayCompletion(): UserError {
    const { code } = this.completion;
    const name = code === CODE.break ? "break" : code === CODE.continue ? "continue" : undefined;
    return new UserError(
      name ? `invoked "${name}" outside of a loop` : `command returned bad code: ${code}`,
    );
  }

  /**
   * Wraps every entry from outside Tcl. The outermost one resets the limits and saves open
   * channels.
   */
  private enter<T>(run: () => T): T {
    if (this.entries++ === 0) this.limits.start();
    realStyle.precision = this.precision;
    try {
      const result = run();
      if (this.entries === 1) this.channels.save();
      return result;
    } catch (thrown) {
      if (thrown instanceof ExitRequest) this.channels.save();
      const error = asScriptError(thrown);
      if (this.entries === 1) this.trace.nameProcs(error);
      throw error;
    } finally {
      this.entries--;
    }
  }
}
