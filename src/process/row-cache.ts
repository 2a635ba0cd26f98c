import type { Row, Step } from "./steps.js";

/** The constant covers the objects, so that tiny rows are bounded too. */
const cost = ({ re, im }: Row): number => re.buffer.byteLength + im.buffer.byteLength + 512;

/**
 * The rows used most recently, within a fixed size. A step belongs to one history of one source,
 * so the object itself says which stage a row is in.
 */
export class RowCache {
  // A Map iterates in insertion order, so its first key is the least recently used.
  private readonly rows = new Map<string, Row>();
  private readonly stepNumbers = new WeakMap<Step, number>();
  private stepCount = 0;
  private heldBytes = 0;

  constructor(private readonly maxBytes: number) {}

  has(step: Step, fid: number): boolean {
    return this.rows.has(this.keyOf(step, fid));
  }

  /** Removes and returns a row that the cache has. */
  take(step: Step, fid: number): Row {
    return this.remove(this.keyOf(step, fid));
  }

  put(step: Step, fid: number, row: Row): void {
    this.rows.set(this.keyOf(step, fid), row);
    this.heldBytes += cost(row);
    for (const oldest of this.rows.keys()) {
      if (this.heldBytes <= this.maxBytes) break;
      this.remove(oldest);
    }
  }

  private remove(key: string): Row {
    const row = this.rows.get(key) as Row;
    this.rows.delete(key);
    this.heldBytes -= cost(row);
    return row;
  }

  private keyOf(step: Step, fid: number): string {
    if (!this.stepNumbers.has(step)) this.stepNumbers.set(step, this.stepCount++);
    return `${this.stepNumbers.get(step)} ${fid}`;
  }
}
