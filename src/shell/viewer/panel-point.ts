// Converts positions from a display's cells or pixels to a scene's coordinates, and on to ppm.
import { clamp } from "../../base/numbers.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { SceneAxis } from "../../render/scene.js";
import { pointToPpm, type Axis, type PpmRange } from "../../spectrum/axis.js";

/** A position in a display's unit: cells or pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A position in a panel, in the units of its scene. */
export interface PanelPoint extends Point {
  readonly panel: PaintedPanel;
}

/** Logged coordinates are rounded to 10⁻⁴ of the view or finer, which is less than a pixel. */
const KEPT_DIGITS = 4;

/** Rounds `value` to ceil(4 − log10 |span|) decimals, where `span` is the view's extent. */
export function roundedForSpan(span: number, value: number): number {
  const decimals = Math.ceil(KEPT_DIGITS - Math.log10(Math.abs(span)));
  return decimals >= 0
    ? Number(value.toFixed(Math.min(decimals, 100)))
    : Math.round(value / 10 ** -decimals) * 10 ** -decimals;
}

export function panelAt(
  panels: readonly PaintedPanel[],
  { x, y }: Point,
  slack: { width: number; height: number },
): PaintedPanel | undefined {
  return panels.find(
    ({ frame: { left, top, width, height } }) =>
      x >= left - slack.width &&
      x <= left + width + slack.width &&
      y >= top - slack.height &&
      y <= top + height + slack.height,
  );
}

/** From display to scene coordinates, clamped to the panel's frame so that a drag may overshoot. */
export function toPanelPoint(panel: PaintedPanel, point: Point): PanelPoint {
  const { frame, scene } = panel;
  const along = ({ from, to }: SceneAxis, fraction: number): number =>
    from + clamp(fraction, 0, 1) * (to - from);
  return {
    panel,
    x: along(scene.x, (point.x - frame.left) / frame.width),
    y: along(scene.y, 1 - (point.y - frame.top) / frame.height),
  };
}

/**
 * A scene coordinate in ppm. Views and arguments are in ppm even on a time axis (point = seconds ×
 * sweep width) or a pseudo axis (drawn in points from 1).
 */
export function shiftAt(axis: Axis, shown: SceneAxis, coordinate: number): number {
  const toPpm = (value: number): number =>
    axis.domain === "frequency"
      ? value
      : pointToPpm(axis, axis.domain === "time" ? value * axis.swHz : value - 1);
  return roundedForSpan(toPpm(shown.to) - toPpm(shown.from), toPpm(coordinate));
}

export function rangeOf(a: number, b: number): PpmRange {
  return [Math.max(a, b), Math.min(a, b)];
}
