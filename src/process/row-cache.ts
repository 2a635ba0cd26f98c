import { RecentlyUsed } from "../base/recently-used.js";
import type { Row, Step } from "./steps.js";

/**
 * The rows used most recently, within a fixed size. A step belongs to one history of one source,
 * so the object itself says which stage a row is in.
 */
export class RowCache {
  private readonly rows: RecentlyUsed<Row>;
  private readonly stepNumbers = new WeakMap<Step, number>();
  private stepCount = 0;

  constructor(maxBytes: number) {
    this.rows = new RecentlyUsed(
      maxBytes,
      ({ re, im }) => re.buffer.byteLength + im.buffer.byteLength,
    );
  }

  has(step: Step, fid: number): boolean {
    return this.rows.has(this.keyOf(step, fid));
  }

  /** Removes and returns a row that the cache has. */
  take(step: Step, fid: number): Row {
    return this.rows.take(this.keyOf(step, fid)) as Row;
  }

  put(step: Step, fid: number, row: Row): void {
    this.rows.put(this.keyOf(step, fid), row);
  }

  private keyOf(step: Step, fid: number): string {
    if (!this.stepNumbers.has(step)) this.stepNumbers.set(step, this.stepCount++);
    return `${this.stepNumbers.get(step)} ${fid}`;
  }
}
