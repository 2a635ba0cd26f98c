import type { Packed } from "./packed.js";

/** A workspace, or one of a backup's two states, as it was read and before any of it is validated. */
export interface Snapshot {
  readonly state: unknown;
  /** A workspace's copies of processed data, under `of NAME`. A backup has none. */
  readonly processed: Readonly<Record<string, Packed<"spectrum">>>;
}

/** Contour levels are multiples of σ, so the spectra of version 1 keep rNMR's estimate of it. Their FIDs keep their times. */
function toVersion2(snapshot: Snapshot): Snapshot {
  const state = snapshot.state as { spectra: { data: Packed<"spectrum"> }[]; settings: object };
  const { spectra, settings } = state;
  for (const origin of [...spectra.map(({ data }) => data), ...Object.values(snapshot.processed)])
    origin.content = { ...(origin.content as object), noise: "rnmr", ignoresTimeStamps: true };
  return { ...snapshot, state: { ...state, settings: { ...settings, prominence: 6 } } };
}

/**
 * For workspaces and backups. The first turns version 1 into version 2, and so on; adding one raises
 * the version that is written. Any object may occur in several places. So a migration copies the
 * plain data that it changes, and sets the `content` of a `Packed` once.
 */
export const STATE_MIGRATIONS: readonly ((older: Snapshot) => Snapshot)[] = [toVersion2];
