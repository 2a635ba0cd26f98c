import { group } from "d3-array";
import type { Table } from "../gdb/table.js";
import type { Session } from "../session/session.js";
import type { NamedTable, StoredState } from "../session/store/stored-state.js";
import type { Value } from "../session/value.js";
import type { BatchRequest } from "./batch-request.js";
import type { CommandScreen, Pointing, SettingsPanel } from "./screens.js";
import type { Type } from "./types.js";

export interface Param<T> {
  readonly type: Type<NonNullable<T>>;
  readonly about: string;
  readonly isRequired: boolean;
  readonly fallback?: T;
  /** Other names that it answers to, such as rNMR's. */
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
export type Arguments<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer T> ? T : never;
};

/** The Tcl interpreter, as a command sees it. Variables are those of the command's caller. */
export interface TclAccess {
  /**
   * An `expr` in which `$name`, for each of `names`, is the value at the same place. A whole number
   * is an integer to Tcl, so that `$N / 2` rounds down, unless its name is among `realNames`.
   */
  compileCondition(
    expression: string,
    names: readonly string[],
    realNames?: readonly string[],
  ): (values: readonly (number | string)[]) => boolean;
  /** Undefined if the variable is not set. */
  getVariable(name: string): Value;
  /** A plain record sets an array. */
  setVariable(name: string, value: Value): void;
  callProc(name: string, args: readonly Value[]): Value;
  splitList(value: Value): readonly Value[];
  /** The arguments of one of Tcl's own commands; undefined for any other name. */
  builtinUsage(name: string): string | undefined;
}

/** The backups of other consoles. */
export interface BackupAccess {
  show(): void;
  /** By its number in the list, from 1. */
  read(number?: number): StoredState;
  /** While a log is replayed: the workspace that stands for the backup that its author restored. */
  inLog(): string | undefined;
}

/** What only the shell above the commands can do for them. */
export interface Shell {
  families(): readonly Family[];
  readonly tcl: TclAccess;
  readonly backups: BackupAccess;
  /** The language of the script or line that issued the running command. */
  language(): "tcl" | "javascript";
  /** Without `language`, the file's name and its start decide. */
  runMacro(path: string, args: readonly string[], language?: "tcl" | "javascript"): Value;
  /** Undefined if others will finish the batch. */
  runBatch(request: BatchRequest): Table | undefined;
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
  /** Undo and redo, which are no steps themselves. */
  readonly movesInHistory?: boolean;
  /** An unbroken run of such commands in one line, such as a loop over cells, is one step of undo. */
  readonly mergesInUndo?: boolean;
  /** Its options may be shortened, as NMRWish scripts do. Elsewhere a new option must not break a macro. */
  readonly takesPrefixes?: boolean;
  /** It compiles an arrow function among its arguments, and so must see that function's variables. */
  readonly compilesConditions?: boolean;
  /** JavaScript reads it as a variable. With a parameter it is a record, whose keys a bare call lists. */
  readonly isVariable?: boolean;
  /** Named "NAME WORD", for completion on nmrsh's own command line. Their options are --kebab-case. */
  readonly subcommands?: readonly Command[];
  /** What opens when the command is typed by itself at the prompt. */
  readonly panel?: SettingsPanel;
  readonly pointing?: Pointing<Arguments<P>>;
  /** What this call opens, if anything. `run` is then reached only where there is no terminal. */
  screen?(args: Arguments<P>): CommandScreen | undefined;
  /** Without a terminal, `run` only refuses. */
  readonly needsTerminal?: boolean;
  run(args: Arguments<P>, session: Session, shell: Shell): Value | void;
}

export interface Family {
  readonly title: string;
  readonly commands: readonly Command[];
  /** Declares, for macros/nmrsh.d.ts, the types that these commands name in `returns`. */
  readonly typings?: string;
}

/** Gives `run` the types of the declared parameters. */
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

/** The entries of `values` that were given. */
export function given<T extends object>(values: T): { [Key in keyof T]?: NonNullable<T[Key]> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as {
    [Key in keyof T]?: NonNullable<T[Key]>;
  };
}
