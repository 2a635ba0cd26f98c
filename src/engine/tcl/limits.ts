import { Halt } from "../../base/errors.js";
import { collectGarbage, heapStatistics, MOST_OF_HEAP } from "../heap.js";
import { TclList } from "./list-value.js";
import type { TclValue } from "./values.js";

/** Loop iterations or proc calls between two checks of the time limit and of Ctrl-C. */
const STEPS_PER_POLL = 128;
const MEMORY_CHECK_MS = 4;
/** Each 1024 characters or elements count as one more step. */
const SIZE_BITS_PER_STEP = 10;

/** Holds a script to the limits on time and memory. */
export class Limits {
  private stepsLeft = STEPS_PER_POLL;
  private nextMemoryCheckMs = 0;
  private bytes?: { readonly allowed: number; nextCollection: number };

  constructor(
    private readonly poll: () => void,
    private readonly memoryMB: number,
  ) {}

  /** Tcl shares V8's heap with the session, so the limit is on what one line or macro adds to it. */
  start(): void {
    this.bytes = undefined;
  }

  step(): void {
    if (--this.stepsLeft < 0) this.check();
  }

  /** Counts the steps of a pass over `size` characters or elements. */
  work(size: number): void {
    if ((this.stepsLeft -= 1 + (size >> SIZE_BITS_PER_STEP)) < 0) this.check();
  }

  /** Counts the size of a command's result as work, and returns the result. */
  weigh<T extends TclValue | undefined>(value: T): T {
    this.work(typeof value === "string" || value instanceof TclList ? value.length : 0);
    return value;
  }

  private check(): void {
    this.stepsLeft = STEPS_PER_POLL;
    this.poll();
    if (Date.now() < this.nextMemoryCheckMs) return;
    this.nextMemoryCheckMs = Date.now() + MEMORY_CHECK_MS;
    const { used_heap_size: used, heap_size_limit: heap } = heapStatistics();
    const allowed = Math.min(used + this.memoryMB * 2 ** 20, MOST_OF_HEAP * heap);
    this.bytes ??= { allowed, nextCollection: allowed };
    if (used <= this.bytes.nextCollection) return;
    collectGarbage();
    const live = heapStatistics().used_heap_size;
    if (live > this.bytes.allowed) {
      throw new Halt(
        `Tcl ran out of its ${this.memoryMB} MB of memory`,
        "unset large variables, or raise the limit with --memory MB",
      );
    }
    // A script that stays just below the limit must not collect garbage at every check.
    this.bytes.nextCollection = Math.max(this.bytes.allowed, live + (this.memoryMB * 2 ** 20) / 4);
  }
}
