// What the user must know about a deconvolution and a time course.
import { shortNumber } from "../../../base/numbers.js";
import type { Session } from "../../../session/session.js";
import { someFids, type ChosenFids } from "../../processing/index.js";
import type { Deconvolution } from "./math/deconvolve.js";
import { DECONV_FLAGS, type DeconvFlag } from "./math/fit-range.js";
import { peaksIn, type DeconvMarks } from "./math/marks.js";
import { changeOfIdentity, marksIn, type Species } from "./math/time-course.js";

export function warnOfDeconvFlags(
  session: Session,
  { fids }: ChosenFids,
  marks: DeconvMarks,
  fitted: Deconvolution,
): void {
  const linesIn = (fid: number): { flags: readonly DeconvFlag[] }[] =>
    (fitted[fid] ?? []).flatMap(({ lines }) => lines);
  for (const [flag, meaning] of Object.entries(DECONV_FLAGS)) {
    const flagged = fids.filter((fid) =>
      linesIn(fid).some(({ flags }) => flags.includes(flag as DeconvFlag)),
    );
    if (flagged.length > 0)
      session.report.warn(`in ${someFids(flagged)} ${meaning} (flag "${flag}")`);
  }
  const bare = fids.filter((fid) => peaksIn(marks, fid).length === 0);
  if (bare.length > 0) session.report.warn(`no peaks are marked in ${someFids(bare)}`);
  const short = fids.filter((fid) => linesIn(fid).length < peaksIn(marks, fid).length);
  if (short.length > 0)
    session.report.warn(`in ${someFids(short)} a trace is outside every range, and is left out`);
}

/**
 * Reports each species' shifts, and warns if a peak number seems to pass to another peak. Numbers
 * are easily mistaken, and nothing in the table would show it.
 */
export function describeSpecies(
  session: Session,
  fitted: Deconvolution,
  fids: readonly number[],
  species: readonly Species[],
): void {
  const marks = fids.map((fid) => marksIn(fitted[fid]));
  const shiftOf = (peak: number): string =>
    shortNumber(marks.find((one) => one.has(peak))?.get(peak) ?? NaN, 4);
  session.report.note(
    species.map(({ name, peaks }) => `${name} at ${peaks.map(shiftOf).join(" + ")} ppm`).join("; "),
  );
  for (const peak of new Set(species.flatMap(({ peaks }) => peaks))) {
    const change = changeOfIdentity(fitted, fids, peak);
    if (change)
      session.report.warn(
        `peak ${peak} may not be the same peak throughout: in FID ${change.fid} it is at ${shortNumber(change.ppm, 4)} ppm, ` +
          `where FID ${change.earlierFid} has peak ${change.earlierPeak}`,
      );
  }
}
