// Joins separately stored 1D FIDs, such as numbered Bruker experiments, into a pseudo-2D series.
import { extent, group, min } from "d3-array";
import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import type { FidRecord } from "../spectrum/acquisition.js";
import { ppmPerPoint, pseudoAxis } from "../spectrum/axis.js";
import { readersFrom, readExactly, type Spectrum } from "../spectrum/spectrum.js";
import { scaleValues } from "./stored-array.js";
import { withStartTimes } from "./stored-rows.js";

export function isLoneFid(spectrum: Spectrum): boolean {
  return spectrum.axes.length === 1 && spectrum.details.acquisition !== undefined;
}

/** FIDs with the same signature can be processed as one array. */
function signatureOf({ axes: [axis], details: { acquisition, recording } }: Spectrum): string {
  const { vendor, groupDelayPoints } = acquisition ?? {};
  const { label, size, imaginary, swHz } = axis;
  return JSON.stringify([
    vendor,
    groupDelayPoints,
    recording?.pulseProgram,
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

function driftWarnings(
  name: string,
  members: readonly Spectrum[],
  fids: readonly FidRecord[],
): string[] {
  const [lowest = 0, highest = 0] = extent(fids, ({ firstPpm }) => firstPpm);
  if (highest - lowest <= ppmPerPoint(members[0].axes[0])) return [];
  return [
    `the FIDs of ${name} differ in their shift scales, by up to ${shortNumber(highest - lowest, 2)} ppm; the axis is that of the first`,
  ];
}

/** A run may last this share longer than its scans alone, by dummy scans and short delays. */
const PACE_TOLERANCE = 0.05;

/**
 * An array of 1D FIDs whose times fill the run, from its recorded start to its end. A pulse program
 * may wait between the FIDs, or within a scan, for longer than the scans account for.
 */
export function withRecordedPace(spectrum: Spectrum): Spectrum {
  const { axes, details } = spectrum;
  const { acquisition, recording } = details;
  const last = acquisition?.fids.at(-1);
  if (!acquisition || !last || axes.length !== 2 || axes[0].domain !== "pseudo") return spectrum;
  const pace = (recording?.durationSeconds ?? NaN) / (last.startSeconds + last.durationSeconds);
  if (!(pace > 1 + PACE_TOLERANCE && pace < Infinity)) return spectrum;
  const fids = acquisition.fids.map((fid) => ({
    ...fid,
    startSeconds: pace * fid.startSeconds,
    durationSeconds: pace * fid.durationSeconds,
  }));
  return { ...spectrum, details: { ...details, acquisition: { ...acquisition, fids } } };
}

/**
 * The 1D FIDs at the indices `places` as one series, timed by their stamps from the start of the
 * earliest experiment. Without stamps, each experiment starts when the one before it ends. `paths`
 * names each experiment.
 */
export function joinFids(
  name: string,
  experiments: readonly Spectrum[],
  places: readonly number[],
  { paths, ignoresTimeStamps }: { paths: readonly string[]; ignoresTimeStamps: boolean },
): Spectrum {
  const members = places.map((place) => experiments[place]);
  const records = members.flatMap(({ details }) => details.acquisition ?? []);
  if (
    !members.every((member) => isLoneFid(member) && signatureOf(member) === signatureOf(members[0]))
  )
    throw new UserError(`the FIDs of ${name} no longer make one series`, "open it again");
  const backToBack = withStartTimes(
    experiments.map(({ details: { acquisition, recording } }, place) => ({
      experiment: paths[place],
      scans: acquisition?.fids[0].scans ?? 0,
      receiverGain: recording?.receiverGain,
      firstPpm: acquisition?.fids[0].firstPpm ?? NaN,
      stored: acquisition?.stored,
      durationSeconds: acquisition?.fids.reduce((sum, fid) => sum + fid.durationSeconds, 0) ?? 0,
    })),
  );
  const stamps = experiments.map(({ details }) => details.recording?.startedAt ?? NaN);
  const distinctStamps = new Set(places.map((place) => stamps[place]).filter(Number.isFinite)).size;
  const isStamped = !ignoresTimeStamps && distinctStamps === places.length;
  const startedAt = min(stamps);
  const fids = places.map((place): FidRecord => {
    const fid = backToBack[place];
    if (!isStamped) return fid;
    const recorded = experiments[place].details.recording?.durationSeconds;
    const durationSeconds = recorded || fid.durationSeconds || 0;
    return { ...fid, startSeconds: stamps[place] - Number(startedAt), durationSeconds };
  });
  const [first] = members;
  const { recording } = first.details;
  const unstamped = `some FIDs of ${name} lack a time stamp of their own, so their times leave out any pauses; fidTimes sets them`;
  return {
    format: first.format,
    axes: [pseudoAxis("ID", members.length), first.axes[0]],
    directAxis: 1,
    vendorParameters: first.vendorParameters,
    details: {
      recording: recording && { ...recording, startedAt, durationSeconds: undefined },
      acquisition: { ...records[0], fids },
    },
    warnings: [
      ...(first.warnings ?? []),
      ...driftWarnings(name, members, fids),
      ...(!isStamped && !ignoresTimeStamps && distinctStamps > 0 ? [unstamped] : []),
    ],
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
