import { sum } from "d3-array";
import { lruCache, type LruCache } from "../../base/lru-cache.js";
import type { LineLayer, SceneAxis, Size } from "../scene.js";
import { simplified } from "./simplify.js";

/** One version serves all scales down to its own divided by this. */
const SCALE_STEP = Math.SQRT2;
/** At a version's own scale. At the smallest that it serves, it is the pixel by which a raster thins lines anyway. */
const STEP_PX = SCALE_STEP;

/** In a coarser picture, such as one in braille, a step of a whole dot would show. */
const LEAST_SIZE: Size = { width: 1000, height: 600 };

const coordinatesIn = (layers: readonly LineLayer[]): number =>
  sum(layers, ({ lines }) => lines.coordinates.length);
const bytesOf = (layers: readonly LineLayer[]): number =>
  Float64Array.BYTES_PER_ELEMENT * coordinatesIn(layers);

/** Lines that are drawn again and again, with fewer vertices for each scale at which they are seen. */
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
