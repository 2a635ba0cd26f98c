// Lays out a page of panels and draws each scene with a pen. A panel's `frame` is its box, inside the axes.
import { printable } from "../../base/text.js";
import { rowCount, type Page } from "../figure.js";
import { CAPITAL_HEIGHT_EM, fitText, LEGIBLE_PX, textWidthPx } from "../font.js";
import type { Pen } from "../pens/pen.js";
import type { Scene, Size } from "../scene.js";
import type { Rectangle } from "../to-pixels.js";
import {
  marginsOf,
  paintAxes,
  paintFrame,
  paintGrid,
  paintHeading,
  ticksOf,
  type Margins,
} from "./paint-axes.js";
import { paintLabels, paintLegend } from "./paint-labels.js";
import { paintLayers, type DrawingSizes } from "./paint-layers.js";

export interface PageStyle extends Size, DrawingSizes {
  /** Small panels get smaller lettering, unless its size was asked for. */
  readonly keepsFontSize?: boolean;
}

export interface PaintedPanel {
  /** The panel's index in the page's `panels`. */
  readonly index: number;
  readonly scene: Scene;
  readonly frame: Rectangle;
}

export interface PaintedPage {
  readonly panels: readonly PaintedPanel[];
  readonly omittedLabels: number;
}

/** Font size and line width that stay legible when the figure is printed one or two columns wide. */
export function figureStyle({ width, height }: Size, detailPx: number): PageStyle {
  const scale = Math.min(width / 1200, height / 700);
  return {
    width,
    height,
    fontPx: Math.max(LEGIBLE_PX, Math.round(22 * scale)),
    linePx: Math.max(1, scale),
    detailPx,
  };
}

/** The starts and the common length of the frames along a row or a column, given the margins before and after each. */
function layOutFrames(
  start: number,
  end: number,
  before: readonly number[],
  after: readonly number[],
): { starts: number[]; length: number } {
  const room = [...before, ...after].reduce((sum, margin) => sum + margin, 0);
  const length = Math.max(2, (end - start - room) / before.length);
  let at = start;
  const starts = before.map((margin, index) => {
    const frameStart = at + margin;
    at = frameStart + length + after[index];
    // Half-pixel positions keep the frame's lines sharp.
    return Math.round(frameStart) + 0.5;
  });
  return { starts, length: Math.round(length) };
}

function panelFontPx(page: Page, style: PageStyle): number {
  if (style.keepsFontSize) return style.fontPx;
  const shrink = Math.sqrt(Math.max(page.columns, rowCount(page)));
  return Math.max(LEGIBLE_PX, style.fontPx / Math.min(shrink, 1.8));
}

export function paint(pen: Pen, page: Page, style: PageStyle): PaintedPage {
  const { columns, rowLabels = [], columnLabels = [] } = page;
  const rows = rowCount(page);
  const cell = { width: style.width / columns, height: style.height / rows };
  const resolution = {
    width: Math.ceil(cell.width / style.detailPx),
    height: Math.ceil(cell.height / style.detailPx),
  };
  const scenes = page.panels.map((source) => source?.(resolution));
  const fontPx = panelFontPx(page, style) * (scenes.find(Boolean)?.textScale ?? 1);
  const panels = scenes.flatMap((scene, index) => {
    if (!scene) return [];
    const ticks = ticksOf(scene, cell, fontPx);
    return [
      {
        index,
        row: Math.floor(index / columns),
        column: index % columns,
        scene,
        ticks,
        margins: marginsOf(scene, ticks, fontPx),
      },
    ];
  });
  // A row or column without panels takes the margins of the last panel.
  const widest = (side: keyof Margins, along: "row" | "column"): number[] =>
    Array.from({ length: along === "row" ? rows : columns }, (_, at) => {
      const members = panels.filter((panel) => panel[along] === at);
      return Math.max(
        ...(members.length > 0 ? members : panels.slice(-1)).map(({ margins }) => margins[side]),
      );
    });
  const [lefts, rights, tops, bottoms] = [
    widest("left", "column"),
    widest("right", "column"),
    widest("top", "row"),
    widest("bottom", "row"),
  ];
  // Panels that share the first one's y axis are evenly spaced.
  if (columns > 1 && panels.some(({ column, scene }) => column === 1 && scene.y.hidden))
    rights[0] = rights[1];
  const headingPx = page.title || page.caption ? 1.7 * style.fontPx : 0;
  const rowLabelPx = Math.min(
    style.width / 5,
    Math.max(0, ...rowLabels.map((label) => textWidthPx(`${printable(label)}  `, fontPx))),
  );
  const gridTop = headingPx + (columnLabels.length > 0 ? 1.4 * fontPx : 0);
  const across = layOutFrames(rowLabelPx, style.width, lefts, rights);
  const down = layOutFrames(gridTop, style.height, tops, bottoms);

  const { background, axisColour: colour } = panels[0].scene;
  pen.fillBackground(background);
  const padPx = style.fontPx / 2;
  paintHeading(
    pen,
    page,
    { left: padPx, top: headingPx, width: style.width - 2 * padPx, height: 0 },
    { sizePx: style.fontPx, colour },
  );
  columnLabels.forEach((label, column) =>
    pen.text(
      fitText(printable(label), across.length, fontPx),
      across.starts[column] + across.length / 2,
      gridTop - 0.2 * fontPx,
      { sizePx: fontPx, colour, align: "center" },
    ),
  );
  rowLabels.forEach((label, row) =>
    pen.text(
      fitText(printable(label), rowLabelPx - 0.5 * fontPx, fontPx),
      rowLabelPx - 0.2 * fontPx,
      down.starts[row] + (down.length + CAPITAL_HEIGHT_EM * fontPx) / 2,
      { sizePx: fontPx, colour, align: "right" },
    ),
  );

  let omittedLabels = 0;
  const painted = panels.map(({ index, row, column, scene, ticks }) => {
    const frame = {
      left: across.starts[column],
      top: down.starts[row],
      width: across.length,
      height: down.length,
    };
    const withMargins = {
      left: frame.left - lefts[column],
      top: frame.top - tops[row],
      width: frame.width + lefts[column] + rights[column],
      height: frame.height + tops[row] + bottoms[row],
    };
    if (scene.grid) paintGrid(pen, scene, frame, ticks);
    paintLayers(pen, scene, frame, { ...style, fontPx });
    paintAxes(pen, scene, frame, withMargins, ticks, fontPx);
    paintHeading(pen, scene, frame, { sizePx: fontPx, colour: scene.axisColour });
    omittedLabels += paintLabels(pen, scene, frame, fontPx);
    paintLegend(pen, scene, frame, fontPx);
    // Last, so that no label's halo breaks the frame.
    paintFrame(pen, scene, frame, fontPx);
    return { index, scene, frame };
  });
  return { panels: painted, omittedLabels };
}
