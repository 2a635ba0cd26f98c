// A drifting peak's shift in each FID of an array.
import { UserError } from "../../../../base/errors.js";
import type { Progress } from "../../../../base/progress.js";
import type { FidArray } from "../../../../process/fid-array.js";
import { byFid, type ByFid } from "../../../../process/steps.js";
import { refinedTop } from "../../../../process/tops.js";
import { nearestPoint, pointToPpm, spanOf, type Axis } from "../../../../spectrum/axis.js";
import { widthNearPpm } from "./find-marks.js";

/** A tracked peak is sought within this many FWHM of where it is expected. */
const TRACKING_WIDTHS = 2;

export interface TracePoint {
  readonly fid: number;
  readonly ppm: number;
}

/** Each FID that the polyline crosses gets the point nearest to the crossing. */
export function traceThrough({ layout }: FidArray, anchors: readonly TracePoint[]): ByFid<number> {
  const sorted = anchors.toSorted((a, b) => a.fid - b.fid);
  if (sorted.some(({ fid }, k) => fid === sorted[k - 1]?.fid))
    throw new UserError("a trace cannot have two points in one FID");
  const crossed = layout.fids.filter(
    (fid) => fid >= sorted[0].fid && fid <= sorted[sorted.length - 1].fid,
  );
  if (crossed.length === 0) throw new UserError("the trace crosses no FID");
  return byFid(crossed, (fid) => {
    const next = Math.max(
      1,
      sorted.findIndex((anchor) => anchor.fid >= fid),
    );
    const [a, b] = [sorted[next - 1], sorted[next]];
    const ppm = a.ppm + ((b.ppm - a.ppm) * (fid - a.fid)) / (b.fid - a.fid);
    return pointToPpm(layout.axis, nearestPoint(layout.axis, ppm));
  });
}

/**
 * The shift of the highest local maximum within `withinPpm` of `ppm`; undefined if there is none.
 */
function topNear(
  values: Float64Array,
  axis: Axis,
  ppm: number,
  withinPpm: number,
): number | undefined {
  const span = spanOf(axis, [ppm + withinPpm, ppm - withinPpm], 1);
  let best: { point: number; score: number } | undefined;
  for (let i = span.start; i < span.start + span.count; i++) {
    if (!(values[i] > 0 && values[i] >= values[i - 1] && values[i] >= values[i + 1])) continue;
    // A taller neighbour at the edge of the window should not win over the peak itself.
    const score = values[i] / (1 + ((2 * (pointToPpm(axis, i) - ppm)) / withinPpm) ** 2);
    if (!best || score > best.score) best = { point: i, score };
  }
  return best && pointToPpm(axis, refinedTop(values, best.point));
}

function searchWidth(array: FidArray, { fid, ppm }: TracePoint): number {
  return TRACKING_WIDTHS * widthNearPpm(array.finiteRow(fid).re, array.layout.axis, ppm);
}

/** Moves each point of a trace to the top of the peak beside it. */
export function snappedTrace(
  array: FidArray,
  trace: ByFid<number>,
  withinPpm: number | undefined,
  progress: Progress,
): ByFid<number> {
  const { axis, fids } = array.layout;
  const points = fids.flatMap((fid) =>
    trace[fid] === undefined ? [] : [{ fid, ppm: trace[fid] }],
  );
  const within = withinPpm ?? searchWidth(array, points[points.length >> 1]);
  return Object.fromEntries(
    points.map(({ fid, ppm }, done) => {
      progress(done / points.length);
      return [fid, topNear(array.finiteRow(fid).re, axis, ppm, within) ?? ppm];
    }),
  );
}

/** Follows a peak from one FID to both ends of the array, expecting it to keep its drift. */
export function trackedTrace(
  array: FidArray,
  anchor: TracePoint,
  withinPpm: number | undefined,
  progress: Progress,
): ByFid<number> {
  const { axis, fids } = array.layout;
  const within = withinPpm ?? searchWidth(array, anchor);
  const start = topNear(array.finiteRow(anchor.fid).re, axis, anchor.ppm, within) ?? anchor.ppm;
  const trace: Record<number, number> = { [anchor.fid]: start };
  const place = fids.indexOf(anchor.fid);
  let done = 0;
  for (const leg of [fids.slice(place + 1), fids.slice(0, place).reverse()]) {
    let [last, driftPerFid] = [{ fid: anchor.fid, ppm: start }, 0];
    for (const fid of leg) {
      progress(done++ / fids.length);
      const expected = last.ppm + driftPerFid * (fid - last.fid);
      const ppm = topNear(array.finiteRow(fid).re, axis, expected, within) ?? last.ppm;
      driftPerFid = (driftPerFid + (ppm - last.ppm) / (fid - last.fid)) / 2;
      trace[fid] = ppm;
      last = { fid, ppm };
    }
  }
  return trace;
}
