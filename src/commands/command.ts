// The declaration of a command, and what its `run` may ask of the engine.
import { group } from "d3-array";
import type { Table } from "../gdb/table.js";
import type { Session } from "../session/session.js";
import type { NamedTable, StoredState } from "../session/store/stored-state.js";
import type { Value } from "../session/value.js";
import type { BatchRequest } from "./batch-request.js";
import type { CommandScreen, Pointing, SettingsPanel } from "./screens.js";
import type { Type } from "./types.js";

/** A parameter of a command. Declare one with `required`, `optional` or `withDefault`. */
export interface Param<T> {
  readonly type: Type<NonNullable<T>>;
  /** Its description in the help and in docs/commands.md. */
  readonly about: string;
  readonly isRequired: boolean;
  /** The default value. */
  readonly fallback?: T;
  /** Other names for the parameter, such as rNMR's. */
  readonly aliases: readonly string[];
}

export function required<T extends NonNullable<unknown>>(
  type: Type<T>,
  about: string,
  ...aliases: string[]
): Param<T> {
  return { type, about, aliases, isRequired: true };
}

export function optional<T extends NonNullable<unknown>>(
  type: Type<T>,
  about: string,
  ...aliases: string[]
): Param<T | undefined> {
  return { type, about, aliases, isRequired: false };
}

export function withDefault<T extends NonNullable<unknown>>(
  type: Type<T>,
  fallback: NoInfer<T>,
  about: string,
  ...aliases: string[]
): Param<T> {
  return { type, about, aliases, isRequired: false, fallback };
}

export type Params = Readonly<Record<string, Param<unknown>>>;
/** The converted values that `run` gets for these parameters. */
export type Arguments<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer T> ? T : never;
};

/** The Tcl interpreter, as a command sees it. Variables are those of the command's caller. */
export interface TclAccess {
  /**
   * Compiles a Tcl `expr` to a predicate: `$name` for `names[i]` is `values[i]`. A whole number is
   * an integer to Tcl, so that `$N / 2` rounds down, unless its name is among `realNames`.
   */
  compileCondition(
    expression: string,
    names: readonly string[],
    realNames?: readonly string[],
  ): (values: readonly (number | string)[]) => boolean;
  /** Undefined if the variable is not set. */
  getVariable(name: string): Value;
  /** A plain record sets a Tcl array. */
  setVariable(name: string, value: Value): void;
  callProc(name: string, args: readonly Value[]): Value;
  splitList(value: Value): readonly Value[];
  /** The argument synopsis of a built-in Tcl command; undefined for any other name. */
  builtinUsage(name: string): string | undefined;
}

/** The crash-recovery backups of other consoles, for `rb`. */
export interface BackupAccess {
  show(): void;
  /** Reads a backup by its number in the list of `show`, from 1. */
  read(number?: number): StoredState;
  /**
   * During a replay: the path of the workspace, kept with the log, that holds the backup which the
   * log's author restored.
   */
  inLog(): string | undefined;
}

/** The engine's services for commands, which may not import the engine. */
export interface Shell {
  families(): readonly Family[];
  readonly tcl: TclAccess;
  readonly backups: BackupAccess;
  /** The language of the script or line that issued the running command. */
  language(): "tcl" | "javascript";
  /** Without `language`, the file's extension and its first lines decide the language. */
  runMacro(path: string, args: readonly string[], language?: "tcl" | "javascript"): Value;
  /** The joined table, or undefined if other shards or Slurm tasks will finish the batch. */
  runBatch(request: BatchRequest): Table | undefined;
  /** The script's top-level variables that hold a table, which a workspace keeps. */
  tableVariables(): NamedTable[];
  /** Returns the names that were set. */
  setTableVariables(variables: readonly NamedTable[]): string[];
}

/**
 * The one description of a command. Its function, command-line form, checks, help, completion,
 * reference page and typings all derive from it.
 */
export interface Command<P extends Params = Params> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly details?: string;
  /** Each may be given by name or by position, in this order. */
  readonly params: P;
  /** Pairs of parameters of which a call may give only one. */
  readonly conflicts?: readonly (readonly [string, string])[];
  /** The result's type in macros, if there is a result. */
  readonly returns?: string;
  /** Console lines that work after `simulate`. A test runs them. */
  readonly example: string;
  /** Set on undo and redo, which do not become undo steps themselves. */
  readonly movesInHistory?: boolean;
  /** Consecutive calls of such commands in one line, as in a loop over cells, are one undo step. */
  readonly mergesInUndo?: boolean;
  /**
   * Options may be abbreviated to a unique prefix, as in NMRWish scripts. Other commands do not
   * allow that, since a new option could make a macro's abbreviation ambiguous.
   */
  readonly takesPrefixes?: boolean;
  /**
   * The command compiles an arrow function among its arguments, and so must see the variables that
   * the function captures.
   */
  readonly compilesConditions?: boolean;
  /**
   * JavaScript sees the command as a read-only variable. With a parameter the variable is a record,
   * whose keys are what a call without arguments returns.
   */
  readonly isVariable?: boolean;
  /** Named "NAME WORD", for completion on nmrsh's own command line. Their options are --kebab-case. */
  readonly subcommands?: readonly Command[];
  /** The settings panel that opens when the command is typed without arguments at the prompt. */
  readonly panel?: SettingsPanel;
  /** How the user points with mouse or keys at a position that the call leaves out. */
  readonly pointing?: Pointing<Arguments<P>>;
  /**
   * The full-screen view that this call opens, if any. `run` is then reached only without a
   * terminal.
   */
  screen?(args: Arguments<P>): CommandScreen | undefined;
  /** The command only opens a screen; its `run` throws "needs a terminal". */
  readonly needsTerminal?: boolean;
  run(args: Arguments<P>, session: Session, shell: Shell): Value | void;
}

/** A group of commands under one heading of the help and of docs/commands.md. */
export interface Family {
  readonly title: string;
  readonly commands: readonly Command[];
  /** Declares, for macros/nmrsh.d.ts, the types that these commands name in `returns`. */
  readonly typings?: string;
}

/** Declares a command. It exists for type inference: `run` gets the types of the parameters. */
export function command<P extends Params>(declaration: Command<P>): Command {
  return declaration;
}

export function namesOf(declared: Command): string[] {
  return [declared.name, ...(declared.aliases ?? [])];
}

/** One family for each title, since several jobs may add to one group of the manual. */
export function mergedByTitle(families: readonly Family[]): Family[] {
  return [...group(families, ({ title }) => title)].map(([title, parts]) => ({
    title,
    commands: parts.flatMap(({ commands }) => commands),
    typings: parts.map(({ typings }) => typings ?? "").join("") || undefined,
  }));
}

/** The screen that a call opens for a user at a terminal, to show something or to ask for a position. */
export function screenOfCall(
  declared: Command,
  args: Arguments<Params>,
): CommandScreen | undefined {
  const { pointing } = declared;
  if (!pointing?.isNeeded(args)) return declared.screen?.(args);
  return pointing.screen?.(args) ?? { kind: "viewer" };
}

/** `values` without its undefined entries, so that spreading the result keeps earlier values. */
export function given<T extends object>(values: T): { [Key in keyof T]?: NonNullable<T[Key]> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as {
    [Key in keyof T]?: NonNullable<T[Key]>;
  };
}
