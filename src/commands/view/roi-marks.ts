import { clamp } from "../../base/numbers.js";
import type { Roi } from "../../gdb/roi-table.js";
import { PolylineBuilder } from "../../render/polylines.js";
import {
  shareOf,
  type LabelPosition,
  type LineLayer,
  type LineType,
  type Note,
  type SceneAxis,
} from "../../render/scene.js";

export interface RoiStyle {
  readonly colour: string;
  readonly line: LineType;
  readonly weight: number;
  readonly labelColour: string;
  readonly labelScale: number;
}

/** More names than this in one picture would hide the spectrum. */
const MAX_NAMES = 150;
/** The gap between an ROI's box and its name, as fractions of the plot's width and height. */
const NAME_GAP = { across: 0.004, down: 0.022 };

interface PlotAxes {
  readonly x: SceneAxis;
  readonly y: SceneAxis;
  /** Whether `y` is w1, rather than intensity. */
  readonly is2D: boolean;
}

/** An ROI's edges as fractions of the axes, from the left and from the bottom. */
function edgesOf(
  roi: Roi,
  { x, y, is2D }: PlotAxes,
): { left: number; right: number; low: number; high: number } {
  const hasHeight = is2D === (roi.nDim === 2) && roi.w1.every(Number.isFinite);
  const heights = hasHeight ? roi.w1.map((end) => shareOf(y, end)) : [0, 1];
  // A 1D ROI's intensity range may exceed the view's; its box should still show.
  const [low, high] = [Math.min(...heights), Math.max(...heights)].map((share) =>
    is2D && hasHeight ? share : clamp(share, 0.01, 0.95),
  );
  return { left: shareOf(x, roi.w2[0]), right: shareOf(x, roi.w2[1]), low, high };
}

const valueAt = ({ from, to }: SceneAxis, share: number): number => from + share * (to - from);

/** The boxes and names of the ROIs in view. `styles` are for active, then inactive ones. */
export function roiMarks(
  rois: readonly Roi[],
  frame: PlotAxes,
  styles: readonly RoiStyle[],
  position: LabelPosition,
): { layers: LineLayer[]; notes: Note[] } {
  const { x, y } = frame;
  const inView = rois
    .map((roi) => ({ roi, style: styles[roi.isActive ? 0 : 1], ...edgesOf(roi, frame) }))
    .filter(({ left, right, low, high }) => right >= 0 && left <= 1 && high >= 0 && low <= 1);
  const layers = styles.toReversed().flatMap((style): LineLayer[] => {
    const lines = new PolylineBuilder();
    for (const box of inView.filter((each) => each.style === style)) {
      const [left, right] = [box.left, box.right].map((share) => valueAt(x, clamp(share, -1, 2)));
      const [low, high] = [box.low, box.high].map((share) => valueAt(y, clamp(share, -1, 2)));
      lines.addBox(left, right, low, high);
    }
    const { colour, weight, line } = style;
    if (line === "blank") return [];
    const dashed = line === "solid" || line === "dashed" ? line === "dashed" : line;
    return [{ colour, weight, dashed, lines: lines.finish() }];
  });
  const active = inView.filter(({ roi }) => roi.isActive);
  const named = [inView, active, []].find(({ length }) => length <= MAX_NAMES) ?? [];
  const notes = named.map(({ roi, style, left, right, low, high }): Note => {
    const gap = NAME_GAP.down * style.labelScale;
    const middle = (from: number, to: number): number => (Math.max(0, from) + Math.min(1, to)) / 2;
    const across = { left: left - NAME_GAP.across, right: right + NAME_GAP.across }[
      position as string
    ];
    const up = { top: high + gap, bottom: low - gap }[position as string];
    return {
      x: valueAt(x, clamp(across ?? middle(left, right), 0, 1)),
      y: valueAt(y, clamp(up ?? middle(low, high), gap, 1 - gap)),
      text: roi.name,
      givesWay: true,
      colour: style.labelColour,
      scale: 0.8 * style.labelScale,
      align: position === "left" ? "right" : position === "right" ? "left" : "center",
    };
  });
  return { layers, notes };
}
