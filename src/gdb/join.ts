// The join behind gdbSelect: nested loops in generated code, with a hash index for an equality and
// a sorted index for a tolerance.
import { least } from "d3-array";
import type { Progress } from "../base/progress.js";
import { CONDITION_HELPERS, type ConditionCode } from "./condition-code.js";
import {
  MatchCollector,
  MAX_MATCHES,
  SCRIPT_BATCH,
  tooManyMatches,
  type Combinations,
  type ScriptFilter,
} from "./matches.js";
import {
  equalityIndex,
  rangeIndex,
  sliceLength,
  wholeSlice,
  type RowIndex,
  type RowSlice,
} from "./row-index.js";

export const MAX_TABLES = 16;
const TESTS_PER_REPORT = 2 ** 20;
const MAX_CACHED_FUNCTIONS = 200;
/**
 * A column is indexed once it has been searched this often, as by a script that matches two lists
 * in a loop.
 */
const SEARCHES_BEFORE_INDEX = 64;
/** An index beats a full scan only if it leaves less than this fraction of the rows. */
const INDEX_SHARE = 1 / 8;

export interface RowSearch {
  readonly rowCounts: readonly number[];
  /** All must be true. */
  readonly conditions: readonly ConditionCode[];
  /** What the code's `v0`, `v1`... stand for. */
  readonly values: readonly unknown[];
  /** Filters the combinations that pass `conditions`. */
  readonly script?: ScriptFilter;
}

type Generated = (
  values: readonly unknown[],
  helpers: typeof CONDITION_HELPERS,
  at: Int32Array,
  ...rest: unknown[]
) => unknown;

/**
 * Cache of compiled functions. Conditions that differ only in their constants share one, which V8
 * optimises once.
 */
const generated = new Map<string, Generated>();

function generate(body: string, parameters: readonly string[], ownRow?: number): Generated {
  const source = `${parameters.join()} ${ownRow} ${body}`;
  let compiled = generated.get(source);
  if (compiled) return compiled;
  const locals = [...new Set(body.match(/\b[rv]\d+\b/g))]
    .filter((name) => name !== `r${ownRow}`)
    .map((name) => `const ${name} = ${name[0] === "v" ? "v" : "at"}[${name.slice(1)}];`);
  // The code is made of fixed pieces and numbered names only.
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  compiled = new Function("v", "h", "at", ...parameters, locals.join("") + body) as Generated;
  if (generated.size >= MAX_CACHED_FUNCTIONS) generated.clear();
  generated.set(source, compiled);
  return compiled;
}

const countTo = (length: number): Int32Array => new Int32Array(length).map((_, at) => at);

/**
 * Sorts the first `count` rows in place; by insertion sort when they are few, as is usual, since
 * the built-in sort is slow to start.
 */
function sortStart(rows: Int32Array, count: number): void {
  if (count > 16) return void rows.subarray(0, count).sort();
  for (let next = 1; next < count; next++) {
    const row = rows[next];
    let at = next;
    for (; at > 0 && rows[at - 1] > row; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
}

interface ColumnUse {
  searches: number;
  equality?: RowIndex;
  range?: RowIndex;
}

const columnUses = new WeakMap<object, ColumnUse>();

/**
 * Nested loops over the tables, with predicate pushdown: each condition is tested as early as it
 * can be.
 */
class NestedLoopJoin {
  /** The present row of each table. */
  private readonly at: Int32Array;
  /**
   * Copied out of `search`, whose hidden class varies from call to call and would deoptimise the
   * loops in V8.
   */
  private readonly values: readonly unknown[];

  constructor(private readonly search: RowSearch) {
    this.at = new Int32Array(search.rowCounts.length);
    this.values = search.values;
  }

  run(progress: Progress): Combinations {
    const { search, at } = this;
    const own = search.rowCounts.map((_, table) => this.ownRows(table));
    if (own.length === 1 && !search.script) return own;
    const relates = search.conditions.some(({ tables }) => tables & (tables - 1));
    const product = own.reduce((all, rows) => all * rows.length, 1);
    if (!relates && !search.script && product > MAX_MATCHES) throw tooManyMatches();

    const matches = new MatchCollector(at.length, search.script);
    let [tests, firstDone] = [0, 0];
    const poll = (): void => progress(firstDone / own[0].length);
    const levels = own.map((rows, table) =>
      this.partners(table, rows, (count) => {
        if ((tests += count + 64) < TESTS_PER_REPORT) return;
        tests = 0;
        poll();
      }),
    );
    const descend = (table: number): void => {
      const found = levels[table]();
      if (table === at.length - 1)
        return matches.add(
          at,
          found,
          table > 0 ? poll : () => progress((firstDone += SCRIPT_BATCH) / found.to),
        );
      for (let place = 0; place < found.to; place++) {
        at[table] = found.rows[place];
        descend(table + 1);
        if (table === 0) firstDone++;
      }
    };
    descend(0);
    return matches.finish();
  }

  private value(code: ConditionCode): () => number | string {
    const compute = generate(`return ${code.text}`, []);
    return () => compute(this.values, CONDITION_HELPERS, this.at) as number | string;
  }

  /**
   * Compiles a loop that puts the rows meeting the conditions into `kept`, and returns their count.
   * Unless `isListed`, it scans the positions `from` to `to` without reading `rows`.
   */
  private filter(
    table: number,
    conditions: readonly ConditionCode[],
    isListed: boolean,
  ): (stretch: RowSlice, kept: Int32Array) => number {
    const test = conditions.map(({ text }) => text).join(" && ") || "true";
    const loop = generate(
      `let n = 0; for (let i = from; i < to; i++) { const r${table} = ${isListed ? "rows[i]" : "i"}; if (${test}) kept[n++] = r${table}; } return n`,
      ["rows", "from", "to", "kept"],
      table,
    );
    return ({ rows, from, to }, kept) =>
      loop(this.values, CONDITION_HELPERS, this.at, rows, from, to, kept) as number;
  }

  /** The rows of a table that meet the conditions on it alone. */
  private ownRows(table: number): Int32Array {
    const conditions = this.search.conditions.filter(
      ({ tables }) => (tables | (1 << table)) === 1 << table,
    );
    const length = this.search.rowCounts[table];
    const few = least(
      conditions.flatMap((condition) => this.indexedRows(condition) ?? []),
      sliceLength,
    );
    const isIndexed = few !== undefined && sliceLength(few) < INDEX_SHARE * length;
    const kept = new Int32Array(isIndexed ? sliceLength(few) : length);
    const count = this.filter(
      table,
      conditions,
      isIndexed,
    )(isIndexed ? few : wholeSlice(kept), kept);
    if (isIndexed) sortStart(kept, count);
    return kept.subarray(0, count);
  }

  /** Candidate rows from a cached index, for a column that is often compared with constants. */
  private indexedRows({ match }: ConditionCode): RowSlice | undefined {
    const column = match?.sides.find(({ tables }) => tables !== 0)?.binding;
    const probe = match?.sides.find(({ tables }) => tables === 0);
    if (!match || !column || !("values" in column) || !probe || match.tolerance?.tables)
      return undefined;
    const { values } = column;
    const use = columnUses.get(values) ?? { searches: 0 };
    columnUses.set(values, use);
    if (++use.searches < SEARCHES_BEFORE_INDEX) return undefined;
    const index = match.tolerance
      ? (use.range ??= rangeIndex(countTo(values.length), values as Float64Array))
      : (use.equality ??= equalityIndex(countTo(values.length), values));
    return index(this.value(probe)(), Number(match.tolerance && this.value(match.tolerance)()));
  }

  /**
   * Indexes `rows` on the condition's join key, if it has one. The function returned gives the
   * candidates for the current rows of the earlier tables.
   */
  private lookUp(
    table: number,
    rows: Int32Array,
    { match }: ConditionCode,
  ): (() => RowSlice) | undefined {
    const isEarlier = ({ tables }: ConditionCode): boolean => tables < 1 << table;
    const key = match?.sides.find(({ tables }) => tables === 1 << table);
    const probe = match?.sides.find(isEarlier);
    if (!match || !key || !probe) return undefined;
    const column = (code: ConditionCode): (number | string)[] => {
      const compute = this.value(code);
      return Array.from(rows, (row) => ((this.at[table] = row), compute()));
    };
    const { tolerance } = match;
    const probeValue = this.value(probe);
    if (!tolerance) {
      const index = equalityIndex(rows, column(key));
      return () => index(probeValue(), 0);
    }
    if (!isEarlier(tolerance) && tolerance.tables !== 1 << table) return undefined;
    const index = rangeIndex(rows, column(key) as number[]);
    if (isEarlier(tolerance)) {
      const reach = this.value(tolerance);
      return () => index(probeValue(), Number(reach()));
    }
    const widest = (column(tolerance) as number[]).reduce(
      (most, value) => (value > most ? value : most),
      0,
    );
    return () => index(probeValue(), widest);
  }

  /**
   * A function that gives, in order, those of a table's `rows` that join with the current rows of
   * the earlier tables.
   */
  private partners(
    table: number,
    rows: Int32Array,
    onTests: (count: number) => void,
  ): () => RowSlice {
    const conditions = this.search.conditions.filter(
      ({ tables }) => tables >> table === 1 && tables !== 1 << table,
    );
    const lookUps = conditions.flatMap((condition) => this.lookUp(table, rows, condition) ?? []);
    const filter = this.filter(table, conditions, true);
    const kept = new Int32Array(rows.length);
    const all = wholeSlice(rows);
    return () => {
      let fewest = all;
      for (const lookUp of lookUps) {
        const found = lookUp();
        if (sliceLength(found) < sliceLength(fewest)) fewest = found;
      }
      onTests(sliceLength(fewest));
      const count = filter(fewest, kept);
      if (fewest !== all) sortStart(kept, count);
      return { rows: kept, from: 0, to: count };
    };
  }
}

/**
 * The combinations of one row from each table that meet the conditions, sorted by the first table's
 * row, then the second's, and so on.
 */
export function findMatches(search: RowSearch, progress: Progress): Combinations {
  return new NestedLoopJoin(search).run(progress);
}
