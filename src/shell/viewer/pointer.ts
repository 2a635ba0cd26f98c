import { clamp } from "../../base/numbers.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Scene } from "../../render/scene.js";
import type { Display } from "./display.js";
import { withGuides } from "./gesture.js";
import type { Direction } from "./navigation.js";
import { panelAt, toPanelPoint, type PanelPoint, type Point } from "./panel-point.js";

/** Arrow-key steps as fractions of the panel's frame. A fine step is one dot. */
const STEPS = { fine: 0, small: 0.01, large: 0.08 } as const;
export type StepSize = keyof typeof STEPS;
const TOWARDS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;
/** The hit tolerance of a click, as a fraction of the frame's width. */
const HIT_TOLERANCE = 0.008;

/** The position of the mouse or of the keyboard's cross-hair, in the display's unit. */
export class Pointer {
  point?: Point;
  /** Drawn as a cross-hair, and moved by the arrows. */
  isShown = false;

  constructor(private readonly display: Display) {}

  placeAmong(panels: readonly PaintedPanel[]): PanelPoint | undefined {
    const { width, height } = this.display.dot;
    const panel =
      this.point && panelAt(panels, this.point, { width: 2 * width, height: 2 * height });
    return panel && this.point && toPanelPoint(panel, this.point);
  }

  /** Shows the cross-hair where the mouse is, or else in the centre of the first panel. */
  show(panels: readonly PaintedPanel[]): void {
    this.isShown = true;
    if (!this.placeAmong(panels) && panels.length > 0) this.centreIn(panels[0]);
  }

  /** Moves the cross-hair, in a grid to the next panel. Returns false if it is at the edge already. */
  step(panels: readonly PaintedPanel[], direction: Direction, size: StepSize): boolean {
    this.show(panels);
    const [panel, point] = [this.placeAmong(panels)?.panel, this.point];
    if (!panel || !point) return true;
    const [across, down] = TOWARDS[direction];
    const { left, top, width, height } = panel.frame;
    if (panels.length > 1) {
      const ahead = ({ frame }: PaintedPanel): number =>
        (across === 0 ? frame.left === left : frame.top === top)
          ? across * (frame.left - left) + down * (frame.top - top)
          : 0;
      this.centreIn(
        panels
          .filter((other) => ahead(other) > 0)
          .sort((a, b) => ahead(a) - ahead(b))
          .at(0) ?? panel,
      );
      return true;
    }
    const { dot } = this.display;
    this.point = {
      x: clamp(point.x + across * Math.max(dot.width, STEPS[size] * width), left, left + width),
      y: clamp(point.y + down * Math.max(dot.height, STEPS[size] * height), top, top + height),
    };
    return this.point.x !== point.x || this.point.y !== point.y;
  }

  /** The hit tolerance in the scene's units: at least 0.6 cells if the mouse reports only cells. */
  hitToleranceIn({ frame, scene }: PaintedPanel): Point {
    const { dot, mouseResolution } = this.display;
    const dots = (HIT_TOLERANCE * frame.width) / dot.width;
    return {
      x:
        (Math.max(dots * dot.width, 0.6 * mouseResolution) * Math.abs(scene.x.to - scene.x.from)) /
        frame.width,
      y:
        (Math.max(dots * dot.height, 0.6 * mouseResolution) * Math.abs(scene.y.to - scene.y.from)) /
        frame.height,
    };
  }

  private centreIn({ frame }: PaintedPanel): void {
    this.point = { x: frame.left + frame.width / 2, y: frame.top + frame.height / 2 };
  }
}

export function withCrossHair(scene: Scene, { x, y }: Point): Scene {
  const lines = new PolylineBuilder()
    .addLine(scene.x.from, y, scene.x.to, y)
    .addLine(x, scene.y.from, x, scene.y.to);
  return withGuides(scene, lines, true);
}
