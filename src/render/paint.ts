import { clamp } from "../base/numbers.js";
import { printable, truncate } from "../base/text.js";
import { placeLabels } from "./labels.js";
import { CAPITAL_HEIGHT_EM, fitText, textWidthPx } from "./font.js";
import type { Pen, TextStyle } from "./pen.js";
import { PolylineBuilder } from "./polylines.js";
import { projectLines, projectX, projectY, simplified, type Rectangle } from "./project.js";
import { axisTicks, visibleMarkers, type Scene, type Size, type Tick } from "./scene.js";

export interface PageStyle extends Size {
  readonly fontPx: number;
  readonly linePx: number;
  /** The smallest distance that is worth drawing. */
  readonly detailPx: number;
}

/** What the user may want to know about a finished picture. */
export interface Painted {
  readonly frame: Rectangle;
  readonly omittedLabels: number;
}

const MINOR_TICKS_PER_TICK = 5;
const MAX_LABEL_CHARACTERS = 40;

/** Lettering that stays legible when the figure is printed one or two columns wide. */
export function figureStyle({ width, height }: Size, detailPx: number): PageStyle {
  const scale = Math.min(width / 1200, height / 700);
  return {
    width,
    height,
    fontPx: Math.max(9, Math.round(22 * scale)),
    linePx: Math.max(1, scale),
    detailPx,
  };
}

function frameOf({ width, height, fontPx }: PageStyle, yTicks: readonly Tick[]): Rectangle {
  const tickLabelsPx = Math.max(...yTicks.map((tick) => textWidthPx(tick.text, fontPx)));
  const left = Math.round(clamp(tickLabelsPx + 2.6 * fontPx, 0, width / 2));
  const top = Math.round(2 * fontPx);
  // Half-pixel positions keep the frame's lines sharp.
  return {
    left: left + 0.5,
    top: top + 0.5,
    width: Math.round(width - left - 1.5 * fontPx),
    height: Math.round(height - top - 3.5 * fontPx),
  };
}

function paintAxes(
  pen: Pen,
  scene: Scene,
  page: PageStyle,
  frame: Rectangle,
  yTicks: readonly Tick[],
): void {
  const { fontPx } = page;
  const { left, top, width, height } = frame;
  const [right, bottom] = [left + width, top + height];
  const style: TextStyle = { sizePx: fontPx, colour: scene.axisColour, align: "center" };
  const marks = new PolylineBuilder().addLine(
    left,
    top,
    right,
    top,
    right,
    bottom,
    left,
    bottom,
    left,
    top,
  );
  const xAt = (tick: Tick): number => left + Math.round(tick.share * width);
  const yAt = (tick: Tick): number => bottom - Math.round(tick.share * height);
  const addTicks = (ticks: readonly Tick[], add: (tick: Tick, lengthPx: number) => void): void => {
    for (const tick of ticks) add(tick, 0.4 * fontPx);
    const step =
      ticks.length > 1 ? (ticks[1].share - ticks[0].share) / minorDivisions(ticks) : Infinity;
    for (let share = (ticks.at(0)?.share ?? 0) % step; share <= 1; share += step)
      add({ share, text: "" }, 0.2 * fontPx);
  };

  const xTicks = axisTicks(scene.x, width / (7 * fontPx));
  addTicks(xTicks, (tick, lengthPx) =>
    marks.addLine(xAt(tick), bottom, xAt(tick), bottom + lengthPx),
  );
  addTicks(yTicks, (tick, lengthPx) => marks.addLine(left, yAt(tick), left - lengthPx, yAt(tick)));
  pen.stroke(marks.finish(), scene.axisColour, Math.max(1, fontPx / 16));
  for (const tick of xTicks) {
    const halfPx = textWidthPx(tick.text, fontPx) / 2;
    pen.text(
      withMinusSign(tick.text),
      Math.min(xAt(tick), page.width - halfPx),
      bottom + 1.45 * fontPx,
      style,
    );
  }
  for (const tick of yTicks) {
    pen.text(
      withMinusSign(tick.text),
      left - 0.6 * fontPx,
      yAt(tick) + (CAPITAL_HEIGHT_EM * fontPx) / 2,
      { ...style, align: "right" },
    );
  }
  pen.text(printable(scene.x.label), left + width / 2, bottom + 2.9 * fontPx, style);
  pen.text(printable(scene.y.label), 1.3 * fontPx, top + height / 2, { ...style, upright: true });
}

/** Steps of 2 divide into quarters; steps of 1 and 5 into fifths. */
function minorDivisions(ticks: readonly Tick[]): number {
  const step = Math.abs(Number(ticks[1].text) - Number(ticks[0].text));
  return step.toExponential(0).startsWith("2") ? 4 : MINOR_TICKS_PER_TICK;
}

function withMinusSign(text: string): string {
  return text.replaceAll("-", "\u2212");
}

function paintHeading(pen: Pen, scene: Scene, fontPx: number, frame: Rectangle): void {
  const fit = (text: string, widthPx: number, sizePx: number): string =>
    fitText(printable(text), widthPx, sizePx);
  const [baseline, captionPx] = [frame.top - 0.6 * fontPx, 0.75 * fontPx];
  const caption = fit(
    scene.caption,
    scene.title === "" ? frame.width : 0.6 * frame.width,
    captionPx,
  );
  const title = fit(scene.title, frame.width - textWidthPx(`${caption}  `, captionPx), fontPx);
  pen.text(title, frame.left, baseline, {
    sizePx: fontPx,
    colour: scene.axisColour,
    align: "left",
  });
  pen.text(caption, frame.left + frame.width, baseline, {
    sizePx: captionPx,
    colour: scene.axisColour,
    align: "right",
  });
}

/** Returns how many labels found no room. */
function paintMarkers(pen: Pen, scene: Scene, page: PageStyle, frame: Rectangle): number {
  const markers = visibleMarkers(scene).map(({ x, y, label, pointsDown }) => ({
    pointsDown,
    x: projectX(scene, frame, x),
    y: projectY(scene, frame, y),
    label: truncate(printable(label), MAX_LABEL_CHARACTERS),
  }));
  const [radius, sizePx] = [0.18 * page.fontPx, Math.max(9, 0.66 * page.fontPx)];
  const crosses = new PolylineBuilder();
  for (const { x, y } of markers) {
    crosses
      .addLine(x - radius, y - radius, x + radius, y + radius)
      .addLine(x - radius, y + radius, x + radius, y - radius);
  }
  pen.stroke(crosses.finish(), scene.markerColour, Math.max(1, page.fontPx / 16));
  const labels = placeLabels(markers, frame, sizePx, radius);
  for (const { x, y, label } of labels)
    pen.text(label, x, y, { sizePx, colour: scene.markerColour, align: "center" });
  return markers.filter((marker) => marker.label !== "").length - labels.length;
}

export function paint(pen: Pen, scene: Scene, page: PageStyle): Painted {
  const yTicks = axisTicks(scene.y, page.height / (5 * page.fontPx));
  const frame = frameOf(page, yTicks);
  pen.fillBackground(scene.background);
  for (const { lines, colour } of scene.layers) {
    pen.stroke(
      simplified(projectLines(scene, frame, lines), page.detailPx, 2 * page.linePx),
      colour,
      page.linePx,
    );
  }
  paintAxes(pen, scene, page, frame, yTicks);
  paintHeading(pen, scene, page.fontPx, frame);
  return { frame, omittedLabels: paintMarkers(pen, scene, page, frame) };
}
