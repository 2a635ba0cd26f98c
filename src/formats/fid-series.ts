// Joins separately stored 1D FIDs, such as numbered Bruker experiments, into a pseudo-2D series.
import { group } from "d3-array";
import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import type { Acquisition } from "../spectrum/acquisition.js";
import { ppmPerPoint, pseudoAxis } from "../spectrum/axis.js";
import { readersFrom, readExactly, type Spectrum } from "../spectrum/spectrum.js";
import { scaleValues } from "./stored-array.js";
import { withStartTimes } from "./stored-rows.js";

export function isLoneFid(spectrum: Spectrum): boolean {
  return spectrum.axes.length === 1 && spectrum.details.acquisition !== undefined;
}

/** FIDs with the same signature can be processed as one array. */
function signatureOf({ axes: [axis], details: { acquisition } }: Spectrum): string {
  const { vendor, groupDelayPoints, pulseProgram } = acquisition ?? {};
  const { label, size, imaginary, swHz } = axis;
  return JSON.stringify([
    vendor,
    groupDelayPoints,
    pulseProgram,
    label,
    size,
    imaginary,
    swHz.toPrecision(8),
  ]);
}

/**
 * Groups the 1D FIDs among consecutive experiments into series, as lists of indices into `experiments`.
 * If interleaved experiments repeat in a cycle, each position in the cycle is a series; otherwise
 * each signature is.
 */
export function seriesAmong(experiments: readonly Spectrum[]): number[][] {
  const places = experiments.flatMap((spectrum, place) => (isLoneFid(spectrum) ? [place] : []));
  const signatures = places.map((place) => signatureOf(experiments[place]));
  const period = signatures.indexOf(signatures[0], 1);
  const isCycle = period > 0 && signatures.every((kind, at) => kind === signatures[at % period]);
  const series = group(places, (_, at) => (isCycle ? at % period : signatures[at]));
  return [...series.values()];
}

/** Warnings of FIDs that differ in number of scans, receiver gain or referencing. */
function mismatchWarnings(
  name: string,
  members: readonly Spectrum[],
  records: readonly Acquisition[],
): string[] {
  const spread = (values: readonly number[]): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const driftPpm = spread(records.map(({ fids }) => fids[0].firstPpm));
  const findings = [
    spread(records.map(({ fids }) => fids[0].scans)) > 0 &&
      "their numbers of scans; their intensities are not corrected for it",
    spread(records.map(({ receiverGain }) => receiverGain ?? 0)) > 0 &&
      "their receiver gains; their intensities are not corrected for it",
    driftPpm > ppmPerPoint(members[0].axes[0]) &&
      `their shift scales, by up to ${shortNumber(driftPpm, 2)} ppm; the axis is that of the first`,
  ];
  return findings.flatMap((finding) =>
    finding ? [`the FIDs of ${name} differ in ${finding}`] : [],
  );
}

/** The 1D FIDs at the indices `places` as one series. The other experiments only add to the elapsed time. */
export function joinFids(
  name: string,
  experiments: readonly Spectrum[],
  places: readonly number[],
): Spectrum {
  const members = places.map((place) => experiments[place]);
  const records = members.flatMap(({ details }) => details.acquisition ?? []);
  if (
    !members.every((member) => isLoneFid(member) && signatureOf(member) === signatureOf(members[0]))
  )
    throw new UserError(`the FIDs of ${name} no longer make one series`, "open it again");
  const timed = withStartTimes(
    experiments.map(({ details: { acquisition, recording } }) => ({
      scans: acquisition?.fids[0].scans ?? 0,
      receiverGain: recording?.receiverGain,
      firstPpm: acquisition?.fids[0].firstPpm ?? NaN,
      stored: acquisition?.stored,
      durationSeconds: acquisition?.fids.reduce((sum, fid) => sum + fid.durationSeconds, 0) ?? 0,
    })),
  );
  const [first] = members;
  return {
    format: first.format,
    axes: [pseudoAxis("ID", members.length), first.axes[0]],
    directAxis: 1,
    vendorParameters: first.vendorParameters,
    details: {
      recording: first.details.recording,
      acquisition: { ...records[0], fids: places.map((place) => timed[place]) },
    },
    warnings: [...(first.warnings ?? []), ...mismatchWarnings(name, members, records)],
    ...readersFrom((target, [rows, columns], part) => {
      for (let row = 0; row < rows.count; row++) {
        const values = readExactly(members[rows.start + row], [columns], part);
        // Bruker scales each FID by its own 2^NC; all are brought to the first FID's scale.
        scaleValues(values, records[rows.start + row].scale / records[0].scale);
        target.set(values, row * columns.count);
      }
    }),
  };
}
