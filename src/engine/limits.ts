// The resource limits that both the command-line flags and the library's options set.
import * as is from "../commands/types.js";

export const DEFAULT_MEMORY_MB = 512;

export const LIMIT_TYPES = {
  memoryMB: is.integer({ min: 32, max: 2048 }),
  jobs: is.integer({ min: 1, max: 1024 }),
} as const;
