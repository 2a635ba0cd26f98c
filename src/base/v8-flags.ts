import { cachedDataVersionTag, setFlagsFromString } from "node:v8";

/**
 * Runs `step` under a flag of V8, then tries each of `usual` until the flags are as they were.
 * While any flag differs, V8 refuses all code caches, Node's own included.
 */
export function underV8Flag<T>(flag: string, usual: readonly string[], step: () => T): T {
  const before = cachedDataVersionTag();
  setFlagsFromString(flag);
  try {
    return step();
  } finally {
    for (const candidate of usual)
      if (cachedDataVersionTag() !== before) setFlagsFromString(candidate);
  }
}
