import { sum } from "d3-array";
import { lruCache, type LruCache } from "../../base/lru-cache.js";
import type { LineLayer, SceneAxis, Size } from "../scene.js";
import { simplified } from "./simplify.js";

/** The ratio between the zoom scales of cached versions. Each serves from its own scale down to the next. */
const SCALE_STEP = Math.SQRT2;
/** The simplification's step at a version's own scale. At the smallest scale served this is 1 px, the step of `Raster.lines`. */
const STEP_PX = SCALE_STEP;

/** Coarser pictures are simplified as if this large: in braille, a step of a whole dot would show. */
const LEAST_SIZE: Size = { width: 1000, height: 600 };

const coordinatesIn = (layers: readonly LineLayer[]): number =>
  sum(layers, ({ lines }) => lines.coordinates.length);
const bytesOf = (layers: readonly LineLayer[]): number =>
  Float64Array.BYTES_PER_ELEMENT * coordinatesIn(layers);

/** A level-of-detail cache for panning and zooming: contours, simplified once for each zoom scale. */
export class ThinnedLayers {
  readonly coordinateCount: number;
  private readonly versions: LruCache<LineLayer[]>;

  constructor(private readonly layers: readonly LineLayer[]) {
    this.coordinateCount = coordinatesIn(layers);
    this.versions = lruCache<LineLayer[]>(2 * bytesOf(layers), bytesOf);
  }

  forView(x: SceneAxis, y: SceneAxis, { width, height }: Size): LineLayer[] {
    const stepsUp = ({ from, to }: SceneAxis, pixels: number): number =>
      Math.ceil(Math.log(pixels / Math.abs(to - from)) / Math.log(SCALE_STEP));
    const steps = [
      stepsUp(x, Math.max(width, LEAST_SIZE.width)),
      stepsUp(y, Math.max(height, LEAST_SIZE.height)),
    ];
    const [xScale, yScale] = steps.map((count) => SCALE_STEP ** count);
    const mapping = { xScale, xShift: 0, yScale, yShift: 0 };
    const version =
      this.versions.get(steps.join()) ??
      this.layers.map((layer) => ({
        ...layer,
        lines: simplified(layer.lines, mapping, STEP_PX, 0),
      }));
    this.versions.set(steps.join(), version);
    return version;
  }
}
