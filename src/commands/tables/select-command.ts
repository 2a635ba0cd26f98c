import { Halt, UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { didYouMean } from "../../base/suggest.js";
import { memberOf } from "../../gdb/hierarchy.js";
import type { Combinations } from "../../gdb/matches.js";
import { NULL_TEXT } from "../../gdb/notation.js";
import { RowPredicate } from "../../gdb/predicate.js";
import {
  conditionsInM,
  conditionsInTcl,
  QueryNaming,
  rowIds,
  selectedSheet,
  sourcesInTcl,
  valuesInRows,
  type SourceVariable,
} from "../../gdb/query.js";
import { findMatches, MAX_TABLES, type RowSearch } from "../../gdb/join.js";
import type { Session } from "../../session/session.js";
import { ScriptFunction, type Value } from "../../session/value.js";
import { optional, required, withDefault, type Shell } from "../command.js";
import * as is from "../types.js";
import { gdbCommand } from "./gdb-command.js";
import { dBaseFor } from "./object-commands.js";
import {
  assignResult,
  handle,
  itemsOf,
  listedTexts,
  NAME,
  RESULT,
  tableList,
  textOrFunction,
  toHandle,
  wordList,
} from "./params.js";

type Condition = Omit<RowSearch, "rowCounts">;

/**
 * Below this many combinations of rows, calling the user's function on each is faster than loading
 * the JavaScript parser to compile it.
 */
const ROWS_WORTH_PARSING = 1000;

const suffixList: typeof wordList = {
  ...wordList,
  placeholder: "SUFFIXES",
  mayStandAlone: true,
  convert: (value, handles) => (value === true ? [] : wordList.convert(value, handles)),
};

/**
 * Resolves -vars or -using: variables by handle, or by name with or without the suffix of any
 * naming.
 */
function sourcesNamed(
  list: Value,
  namings: readonly QueryNaming[],
  tables: readonly number[],
  session: Session,
  shell: Shell,
): SourceVariable[] {
  const [naming] = namings;
  const isOneName =
    typeof list === "string" && naming.all().some(({ variable }) => variable.name === list);
  return (isOneName ? [list] : listedTexts(list, shell)).flatMap((word) => {
    const found = namings.map((each) => each.matching(word)).find((sources) => sources.length > 0);
    if (found) return found.map(({ table, variable }) => naming.source(table, variable));
    const number = toHandle(word, session.handles);
    if (number === undefined) throw naming.unknown(word);
    const variable = session.handles.resolve(number, "variable");
    const table = tables.indexOf(variable.holder);
    if (table < 0) throw new UserError(`variable ${number} belongs to none of the tables`);
    return naming.source(table, session.gdb.variable(variable));
  });
}

/** Compiles a JavaScript predicate if possible; otherwise QuickJS runs it on batches of rows. */
function javaScriptCondition(
  test: ScriptFunction,
  naming: QueryNaming,
  visible: readonly SourceVariable[],
): Condition {
  const isLong = product(naming.sheets.map(({ rows }) => rows.length)) >= ROWS_WORTH_PARSING;
  const predicate = isLong ? RowPredicate.parse(test, naming, visible) : undefined;
  const generated = predicate?.conditions();
  if (generated) return generated;
  const loaded = predicate?.sourcesUsed() ?? visible;
  const values = loaded.map((source) => naming.values(source));
  const script = (batch: Combinations): ArrayLike<number> =>
    test.testRows(
      batch[0].length,
      naming.suffixes,
      loaded.map(({ table, variable }, at) => [
        table,
        variable.name,
        valuesInRows(values[at], batch[table]),
      ]),
    );
  return { conditions: [], values: [], script };
}

/** Adds a hint to Tcl's error in a condition: a similar column name, or the missing -M. */
function withConditionHint(error: unknown, text: string, naming: QueryNaming): unknown {
  if (!(error instanceof UserError) || error instanceof Halt) return error;
  const unknown = /^can't read "(.*)": no such variable/.exec(error.message)?.[1];
  if (unknown !== undefined) {
    error.hint =
      didYouMean(
        unknown,
        naming.all().map(({ name }) => name),
        "$",
      ) ?? naming.unknown(unknown).hint;
    return error;
  }
  try {
    conditionsInM(text, naming);
    error.hint =
      "add -M for a condition with bare names; without it a variable is written $NAME, in braces";
  } catch (other) {
    if (!(other instanceof UserError)) throw other;
  }
  return error;
}

/**
 * Compiles the conjuncts of a Tcl condition that allow it; the interpreter runs the rest on each
 * row.
 */
function tclCondition(
  text: string,
  naming: QueryNaming,
  using: readonly SourceVariable[],
  { tcl }: Shell,
): Condition {
  const { rest, ...generated } = conditionsInTcl(text, naming, (name) => {
    const value = tcl.getVariable(name);
    return typeof value === "string" || typeof value === "number" ? value : undefined;
  });
  if (rest === undefined) return generated;
  const loaded = [
    ...new Map(
      [...sourcesInTcl(rest, naming), ...using].map((source) => [source.name, source]),
    ).values(),
  ];
  const columns = loaded.map((source) => naming.values(source));
  const reals = loaded.filter(({ variable }) => variable.type === "float").map(({ name }) => name);
  let test: (values: readonly (number | string)[]) => boolean;
  try {
    test = tcl.compileCondition(
      rest,
      loaded.map(({ name }) => name),
      reals,
    );
  } catch (error) {
    throw withConditionHint(error, text, naming);
  }
  const row = new Array<number | string>(loaded.length);
  const script = (batch: Combinations): ArrayLike<number> =>
    batch[0].map((_, at) => {
      loaded.forEach(
        ({ table }, place) => (row[place] = columns[place][batch[table][at]] ?? NULL_TEXT),
      );
      try {
        return Number(test(row));
      } catch (error) {
        // An empty numeric cell is NaN, on which Tcl's arithmetic fails. Such a row does not match.
        if (
          error instanceof UserError &&
          /non-numeric floating|Not a Number|domain error/.test(error.message) &&
          row.some(Number.isNaN)
        )
          return 0;
        throw withConditionHint(error, text, naming);
      }
    });
  return { ...generated, script };
}

/** The handles of each combination's entries, one after another. */
function entryHandles(
  tables: readonly number[],
  naming: QueryNaming,
  rows: Combinations,
  { handles }: Session,
): number[] {
  const entries = new Array<number>(tables.length * rows[0].length);
  tables.forEach((table, at) =>
    rowIds(naming.sheets[at], rows[at]).forEach(
      (id, match) =>
        (entries[match * tables.length + at] = handles.handleFor(memberOf(table, "entry", id))),
    ),
  );
  return entries;
}

export const gdbSelect = gdbCommand({
  name: "gdbSelect",
  summary:
    "Select the rows of a table, or the combinations of rows of several, that meet a condition",
  details:
    "The result is a new table. The variables of several tables are told apart by the suffixes _0, _1 and so on; None in a list of suffixes means no suffix.",
  params: {
    from: required(tableList, "the table or tables"),
    cond: optional(
      textOrFunction("CONDITION", "(...rows: Record<string, any>[]) => unknown"),
      "a Tcl expr such as {$Height > 0}, an M condition, or a function of the row, or of each table's row; all rows if not given",
    ),
    M: withDefault(
      is.boolean,
      false,
      "the condition is in M: C's operators, bare names, and near(a, b, tolerance)",
    ),
    tcl: withDefault(is.boolean, false, "the condition is in Tcl, as it is anyway without -M"),
    inPlace: withDefault(
      is.boolean,
      false,
      "return the handles of the tables' own entries instead",
    ),
    vars: optional(wordList, "the variables of the result; all if not given"),
    using: optional(
      wordList,
      "further variables to load for a Tcl condition, or the only ones for a function",
    ),
    suffix: optional(suffixList, "one for each table, in the condition and the result"),
    querySuffix: optional(suffixList, "in the condition only"),
    destSuffix: optional(suffixList, "in the result only"),
    name: NAME,
    result: RESULT,
    parent: optional(handle, "the result's dBase, if not that of the first table"),
  },
  conflicts: [["M", "tcl"]],
  returns: "any",
  compilesConditions: true,
  example: 'gdbSelect -from [pa] -M -cond "near(w2, 8.5, 0.5) && Height > 0"',
  run(args, session, shell) {
    const { gdb, handles, report } = session;
    const { cond = "", inPlace, result } = args;

    const tables = itemsOf(args.from).map((table) => handles.resolve(table, "table").id);
    if (tables.length === 0 || tables.length > MAX_TABLES)
      throw new UserError(`-from needs 1 to ${MAX_TABLES} tables, not ${tables.length}`);
    const sheets = tables.map((table) => gdb.sheet(table));
    const [query, destination] = [args.querySuffix, args.destSuffix].map(
      (suffixes) => new QueryNaming(sheets, listedTexts(suffixes ?? args.suffix, shell)),
    );
    const chosen = (list: Value, ...namings: QueryNaming[]): SourceVariable[] | undefined =>
      list === undefined ? undefined : sourcesNamed(list, namings, tables, session, shell);
    const [using, vars] = [
      chosen(args.using, query, destination),
      chosen(args.vars, destination, query),
    ];
    if (vars?.length === 0) throw new UserError("-vars names no variable");

    let condition: Condition = { conditions: [], values: [] };
    if (cond instanceof ScriptFunction)
      condition = javaScriptCondition(cond, query, using ?? query.all());
    else if (cond.trim() !== "")
      condition = args.M
        ? conditionsInM(cond, query)
        : tclCondition(cond, query, using ?? [], shell);
    const rowCounts = sheets.map(({ rows }) => rows.length);
    const rows = findMatches({ ...condition, rowCounts }, report.progress("selecting rows"));
    if (inPlace)
      return assignResult(
        result,
        undefined,
        entryHandles(tables, query, rows, session),
        session,
        shell,
      );

    const sheet = selectedSheet(args.name ?? "", destination, vars ?? destination.all(), rows);
    const home = args.parent === undefined ? gdb.homeOf(tables[0]) : dBaseFor(args.parent, session);
    return assignResult(result, "table", gdb.table(gdb.add(home, sheet)), session, shell);
  },
});
