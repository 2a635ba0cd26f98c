// A cache of contour lines for panning and zooming in the viewer.
import { Halt, UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { ThinnedLayers } from "../../render/contours/thinned-layers.js";
import type { LineLayer, Size } from "../../render/scene.js";
import { contourLayers, sceneAxisOf, type ContourStyle } from "../../render/spectrum-layers.js";
import type { OpenSpectrum } from "../../session/state.js";
import { fullRange, ppmPerPoint, type Axis, type PpmRange } from "../../spectrum/axis.js";
import type { Plane2D } from "../../spectrum/plane.js";
import { widthOf } from "../../spectrum/ranges.js";
import type { Spectrum } from "../../spectrum/spectrum.js";

/** 128 MB of coordinates. Their simplified (thinned) versions take at most twice as much. */
const MAX_CACHED_COORDINATES = 2 ** 24;

interface PpmBox {
  readonly w1: PpmRange;
  readonly w2: PpmRange;
}

interface CachedContours extends PpmBox {
  readonly look: string;
  readonly resolution: Size;
  readonly layers: ThinnedLayers;
}

let cache = new WeakMap<Spectrum, CachedContours>();
let cachedCoordinates = 0;

const sizeOf = (entry: CachedContours | undefined): number => entry?.layers.coordinateCount ?? 0;

function within(axis: Axis, [high, low]: PpmRange, margin = 0): PpmRange {
  const [first, last] = fullRange(axis);
  return [Math.min(first, high + margin), Math.max(last, low - margin)];
}

/** Whether contours computed for the range `made` cover the range `wanted`, at no coarser a resolution. */
function serves(
  axis: Axis,
  made: PpmRange,
  madePx: number,
  wanted: PpmRange,
  wantedPx: number,
): boolean {
  const pointsEach = (range: PpmRange, pixels: number): number =>
    Math.max(1, Math.floor(widthOf(range) / ppmPerPoint(axis) / pixels));
  const [high, low] = within(axis, wanted);
  return (
    made[0] >= high &&
    made[1] <= low &&
    pointsEach(made, madePx) <= pointsEach([high, low], wantedPx)
  );
}

/**
 * Contours for a view that is being panned or zoomed. They are computed with a margin of half a
 * view on each side, and reused until the view leaves it or needs more detail.
 */
export function cachedContours(
  { data, roles, position }: OpenSpectrum,
  plane: Plane2D,
  view: PpmBox,
  style: ContourStyle,
  resolution: Size,
  progress: Progress,
): LineLayer[] {
  const look = JSON.stringify([roles, position, style]);
  const old = cache.get(data.spectrum);
  const isMoved = old?.look === look;
  const [x, y] = [sceneAxisOf(plane.w2, view.w2), sceneAxisOf(plane.w1, view.w1)];
  if (
    isMoved &&
    serves(plane.w1, old.w1, old.resolution.height, view.w1, resolution.height) &&
    serves(plane.w2, old.w2, old.resolution.width, view.w2, resolution.width)
  )
    return old.layers.forView(x, y, resolution);

  const make = (marginShare: number): CachedContours => {
    const [w1, w2] = (["w1", "w2"] as const).map((name) =>
      within(plane[name], view[name], marginShare * widthOf(view[name])),
    );
    const growth = (range: PpmRange, name: "w1" | "w2"): number =>
      Math.max(1, widthOf(range) / widthOf(view[name]) || 1);
    const wider = {
      width: resolution.width * growth(w2, "w2"),
      height: resolution.height * growth(w1, "w1"),
    };
    return {
      look,
      w1,
      w2,
      resolution: wider,
      layers: new ThinnedLayers(contourLayers(plane, w1, w2, style, wider, progress)),
    };
  };
  let fresh: CachedContours;
  try {
    fresh = make(isMoved ? 0.5 : 0);
  } catch (error) {
    // The margin may be what exceeded the limit on contour lines: try again without it.
    if (!isMoved || !(error instanceof UserError) || error instanceof Halt) throw error;
    fresh = make(0);
  }
  cachedCoordinates += sizeOf(fresh) - sizeOf(old);
  if (cachedCoordinates > MAX_CACHED_COORDINATES)
    [cache, cachedCoordinates] = [new WeakMap<Spectrum, CachedContours>(), sizeOf(fresh)];
  cache.set(data.spectrum, fresh);
  return fresh.layers.forView(x, y, resolution);
}
