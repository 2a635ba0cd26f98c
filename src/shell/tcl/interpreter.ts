import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import type { Session } from "../../session/session.js";
import { isRecord, type Value } from "../../session/value.js";
import { BUILTINS } from "./builtins.js";
import { TclParser, type Part, type TclCommand } from "./parser.js";
import { toTclList, toTclText } from "./values.js";
import type { Variables } from "./variables.js";

/** The longest text that substitution may build. */
const MAX_WORD_CHARACTERS = 2 ** 27;

/** The commands of nmrsh, which is all that Tcl sees of it. */
export interface CommandTable {
  readonly names: ReadonlySet<string>;
  call(name: string, words: readonly Value[]): Value;
}

/** Where a script is, for messages. */
interface Cursor {
  line: number;
}

export class TclInterpreter {
  constructor(
    readonly session: Session,
    readonly variables: Variables,
    private readonly commands: CommandTable,
  ) {}

  commandNames(): string[] {
    return [...BUILTINS.keys(), ...this.commands.names];
  }

  text(value: Value): string {
    return toTclText(value, this.session.handles);
  }

  list(value: Value): readonly Value[] {
    return toTclList(value, this.session.handles);
  }

  compileCondition(): never {
    throw new UserError('invalid command name "expr"');
  }

  getVariable(name: string): Value {
    return this.variables.names().includes(name) ? this.variables.get(name) : undefined;
  }

  setVariable(name: string, value: Value): void {
    if (!isRecord(value)) return this.variables.set(name, value);
    for (const [key, item] of Object.entries(value)) this.variables.set(`${name}(${key})`, item);
  }

  callProc(name: string, args: readonly Value[]): Value {
    return this.commands.call(name, args);
  }

  splitList(value: Value): readonly Value[] {
    return this.list(value);
  }

  /** Returns the last command's result. An error gets `file` and the line as its place. */
  evaluate(script: string, file?: string): Value {
    const parser = new TclParser(script);
    const cursor = { line: 0 };
    let result: Value;
    try {
      for (let command; (command = parser.nextCommand());) result = this.run(command, cursor);
      return result;
    } catch (error) {
      if (error instanceof UserError && file !== undefined)
        error.places.push(`${file}:${Math.max(cursor.line, parser.commandLine)}`);
      throw error;
    }
  }

  private run(command: TclCommand, cursor: Cursor): Value {
    this.session.report.poll();
    const words = command.words.flatMap(({ parts, isExpanded }) => {
      const value = this.substitute(parts, cursor);
      return isExpanded ? this.list(value) : [value ?? ""];
    });
    cursor.line = command.line;
    if (words.length === 0) return "";
    const [name, args] = [this.text(words[0]), words.slice(1)];
    const builtin = BUILTINS.get(name);
    if (builtin) {
      if (args.length < builtin.fewest || args.length > builtin.most)
        throw new UserError(`wrong # args: should be "${name} ${builtin.usage}"`);
      return builtin.run(args, this);
    }
    if (this.commands.names.has(name)) return this.commands.call(name, args);
    const hint = /[(=]/.test(name)
      ? "JavaScript needs a line of its own"
      : didYouMean(name, this.commandNames());
    throw new UserError(`invalid command name "${name}"`, hint);
  }

  /** A word that is one substitution keeps that value's form. */
  private substitute(parts: readonly Part[], cursor: Cursor): Value {
    const values = parts.map((part): Value => {
      if (typeof part === "string") return part;
      if ("script" in part)
        return part.script.reduce<Value>((_, command) => this.run(command, cursor), "");
      return this.variables.get(
        part.variable,
        part.index && this.text(this.substitute(part.index, cursor)),
      );
    });
    if (values.length === 1) return values[0];
    const texts = values.map((value) => this.text(value));
    if (texts.reduce((length, text) => length + text.length, 0) > MAX_WORD_CHARACTERS) {
      throw new UserError(`a word may have at most ${MAX_WORD_CHARACTERS} characters`);
    }
    return texts.join("");
  }
}
