import type * as Lru from "lru-cache";
import { lazyPackage } from "./lazy.js";

const lru = lazyPackage<typeof Lru>("lru-cache");

/** What a key and its objects take, so that a cache of tiny values is bounded too. */
const ENTRY_BYTES = 512;

export type LruCache<Value extends object> = Lru.LRUCache<string, Value>;

/** A cache that drops its least recently used values to stay within `maxBytes`. */
export function lruCache<Value extends object>(
  maxBytes: number,
  bytesOf: (value: Value) => number,
): LruCache<Value> {
  return new (lru().LRUCache)({
    // The library takes a size of 0 for no limit.
    maxSize: Math.max(1, maxBytes),
    sizeCalculation: (value) => bytesOf(value) + ENTRY_BYTES,
  });
}
