// The two input files of FuDA, as peakipy prepares them.
import { rollups } from "d3-array";
import { printable } from "../../base/text.js";

export interface FudaPeak {
  readonly label: string;
  readonly ppm: { readonly x: number; readonly y: number };
  readonly cluster: number;
}

export interface FudaSettings {
  readonly spectrum: string;
  readonly noise: number;
  readonly radiusPpm: { readonly x: number; readonly y: number };
}

/** FuDA splits its lines at blanks, and its groups at these marks. */
const nameOf = ({ label }: FudaPeak): string =>
  printable(label).replace(/\s/g, "").replace(/[;()]/g, "_");

export function fudaPeaks(peaks: readonly FudaPeak[]): string {
  return peaks
    .map((peak) => `${nameOf(peak)}\t${peak.ppm.y.toFixed(3)}\t${peak.ppm.x.toFixed(3)}\n`)
    .join("");
}

export function fudaParameters(
  peaks: readonly FudaPeak[],
  { spectrum, noise, radiusPpm }: FudaSettings,
): string {
  const groups = rollups(
    peaks,
    (members) => members.map(nameOf),
    ({ cluster }) => cluster,
  );
  const overlaps = groups.filter(([, names]) => names.length > 1).sort(([a], [b]) => a - b);
  return [
    "PEAKLIST=peaks.fuda",
    `SPECFILE=${printable(spectrum)}`,
    "PARAMETERFILE=(bruker;vclist)",
    "ZCORR=ncyc",
    "# NOISE is the clustering threshold: put the real noise level here.",
    `NOISE=${noise}`,
    "BASELINE=N",
    "VERBOSELEVEL=5",
    "PRINTDATA=Y",
    "LM=(MAXFEV=250;TOL=1e-5)",
    "# Widths and radii are in ppm.",
    ...["LINEWIDTH", "RADIUS"].flatMap((name) => [
      `DEF_${name}_F1=${radiusPpm.y}`,
      `DEF_${name}_F2=${radiusPpm.x}`,
    ]),
    "SHAPE=GLORE",
    ...overlaps.map(([, names]) => `OVERLAP_PEAKS=(${names.join(";")})`),
    "",
  ].join("\n");
}
