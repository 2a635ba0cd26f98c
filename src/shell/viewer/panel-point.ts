import { clamp } from "../../base/numbers.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { SceneAxis } from "../../render/scene.js";
import { pointToPpm, type Axis, type PpmRange } from "../../spectrum/axis.js";

/** A position in a display's own unit. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A position in a panel, in the units of its scene. */
export interface PanelPoint extends Point {
  readonly panel: PaintedPanel;
}

/** Logged values keep a ten-thousandth of the view, which is finer than any pixel. */
const KEPT_DIGITS = 4;

export function roundedIn(span: number, value: number): number {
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

/** A point outside the frame counts as on it, so that a drag may overshoot. */
export function placeIn(panel: PaintedPanel, point: Point): PanelPoint {
  const { frame, scene } = panel;
  const along = ({ from, to }: SceneAxis, share: number): number =>
    from + clamp(share, 0, 1) * (to - from);
  return {
    panel,
    x: along(scene.x, (point.x - frame.left) / frame.width),
    y: along(scene.y, 1 - (point.y - frame.top) / frame.height),
  };
}

/** Views and arguments are in ppm even along an axis that is drawn in seconds or points. */
export function shiftAt(axis: Axis, shown: SceneAxis, coordinate: number): number {
  const toPpm = (value: number): number =>
    axis.domain === "frequency"
      ? value
      : pointToPpm(axis, axis.domain === "time" ? value * axis.swHz : value - 1);
  return roundedIn(toPpm(shown.to) - toPpm(shown.from), toPpm(coordinate));
}

export function rangeOf(a: number, b: number): PpmRange {
  return [Math.max(a, b), Math.min(a, b)];
}
