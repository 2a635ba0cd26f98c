import { UserError } from "../base/errors.js";
import type { Stretch } from "./row-index.js";

export const MAX_MATCHES = 20_000_000;
export const SCRIPT_BATCH = 4096;

/** For each table, the position of its row in each combination. */
export type Combinations = readonly Int32Array[];
/** A script's verdict on combinations: non-zero to keep each. */
export type Script = (batch: Combinations) => ArrayLike<number>;

/** Collects combinations, and has the script judge them batch by batch. */
export class Matches {
  private rows: Int32Array[];
  private count = 0;
  private judged = 0;

  constructor(
    tableCount: number,
    private readonly script?: Script,
  ) {
    this.rows = Array.from({ length: tableCount }, () => new Int32Array(0));
  }

  /** Each of `lastRows` with the rows `at` of the other tables. */
  add(at: Int32Array, { rows: lastRows, to: length }: Stretch, poll: () => void): void {
    const step = this.script ? SCRIPT_BATCH : length;
    for (let start = 0; start < length; start += step) {
      const size = Math.min(step, length - start);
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
      if (this.script && this.count - this.judged >= SCRIPT_BATCH) {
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
    const { judged, count, script } = this;
    if (!script || count === judged) return;
    const verdicts = script(this.rows.map((rows) => rows.subarray(judged, count)));
    for (const rows of this.rows) {
      this.count = judged;
      for (let at = judged; at < count; at++)
        if (verdicts[at - judged]) rows[this.count++] = rows[at];
    }
    this.judged = this.count;
  }
}

export function tooMany(): UserError {
  return new UserError(
    `a selection may have at most ${MAX_MATCHES} rows`,
    "relate the tables in the condition, as in ASS_0 == ASS_1",
  );
}
