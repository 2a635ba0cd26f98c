import { basename, dirname, join } from "node:path";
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

/** `1r`, `2ri`, `3rrr`…: the number of axes, then r or i for each. */
const BRUKER_PROCESSED = /^(1[ri]|2[ri]{2}|3[ri]{3}|4[ri]{4})$/;

/** The formats that a data file of this name may have. */
export function formatsNamed(fileName: string): VendorFormat[] {
  const name = fileName.toLowerCase();
  if (BRUKER_PROCESSED.test(name)) return ["bruker-processed"];
  if (/\.[12]d$/.test(name)) return ["spinsolve"];
  if (name === "phasefile") return ["varian-phasefile"];
  return name === "fid" ? ["bruker-raw", "varian-fid"] : name === "ser" ? ["bruker-raw"] : [];
}

/** Where the parameter files of a data file, or of a Bruker folder pdata/N, may lie. */
export function parameterPathsNear(path: string): string[] {
  const file = basename(dirname(path)) === "pdata" ? join(path, "1r") : path;
  return formatsNamed(basename(file))
    .flatMap((format) => Object.entries(PARAMETER_PLACES[format]))
    .flatMap(([name, ways]) => ways.map((way) => join(dirname(file), way, name)));
}
