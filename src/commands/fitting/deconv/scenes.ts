import { extent } from "d3-array";
import type { Span } from "../../../math/slab.js";
import type { FidArray } from "../../../process/fid-array.js";
import { highestIn } from "../../../process/tops.js";
import { chartScene, type Series } from "../../../render/chart.js";
import { blend, paletteFor, seriesColour, type Theme } from "../../../render/palette.js";
import { perspectiveScene, type Surface } from "../../../render/perspective.js";
import type { Note, SceneAxis, SceneSource } from "../../../render/scene.js";
import { sceneAxisOf } from "../../../render/spectrum-layers.js";
import { pointToPpm, spanOf, type PpmRange } from "../../../spectrum/axis.js";
import { baselineAt } from "./math/baseline.js";
import type { Deconvolution, DeconvolvedRange } from "./math/deconvolve.js";
import { lineValues } from "./math/line.js";
import { peakNumbers, type DeconvMarks } from "./math/marks.js";

/** NMRPy's colours, lighter on a dark background, where the data is white instead of black. */
const DECONVOLUTION_COLOURS = {
  light: {
    data: "#000000",
    peaks: "#0000ff",
    sum: "#ff0000",
    residual: "#008000",
    baseline: "#808080",
  },
  dark: {
    data: "#ffffff",
    peaks: "#4d94ff",
    sum: "#ff4040",
    residual: "#22cc44",
    baseline: "#a0a0a0",
  },
} as const;

/** Blocks of min-max decimation, two points each: for one line, and for a whole stack. */
const MOST_BLOCKS = { line: 3000, stack: 150_000 } as const;

/** What is drawn of each row. */
export interface RowView {
  readonly title: string;
  readonly array: FidArray;
  /** The range of shifts; ignored for time-domain data. */
  readonly w2: PpmRange;
}

/** The horizontal axis: seconds for a FID, or else shifts. */
class HorizontalAxis {
  readonly span: Span;
  readonly axis: SceneAxis;
  readonly at: (point: number) => number;

  constructor(
    { array, w2 }: RowView,
    private readonly mostBlocks: number,
  ) {
    const { axis, delayPoints } = array.layout;
    const isFid = axis.domain === "time";
    this.span = isFid ? { start: 0, count: axis.size } : spanOf(axis, w2);
    this.at = (point) => (isFid ? (point - delayPoints) / axis.swHz : pointToPpm(axis, point));
    const { start, count } = this.span;
    const { label } = sceneAxisOf(axis, w2);
    this.axis = { label, from: this.at(start), to: this.at(start + Math.max(1, count - 1)) };
  }

  private get blockLength(): number {
    return Math.ceil(this.span.count / this.mostBlocks);
  }

  cut(row: Float64Array): Float64Array {
    return row.subarray(this.span.start, this.span.start + this.span.count);
  }

  /** The x of each value that `thinned` gives. */
  places(): Float64Array {
    const points = new Float64Array(this.span.count).map((_, i) => this.span.start + i);
    return this.thinned(points).map(this.at);
  }

  /**
   * Min-max decimation: the two extremes of each block, in their order, so that no peak is lost.
   */
  thinned(values: Float64Array): Float64Array {
    const { blockLength } = this;
    if (blockLength <= 2) return values;
    const result = new Float64Array(2 * Math.ceil(values.length / blockLength));
    for (let start = 0, at = 0; start < values.length; start += blockLength, at += 2) {
      let [low, high] = [start, start];
      for (let i = start; i < Math.min(values.length, start + blockLength); i++) {
        if (values[i] < values[low]) low = i;
        if (values[i] > values[high]) high = i;
      }
      result[at] = values[Math.min(low, high)];
      result[at + 1] = values[Math.max(low, high)];
    }
    return result;
  }

  shows(x: number): boolean {
    return (x - this.axis.from) * (x - this.axis.to) <= 0;
  }
}

/** One FID or spectrum, with its marked peaks and ranges. */
export function rowScene(
  view: RowView,
  fid: number,
  marks: DeconvMarks,
  withImaginary: boolean,
  theme: Theme,
): SceneSource {
  const { axis, fids } = view.array.layout;
  const palette = paletteFor(theme);
  const across = new HorizontalAxis(view, MOST_BLOCKS.line);
  const { re, im } = view.array.row(fid);
  const x = across.places();
  const y = across.thinned(across.cut(re));
  const [low = 0, high = 1] = extent(y);
  const top = high + 0.05 * (high - low);
  const isMarked = axis.domain === "frequency";
  const numbers = peakNumbers(marks, fids);
  const peaks = marks.peaks.flatMap(({ ppm: { [fid]: ppm } }, k) =>
    isMarked && ppm !== undefined && across.shows(ppm) ? [{ ppm, number: numbers[k] }] : [],
  );
  const ranges = (isMarked ? (marks.ranges[fid] ?? []) : []).map(([from, to]): Series => {
    const [left, right] = [Math.min(from, across.axis.from), Math.max(to, across.axis.to)];
    const colour = blend(palette.background, palette.axes, 0.35);
    return { x: left > right ? [left, right] : [], y: [top, top], style: "filled", colour };
  });
  const red = DECONVOLUTION_COLOURS[theme].sum;
  const series: Series[] = [
    ...ranges,
    ...peaks.map(({ ppm }) => ({ x: [ppm, ppm], y: [low, top], colour: red, dashed: true })),
    ...(withImaginary
      ? [{ x, y: across.thinned(across.cut(im)), colour: seriesColour(0), label: "imaginary" }]
      : []),
    { x, y, colour: palette.trace, label: withImaginary ? "real" : undefined },
  ];
  const notes = peaks.map(({ ppm, number }): Note => ({
    x: ppm,
    y: top,
    text: String(number),
    colour: red,
    givesWay: true,
  }));
  return chartScene({ title: view.title, x: across.axis, series, notes }, theme);
}

function fittedLines(ranges: readonly DeconvolvedRange[], span: Span): Float64Array[] {
  return ranges.flatMap(({ lines }) =>
    lines.map((line) => lineValues(line.parameters, line.height, span)),
  );
}

/** The fitted baselines; NaN outside the ranges that have one. */
function fittedBaseline(ranges: readonly DeconvolvedRange[], shown: Span): Float64Array {
  const values = new Float64Array(shown.count).fill(NaN);
  for (const { span, baseline = [] } of ranges)
    for (let point = span.start; baseline.length > 0 && point < span.start + span.count; point++)
      values[point - shown.start] = baselineAt(baseline, span, point);
  return values;
}

/** The whole model. A baseline stands for all else in its range, other ranges' tails included. */
function modelOf(ranges: readonly DeconvolvedRange[], shown: Span): Float64Array {
  const model = sumOf(fittedLines(ranges, shown), shown);
  for (const range of ranges) {
    const own = sumOf(fittedLines([range], shown), shown);
    fittedBaseline([range], shown).forEach((level, i) => {
      if (!Number.isNaN(level)) model[i] = level + own[i];
    });
  }
  return model;
}

function sumOf(lines: readonly Float64Array[], { count }: Span): Float64Array {
  const sum = new Float64Array(count);
  for (const line of lines) for (let i = 0; i < count; i++) sum[i] += line[i];
  return sum;
}

/** The data, each fitted peak with its number, the baseline, their sum, and the residual. */
export function deconvolutionScene(
  view: RowView,
  fid: number,
  ranges: readonly DeconvolvedRange[],
  theme: Theme,
): SceneSource {
  const colours = DECONVOLUTION_COLOURS[theme];
  const across = new HorizontalAxis(view, MOST_BLOCKS.line);
  const data = across.cut(view.array.row(fid).re);
  const lines = fittedLines(ranges, across.span);
  const sum = modelOf(ranges, across.span);
  const baseline = fittedBaseline(ranges, across.span);
  const x = across.places();
  const curve = (values: Float64Array, label: keyof typeof colours, isNamed = true): Series => ({
    x,
    y: across.thinned(values),
    colour: colours[label],
    label: isNamed ? label : undefined,
  });
  const clearance = 0.04 * data[highestIn(data)];
  const notes = ranges.flatMap(({ lines: fitted, peaks }) =>
    fitted.flatMap(({ parameters: [center] }, k): Note[] => {
      const under = Math.round(center) - across.span.start;
      const y = Math.max(data[under], sum[under]) + clearance;
      return y > -Infinity
        ? [
            {
              x: across.at(center),
              y,
              text: String(peaks[k]),
              colour: colours.peaks,
              givesWay: true,
            },
          ]
        : [];
    }),
  );
  const series = [
    curve(data, "data"),
    curve(
      data.map((value, i) => value - sum[i]),
      "residual",
    ),
    ...lines.map((line, k) => curve(line, "peaks", k === 0)),
    ...(baseline.some(Number.isFinite) ? [{ ...curve(baseline, "baseline"), dashed: true }] : []),
    curve(sum, "sum"),
    // Makes room for the numbers.
    {
      x: [across.axis.from],
      y: [data[highestIn(data)] + clearance],
      colour: paletteFor(theme).background,
    },
  ];
  return chartScene({ title: view.title, x: across.axis, series, notes }, theme);
}

export interface Stack extends RowView {
  readonly fids: readonly number[];
  /** As in matplotlib: −90 looks from the front. */
  readonly azim: number;
  readonly elev: number;
  readonly filled: boolean;
  readonly marks?: DeconvMarks;
  readonly deconvolution?: Deconvolution;
}

/** A stacked plot: the rows one behind the other, placed by their times where they have any. */
export function stackScene(stack: Stack, theme: Theme, poll: () => void): SceneSource {
  const { array, fids, deconvolution, marks } = stack;
  const { minutes, axis } = array.layout;
  const across = new HorizontalAxis(
    stack,
    Math.max(100, Math.min(1000, MOST_BLOCKS.stack / fids.length)),
  );
  const hasTimes = fids.every((fid) => Number.isFinite(minutes[fid]));
  const y = fids.map((fid) => (hasTimes ? (minutes[fid] ?? NaN) : fid));
  const [first = 0, last = 0] = extent(y);
  const x = across.places();
  const surface = (
    rowOf: (fid: number) => Float64Array,
    look: Pick<Surface, "style" | "colour" | "label">,
  ): Surface => {
    const z = new Float64Array(x.length * fids.length);
    fids.forEach((fid, row) => {
      poll();
      z.set(across.thinned(rowOf(fid)), row * x.length);
    });
    return { x, y, z, ...look };
  };
  const colours = DECONVOLUTION_COLOURS[theme];
  const shades = fids.map((_, row) =>
    blend(seriesColour(0), seriesColour(3), row / Math.max(1, fids.length - 1)),
  );
  const surfaces = [
    surface((fid) => across.cut(array.row(fid).re), {
      style: stack.filled ? "filledTraces" : "traces",
      colour: deconvolution ? colours.data : shades,
      label: deconvolution && "data",
    }),
  ];
  if (deconvolution) {
    const fitted = (fid: number): Float64Array => {
      const ranges = deconvolution[fid];
      return modelOf(ranges ?? [], across.span).map((value) => (ranges ? value : NaN));
    };
    surfaces.push(surface(fitted, { style: "traces", colour: colours.sum, label: "fitted peaks" }));
  }
  const traces =
    axis.domain === "frequency" ? (marks?.peaks.filter(({ isTrace }) => isTrace) ?? []) : [];
  const notes = fids.flatMap((fid, row) =>
    traces.flatMap(({ ppm: { [fid]: ppm } }) => {
      if (ppm === undefined || !across.shows(ppm)) return [];
      const z = array.row(fid).re[spanOf(axis, [ppm, ppm]).start];
      return [{ x: ppm, y: y[row], z, text: "•", colour: colours.sum }];
    }),
  );
  return perspectiveScene(
    {
      title: stack.title,
      x: across.axis,
      y: { label: hasTimes ? "min" : "FID", from: first, to: last > first ? last : first + 1 },
      azimuthDegrees: stack.azim + 90,
      elevationDegrees: stack.elev,
      surfaces,
      notes,
    },
    theme,
  );
}
