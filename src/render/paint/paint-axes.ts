import { printable } from "../../base/text.js";
import { CAPITAL_HEIGHT_EM, fitText, textWidthPx } from "../font.js";
import { blend } from "../palette.js";
import type { Pen, TextStyle } from "../pens/pen.js";
import { PolylineBuilder } from "../polylines.js";
import type { Scene, SceneAxis, Size } from "../scene.js";
import { axisTicks, withMinusSign, type Tick } from "../ticks.js";
import type { Rectangle } from "../to-pixels.js";

/** The room that tick labels, axis labels and the title take around a frame, in pixels. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Ticks {
  readonly x: readonly Tick[];
  readonly y: readonly Tick[];
  /** Category names that do not fit side by side are rotated by 90°. */
  readonly xIsUpright: boolean;
}

function widestPx(ticks: readonly Tick[], fontPx: number): number {
  return Math.max(0, ...ticks.map((tick) => textWidthPx(withMinusSign(tick.text), fontPx)));
}

/** `cell` is the panel with its margins. */
export function ticksOf({ x, y }: Scene, cell: Size, fontPx: number): Ticks {
  const xWanted = x.categories ? cell.width / (1.3 * fontPx) - 6 : cell.width / (7.5 * fontPx);
  const xTicks = axisTicks(x, xWanted);
  return {
    x: xTicks,
    y: axisTicks(y, cell.height / ((y.categories ? 1.6 : 5) * fontPx)),
    xIsUpright:
      !!x.categories && (widestPx(xTicks, fontPx) + fontPx) * xTicks.length > 0.85 * cell.width,
  };
}

export function marginsOf(scene: Scene, ticks: Ticks, fontPx: number): Margins {
  const { x, y, title, caption } = scene;
  const bare = 0.3 * fontPx;
  const labelPx = ({ label }: SceneAxis): number => (label === "" ? 0 : 1.5 * fontPx);
  const xTickLabelsPx = ticks.xIsUpright ? widestPx(ticks.x, fontPx) : fontPx;
  const isBare = x.hidden && y.hidden;
  return {
    left: y.hidden ? bare : widestPx(ticks.y, fontPx) + 1.1 * fontPx + labelPx(y),
    right: y.hidden ? bare : 1.5 * fontPx,
    top: title === "" && caption === "" ? (isBare ? bare : fontPx) : (isBare ? 1.6 : 2) * fontPx,
    bottom: x.hidden ? bare : xTickLabelsPx + fontPx + labelPx(x),
  };
}

/** Minor ticks, as fractions of the axis. Major steps of 2 divide into quarters; those of 1 and 5 into fifths. */
function minorTicks(axis: SceneAxis, ticks: readonly Tick[]): number[] {
  if (axis.categories || ticks.length < 2) return [];
  const major = Math.abs(Number(ticks[1].text) - Number(ticks[0].text));
  const step = (ticks[1].share - ticks[0].share) / (major.toExponential(0).startsWith("2") ? 4 : 5);
  const shares: number[] = [];
  for (let share = ticks[0].share % step; share <= 1; share += step) shares.push(share);
  return shares;
}

const ruleWidthPx = (fontPx: number): number => Math.max(1, fontPx / 16);
const xAt = (frame: Rectangle, share: number): number =>
  frame.left + Math.round(share * frame.width);
const yAt = (frame: Rectangle, share: number): number =>
  frame.top + frame.height - Math.round(share * frame.height);

export function paintGrid(pen: Pen, scene: Scene, frame: Rectangle, ticks: Ticks): void {
  const { left, top, width, height } = frame;
  const lines = new PolylineBuilder();
  for (const { share } of scene.grid === "y" ? [] : ticks.x)
    lines.addLine(xAt(frame, share), top, xAt(frame, share), top + height);
  for (const { share } of scene.grid === "x" ? [] : ticks.y)
    lines.addLine(left, yAt(frame, share), left + width, yAt(frame, share));
  pen.stroke(lines.finish(), blend(scene.background, scene.axisColour, 0.25), 1);
}

/** Tick marks, tick labels and axis labels, all inside `cell`, the panel with its margins. */
export function paintAxes(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  cell: Rectangle,
  ticks: Ticks,
  fontPx: number,
): void {
  const { left, top, width, height } = frame;
  const bottom = top + height;
  const style: TextStyle = { sizePx: fontPx, colour: scene.axisColour, align: "center" };
  const halfCapitalPx = (CAPITAL_HEIGHT_EM * fontPx) / 2;
  const marks = new PolylineBuilder();
  const addMarks = (axis: "x" | "y", add: (share: number, lengthPx: number) => void): void => {
    for (const { share } of ticks[axis]) add(share, 0.4 * fontPx);
    for (const share of minorTicks(scene[axis], ticks[axis])) add(share, 0.2 * fontPx);
  };
  const fitAbout = (middle: number, start: number, length: number, label: string): string =>
    fitText(printable(label), 2 * Math.min(middle - start, start + length - middle), fontPx);
  if (!scene.x.hidden) {
    addMarks("x", (share, lengthPx) =>
      marks.addLine(xAt(frame, share), bottom, xAt(frame, share), bottom + lengthPx),
    );
    let takenUpTo = cell.left;
    for (const tick of ticks.x) {
      const [text, x] = [withMinusSign(tick.text), xAt(frame, tick.share)];
      if (ticks.xIsUpright) {
        pen.text(text, x + halfCapitalPx, bottom + 0.6 * fontPx, {
          ...style,
          align: "right",
          upright: true,
        });
        continue;
      }
      const halfPx = textWidthPx(text, fontPx) / 2;
      // A label that would have to move far from its tick is left out.
      const centre = Math.max(takenUpTo + halfPx, Math.min(x, cell.left + cell.width - halfPx));
      if (Math.abs(centre - x) > halfPx / 2) continue;
      pen.text(text, centre, bottom + 1.45 * fontPx, style);
      takenUpTo = centre + halfPx + fontPx / 2;
    }
    const label = fitAbout(left + width / 2, cell.left, cell.width, scene.x.label);
    pen.text(label, left + width / 2, cell.top + cell.height - 0.6 * fontPx, style);
  }
  if (!scene.y.hidden) {
    addMarks("y", (share, lengthPx) =>
      marks.addLine(left, yAt(frame, share), left - lengthPx, yAt(frame, share)),
    );
    for (const { text, share } of ticks.y)
      pen.text(withMinusSign(text), left - 0.6 * fontPx, yAt(frame, share) + halfCapitalPx, {
        ...style,
        align: "right",
      });
    const label = fitAbout(top + height / 2, cell.top, cell.height, scene.y.label);
    pen.text(label, cell.left + 1.3 * fontPx, top + height / 2, { ...style, upright: true });
  }
  pen.stroke(marks.finish(), scene.axisColour, ruleWidthPx(fontPx));
}

export function paintFrame(pen: Pen, scene: Scene, frame: Rectangle, fontPx: number): void {
  if (scene.frameColour === null) return;
  const { left, top, width, height } = frame;
  const outline = new PolylineBuilder().addBox(left, left + width, top, top + height);
  pen.stroke(outline.finish(), scene.frameColour ?? scene.axisColour, ruleWidthPx(fontPx));
}

/** A title on the left and a smaller caption on the right, above `area`. */
export function paintHeading(
  pen: Pen,
  { title = "", caption = "" }: { title?: string; caption?: string },
  area: Rectangle,
  { sizePx, colour }: Pick<TextStyle, "sizePx" | "colour">,
): void {
  const [baseline, captionPx] = [area.top - 0.5 * sizePx, 0.75 * sizePx];
  const right = fitText(printable(caption), (title === "" ? 1 : 0.6) * area.width, captionPx);
  const roomPx = area.width - (right === "" ? 0 : textWidthPx(`${right}  `, captionPx));
  pen.text(fitText(printable(title), roomPx, sizePx), area.left, baseline, {
    sizePx,
    colour,
    align: "left",
  });
  pen.text(right, area.left + area.width, baseline, { sizePx: captionPx, colour, align: "right" });
}
