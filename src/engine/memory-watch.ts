import { Halt } from "../base/errors.js";
import { collectGarbage, heapStatistics, MOST_OF_HEAP } from "./heap.js";

/** What the commands of one line may add to the session, in multiples of --memory. */
const SESSION_SHARE = 8;
const CHECK_MS = 50;

/** Stops a loop that fills the session with spectra or tables, which no interpreter's limit counts. */
export class MemoryWatch {
  private nextCheckMs = 0;
  private bytes?: { readonly allowed: number; nextCollection: number };

  constructor(private readonly memoryMB: number) {}

  startLine(): void {
    this.bytes = undefined;
    this.nextCheckMs = Date.now() + CHECK_MS;
  }

  check(): void {
    if (Date.now() < this.nextCheckMs) return;
    const limit = SESSION_SHARE * this.memoryMB * 2 ** 20;
    const measure = (): { used: number; isHeapFull: boolean } => {
      const { used_heap_size: heap, external_memory, heap_size_limit } = heapStatistics();
      return { used: heap + external_memory, isHeapFull: heap > MOST_OF_HEAP * heap_size_limit };
    };
    const before = measure();
    this.bytes ??= { allowed: before.used + limit, nextCollection: before.used + limit };
    if (before.isHeapFull || before.used > this.bytes.nextCollection) {
      collectGarbage();
      const { used, isHeapFull } = measure();
      if (isHeapFull)
        throw new Halt("the session has filled Node's memory", "use batch for many files");
      if (used > this.bytes.allowed) {
        throw new Halt(
          `the commands of one line or macro may add at most ${limit / 2 ** 20} MB to the session`,
          `that is ${SESSION_SHARE} times --memory MB, which raises it`,
        );
      }
      this.bytes.nextCollection = Math.max(this.bytes.allowed, used + limit / 4);
    }
    this.nextCheckMs = Date.now() + CHECK_MS;
  }
}
