// The Tcl-to-JavaScript compiler. A script becomes a function of its call frame; a command becomes
// statements, and its result a temporary or a constant. Variables are found by slot, and commands
// through their binding.
import { UserError } from "../../../base/errors.js";
import { accepts, type Builtin } from "../builtin.js";
import { tooDeep } from "../errors.js";
import type { CallFrame, Scope } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { pushAll } from "../list-value.js";
import {
  MAX_NESTING,
  TclParser,
  type WordPart,
  type ScriptSource,
  type TclCommand,
  type Word,
} from "../parser.js";
import { checkedText, itemsOf, toText, type TclValue } from "../values.js";
import { CodeWriter, type Js } from "./code-writer.js";
import { VariableAccess } from "./variable-access.js";

/**
 * A compiled script. It returns undefined for `return`, `break` and `continue`, whose details are
 * in `tcl.completion`.
 */
export type CompiledScript = (frame: CallFrame) => TclValue | undefined;

/**
 * A command's argument: a word still to be substituted, a compile-time value, or a temporary
 * already computed.
 */
export type Argument = Word | { readonly value: TclValue } | { readonly computed: Js };

/** Where a script begins in its source file. A script built at run time has no file. */
export interface ScriptStart {
  readonly file: string | undefined;
  readonly line: number;
}

export const NOWHERE: ScriptStart = { file: undefined, line: 1 };

/** A command with more words than this pushes them onto an array, instead of using a temporary for each. */
const FEW_WORDS = 16;

/** An integer literal in canonical form becomes a number, so that it is not parsed at each use. */
function literal(text: string): TclValue {
  return /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

export class Compiler extends CodeWriter {
  /** Whether Tcl's `return` may compile to JavaScript's, as in a proc outside `catch`. */
  returnsAtOnce: boolean;
  /**
   * True in procs and loops, whose code has variable slots and numbers inlined. Other code stays
   * generic, so that it can be shared.
   */
  isHot: boolean;
  /** The line of the command that is being compiled. */
  private line: number;
  private nesting = 0;
  /** The statement that propagates a completion code other than ok. */
  private exit = this.js`return;`;

  constructor(
    readonly tcl: TclInterpreter,
    readonly scope: Scope,
    private readonly start: ScriptStart,
    readonly isProcBody = false,
  ) {
    super();
    this.line = start.line;
    this.returnsAtOnce = this.isHot = isProcBody;
  }

  /** Compiles a function that returns the value whose code `write` emits. */
  compile(write: (compiler: Compiler) => Js): CompiledScript {
    this.functionBody(() => write(this));
    return this.build() as CompiledScript;
  }

  /**
   * Compiles a loop as a function of its own, since V8 optimises a function as a whole, and again
   * whenever execution reaches a new part of it. `write` cannot assign to existing temporaries.
   */
  hot(write: () => Js): Js {
    const { isHot, returnsAtOnce, exit } = this;
    [this.isHot, this.returnsAtOnce, this.exit] = [true, false, this.js`return;`];
    const call = this.subroutine(() => this.functionBody(write));
    [this.isHot, this.returnsAtOnce, this.exit] = [isHot, returnsAtOnce, exit];
    return this.invocation(call);
  }

  /** Code, for use inside `catch (thrown)`, that gives the error with its file and line added. */
  placedError(): Js {
    return this.js`${this.tcl.trace}.placed(thrown, ${this.start}, line)`;
  }

  /** The text of an argument that needs no substitution. */
  known(argument: Argument): string | undefined {
    if (!("parts" in argument)) return "value" in argument ? toText(argument.value) : undefined;
    const [first = ""] = argument.parts;
    return typeof first === "string" && argument.parts.length <= 1 ? first : undefined;
  }

  /** The source of an argument that is a literal script or expression, and so can be compiled inline. */
  sourceOf(argument: Argument): (ScriptSource & ScriptStart) | undefined {
    if (!("parts" in argument)) return undefined;
    const { file } = this.start;
    if (argument.source) return { text: argument.source.text, line: argument.source.line, file };
    const text = this.known(argument);
    return text === undefined || text.includes("\n") ? undefined : { text, line: this.line, file };
  }

  value(argument: Argument): Js {
    if ("parts" in argument) return this.parts(argument.parts);
    if ("computed" in argument) return argument.computed;
    const { value } = argument;
    return this.isHot && typeof value === "number" ? this.js`${value}` : this.constant(value);
  }

  /**
   * As `value`, for a list that is only read, after the words `before` are substituted. A draft
   * list then stays editable in place.
   */
  borrowed(list: Argument, before: readonly Argument[]): Js {
    const part = "parts" in list && list.parts.length === 1 ? list.parts[0] : "";
    if (typeof part === "string" || "script" in part || before.some((word) => this.mayEdit(word)))
      return this.value(list);
    return new VariableAccess(this, part.variable, part.index).read(true);
  }

  /** Code for a new array of the arguments' values, with `{*}` expanded. */
  values(args: readonly Argument[]): Js {
    const isExpanded = (word: Argument): boolean => "isExpanded" in word && word.isExpanded;
    if (args.length <= FEW_WORDS && !args.some(isExpanded))
      return this.array(args.map((argument) => this.value(argument)));
    const values = this.store`[]`;
    for (const word of args) {
      const value = this.releasing(() => this.value(word));
      if (isExpanded(word)) this.emit`${pushAll}(${values}, ${itemsOf}(${value}));`;
      else this.emit`${values}.push(${value});`;
    }
    return values;
  }

  /** Emits the substitutions of these arguments now, for a command that uses them later or repeatedly. */
  substituted(args: readonly Argument[]): Argument[] {
    return args.map((word) =>
      this.known(word) === undefined ? { computed: this.value(word) } : word,
    );
  }

  /**
   * The value of a word. A word that is a single substitution keeps that value's internal
   * representation.
   */
  parts(parts: readonly WordPart[]): Js {
    const [first = ""] = parts;
    if (parts.length > 1) return this.text(parts);
    if (typeof first === "string") return this.value({ value: literal(first) });
    if ("variable" in first) return new VariableAccess(this, first.variable, first.index).read();
    const { line } = this;
    const result = this.sequence(first.script, true);
    this.moveTo(line);
    return result;
  }

  /** A word as a JavaScript string. */
  text(parts: readonly WordPart[]): Js {
    const piece = (part: WordPart = ""): Js =>
      typeof part === "string"
        ? this.constant(part)
        : this.js`${toText}(${this.releasing(() => this.parts([part]))})`;
    const text = this.store`${piece(parts.at(0))}`;
    for (const part of parts.slice(1)) this.emit`${text} += ${piece(part)};`;
    if (parts.length > 1) this.emit`${checkedText}(${text});`;
    return text;
  }

  /** Compiles an argument that is a script. Unless `isUsed`, the value returned is arbitrary. */
  body(argument: Argument, isUsed = true): Js {
    const source = this.sourceOf(argument);
    if (source) return this.script(source, isUsed);
    return this.invocation(this.js`${this.tcl}.run(${toText}(${this.value(argument)}), frame)`);
  }

  script({ text, line }: ScriptSource, isUsed = true): Js {
    if (this.nesting >= MAX_NESTING) return this.failure(tooDeep());
    const [parser, outerLine] = [new TclParser(text, 0, line), this.line];
    const commands: TclCommand[] = [];
    let fault: unknown;
    try {
      for (let command; (command = parser.nextCommand());) commands.push(command);
    } catch (error) {
      fault = error;
    }
    this.nesting++;
    const result = this.sequence(commands, isUsed);
    this.nesting--;
    if (fault !== undefined) {
      this.moveTo(parser.commandLine);
      this.failure(fault);
    }
    this.moveTo(outerLine);
    return result;
  }

  command({ words, line }: TclCommand, isUsed = true): Js {
    const { tcl, scope } = this;
    this.moveTo(line);
    const name = words[0].isExpanded ? undefined : this.known(words[0]);
    if (name === undefined)
      return this.invocation(this.js`${tcl}.invoke(${this.values(words)}, frame)`);
    const args = words.slice(1);
    const { builtin, proc, isDefined } = tcl.commands.resolve(name, scope.namespace);
    if (builtin?.compile && accepts(builtin, args.length) && !args.some((word) => word.isExpanded))
      return this.call(builtin, args, isUsed);
    // A command of nmrsh gets its words as they were written.
    const asWritten = (word: Word): Argument =>
      word.isExpanded || !this.known(word) ? word : { value: this.known(word) ?? "" };
    const values = this.values(isDefined && !builtin && !proc ? args.map(asWritten) : args);
    const [own, outer] = tcl.commands.candidates(name, scope.namespace);
    const binding = own === outer ? own : this.js`(${own}.isDefined ? ${own} : ${outer})`;
    return this.invocation(this.js`${binding}.invoke(${values}, frame, ${name})`);
  }

  /** A call of a builtin with a number of arguments that it accepts. */
  call(
    { compile, run }: Pick<Builtin, "compile" | "run">,
    args: readonly Argument[],
    isUsed: boolean,
  ): Js {
    const { tcl } = this;
    return this.orFailing(
      () =>
        this.attempt(() => compile?.(args, this, isUsed)) ??
        this.invocation(this.js`${tcl.limits}.weigh(${run}(${this.values(args)}, frame, ${tcl}))`),
    );
  }

  /**
   * Emits a call that may end in `return`, `break` or `continue`, propagates that, and returns the
   * call's value.
   */
  invocation(call: Js): Js {
    const result = this.store`${call}`;
    this.emit`if (${result} === undefined) ${this.exit}`;
    return result;
  }

  /** Emits the propagation of the pending completion code. */
  leave(): void {
    this.emit`${this.exit}`;
  }

  /** Emits `write`, and `handle` to run if that code ends in `return`, `break` or `continue`. */
  intercepting(write: () => void, handle: () => void): void {
    const [done, completed, outerExit] = [this.label(), this.label(), this.exit];
    this.emit`${done}: { ${completed}: {`;
    this.exit = this.js`break ${completed};`;
    this.releasing(write);
    this.exit = outerExit;
    this.emit`break ${done}; }`;
    this.restoreLine();
    handle();
    this.emit`}`;
  }

  /** Emits an update of the run-time line number, as is needed after a jump out of other commands. */
  restoreLine(): void {
    if (this.start.file !== undefined) this.emit`line = ${this.line - this.start.line};`;
  }

  /**
   * Turns a compile-time error into code that throws it: in Tcl, bad syntax is an error only once
   * it is reached.
   */
  orFailing(write: () => Js): Js {
    try {
      return this.attempt(write) as Js;
    } catch (error) {
      return this.failure(error);
    }
  }

  failure(error: unknown): Js {
    if (!(error instanceof UserError)) throw error;
    this.emit`throw new ${UserError}(${error.message}, ${error.hint});`;
    return this.constant("");
  }

  private functionBody(write: () => Js): void {
    this.restoreLine();
    this.emit`try {`;
    const result = this.orFailing(write);
    this.emit`return ${result}; } catch (thrown) { throw ${this.placedError()}; }`;
  }

  /** Whether substituting a word may run a command other than `expr` on plain variables. */
  private mayEdit(word: Argument): boolean {
    const isCalculation = ({ words }: TclCommand): boolean => {
      const [name = "", text = "["] = words.map((word) => this.known(word));
      const { builtin } = this.tcl.commands.resolve(name, this.scope.namespace);
      return words.length === 2 && !text.includes("[") && name === "expr" && !!builtin;
    };
    const runsCommand = (part: WordPart): boolean =>
      typeof part !== "string" &&
      ("script" in part ? !part.script.every(isCalculation) : !!part.index?.some(runsCommand));
    return "parts" in word && word.parts.some(runsCommand);
  }

  private sequence(commands: readonly TclCommand[], isUsed: boolean): Js {
    for (const command of commands.slice(0, -1)) this.releasing(() => this.command(command, false));
    return commands.length === 0
      ? this.constant("")
      : this.command(commands[commands.length - 1], isUsed);
  }

  private moveTo(line: number): void {
    if (line === this.line) return;
    this.line = line;
    this.restoreLine();
  }
}
