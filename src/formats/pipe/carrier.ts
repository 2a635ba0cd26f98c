// The carrier of a time axis. NMRPipe puts it on point ⌊N/2⌋ + 1, so that
//   ORIG = CAR·OBS − SW·(N − ⌊N/2⌋ − 1)/N,
// whereas spectrometers' FIDs, and processing, have it at the middle of the spectral width. For an odd
// number of points N, those are half a point apart.
import { hzToPpm, pointCount, ppmPerPoint, type Axis } from "../../spectrum/axis.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import { PipeHeader } from "./header.js";

const halfPointPpm = (axis: Axis): number => ((pointCount(axis) % 2) * ppmPerPoint(axis)) / 2;

/** An axis whose carrier is at its middle, as NMRPipe describes it. */
export function withCarrierOnPoint(axis: Axis): Axis {
  return axis.domain === "time" ? { ...axis, firstPpm: axis.firstPpm - halfPointPpm(axis) } : axis;
}

/** A smaller difference in points is the rounding of float32. */
const LEAST_POINTS = 0.01;

/** A spectrum's axes, with the carrier of each time axis at its middle. */
export function axesAboutCarrier({ axes, details: { pipeHeader } }: Spectrum): readonly Axis[] {
  if (!pipeHeader) return axes;
  const header = new PipeHeader(Buffer.from(pipeHeader));
  const slots = header.slots(axes.length).reverse();
  return axes.map((axis, at) => {
    if (axis.domain !== "time") return axis;
    const fromOrigin =
      hzToPpm(axis, header.field(slots[at], "lastPointHz")) +
      (Math.ceil(pointCount(axis) / 2) - 1) * ppmPerPoint(axis);
    // Where a FID was cut, as by bruk2pipe's -ext, ORIG may belong to the old length. A CAR that is
    // further off was never set.
    const gapPpm = header.field(slots[at], "carrierPpm") - fromOrigin;
    const gapPoints = Math.abs(gapPpm) / ppmPerPoint(axis);
    const mendedPpm = gapPoints > LEAST_POINTS && gapPoints < 1 ? gapPpm : 0;
    return { ...axis, firstPpm: axis.firstPpm + halfPointPpm(axis) + mendedPpm };
  });
}
