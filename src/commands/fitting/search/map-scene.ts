// The contour map on which all of FitNMR's pictures are drawn.
import { clamp } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import type { Values } from "../../../math/slab.js";
import { blend, paletteFor, type Palette, type Theme } from "../../../render/palette.js";
import { PolylineBuilder } from "../../../render/polylines.js";
import {
  themedScene,
  type Callout,
  type Layer,
  type SceneSource,
  type Size,
} from "../../../render/scene.js";
import { contourLayers, sceneAxisOf } from "../../../render/spectrum-layers.js";
import { fullRange, type PpmRange } from "../../../spectrum/axis.js";
import { heldSpectrum } from "../../../spectrum/held.js";
import { planeOf } from "../../../spectrum/plane.js";
import { largestMagnitude } from "./math/model.js";
import { byDimension, type Pair, type PlaneData } from "./math/spectra.js";

/** A coarse picture gets fewer contours, which would otherwise merge. */
const LEVELS = { least: 3, most: 10, dotsForEach: 40 } as const;
/** The height of a line of text at scale 1, as a fraction of the map's height. */
const LINE_SHARE = 0.026;

const INKS = {
  light: { model: "#e01010", peak: "#1440c8", seed: "#10a030", guide: "#808080" },
  dark: { model: "#ff5050", peak: "#66a8ff", seed: "#30e050", guide: "#909090" },
} as const;

export interface MapContent {
  readonly title: string;
  readonly caption?: string;
  readonly view: Pair<PpmRange>;
  /** Without data, the map has no contours. */
  readonly data?: PlaneData;
  readonly model?: Values;
  readonly lowestLevel: number;
  /** Magnifies labels. */
  readonly labelScale: number;
  readonly progress: Progress;
  annotate(marks: MapAnnotations): void;
}

/** What is drawn under and over the contours. Positions are in ppm. */
export class MapAnnotations {
  readonly under: Layer[] = [];
  readonly over: Layer[] = [];
  readonly callouts: Callout[] = [];
  readonly inks;
  readonly palette: Palette;

  constructor(
    private readonly content: MapContent,
    private readonly resolution: Size,
    theme: Theme,
  ) {
    this.inks = INKS[theme];
    this.palette = paletteFor(theme);
  }

  private extent(d: 0 | 1): number {
    return this.content.view[d][0] - this.content.view[d][1];
  }

  /** The radii in ppm of what looks like a circle, `lines` lines of text in radius. */
  circle(lines: number): Pair<number> {
    const share = lines * LINE_SHARE * this.content.labelScale;
    return [
      (share * this.extent(0) * this.resolution.height) / this.resolution.width,
      share * this.extent(1),
    ];
  }

  /** Pale and under the contours if `translucent`. */
  ellipses(
    shapes: readonly (readonly [centre: Pair<number>, radii: Pair<number>])[],
    colour: string,
    style: "outline" | "solid" | "translucent",
  ): void {
    const lines = new PolylineBuilder();
    for (const [centre, radii] of shapes) lines.addEllipse(...centre, ...radii);
    const pale = blend(this.palette.background, colour, 0.5);
    const fill = { outline: undefined, solid: colour, translucent: pale }[style];
    (style === "translucent" ? this.under : this.over).push({
      colour,
      fill,
      weight: Math.min(1, this.content.labelScale),
      lines: lines.finish(),
    });
  }

  paths(paths: readonly (readonly Pair<number>[])[], colour: string): void {
    const lines = new PolylineBuilder();
    for (const path of paths) lines.addLine(...path.flat());
    this.over.push({ colour, weight: Math.min(1, this.content.labelScale), lines: lines.finish() });
  }

  /** Text beside marks that reach `radii` from a position. */
  label(
    [x, y]: Pair<number>,
    radii: Pair<number>,
    lines: readonly string[],
    colour: string,
    side: "above" | "below" = "below",
  ): void {
    const scale = this.content.labelScale;
    this.callouts.push({ x, y, radii, lines, colour, scale, prefersAbove: side === "above" });
  }
}

export function viewOf({ axes }: Pick<PlaneData, "axes">): Pair<PpmRange> {
  return byDimension((d) => fullRange(axes[d]));
}

/** Data in the colour of the axes and the model in red, negative contours paler. */
export function mapScene(content: MapContent, theme: Theme): SceneSource {
  const { data, model, view, lowestLevel, progress } = content;
  const highest = data ? largestMagnitude(data.values) : 0;
  return (resolution) => {
    const length = clamp(
      Math.floor(resolution.height / LEVELS.dotsForEach),
      LEVELS.least,
      LEVELS.most,
    );
    const factor = Math.max(1.2, (highest / lowestLevel) ** (1 / length));
    const levels = Array.from({ length }, (_, step) => lowestLevel * factor ** step);
    const marks = new MapAnnotations(content, resolution, theme);
    const { palette } = marks;
    const contours = (real: Values | undefined, positive: string): Layer[] => {
      if (!data || !real || !(lowestLevel > 0)) return [];
      const [w2, w1] = data.axes;
      const plane = {
        ...planeOf(heldSpectrum({ axes: [w1, w2], real }), { w1: 0, w2: 1, planes: [] }, []),
        w1,
      };
      const colours = { ...palette, positive, negative: blend(palette.background, positive, 0.3) };
      const layers = contourLayers(
        plane,
        view[1],
        view[0],
        { levels, signs: "both", palette: colours },
        resolution,
        progress,
      );
      return layers.map((layer) => ({ ...layer, weight: 0.7 * Math.min(1, content.labelScale) }));
    };
    content.annotate(marks);
    const [x, y] = byDimension((d) =>
      data
        ? sceneAxisOf(data.axes[d], view[d])
        : { label: `omega0_ppm_${d + 1}`, from: view[d][0], to: view[d][1] },
    );
    return themedScene(palette, {
      title: content.title,
      caption: content.caption,
      x,
      y,
      layers: [
        ...marks.under,
        ...contours(
          data?.values,
          model ? palette.axes : blend(palette.background, palette.axes, 0.4),
        ),
        ...contours(model, marks.inks.model),
        ...marks.over,
      ],
      callouts: marks.callouts,
    });
  };
}
