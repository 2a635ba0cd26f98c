import { clamp } from "../../base/numbers.js";
import { ignoreProgress } from "../../base/progress.js";
import {
  clusterMapScene,
  type ClusterMap,
  type PlacedPeak,
  type PlaneSeries,
} from "../../commands/fitting/index.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Scene, SceneAxis, SceneSource } from "../../render/scene.js";
import { ppmPerPoint } from "../../spectrum/axis.js";
import { withGuides } from "../viewer/gesture.js";

/** The view's initial half-width, in radii of the selected peak. */
const INITIAL_HALF_WIDTH = 8;
const MIN_HALF_WIDTH = 1;

/** The contour map of the clusters, zoomed about the selected peak. */
export class ClusterView {
  /** The view's half-width in peak radii; Infinity for the whole spectrum. */
  halfWidthInRadii = INITIAL_HALF_WIDTH;
  private drawn?: { readonly map: ClusterMap; readonly scene: Scene };

  constructor(private readonly series: PlaneSeries) {}

  zoom(key: "+" | "-" | "f"): void {
    const { halfWidthInRadii } = this;
    if (key === "f")
      this.halfWidthInRadii = halfWidthInRadii === Infinity ? INITIAL_HALF_WIDTH : Infinity;
    else if (key === "-") this.halfWidthInRadii = halfWidthInRadii * 2;
    else
      this.halfWidthInRadii =
        halfWidthInRadii === Infinity
          ? 4 * INITIAL_HALF_WIDTH
          : Math.max(MIN_HALF_WIDTH, halfWidthInRadii / 2);
  }

  scene(map: ClusterMap, peak: PlacedPeak | undefined): SceneSource {
    const whole = this.whole(map);
    if (!peak) return () => whole;
    const radiusPpm = (letter: "x" | "y"): number =>
      peak.radius[letter] * ppmPerPoint(this.series[letter]);
    const about = (axis: SceneAxis, letter: "x" | "y"): SceneAxis => {
      const [low, high] = [Math.min(axis.from, axis.to), Math.max(axis.from, axis.to)];
      const half = this.halfWidthInRadii * radiusPpm(letter);
      if (2 * half >= high - low) return axis;
      const middle = clamp(peak.ppm[letter], low + half, high - half);
      const sign = Math.sign(axis.to - axis.from);
      return { ...axis, from: middle - sign * half, to: middle + sign * half };
    };
    const [{ x, y }, across, down] = [peak.ppm, radiusPpm("x"), radiusPpm("y")];
    const cross = new PolylineBuilder()
      .addLine(x - across, y, x + across, y)
      .addLine(x, y - down, x, y + down);
    const markers = this.halfWidthInRadii > 2 * INITIAL_HALF_WIDTH ? [] : whole.markers;
    return () =>
      withGuides({ ...whole, markers, x: about(whole.x, "x"), y: about(whole.y, "y") }, cross);
  }

  /** The whole plane, contoured at full resolution and cached, to serve every zoom and every peak. */
  private whole(map: ClusterMap): Scene {
    const { drawn, series } = this;
    const isSame = (["peaks", "plane", "threshold"] as const).every(
      (key) => drawn?.map[key] === map[key],
    );
    if (drawn && isSame) return drawn.scene;
    const resolution = { width: 4 * series.size.x, height: 4 * series.size.y };
    this.drawn = { map, scene: clusterMapScene(map, "dark", ignoreProgress)(resolution) };
    return this.drawn.scene;
  }
}
