// Scripts become trees of closures. Variables are found by slot, and commands through their binding.
import { UserError } from "../../base/errors.js";
import { accepts, type Builtin } from "./builtin.js";
import { asScriptError, ESCAPE, tooDeep } from "./completion.js";
import { parseExpression } from "./expression-parser.js";
import { compileExpression } from "./expression.js";
import type { TclInterpreter } from "./interpreter.js";
import {
  MAX_NESTING,
  TclParser,
  type Part,
  type Source,
  type TclCommand,
  type Word,
} from "./parser.js";
import { Reference } from "./reference.js";
import { compileUnbraced } from "./unbraced.js";
import { checkTextLength, itemsOf, toText, type TclValue } from "./values.js";
import { globalName, splitName, type Frame, type Scope } from "./variables.js";

/** Gives undefined for `return`, `break` and `continue`, whose details the interpreter holds. */
export type Code = (frame: Frame) => TclValue | undefined;
export type Getter = (frame: Frame) => TclValue;

/** A word of a script, or a value that is known already. */
export type Argument = Word | { readonly value: TclValue };

function escape(): never {
  throw ESCAPE;
}

/** Faulty syntax is an error only once it is reached. */
function failing(error: unknown): () => never {
  if (!(error instanceof UserError)) throw error;
  return () => {
    throw new UserError(error.message, error.hint);
  };
}

/** An integer in its usual spelling need not be read again at each use. */
function literal(text: string): TclValue {
  return /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

export function valuesOf(getters: readonly Getter[]): (frame: Frame) => TclValue[] {
  const [a, b, c] = getters;
  if (getters.length === 1) return (frame) => [a(frame)];
  if (getters.length === 2) return (frame) => [a(frame), b(frame)];
  if (getters.length === 3) return (frame) => [a(frame), b(frame), c(frame)];
  return (frame) => getters.map((getter) => getter(frame));
}

export class Compiler {
  private nesting = 0;
  /** The line of the command that is being compiled. */
  private line = 0;
  /** Text in braces is compiled once, even where its command is compiled at each call. */
  private braced?: WeakMap<Source, Code>;

  constructor(
    readonly tcl: TclInterpreter,
    readonly scope: Scope,
    /** Undefined for text whose place is not known. */
    readonly file: string | undefined,
  ) {}

  /** The text of an argument that needs no substitution. */
  known(argument: Argument): string | undefined {
    if ("value" in argument) return toText(argument.value);
    const [first = ""] = argument.parts;
    return typeof first === "string" && argument.parts.length <= 1 ? first : undefined;
  }

  value(argument: Argument): Getter {
    if (!("value" in argument)) return this.parts(argument.parts);
    const { value } = argument;
    return () => value;
  }

  values(args: readonly Argument[]): (frame: Frame) => TclValue[] {
    return valuesOf(args.map((argument) => this.value(argument)));
  }

  within(scope: Scope): Compiler {
    return new Compiler(this.tcl, scope, this.file);
  }

  /** An argument that is a script. */
  body(argument: Argument): Code {
    if ("source" in argument && argument.source)
      return this.once(argument.source, (source) => this.script(source));
    const [text, { tcl }] = [this.value(argument), this];
    return (frame) => tcl.run(toText(text(frame)), frame);
  }

  /** Arguments that, joined by blanks, are an expression. */
  condition(...args: Argument[]): Getter {
    const [first] = args;
    if (args.length > 1 || !("source" in first) || !first.source)
      return compileUnbraced(args, this);
    return this.once(first.source, (source) => this.expression(source)) as Getter;
  }

  expression({ text, line }: Source): Getter {
    try {
      return compileExpression(parseExpression(text, line), this);
    } catch (error) {
      return failing(error);
    }
  }

  script({ text, line }: Source): Code {
    if (this.nesting >= MAX_NESTING) return failing(tooDeep());
    const parser = new TclParser(text, 0, line);
    const [codes, lines]: [Code[], number[]] = [[], []];
    this.nesting++;
    try {
      for (let command; (command = parser.nextCommand());) {
        codes.push(this.command(command));
        lines.push(command.line);
      }
    } catch (error) {
      codes.push(failing(error));
      lines.push(parser.commandLine);
    } finally {
      this.nesting--;
    }
    return this.block(codes, lines);
  }

  /** Runs commands in turn, and tells an error the line of the one that it came from. */
  block(codes: readonly Code[], lines: readonly number[]): Code {
    const { file } = this;
    const { trace } = this.tcl;
    const fail = (thrown: unknown, at: number): undefined => {
      if (thrown === ESCAPE) return undefined;
      const error = asScriptError(thrown);
      trace.place(error, file, lines[at]);
      throw error;
    };
    const [only] = codes;
    if (codes.length === 1) {
      return (frame) => {
        try {
          return only(frame);
        } catch (thrown) {
          return fail(thrown, 0);
        }
      };
    }
    return (frame) => {
      let result: TclValue | undefined = "";
      let at = 0;
      try {
        for (; at < codes.length && result !== undefined; at++) result = codes[at](frame);
        return result;
      } catch (thrown) {
        return fail(thrown, at);
      }
    };
  }

  command({ words, line }: TclCommand): Code {
    const outerLine = this.line;
    this.line = line;
    const name = words.some((word) => word.isExpanded) ? undefined : this.known(words[0]);
    const code =
      name === undefined ? this.computedCommand(words) : this.namedCommand(name, words.slice(1));
    this.line = outerLine;
    return code;
  }

  /** A call of a builtin with a number of arguments that it accepts. */
  call(command: Builtin, args: readonly Argument[]): Code {
    const { compile, run } = command;
    try {
      const code = compile?.(args, this);
      if (code) return code;
    } catch (error) {
      return failing(error);
    }
    const values = this.values(args);
    const { tcl } = this;
    const { limits } = tcl;
    return (frame) => limits.weigh(run(values(frame), frame, tcl));
  }

  /**
   * For a `compile` that must know these arguments: it is tried at each call, once their values
   * are. Those in braces stay as they are, and so keep their lines.
   */
  later(
    args: readonly Argument[],
    compile: (args: readonly Argument[], compiler: Compiler) => Code | undefined,
  ): Code {
    const getters = args.map((argument) =>
      this.known(argument) === undefined ? this.value(argument) : undefined,
    );
    return (frame) => {
      const known = args.map((argument, at) =>
        getters[at] ? { value: getters[at](frame) } : argument,
      );
      return (compile(known, this) as Code)(frame);
    };
  }

  /** A word that is one substitution keeps that value's form. */
  parts(parts: readonly Part[]): Getter {
    const [first] = parts;
    if (parts.length === 1)
      return typeof first === "string" ? this.value({ value: literal(first) }) : this.part(first);
    const getters: Getter[] = [];
    // The text before each substitution, and after the last.
    const texts = [""];
    for (const part of parts) {
      if (typeof part === "string") texts[getters.length] += part;
      else texts[getters.push(this.part(part))] = "";
    }
    return (frame) => {
      let text = texts[0];
      for (let at = 0; at < getters.length; at++)
        text += toText(getters[at](frame)) + texts[at + 1];
      checkTextLength(text.length);
      return text;
    };
  }

  /** The variable that a word such as `a` or `a($i)` names, unless the name itself is computed. */
  reference(argument: Argument): Reference | undefined {
    if ("value" in argument) return undefined;
    const known = this.known(argument);
    if (known !== undefined) return this.referenceTo(known);
    const [first, last] = [argument.parts[0], argument.parts.at(-1)];
    if (typeof first !== "string" || typeof last !== "string") return undefined;
    const open = first.indexOf("(");
    if (open < 0 || !last.endsWith(")")) return undefined;
    const key = [first.slice(open + 1), ...argument.parts.slice(1, -1), last.slice(0, -1)];
    return this.referenceTo(
      first.slice(0, open),
      key.filter((part) => part !== ""),
    );
  }

  referenceTo(written: string, index?: readonly Part[]): Reference {
    const [name, fixedKey] = index ? [written, undefined] : splitName(written);
    const key = index ?? (fixedKey === undefined ? undefined : [fixedKey]);
    const global = globalName(name);
    const home = global === undefined ? undefined : this.tcl.variables;
    const slot = (home ?? this).scope.slotOf(global ?? name);
    return new Reference(name, slot, home, key && this.parts(key));
  }

  private once(source: Source, compile: (source: Source) => Code): Code {
    const code = this.braced?.get(source) ?? compile(source);
    (this.braced ??= new WeakMap()).set(source, code);
    return code;
  }

  private part(part: Exclude<Part, string>): Getter {
    if ("script" in part) return this.substitution(part.script);
    return this.referenceTo(part.variable, part.index).reader();
  }

  private substitution(script: readonly TclCommand[]): Getter {
    const codes = script.map((command) => this.command(command));
    const isSimple = script.length === 1 && script[0].line === this.line;
    const code = isSimple
      ? codes[0]
      : this.block(
          codes,
          script.map(({ line }) => line),
        );
    // These always give a value, which spares a call in the most common of all words.
    if (isSimple && this.isPlainBuiltin(script[0], "expr", "lindex", "llength", "list", "string"))
      return code as Getter;
    return (frame) => code(frame) ?? escape();
  }

  private isPlainBuiltin({ words }: TclCommand, ...names: string[]): boolean {
    const name = this.known(words[0]) ?? "";
    return names.includes(name) && this.tcl.commands.binding(name).builtin !== undefined;
  }

  private namedCommand(name: string, args: readonly Word[]): Code {
    const { tcl } = this;
    const binding = tcl.commands.binding(name);
    const { builtin } = binding;
    if (builtin?.compile && accepts(builtin, args.length)) return this.call(builtin, args);
    // A command of nmrsh gets its words as they were written.
    const isShells = binding.isDefined && !builtin && !binding.proc;
    const values = this.values(
      args.map((word) => (isShells && this.known(word) ? { value: this.known(word) ?? "" } : word)),
    );
    return (frame) => {
      const words = values(frame);
      return binding.invoke(words, frame, name);
    };
  }

  private computedCommand(words: readonly Word[]): Code {
    const { tcl } = this;
    const getters = words.map((word) => this.parts(word.parts));
    return (frame) => {
      const values = getters.flatMap((getter, at) =>
        words[at].isExpanded ? itemsOf(getter(frame)) : [getter(frame)],
      );
      return values.length === 0 ? "" : tcl.invoke(values, frame);
    };
  }
}
