import { UserError } from "../base/errors.js";
import type { Progress } from "../base/progress.js";
import { HELPERS, type Code } from "./condition-code.js";
import { equalityIndex, rangeIndex, type RowIndex } from "./row-index.js";

const MAX_MATCHES = 20_000_000;
export const MAX_TABLES = 16;
const SCRIPT_BATCH = 4096;
const TESTS_PER_REPORT = 2 ** 20;
const KEPT_FUNCTIONS = 200;
/** A script that searches one column this often is matching two lists, and an index then pays. */
const SEARCHES_BEFORE_INDEX = 64;
/** An index must rule out all but this share of the rows to beat a plain pass. */
const INDEX_SHARE = 1 / 8;

/** For each table, the position of its row in each combination. */
export type Combinations = readonly Int32Array[];

export interface Search {
  readonly rowCounts: readonly number[];
  /** All must be true. */
  readonly conditions: readonly Code[];
  /** What the code's `v0`, `v1`... stand for. */
  readonly values: readonly unknown[];
  /** A script's verdict on the combinations that are left: non-zero to keep each. */
  readonly script?: (batch: Combinations) => ArrayLike<number>;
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

interface ColumnUse {
  searches: number;
  equality?: RowIndex;
  range?: RowIndex;
}

const columnUses = new WeakMap<object, ColumnUse>();

/** Collects combinations, and has the script judge them batch by batch. */
class Matches {
  private rows: Int32Array[];
  private count = 0;
  private judged = 0;

  constructor(private readonly search: Search) {
    this.rows = search.rowCounts.map(() => new Int32Array(0));
  }

  /** Each of `lastRows` with the rows `at` of the other tables. */
  add(at: Int32Array, lastRows: Int32Array, poll: () => void): void {
    const step = this.search.script ? SCRIPT_BATCH : lastRows.length;
    for (let start = 0; start < lastRows.length; start += step) {
      const size = Math.min(step, lastRows.length - start);
      const end = this.count + size;
      if (end > MAX_MATCHES) throw tooMany();
      if (end > this.rows[0].length) this.grow(Math.max(end, 2 * this.count));
      for (let table = 0; table < at.length; table++) {
        const rows = this.rows[table];
        const isLast = table === at.length - 1;
        for (let row = 0; row < size; row++)
          rows[this.count + row] = isLast ? lastRows[start + row] : at[table];
      }
      this.count = end;
      if (this.search.script && this.count - this.judged >= SCRIPT_BATCH) {
        poll();
        this.judge();
      }
    }
  }

  finish(): Combinations {
    this.judge();
    return this.rows.map((rows) => rows.subarray(0, this.count));
  }

  private grow(capacity: number): void {
    this.rows = this.rows.map((rows) => {
      const grown = new Int32Array(capacity);
      grown.set(rows);
      return grown;
    });
  }

  private judge(): void {
    const { judged, count, search } = this;
    if (!search.script || count === judged) return;
    const verdicts = search.script(this.rows.map((rows) => rows.subarray(judged, count)));
    for (const rows of this.rows) {
      this.count = judged;
      for (let at = judged; at < count; at++)
        if (verdicts[at - judged]) rows[this.count++] = rows[at];
    }
    this.judged = this.count;
  }
}

function tooMany(): UserError {
  return new UserError(
    `a selection may have at most ${MAX_MATCHES} rows`,
    "relate the tables in the condition, as in ASS_0 == ASS_1",
  );
}

/** Nested loops over the tables, in which each condition is tested as early as it can be. */
class Searcher {
  /** The present row of each table. */
  private readonly at: Int32Array;

  constructor(private readonly search: Search) {
    this.at = new Int32Array(search.rowCounts.length);
  }

  run(progress: Progress): Combinations {
    const { search, at } = this;
    const own = search.rowCounts.map((_, table) => this.ownRows(table));
    if (own.length === 1 && !search.script) return own;
    const relates = search.conditions.some(({ tables }) => tables & (tables - 1));
    const product = own.reduce((all, rows) => all * rows.length, 1);
    if (!relates && !search.script && product > MAX_MATCHES) throw tooMany();

    const matches = new Matches(search);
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
      const rows = levels[table]();
      if (table === at.length - 1)
        return matches.add(
          at,
          rows,
          table > 0 ? poll : () => progress((firstDone += SCRIPT_BATCH) / rows.length),
        );
      for (const row of rows) {
        at[table] = row;
        descend(table + 1);
        if (table === 0) firstDone++;
      }
    };
    descend(0);
    return matches.finish();
  }

  private value(code: Code): () => number | string {
    const compute = generate(`return ${code.text}`, []);
    return () => compute(this.search.values, HELPERS, this.at) as number | string;
  }

  /** Puts into `kept` those of `rows`, or of the first `rows` rows, that meet the conditions. */
  private filter(
    table: number,
    conditions: readonly Code[],
    isListed: boolean,
  ): (rows: Int32Array | number, kept: Int32Array) => Int32Array {
    const test = conditions.map(({ text }) => text).join(" && ") || "true";
    const [size, row] = isListed ? ["rows.length", "rows[i]"] : ["rows", "i"];
    const loop = generate(
      `let n = 0; for (let i = 0; i < ${size}; i++) { const r${table} = ${row}; if (${test}) kept[n++] = r${table}; } return n`,
      ["rows", "kept"],
      table,
    );
    return (rows, kept) =>
      kept.subarray(0, loop(this.search.values, HELPERS, this.at, rows, kept) as number);
  }

  /** The rows of a table that meet the conditions on it alone. */
  private ownRows(table: number): Int32Array {
    const conditions = this.search.conditions.filter(
      ({ tables }) => (tables | (1 << table)) === 1 << table,
    );
    const length = this.search.rowCounts[table];
    const few = conditions
      .map((condition) => this.indexedRows(condition))
      .reduce(
        (best, rows) =>
          rows && rows.length < (best?.length ?? INDEX_SHARE * length) ? rows : best,
        undefined,
      );
    return few
      ? this.filter(table, conditions, true)(few, new Int32Array(few.length)).sort()
      : this.filter(table, conditions, false)(length, new Int32Array(length));
  }

  /** For a column that is often matched against constants, the rows that may match this time. */
  private indexedRows({ match }: Code): Int32Array | undefined {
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
  private lookUp(table: number, rows: Int32Array, { match }: Code): (() => Int32Array) | undefined {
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
  ): () => Int32Array {
    const conditions = this.search.conditions.filter(
      ({ tables }) => tables >> table === 1 && tables !== 1 << table,
    );
    const lookUps = conditions.flatMap((condition) => this.lookUp(table, rows, condition) ?? []);
    const filter = this.filter(table, conditions, true);
    const kept = new Int32Array(rows.length);
    return () => {
      let fewest = rows;
      for (const lookUp of lookUps) {
        const found = lookUp();
        if (found.length < fewest.length) fewest = found;
      }
      onTests(fewest.length);
      return fewest === rows ? filter(rows, kept) : filter(fewest, kept).sort();
    };
  }
}

/** The combinations of one row from each table that meet the conditions, the first table's order first. */
export function findMatches(search: Search, progress: Progress): Combinations {
  return new Searcher(search).run(progress);
}
