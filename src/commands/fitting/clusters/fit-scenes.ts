import { max, range } from "d3-array";
import { shortNumber } from "../../../base/numbers.js";
import { ignoreProgress } from "../../../base/progress.js";
import type { Span } from "../../../math/slab.js";
import { contourLines } from "../../../render/contours/contour.js";
import { paletteFor, seriesColour, type Theme } from "../../../render/palette.js";
import { perspectiveScene, type Surface } from "../../../render/perspective.js";
import {
  themedScene,
  type LineLayer,
  type Scene,
  type SceneAxis,
  type SceneSource,
} from "../../../render/scene.js";
import { sceneAxisOf } from "../../../render/spectrum-layers.js";
import { pointToPpm, type Axis } from "../../../spectrum/axis.js";
import type { FitView } from "./fitted-planes.js";
import type { XY } from "./math/models.js";
import type { PlaneSeries } from "./math/plane-series.js";

/** Contour levels of data, model and residual, as fractions of the data's largest magnitude. */
const FIT_LEVELS = [0.025, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9];
const VIEW = { azimuthDegrees: 30, elevationDegrees: 25 } as const;

export interface FitStyle {
  /** The colours of the data and of the model. */
  readonly colours?: readonly string[];
  readonly showsEachPeak: boolean;
  readonly isLabelled: boolean;
  /** The most lines of a wireframe along each axis. */
  readonly mostLines: XY;
}

/** The panels that show one cluster's fit in one plane. */
export class FitScenes {
  private readonly x: SceneAxis;
  private readonly y: SceneAxis;
  private readonly colours: { data: string; model: string; residual: string };
  private readonly top: number;

  constructor(
    private readonly view: FitView,
    private readonly series: PlaneSeries,
    private readonly style: FitStyle,
    private readonly theme: Theme,
  ) {
    const axisOver = (axis: Axis, { start, count }: Span): SceneAxis =>
      sceneAxisOf(axis, [pointToPpm(axis, start), pointToPpm(axis, start + count - 1)]);
    this.x = axisOver(series.x, view.box[1]);
    this.y = axisOver(series.y, view.box[0]);
    // peakipy's purple is too dark for a black background.
    const [data, model] = style.colours ?? [theme === "dark" ? "#b2abd2" : "#5e3c99", "#e66101"];
    this.colours = { data, model, residual: seriesColour(2) };
    this.top = max(view.data, Math.abs) || 1;
  }

  wireframes(): SceneSource[] {
    const { view, colours, x, y, style, series } = this;
    const all = [0, ...view.data, ...view.model, ...view.residual].filter(Number.isFinite);
    const z = {
      from: all.reduce((a, b) => Math.min(a, b)),
      to: all.reduce((a, b) => Math.max(a, b)) || 1e-3 * this.top,
    };
    const each = style.showsEachPeak
      ? view.peaks.map(({ values, label }, index) =>
          this.surface(values, seriesColour(index + 1), label),
        )
      : [this.surface(view.model, colours.model, "model")];
    const notes = (style.isLabelled ? view.peaks : []).map(({ center, height, label }) => ({
      x: pointToPpm(series.x, center.x),
      y: pointToPpm(series.y, center.y),
      z: height,
      text: label,
    }));
    const data = this.surface(view.data, colours.data, "data");
    const residual = this.surface(view.residual, colours.residual);
    return [
      perspectiveScene(
        { ...VIEW, title: "Data and model", x, y, z, surfaces: [data, ...each], notes },
        this.theme,
      ),
      perspectiveScene({ ...VIEW, title: "Residual", x, y, z, surfaces: [residual] }, this.theme),
    ];
  }

  contours(): SceneSource[] {
    const { view, colours, series, style } = this;
    const palette = paletteFor(this.theme);
    const largest = (100 * (max(view.residual, Math.abs) ?? 0)) / this.top;
    const scene = (
      title: string,
      caption: string,
      layers: LineLayer[],
      isLabelled: boolean,
    ): Scene =>
      themedScene(palette, {
        title,
        caption,
        x: this.x,
        y: this.y,
        markerColour: palette.axes,
        layers,
        markers: view.peaks.map(({ center, label }) => ({
          x: pointToPpm(series.x, center.x),
          y: pointToPpm(series.y, center.y),
          label: isLabelled ? label : "",
        })),
      });
    const both = [...this.lines(view.data, colours.data), ...this.lines(view.model, colours.model)];
    return [
      () =>
        scene("Data and model", `contours from ${100 * FIT_LEVELS[0]}%`, both, style.isLabelled),
      () =>
        scene(
          "Residual",
          `up to ${shortNumber(largest, 2)}%`,
          this.lines(view.residual, colours.residual),
          false,
        ),
    ];
  }

  private surface(values: Float64Array, colour: string, label?: string): Surface {
    const { series, style } = this;
    const [rows, columns] = this.view.box;
    const thinned = (count: number, most: number): number[] =>
      range(0, count, Math.ceil(count / most));
    const [ys, xs] = [
      thinned(rows.count, style.mostLines.y),
      thinned(columns.count, style.mostLines.x),
    ];
    return {
      x: xs.map((column) => pointToPpm(series.x, columns.start + column)),
      y: ys.map((row) => pointToPpm(series.y, rows.start + row)),
      z: ys.flatMap((row) => xs.map((column) => values[row * columns.count + column])),
      style: "wireframe",
      colour,
      label,
    };
  }

  /** Negative contours are dashed. */
  private lines(values: Float64Array, colour: string): LineLayer[] {
    const [rows, columns] = this.view.box;
    const grid = {
      rows: rows.count,
      columns: columns.count,
      values: Float32Array.from(values, (value) => value || 0),
    };
    return ([1, -1] as const).map((sign) => {
      const lines = contourLines(
        grid,
        sign,
        FIT_LEVELS.map((share) => share * this.top),
        ignoreProgress,
      );
      const { coordinates } = lines;
      for (let at = 0; at < coordinates.length; at += 2) {
        coordinates[at] = pointToPpm(this.series.x, columns.start + coordinates[at]);
        coordinates[at + 1] = pointToPpm(this.series.y, rows.start + coordinates[at + 1]);
      }
      return { colour, lines, dashed: sign < 0 };
    });
  }
}
