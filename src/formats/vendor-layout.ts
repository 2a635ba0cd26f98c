import type { VendorFormat } from "./experiment.js";

const placed = (names: readonly string[], ...ways: string[]): Record<string, string[]> =>
  Object.fromEntries(names.map((name) => [name, ways]));

const ACQUIRED = ["acqus", "acqu2s", "acqu3s", "acqu4s", "vdlist"];
const PROCESSED = ["procs", "proc2s", "proc3s", "proc4s"];

/** The parameter files of each format, and the folders where they may lie, seen from the data file. */
export const PARAMETER_PLACES: Readonly<Record<VendorFormat, Record<string, readonly string[]>>> = {
  "bruker-raw": { ...placed(ACQUIRED, "."), ...placed(PROCESSED, "pdata/1") },
  "bruker-processed": { ...placed(PROCESSED, "."), ...placed(ACQUIRED, ".", "../..") },
  "varian-fid": placed(["procpar"], ".", ".."),
  "varian-phasefile": placed(["procpar"], ".", ".."),
  spinsolve: placed(["acqu.par", "proc.par"], "."),
};
