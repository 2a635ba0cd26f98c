// The front end of gdbSelect: variable names across tables, conditions in M and in Tcl, and the
// result table.
import { orFailure, UserError } from "../base/errors.js";
import { once } from "../base/lazy.js";
import { count, quoted } from "../base/text.js";
import {
  ConditionTranslator,
  type ConditionBinding,
  type ConditionCode,
} from "./condition-code.js";
import { conjunctsOf, parseCondition, type ConditionNode } from "./condition-syntax.js";
import type { Combinations } from "./matches.js";
import type { RowSearch } from "./join.js";
import {
  newSheet,
  noteTexts,
  unknownVariable,
  variableValuesAt,
  variableValues,
  type VariableContent,
  type Sheet,
  type Variable,
} from "./sheet.js";
import { takeRows, type Column } from "./table.js";

/** In a list of suffixes: no suffix. */
const NO_SUFFIX = "None";
/** A selection of more rows than this copies each column lazily, on first use. */
const EAGER_ROWS = 1024;

/** A variable of one of a query's tables; `name` includes that table's suffix. */
export interface SourceVariable {
  readonly name: string;
  readonly table: number;
  readonly variable: Variable;
}

/** The variables of several tables, told apart by suffixes. */
export class QueryNaming {
  readonly suffixes: readonly string[];

  constructor(
    readonly sheets: readonly Sheet[],
    given: readonly string[] = [],
  ) {
    if (given.length > 0 && given.length !== sheets.length) {
      const suffixes = count(given.length, "suffix", "suffixes");
      throw new UserError(
        `${suffixes} cannot serve ${count(sheets.length, "table")}`,
        `give one for each, or ${NO_SUFFIX}`,
      );
    }
    this.suffixes = sheets.map((_, table) => {
      const suffix = given.at(table) ?? (sheets.length > 1 ? `_${table}` : NO_SUFFIX);
      return suffix === NO_SUFFIX ? "" : suffix;
    });
  }

  source(table: number, variable: Variable): SourceVariable {
    return { name: variable.name + this.suffixes[table], table, variable };
  }

  all(): SourceVariable[] {
    return this.sheets.flatMap(({ schema }, table) =>
      schema.variables.map((variable) => this.source(table, variable)),
    );
  }

  /** The variable with this suffixed name. In a query of one table, the suffix _0 is accepted too. */
  find(name: string): SourceVariable | undefined {
    const withSuffix = (suffix: string, table: number): SourceVariable[] => {
      const bare = name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : undefined;
      const variable = bare === undefined ? undefined : this.sheets[table].schema.find(bare);
      return variable ? [{ name, table, variable }] : [];
    };
    const found = this.suffixes.flatMap(withSuffix);
    if (found.length > 1)
      throw new UserError(
        `more than one table has a variable ${quoted(name)}`,
        "give the tables different suffixes",
      );
    return found.at(0) ?? (this.sheets.length === 1 ? withSuffix("_0", 0).at(0) : undefined);
  }

  /** The variable with this suffixed name, or else every variable that has the name without its suffix. */
  matching(name: string): SourceVariable[] {
    const found = this.find(name);
    return found ? [found] : this.all().filter(({ variable }) => variable.name === name);
  }

  unknown(name: string): UserError {
    const where = this.sheets.length === 1 ? `table ${quoted(this.sheets[0].name)}` : "the query";
    return unknownVariable(
      name,
      where,
      this.all().map((source) => source.name),
    );
  }

  values({ table, variable }: SourceVariable): Column["values"] {
    return variableValues(this.sheets[table], variable);
  }

  binding(source: SourceVariable): ConditionBinding {
    return { type: source.variable.type, table: source.table, values: this.values(source) };
  }
}

export type Conditions = Pick<RowSearch, "conditions" | "values">;

export function conditionsInM(text: string, naming: QueryNaming): Conditions {
  const translator = new ConditionTranslator(text, "M", (name) => {
    const source = naming.find(name);
    if (source) return naming.binding(source);
    const error = naming.unknown(name);
    if (!error.hint?.startsWith("did you"))
      error.hint = `text needs quotation marks; ${error.hint}`;
    throw error;
  });
  const conditions = conjunctsOf(parseCondition(text, "M")).map((part) => translator.numeric(part));
  return { conditions, values: translator.values };
}

function unlessUserError<T>(attempt: () => T): T | undefined {
  const result = orFailure(attempt);
  return result instanceof UserError ? undefined : result;
}

function scriptBinding(value: number | string): ConditionBinding {
  const text = String(value);
  if (/^[-+]?(0|[1-9]\d{0,14})$/.test(text)) return { type: "int", value: Number(text) };
  const isReal = /^[-+]?(\d+\.\d*|\.\d+|\d+(?=e))(e[-+]?\d+)?$/i.test(text);
  return isReal ? { type: "float", value: Number(text) } : { type: "string", value: text };
}

/**
 * Splits a Tcl condition into the conjuncts that compile with the same meaning, and the `rest`,
 * which the interpreter must evaluate. `scriptValue` gives the script's own variables.
 */
export function conditionsInTcl(
  text: string,
  naming: QueryNaming,
  scriptValue: (name: string) => number | string | undefined,
): Conditions & { readonly rest?: string } {
  const whole = unlessUserError(() => parseCondition(text, "tcl"));
  if (!whole) return { conditions: [], values: [], rest: text };
  // A command in the condition may change a variable from row to row.
  const mayChange = text.includes("[");
  const translator = new ConditionTranslator(text, "tcl", (name) => {
    const source = naming.find(name);
    if (source) return naming.binding(source);
    const value = mayChange ? undefined : scriptValue(name);
    if (value === undefined) throw naming.unknown(name);
    return scriptBinding(value);
  });
  const conditions: ConditionCode[] = [];
  const left: ConditionNode[] = [];
  for (const part of conjunctsOf(whole)) {
    const code = unlessUserError(() => translator.numeric(part));
    if (code) conditions.push(code);
    else left.push(part);
  }
  const rest = left.map(({ start, end }) => text.slice(start, end)).join(" && ");
  return { conditions, values: translator.values, rest: rest || undefined };
}

/** The variables that a Tcl condition mentions. */
export function sourcesInTcl(text: string, naming: QueryNaming): SourceVariable[] {
  const names = Array.from(
    text.matchAll(/\$(\w+)|\$\{([^}]+)\}/g),
    (match) => match.at(1) ?? match[2],
  );
  return [...new Set(names)].flatMap((name) => naming.find(name) ?? []);
}

export function valuesInRows(values: Column["values"], rows: Int32Array): Column["values"] {
  const type = values instanceof Float64Array ? "number" : "text";
  return takeRows({ name: "", type, values } as Column, rows).values;
}

/** The ids of the rows at these positions. */
export function rowIds({ rows }: Sheet, positions: Int32Array): Int32Array {
  if (rows.isPlain) return positions;
  const ids = rows.ids();
  return positions.map((position) => ids[position]);
}

/** The result table of a selection, with the variables `sources` and the first table's notes. */
export function selectedSheet(
  name: string,
  naming: QueryNaming,
  sources: readonly SourceVariable[],
  rows: Combinations,
): Sheet {
  const names = new Set<string>();
  const { length } = rows[0];
  const contents = sources.map((source): VariableContent => {
    const { table, variable } = source;
    if (names.size === names.add(source.name).size)
      throw new UserError(
        `the result would have two variables ${quoted(source.name)}`,
        "give the tables different suffixes, or choose with -vars",
      );
    const sheet = naming.sheets[table];
    if (length <= EAGER_ROWS) {
      const values = variableValuesAt(sheet, variable, rowIds(sheet, rows[table]));
      return { ...variable, name: source.name, values: constant(values) };
    }
    return { ...variable, name: source.name, values: deferred(naming.values(source), rows[table]) };
  });
  return newSheet(name, length, contents, noteTexts(naming.sheets[0].notes));
}

// Defined outside their caller, so that the closures retain only their arguments and not the source tables.
const constant = (values: Column["values"]) => () => values;
const deferred = (values: Column["values"], rows: Int32Array): VariableContent["values"] =>
  once(() => valuesInRows(values, rows));
