import { once } from "../base/lazy.js";
import { lruCache, type LruCache } from "../base/lru-cache.js";
import type { Row, Step } from "./steps.js";

/**
 * The processed FIDs used most recently, within `maxBytes`. A `Step` object belongs to one
 * processing history of one source, so the last step applied and the FID's number identify a row.
 */
export class RowCache {
  private readonly rows: () => LruCache<Row>;
  private readonly stepNumbers = new WeakMap<Step, number>();
  private stepCount = 0;

  constructor(maxBytes: number) {
    this.rows = once(() =>
      lruCache(maxBytes, ({ re, im }) => re.buffer.byteLength + im.buffer.byteLength),
    );
  }

  has(step: Step, fid: number): boolean {
    return this.rows().has(this.keyOf(step, fid));
  }

  /** Removes and returns a row that the cache has. */
  take(step: Step, fid: number): Row {
    const key = this.keyOf(step, fid);
    const row = this.rows().peek(key) as Row;
    this.rows().delete(key);
    return row;
  }

  put(step: Step, fid: number, row: Row): void {
    this.rows().set(this.keyOf(step, fid), row);
  }

  private keyOf(step: Step, fid: number): string {
    if (!this.stepNumbers.has(step)) this.stepNumbers.set(step, this.stepCount++);
    return `${this.stepNumbers.get(step)} ${fid}`;
  }
}
