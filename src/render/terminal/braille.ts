import { stripVTControlCharacters } from "node:util";
import { displayWidth, pad, printable, truncate } from "../../base/text.js";
import { rowCount, type Page } from "../figure.js";
import type { PaintedPanel } from "../paint/paint.js";
import type { Scene, SceneAxis } from "../scene.js";
import { axisTicks, type Tick } from "../ticks.js";
import { drawContent } from "./braille-content.js";
import { CellGrid, DOTS_ACROSS, DOTS_DOWN, inColour } from "./cell-grid.js";

/** A panel's rows of text: a heading or none, and those inside the frame. All panels share them, so that frames line up. */
interface PanelRows {
  readonly hasHeading: boolean;
  readonly plot: number;
}

/** The cell that each tick falls in, counted from the axis's start. */
function tickCells(
  ticks: readonly Tick[],
  cells: number,
  dotsPerCell: number,
): Map<number, string> {
  return new Map(
    ticks.map(({ share, text }) => [
      Math.floor(Math.round(share * (cells * dotsPerCell - 1)) / dotsPerCell),
      text,
    ]),
  );
}

function headingOf(
  { title = "", caption = "" }: { title?: string; caption?: string },
  width: number,
): string {
  const spare = width - displayWidth(printable(title)) - Number(title !== "");
  const right = truncate(printable(caption), Math.max(spare, Math.floor(0.35 * width)));
  const titleWidth = width - displayWidth(right);
  return pad(truncate(printable(title), titleWidth - Number(right !== "")), titleWidth) + right;
}

function centred(text: string, width: number): string {
  const shown = truncate(printable(text), width);
  return pad(" ".repeat(Math.floor((width - displayWidth(shown)) / 2)) + shown, width);
}

function yTicksOf({ y }: Scene, rows: number): Map<number, string> {
  return tickCells(y.hidden ? [] : axisTicks(y, y.categories ? rows : rows / 3.5), rows, DOTS_DOWN);
}

/** The width in cells of the y axis's tick labels, left of the frame. */
function marginOf(scene: Scene, rows: number): number {
  return Math.max(-1, ...[...yTicksOf(scene, rows).values()].map(displayWidth)) + 1;
}

function rowsBelow({ hidden, label }: SceneAxis): number {
  return hidden ? 0 : label === "" ? 1 : 2;
}

function panelLines(
  scene: Scene,
  margin: number,
  columns: number,
  rows: PanelRows,
  useColour: boolean,
): string[] {
  const grid = new CellGrid(columns, rows.plot);
  drawContent(grid, scene);
  const yTicks = yTicksOf(scene, rows.plot);
  const xTicks = tickCells(
    scene.x.hidden ? [] : axisTicks(scene.x, columns / (scene.x.categories ? 6 : 12)),
    columns,
    DOTS_ACROSS,
  );
  const fullWidth = margin + columns + 2;
  let tickLabels = "";
  for (const [cell, text] of xTicks) {
    const width = displayWidth(text);
    const start = Math.min(margin + 1 + cell - Math.floor(width / 2), fullWidth - width);
    if (start > displayWidth(tickLabels)) tickLabels = pad(tickLabels, start) + text;
  }
  const { frameColour } = scene;
  const border = (text: string): string =>
    frameColour === null
      ? " ".repeat(displayWidth(text))
      : frameColour && useColour
        ? inColour(text, frameColour)
        : text;
  const indent = " ".repeat(margin);
  const yLabel =
    scene.y.hidden || scene.y.label === ""
      ? ""
      : truncate(` ${printable(scene.y.label)} `, columns);
  const floor = Array.from({ length: columns }, (_, cell) => (xTicks.has(cell) ? "┬" : "─"));
  return [
    ...(rows.hasHeading ? [indent + headingOf(scene, columns + 2)] : []),
    indent + border(`┌${yLabel}${"─".repeat(columns - displayWidth(yLabel))}┐`),
    ...Array.from({ length: rows.plot }, (_, row) => {
      const tick = yTicks.get(rows.plot - 1 - row);
      const left =
        tick === undefined
          ? indent + border("│")
          : `${pad(tick, margin - 1, "right")} ${border("┤")}`;
      return left + grid.line(row, useColour) + border("│");
    }),
    indent + border(`└${floor.join("")}┘`),
    ...[tickLabels, ` ${indent}${centred(scene.x.label, columns)}`].slice(0, rowsBelow(scene.x)),
  ];
}

/** A picture for any terminal: braille dots for the data, real text for the rest. The panels' frames are in character cells. */
export function brailleText(
  page: Page,
  columns: number,
  rows: number,
  useColour: boolean,
): { lines: string[]; panels: PaintedPanel[] } {
  const panels: PaintedPanel[] = [];
  const { rowLabels = [], columnLabels = [] } = page;
  const lines = page.title || page.caption ? [headingOf(page, columns - 1)] : [];
  const panelRows = Math.floor(
    (rows - lines.length - Math.sign(columnLabels.length)) / rowCount(page),
  );
  const resolution = {
    width: Math.ceil(columns / page.columns) * DOTS_ACROSS,
    height: Math.max(2, panelRows - 2) * DOTS_DOWN,
  };
  const scenes = page.panels.map((source) => source?.(resolution));
  const present = scenes.filter((scene) => scene !== undefined);
  const hasHeading = present.some(({ title, caption }) => title !== "" || caption !== "");
  const around = 2 + Number(hasHeading) + Math.max(...present.map(({ x }) => rowsBelow(x)));
  const layout = { hasHeading, plot: Math.max(2, panelRows - around) };
  const margins = Array.from({ length: page.columns }, (_, column) =>
    Math.max(
      0,
      ...scenes.map((scene, index) =>
        scene && index % page.columns === column ? marginOf(scene, layout.plot) : 0,
      ),
    ),
  );
  const labelWidth = Math.min(
    Math.floor(columns / 5),
    Math.max(0, ...rowLabels.map((label) => displayWidth(printable(label)) + 1)),
  );
  const free = columns - 1 - labelWidth - margins.reduce((sum, margin) => sum + margin + 2, 0);
  const plotColumns = Math.max(2, Math.floor(free / page.columns));

  if (columnLabels.length > 0)
    lines.push(
      " ".repeat(labelWidth) +
        columnLabels
          .map((label, column) => " ".repeat(margins[column]) + centred(label, plotColumns + 2))
          .join(""),
    );
  for (let first = 0; first < scenes.length; first += page.columns) {
    const blocks = scenes
      .slice(first, first + page.columns)
      .map((scene, column) =>
        scene ? panelLines(scene, margins[column], plotColumns, layout, useColour) : [],
      );
    let left = labelWidth;
    scenes.slice(first, first + page.columns).forEach((scene, column) => {
      left += margins[column] + 1;
      // From the middle of the first dot to that of the last.
      const frame = {
        left: left + 0.5 / DOTS_ACROSS,
        top: lines.length + Number(hasHeading) + 1 + 0.5 / DOTS_DOWN,
        width: plotColumns - 1 / DOTS_ACROSS,
        height: layout.plot - 1 / DOTS_DOWN,
      };
      if (scene) panels.push({ index: first + column, scene, frame });
      left += plotColumns + 1;
    });
    const height = Math.max(...blocks.map((block) => block.length));
    for (let line = 0; line < height; line++) {
      const label =
        line === Math.floor((height - 1) / 2) ? (rowLabels.at(first / page.columns) ?? "") : "";
      const parts = blocks.map((block, column) => {
        const text = block.at(line) ?? "";
        return (
          text +
          " ".repeat(
            Math.max(
              0,
              margins[column] + plotColumns + 2 - displayWidth(stripVTControlCharacters(text)),
            ),
          )
        );
      });
      lines.push(pad(truncate(printable(label), labelWidth - 1), labelWidth) + parts.join(""));
    }
  }
  return { lines: lines.map((line) => line.trimEnd()), panels };
}
