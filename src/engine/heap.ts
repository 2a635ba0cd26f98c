// The size of the JavaScript heap, for the limits on memory.
import type * as Inspector from "node:inspector";
import type * as V8 from "node:v8";
import { lazyPackage } from "../base/lazy.js";

const v8 = lazyPackage<typeof V8>("node:v8");
const inspector = lazyPackage<typeof Inspector>("node:inspector");

/** V8 ends the process when its heap is full, so scripts are stopped at this share of it. */
export const MOST_OF_HEAP = 0.7;

export const heapStatistics = (): V8.HeapInfo => v8().getHeapStatistics();

/**
 * Leaves only live objects in the heap's statistics. Left to itself, V8 lets the heap grow fourfold
 * between full collections. The inspector's search for live instances of a prototype starts with
 * one, and unlike `HeapProfiler.collectGarbage` it is synchronous. This opens no port.
 */
export function collectGarbage(): void {
  const session = new (inspector().Session)();
  session.connect();
  let prototypeObjectId: string | undefined;
  session.post("Runtime.evaluate", { expression: "({})" }, (_, { result }) => {
    prototypeObjectId = result.objectId;
  });
  session.post("Runtime.queryObjects", { prototypeObjectId });
  session.disconnect();
}
