/** What a key and its objects take, so that tiny values are bounded too. */
const ENTRY_BYTES = 512;

/** The values that were put in most recently, within a fixed size. */
export class RecentlyUsed<Value> {
  // A Map iterates in insertion order, so its first key is the least recently used.
  private readonly values = new Map<string, Value>();
  private heldBytes = 0;

  constructor(
    private readonly maxBytes: number,
    private readonly bytesOf: (value: Value) => number,
  ) {}

  has(key: string): boolean {
    return this.values.has(key);
  }

  /** Removes and returns a value. Putting it back makes it the most recent. */
  take(key: string): Value | undefined {
    const value = this.values.get(key);
    if (value === undefined) return undefined;
    this.values.delete(key);
    this.heldBytes -= this.bytesOf(value) + ENTRY_BYTES;
    return value;
  }

  put(key: string, value: Value): void {
    this.take(key);
    this.values.set(key, value);
    this.heldBytes += this.bytesOf(value) + ENTRY_BYTES;
    for (const oldest of this.values.keys()) {
      if (this.heldBytes <= this.maxBytes) break;
      this.take(oldest);
    }
  }
}
