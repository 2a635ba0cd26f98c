// How much memory is live. Usage includes garbage, and Node cannot be asked to collect that at once,
// so live memory is read off the full collections that V8 makes as the heap grows.
import type * as V8 from "node:v8";
import { lazyPackage } from "../base/lazy.js";

const v8 = lazyPackage<typeof V8>("node:v8");

/** V8 ends the process when its heap is full, so scripts are stopped at this share of it. */
const MOST_OF_HEAP = 0.7;

export interface MemoryUsage {
  readonly heapBytes: number;
  /** The heap and the contents of typed arrays. */
  readonly totalBytes: number;
}

let profiler: V8.GCProfiler | undefined;
let afterLastCollection: MemoryUsage | undefined;

export const mostHeapBytes = (): number => MOST_OF_HEAP * v8().getHeapStatistics().heap_size_limit;

/** Garbage included. */
export function usedMemory(): MemoryUsage {
  const { used_heap_size: heapBytes, external_memory } = v8().getHeapStatistics();
  return { heapBytes, totalBytes: heapBytes + external_memory };
}

/** The usage after the latest full collection. The first call starts to watch for one, and gives undefined. */
export function liveMemory(): MemoryUsage | undefined {
  // Scripts are synchronous, so this runs once they have ended.
  if (!profiler) queueMicrotask(forgetCollections);
  for (const { gcType, afterGC } of profiler?.stop().statistics ?? []) {
    if (gcType !== "MarkSweepCompact") continue;
    const { usedHeapSize: heapBytes, externalMemory } = afterGC.heapStatistics;
    afterLastCollection = { heapBytes, totalBytes: heapBytes + externalMemory };
  }
  profiler = new (v8().GCProfiler)();
  profiler.start();
  return afterLastCollection;
}

/** Called when a line starts, so that it is not judged by what an earlier one held. */
export function forgetCollections(): void {
  profiler?.stop();
  profiler = afterLastCollection = undefined;
}
