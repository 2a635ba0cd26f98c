import { dirname, isAbsolute, join } from "node:path";
import { UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { callFromValues, type Call } from "../../commands/arguments.js";
import { VARIABLE_COMMANDS } from "../../commands/built-in.js";
import { readTextFile } from "../../formats/text-encoding.js";
import { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import {
  isList,
  isRecord,
  withLatestTables,
  type Value,
  type ValueRecord,
} from "../../session/value.js";
import type { Registry } from "../registry.js";
import type { SharedGlobals } from "../tcl/globals.js";
import { printedText } from "../value-text.js";
import { explainScriptError } from "./explain.js";
import { QuickJsMachine, type HostServices } from "./machine.js";
import {
  asScript,
  withNamedArguments,
  withObjectInParentheses,
  withScopedPredicates,
} from "./rewrite.js";
import { CONSOLE_FILE, INTERNAL_FILE, ScriptError } from "./script-error.js";
import type { QuickJsInstance } from "./wasm.js";

export interface JavaScriptSetup {
  instance(): QuickJsInstance;
  readonly seed: number;
  readonly commands: Registry;
  /** `values` are the arguments as they were given, which is how a Tcl proc takes them. */
  call(name: string, call: Call, values: readonly Value[]): Value;
  poll(): void;
}

const textsOf = (value: Value): string[] =>
  isList(value) ? value.filter((item) => typeof item === "string") : [];

/**
 * The JavaScript side of the engine: rewrites source, runs it in QuickJS and serves its requests.
 * QuickJS starts on first use.
 */
export class JavaScript implements SharedGlobals {
  private started?: QuickJsMachine;
  /**
   * Appended to each module's name as `#N`, to bypass the module cache: each line reloads edited
   * files.
   */
  private generation = 0;
  private usersNames: readonly string[] = [];
  private laterSeed?: number;

  constructor(
    private readonly session: Session,
    private readonly setup: JavaScriptSetup,
  ) {}

  get(name: string): Value {
    return this.started?.ask("getGlobal", name);
  }

  set(name: string, value: Value): boolean {
    return this.machine.setGlobal(name, value);
  }

  addProc(name: string): void {
    this.machine.ask("provide", name);
  }

  /**
   * Exposes a command that was added at run time. If QuickJS has not started, it gets the command
   * then.
   */
  provide(name: string): void {
    this.started?.ask("provide", name);
  }

  /** The user's top-level variables, as of the last line or macro. */
  variableNames(): readonly string[] {
    return this.usersNames;
  }

  tableVariables(): ValueRecord {
    const variables = this.started?.ask("tableVariables");
    return isRecord(variables) ? variables : {};
  }

  reseed(seed: number): void {
    this.laterSeed = seed;
    this.started?.ask("reseed", String(seed));
  }

  /** For completion: the names after `path.`, or all globals for an empty path. */
  propertyNames(path: string): string[] {
    return textsOf(this.machine.ask("propertyNames", path));
  }

  runLine(source: string): Value {
    return this.run(withObjectInParentheses(source), CONSOLE_FILE, true);
  }

  /** With `isRedeclarable`, top-level constants can be declared again by later lines. */
  run(source: string, file: string, isRedeclarable: boolean): Value {
    this.generation++;
    try {
      const result = this.machine.evaluate(
        asScript(this.rewritten(source), file, isRedeclarable),
        file,
      );
      return withLatestTables(result, this.session.handles);
    } catch (error) {
      const names = { commands: new Set(this.setup.commands.names()), variables: this.usersNames };
      if (error instanceof ScriptError)
        explainScriptError(error, source, file === CONSOLE_FILE, names);
      throw error;
    } finally {
      this.refreshNames();
    }
  }

  private refreshNames(): void {
    try {
      this.usersNames = textsOf(this.machine.ask("globalNames"));
    } catch (error) {
      // The line was interrupted or memory is full. Keep the previous names until the next line.
      if (!(error instanceof UserError)) throw error;
    }
  }

  private rewritten(source: string): string {
    const { commands } = this.setup;
    const isCommand = (name: string): boolean =>
      commands.has(name) && !this.usersNames.includes(name);
    return withScopedPredicates(
      withNamedArguments(source, isCommand),
      (name) => commands.find(name)?.compilesConditions ?? false,
    );
  }

  private get machine(): QuickJsMachine {
    return (this.started ??= new QuickJsMachine(this.setup.instance(), this.services()));
  }

  private services(): HostServices {
    const { files, handles } = this.session;
    const pathOf = (name: string): string => name.replace(/#\d+$/, "");
    return {
      handles,
      commandNames: this.setup.commands.names(),
      variables: VARIABLE_COMMANDS,
      seed: this.laterSeed ?? this.setup.seed,
      guarded: (run) =>
        files.hasRunMacro && !files.isSandboxed ? files.sandboxedLine([], run) : run(),
      poll: () => this.setup.poll(),
      request: (operation, args) => this.answer(operation, args),
      resolveModule: (importer, specifier) => {
        if (importer === INTERNAL_FILE) return specifier;
        if (!/^\.{0,2}\//.test(specifier)) {
          throw new UserError(
            `cannot import ${quoted(specifier)}: macros can import only files`,
            'give a path, such as "./helpers.js"',
          );
        }
        return `${isAbsolute(specifier) ? specifier : join(dirname(pathOf(importer)), specifier)}#${this.generation}`;
      },
      moduleSource: (name) => this.rewritten(readTextFile(files.read(pathOf(name)))),
      importing: (name, run) => files.sandboxed({ file: pathOf(name) }, run),
    };
  }

  /**
   * Serves a request from the guest: releasing or reading a table, printing, or calling a command.
   */
  private answer(operation: string, args: readonly Value[]): Value {
    const { handles } = this.session;
    if (operation === "release") {
      for (const handle of args) handles.release(Number(handle));
      return undefined;
    }
    const [subject, first, second] = args;
    if (subject instanceof Table) {
      if (operation === "handle") return handles.handleOf(subject);
      if (operation === "length") return handles.latest(subject).length;
      return operation === "columns"
        ? subject.names
        : subject.column(textsOf([first]).join()).values;
    }
    if (typeof subject !== "string" || !isList(first))
      throw new UserError("a script's request could not be read");
    if (operation === "print") {
      const { host, report } = this.session;
      const stream = subject === "stderr" ? "stderr" : "stdout";
      report.print(
        `${first.map((value) => printedText(value, host.screen() !== undefined)).join(" ")}\n`,
        stream,
      );
      return undefined;
    }
    const { positional, named } = callFromValues(first);
    const namedTheRWay = (isList(second) ? second : [])
      .filter(isList)
      .map(([name, value]) => [textsOf([name]).join(), value] as const);
    const values = [...first, ...namedTheRWay.flatMap(([name, value]) => [`-${name}`, value])];
    return this.setup.call(subject, { positional, named: [...named, ...namedTheRWay] }, values);
  }
}
