import type { Packed } from "./packed.js";

/** A workspace, or one of a backup's two states, as it was read and before any of it is validated. */
export interface Snapshot {
  readonly state: unknown;
  /** A workspace's copies of processed data, under `of NAME`. A backup has none. */
  readonly processed: Readonly<Record<string, Packed<"spectrum">>>;
}

/**
 * For workspaces and backups. The first turns version 1 into version 2, and so on; adding one raises
 * the version that is written. Any object may occur in several places. So a migration copies the
 * plain data that it changes, and sets the `content` of a `Packed` once.
 */
export const STATE_MIGRATIONS: readonly ((older: Snapshot) => Snapshot)[] = [];
