import { UserError } from "../base/errors.js";
import type { RowSlice } from "./row-index.js";

export const MAX_MATCHES = 20_000_000;
export const SCRIPT_BATCH = 4096;

/** The rows of a join: combination k is row `combinations[table][k]`, a position, of each table. */
export type Combinations = readonly Int32Array[];
/** The part of a condition that a script evaluates, on a batch of combinations: non-zero keeps each. */
export type ScriptFilter = (batch: Combinations) => ArrayLike<number>;

/** Accumulates the rows of a join, and passes them through the script's filter batch by batch. */
export class MatchCollector {
  private rows: Int32Array[];
  private count = 0;
  private filtered = 0;

  constructor(
    tableCount: number,
    private readonly script?: ScriptFilter,
  ) {
    this.rows = Array.from({ length: tableCount }, () => new Int32Array(0));
  }

  /** Adds a combination for each of `lastRows` of the last table, with the rows `at` of the others. */
  add(at: Int32Array, { rows: lastRows, to: length }: RowSlice, poll: () => void): void {
    const step = this.script ? SCRIPT_BATCH : length;
    for (let start = 0; start < length; start += step) {
      const size = Math.min(step, length - start);
      const end = this.count + size;
      if (end > MAX_MATCHES) throw tooManyMatches();
      if (end > this.rows[0].length) this.grow(Math.max(end, 2 * this.count));
      for (let table = 0; table < at.length; table++) {
        const rows = this.rows[table];
        const isLast = table === at.length - 1;
        for (let row = 0; row < size; row++)
          rows[this.count + row] = isLast ? lastRows[start + row] : at[table];
      }
      this.count = end;
      if (this.script && this.count - this.filtered >= SCRIPT_BATCH) {
        poll();
        this.applyFilter();
      }
    }
  }

  finish(): Combinations {
    this.applyFilter();
    return this.rows.map((rows) => rows.subarray(0, this.count));
  }

  private grow(capacity: number): void {
    this.rows = this.rows.map((rows) => {
      const grown = new Int32Array(capacity);
      grown.set(rows);
      return grown;
    });
  }

  private applyFilter(): void {
    const { filtered: judged, count, script } = this;
    if (!script || count === judged) return;
    const verdicts = script(this.rows.map((rows) => rows.subarray(judged, count)));
    for (const rows of this.rows) {
      this.count = judged;
      for (let at = judged; at < count; at++)
        if (verdicts[at - judged]) rows[this.count++] = rows[at];
    }
    this.filtered = this.count;
  }
}

export function tooManyMatches(): UserError {
  return new UserError(
    `a selection may have at most ${MAX_MATCHES} rows`,
    "relate the tables in the condition, as in ASS_0 == ASS_1",
  );
}
