import { once } from "../base/lazy.js";
import { lruCache, type LruCache } from "../base/lru-cache.js";
import type { FidRow, ProcessingStep } from "./steps.js";

/**
 * The processed FIDs used most recently, within `maxBytes`. A `ProcessingStep` belongs to one
 * processing history of one source, so the last step applied and the FID's number identify a row.
 */
export class RowCache {
  private readonly rows: () => LruCache<FidRow>;
  private readonly stepNumbers = new WeakMap<ProcessingStep, number>();
  private stepCount = 0;

  constructor(maxBytes: number) {
    this.rows = once(() =>
      lruCache(maxBytes, ({ re, im }) => re.buffer.byteLength + im.buffer.byteLength),
    );
  }

  has(step: ProcessingStep, fid: number): boolean {
    return this.rows().has(this.keyOf(step, fid));
  }

  /** Removes and returns a row that the cache has. */
  take(step: ProcessingStep, fid: number): FidRow {
    const key = this.keyOf(step, fid);
    const row = this.rows().peek(key) as FidRow;
    this.rows().delete(key);
    return row;
  }

  put(step: ProcessingStep, fid: number, row: FidRow): void {
    this.rows().set(this.keyOf(step, fid), row);
  }

  private keyOf(step: ProcessingStep, fid: number): string {
    if (!this.stepNumbers.has(step)) this.stepNumbers.set(step, this.stepCount++);
    return `${this.stepNumbers.get(step)} ${fid}`;
  }
}
