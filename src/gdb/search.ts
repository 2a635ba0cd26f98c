import { least } from "d3-array";
import type { Progress } from "../base/progress.js";
import { HELPERS, type Code } from "./condition-code.js";
import {
  Matches,
  MAX_MATCHES,
  SCRIPT_BATCH,
  tooMany,
  type Combinations,
  type Script,
} from "./matches.js";
import {
  equalityIndex,
  rangeIndex,
  sizeOf,
  whole,
  type RowIndex,
  type Stretch,
} from "./row-index.js";

export const MAX_TABLES = 16;
const TESTS_PER_REPORT = 2 ** 20;
const KEPT_FUNCTIONS = 200;
/** A script that searches one column this often is matching two lists, and an index then pays. */
const SEARCHES_BEFORE_INDEX = 64;
/** An index must rule out all but this share of the rows to beat a plain pass. */
const INDEX_SHARE = 1 / 8;

export interface Search {
  readonly rowCounts: readonly number[];
  /** All must be true. */
  readonly conditions: readonly Code[];
  /** What the code's `v0`, `v1`... stand for. */
  readonly values: readonly unknown[];
  /** Judges the combinations that are left. */
  readonly script?: Script;
}

type Generated = (
  values: readonly unknown[],
  helpers: typeof HELPERS,
  at: Int32Array,
  ...rest: unknown[]
) => unknown;

/** Conditions that differ only in their numbers share one function, which is then optimised once. */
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
  if (generated.size >= KEPT_FUNCTIONS) generated.clear();
  generated.set(source, compiled);
  return compiled;
}

const countTo = (length: number): Int32Array => new Int32Array(length).map((_, at) => at);

/** Sorts the first `count` rows. They are mostly one or two, for which the built-in sort is slow. */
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

/** Nested loops over the tables, in which each condition is tested as early as it can be. */
class Searcher {
  /** The present row of each table. */
  private readonly at: Int32Array;
  /** Apart from `search`, whose shape varies from call to call and would undo V8's optimisation of the loops. */
  private readonly values: readonly unknown[];

  constructor(private readonly search: Search) {
    this.at = new Int32Array(search.rowCounts.length);
    this.values = search.values;
  }

  run(progress: Progress): Combinations {
    const { search, at } = this;
    const own = search.rowCounts.map((_, table) => this.ownRows(table));
    if (own.length === 1 && !search.script) return own;
    const relates = search.conditions.some(({ tables }) => tables & (tables - 1));
    const product = own.reduce((all, rows) => all * rows.length, 1);
    if (!relates && !search.script && product > MAX_MATCHES) throw tooMany();

    const matches = new Matches(at.length, search.script);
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

  private value(code: Code): () => number | string {
    const compute = generate(`return ${code.text}`, []);
    return () => compute(this.values, HELPERS, this.at) as number | string;
  }

  /** Puts into `kept` the rows that meet the conditions, and counts them. Unless `isListed`, rows are their own places. */
  private filter(
    table: number,
    conditions: readonly Code[],
    isListed: boolean,
  ): (stretch: Stretch, kept: Int32Array) => number {
    const test = conditions.map(({ text }) => text).join(" && ") || "true";
    const loop = generate(
      `let n = 0; for (let i = from; i < to; i++) { const r${table} = ${isListed ? "rows[i]" : "i"}; if (${test}) kept[n++] = r${table}; } return n`,
      ["rows", "from", "to", "kept"],
      table,
    );
    return ({ rows, from, to }, kept) =>
      loop(this.values, HELPERS, this.at, rows, from, to, kept) as number;
  }

  /** The rows of a table that meet the conditions on it alone. */
  private ownRows(table: number): Int32Array {
    const conditions = this.search.conditions.filter(
      ({ tables }) => (tables | (1 << table)) === 1 << table,
    );
    const length = this.search.rowCounts[table];
    const few = least(
      conditions.flatMap((condition) => this.indexedRows(condition) ?? []),
      sizeOf,
    );
    const isIndexed = few !== undefined && sizeOf(few) < INDEX_SHARE * length;
    const kept = new Int32Array(isIndexed ? sizeOf(few) : length);
    const count = this.filter(table, conditions, isIndexed)(isIndexed ? few : whole(kept), kept);
    if (isIndexed) sortStart(kept, count);
    return kept.subarray(0, count);
  }

  /** For a column that is often matched against constants, the rows that may match this time. */
  private indexedRows({ match }: Code): Stretch | undefined {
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

  /** Finds those of `rows` that may match the earlier tables' present rows, if a condition allows it. */
  private lookUp(table: number, rows: Int32Array, { match }: Code): (() => Stretch) | undefined {
    const isEarlier = ({ tables }: Code): boolean => tables < 1 << table;
    const key = match?.sides.find(({ tables }) => tables === 1 << table);
    const probe = match?.sides.find(isEarlier);
    if (!match || !key || !probe) return undefined;
    const column = (code: Code): (number | string)[] => {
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

  /** Those of a table's `rows` that go with the earlier tables' present rows, in order. */
  private partners(
    table: number,
    rows: Int32Array,
    onTests: (count: number) => void,
  ): () => Stretch {
    const conditions = this.search.conditions.filter(
      ({ tables }) => tables >> table === 1 && tables !== 1 << table,
    );
    const lookUps = conditions.flatMap((condition) => this.lookUp(table, rows, condition) ?? []);
    const filter = this.filter(table, conditions, true);
    const kept = new Int32Array(rows.length);
    const all = whole(rows);
    return () => {
      let fewest = all;
      for (const lookUp of lookUps) {
        const found = lookUp();
        if (sizeOf(found) < sizeOf(fewest)) fewest = found;
      }
      onTests(sizeOf(fewest));
      const count = filter(fewest, kept);
      if (fewest !== all) sortStart(kept, count);
      return { rows: kept, from: 0, to: count };
    };
  }
}

/** The combinations of one row from each table that meet the conditions, the first table's order first. */
export function findMatches(search: Search, progress: Progress): Combinations {
  return new Searcher(search).run(progress);
}
