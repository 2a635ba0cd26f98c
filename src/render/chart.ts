// Charts of x and y values: curves, scatter plots and bars, with error bars.
import { blend, paletteFor, seriesColour, type Theme } from "./palette.js";
import { PolylineBuilder, type Polylines } from "./polylines.js";
import {
  themedScene,
  type Layer,
  type Marker,
  type Note,
  type SceneAxis,
  type SceneSource,
} from "./scene.js";

export const SERIES_STYLES = ["line", "points", "bars", "filled"] as const;
export type SeriesStyle = (typeof SERIES_STYLES)[number];

/** A value that is not finite leaves a gap. */
export interface Series {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Half the length of each error bar. */
  readonly err?: ArrayLike<number>;
  /** `filled` is a line with the area down to zero shaded. */
  readonly style?: SeriesStyle;
  readonly colour?: string;
  readonly dashed?: boolean;
  /** The series' name in the legend. */
  readonly label?: string;
}

/** Limits that are not given follow the data. */
export interface ChartAxis extends Partial<SceneAxis> {
  /** Values fall from left to right, as chemical shifts do. */
  readonly reversed?: boolean;
}

export interface Chart {
  readonly title?: string;
  readonly caption?: string;
  readonly x?: ChartAxis;
  readonly y?: ChartAxis;
  readonly series: readonly Series[];
  readonly markers?: readonly Marker[];
  readonly notes?: readonly Note[];
}

/** The margin beyond the data, as a fraction of their range. */
const PADDING = 0.04;
/** As a fraction of the smallest distance between bars. */
const BAR_WIDTH = 0.8;

function forEachPoint(
  { x, y, err }: Series,
  visit: (x: number, y: number, err: number) => void,
): void {
  for (let at = 0; at < x.length; at++) {
    if (Number.isFinite(x[at]) && Number.isFinite(y[at]))
      visit(x[at], y[at], err && Number.isFinite(err[at]) ? Math.abs(err[at]) : 0);
  }
}

function smallestGap(bars: readonly Series[]): number {
  const xs = Float64Array.from(bars.flatMap(({ x }) => Array.from(x))).sort();
  const gap = xs.reduce(
    (least, x, at) => (x > xs[at - 1] ? Math.min(least, x - xs[at - 1]) : least),
    Infinity,
  );
  return Number.isFinite(gap) ? gap : 1;
}

/** The minimum and maximum of the data along one axis, from which its limits follow. */
class DataRange {
  low = Infinity;
  high = -Infinity;

  include(value: number, reach = 0): void {
    this.low = Math.min(this.low, value - reach);
    this.high = Math.max(this.high, value + reach);
  }

  axis({ reversed, ...axis }: ChartAxis, padding: number, restsOnZero = false): SceneAxis {
    const [low, high] = this.low <= this.high ? [this.low, this.high] : [0, 1];
    // Ticks need values that differ within the digits shown.
    const pad =
      high - low > 1e-9 * Math.abs(high) ? padding * (high - low) : Math.abs(high) / 10 || 1;
    const limits = [restsOnZero && low === 0 ? 0 : low - pad, high + pad];
    const [from, to] = reversed ? limits.reverse() : limits;
    return { ...axis, label: axis.label ?? "", from: axis.from ?? from, to: axis.to ?? to };
  }
}

/** A series as lines, broken at missing values. `closesAtZero` makes each a polygon down to y = 0. */
function curveOf({ x, y }: Series, closesAtZero: boolean): Polylines {
  const lines = new PolylineBuilder(x.length);
  const isPresent = (at: number): boolean => Number.isFinite(x[at]) && Number.isFinite(y[at]);
  for (let at = 0; at < x.length; at++) {
    if (!isPresent(at)) continue;
    if (closesAtZero && !isPresent(at - 1)) lines.add(x[at], 0);
    lines.add(x[at], y[at]);
    if (isPresent(at + 1)) continue;
    if (closesAtZero) lines.add(x[at], 0);
    lines.endLine();
  }
  return lines.finish();
}

/** Lines, points and bars on common axes. Sets of bars that share an x stand side by side. */
export function chartScene(chart: Chart, theme: Theme): SceneSource {
  const palette = paletteFor(theme);
  const bars = chart.series.filter(({ style }) => style === "bars");
  const slot = BAR_WIDTH * smallestGap(bars);
  const places = bars.flatMap(({ x }) => [...new Set(Array.from(x))]);
  const areSideBySide = new Set(places).size < places.length;
  const [across, up] = [new DataRange(), new DataRange()];
  for (const series of chart.series) {
    if (series.style === "bars" || series.style === "filled") up.include(0);
    forEachPoint(series, (x, y, err) => {
      across.include(x, series.style === "bars" ? slot / BAR_WIDTH : 0);
      up.include(y, err);
    });
  }
  const hasPoints = chart.series.some(
    ({ style, err }) => style === "points" || (err && style !== "bars"),
  );
  const x = across.axis(chart.x ?? {}, hasPoints ? PADDING : 0);
  const y = up.axis(chart.y ?? {}, PADDING, bars.length > 0);
  const colours = chart.series.map(({ colour }, index) => colour ?? seriesColour(index));

  const layers = chart.series.flatMap((series, index): Layer[] => {
    const { style = "line", dashed } = series;
    const colour = colours[index];
    const barWidth = areSideBySide ? slot / bars.length : slot;
    const shift =
      style === "bars" && areSideBySide ? (bars.indexOf(series) + 0.5) * barWidth - slot / 2 : 0;
    const cap = Math.min(Math.abs(x.to - x.from) / 250, style === "bars" ? barWidth / 4 : Infinity);
    const [shapes, errorBars] = [new PolylineBuilder(), new PolylineBuilder()];
    forEachPoint(series, (position, value, err) => {
      const centre = position + shift;
      const [left, right] = [centre - barWidth / 2, centre + barWidth / 2];
      if (style === "bars") shapes.addBox(left, right, 0, value);
      else if (style === "points") shapes.add(centre, value);
      if (err === 0) return;
      errorBars.addLine(centre, value - err, centre, value + err);
      for (const end of [value - err, value + err])
        errorBars.addLine(centre - cap, end, centre + cap, end);
    });
    const errors = {
      colour: style === "bars" ? palette.axes : colour,
      lines: errorBars.finish(),
      areErrorBars: true,
    };
    if (style === "points") return [errors, { colour, dots: shapes.finish().coordinates }];
    if (style === "bars")
      return [{ colour, fill: colour, weight: 0.5, lines: shapes.finish() }, errors];
    const fill = style === "filled" ? blend(palette.background, colour, 0.35) : undefined;
    return [
      { colour, dashed, fill, weight: 1.3, lines: curveOf(series, style === "filled") },
      errors,
    ];
  });
  return () =>
    themedScene(palette, {
      title: chart.title,
      caption: chart.caption,
      x,
      y,
      layers,
      markers: chart.markers,
      notes: chart.notes,
      legend: chart.series.flatMap(({ label, style }, index) =>
        label === undefined ? [] : [{ label, colour: colours[index], isDot: style === "points" }],
      ),
    });
}
