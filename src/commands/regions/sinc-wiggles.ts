// Truncation (sinc) wiggles. NMRDraw's rule is not published; this one predicts them from the
// apodisation that the header records.
import { bisector, max } from "d3-array";
import type { Progress } from "../../base/progress.js";
import { PipeHeader } from "../../formats/pipe/header.js";
import { fftInPlace } from "../../math/fft.js";
import { exponential, windowWeights, type WindowFunction } from "../../process/windows.js";
import { hzPerPoint } from "../../spectrum/axis.js";
import { MAX_AXIS_POINTS, type Spectrum } from "../../spectrum/spectrum.js";
import type { RegionPeak } from "./math/region-peaks.js";

/** The lineshape is sampled at no fewer than this many points for each period of a wiggle. */
const STEPS_PER_PERIOD = 8;

/** Lists go by axis, slowest first. */
export interface WiggleSearch {
  /** How far a wiggle may lie from its predicted place. */
  readonly tolerancePoints: readonly number[];
  /** A wiggle may be up to this many times its predicted height. */
  readonly heightFactor: readonly number[];
  /** The narrowest natural linewidth expected, which gives the largest wiggles. */
  readonly widthHz: readonly number[];
}

/**
 * The side lobes of a line of height 1, nearest first: their distance in points and their signed
 * height.
 */
export type Lobes = readonly { readonly points: number; readonly height: number }[];

/** The apodisation of an axis, from NMRPipe's window code: 0 none, 1 SP, 2 EM, 3 GM. */
function recordedWindow(
  header: PipeHeader,
  slot: number,
  seconds: number,
): WindowFunction | undefined {
  const [q1, q2, q3] = (["windowQ1", "windowQ2", "windowQ3"] as const).map((name) =>
    header.field(slot, name),
  );
  const windows: readonly WindowFunction[] = [
    exponential(0),
    { shape: "sine", off: q1, end: q2, power: q3, endSeconds: seconds },
    exponential(q1),
    { shape: "gauss", lbHz: -q1, gbHz: q2, centerSeconds: q3 * seconds },
  ];
  return windows[header.field(slot, "windowCode")];
}

/**
 * The side lobes of a line along one axis: the extrema of Re FT[window(t) · exp(−π · widthHz · t)],
 * truncated at the acquired points and with the first point halved. Undefined if the header does
 * not record how the axis was processed.
 */
export function lobesAlong(spectrum: Spectrum, axis: number, widthHz: number): Lobes | undefined {
  const { axes, details } = spectrum;
  if (axes[axis].domain !== "frequency") return [];
  if (!details.pipeHeader) return undefined;
  const header = new PipeHeader(Buffer.from(details.pipeHeader));
  const slot = header.slots(axes.length).reverse()[axis];
  const [timePoints, transformPoints] = (["acquiredPoints", "transformSize"] as const).map((name) =>
    Math.round(header.field(slot, name)),
  );
  const swHz = hzPerPoint(axes[axis]) * transformPoints;
  const window = recordedWindow(header, slot, (timePoints - 1) / swHz);
  const length = 2 ** Math.ceil(Math.log2(STEPS_PER_PERIOD * timePoints));
  if (!window || !(timePoints > 1 && transformPoints >= timePoints && length <= MAX_AXIS_POINTS))
    return undefined;
  const line = { re: new Float64Array(length), im: new Float64Array(length) };
  const decay = windowWeights(exponential(widthHz), timePoints, swHz, 0);
  line.re.set(windowWeights(window, timePoints, swHz, 0).map((weight, n) => weight * decay[n]));
  line.re[0] /= 2;
  fftInPlace(line);
  const { re } = line;
  const lobes = [];
  for (let at = 1; at < length / 2; at++) {
    const sign = Math.sign(re[at]);
    if (sign * (re[at] - re[at - 1]) > 0 && sign * (re[at] - re[at + 1]) >= 0)
      lobes.push({ points: (at * transformPoints) / length, height: re[at] / re[0] });
  }
  return lobes;
}

/**
 * Whether a lobe within `tolerance` points of `distance` has the sign of the height ratio `share`,
 * and at least its magnitude.
 */
function reaches(lobes: Lobes, distance: number, tolerance: number, share: number): boolean {
  let at = bisector((lobe: Lobes[number]) => lobe.points).left(lobes, distance - tolerance);
  for (; at < lobes.length && lobes[at].points <= distance + tolerance; at++)
    if (lobes[at].height / share >= 1) return true;
  return false;
}

/**
 * The peaks that are truncation wiggles: in line with a stronger peak, and no higher than its side
 * lobe there times `heightFactor`.
 */
export function findWiggles(
  peaks: readonly RegionPeak[],
  lobes: readonly Lobes[],
  { tolerancePoints, heightFactor }: WiggleSearch,
  progress: Progress,
): Set<RegionPeak> {
  const largestShare =
    max(
      lobes,
      (own, axis) => heightFactor[axis] * (max(own, ({ height }) => Math.abs(height)) ?? 0),
    ) ?? 0;
  const apart = (a: RegionPeak, b: RegionPeak, axis: number): number =>
    Math.abs(a.point[axis] + a.offsets[axis] - b.point[axis] - b.offsets[axis]);
  // The weak peak's raw value is used: a wiggle is a point or two wide, so a fit would overstate
  // its height.
  const causes = (strong: RegionPeak, weak: RegionPeak): boolean =>
    lobes.some(
      (own, axis) =>
        tolerancePoints.every(
          (most, other) => other === axis || apart(strong, weak, other) <= most,
        ) &&
        reaches(
          own,
          apart(strong, weak, axis),
          tolerancePoints[axis],
          weak.value / strong.height / heightFactor[axis],
        ),
    );
  const byHeight = peaks.toSorted((a, b) => Math.abs(b.height) - Math.abs(a.height));
  return new Set(
    byHeight.filter((weak, rank) => {
      progress(rank / peaks.length);
      for (let at = 0; at < rank; at++) {
        if (Math.abs(byHeight[at].height) * largestShare < Math.abs(weak.value)) return false;
        if (causes(byHeight[at], weak)) return true;
      }
      return false;
    }),
  );
}
