import { hsl } from "d3-color";
import { characterWidth, displayWidth, pad, printable, truncate } from "../base/text.js";
import { forEachLine, type Polylines } from "./polylines.js";
import { projectLines, projectX, projectY } from "./project.js";
import { axisTicks, visibleMarkers, type Scene, type SceneSource, type Tick } from "./scene.js";

const DOTS_ACROSS = 2;
const DOTS_DOWN = 4;
/** The bit of each dot of a braille character, by row and column. */
const DOT_BITS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
const BRAILLE_BLANK = 0x2800;
/** The terminal's own red, yellow, green, cyan, blue and magenta, which suit its background. */
const HUE_CODES = [31, 33, 32, 36, 94, 35];
const DEFAULT_COLOUR = 39;
const MARKER = "×";
/** Heading, top and bottom of the frame, tick labels, axis label. */
const ROWS_AROUND_PLOT = 5;

function colourCode(colour: string): number {
  const { h, s } = hsl(colour);
  return s > 0.25 ? HUE_CODES[Math.round(h / 60) % HUE_CODES.length] : DEFAULT_COLOUR;
}

/** The cells inside the frame. Each shows text if it has any, else its dots. */
class CellGrid {
  private readonly dots: Uint8Array;
  private readonly colours: Uint8Array;
  private readonly texts = new Map<number, string>();

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.dots = new Uint8Array(columns * rows);
    this.colours = new Uint8Array(columns * rows).fill(DEFAULT_COLOUR);
  }

  /** Lines in dots. Every vertex sets its dot, so the smallest contour still shows. */
  draw(lines: Polylines, colour: number): void {
    const { coordinates } = lines;
    forEachLine(lines, (start, end) => {
      for (let at = start; at < end; at += 2) {
        const from = Math.max(start, at - 2);
        const [dx, dy] = [
          coordinates[at] - coordinates[from],
          coordinates[at + 1] - coordinates[from + 1],
        ];
        const steps = Math.max(1, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))));
        for (let step = 1; step <= steps; step++) {
          const x = Math.round(coordinates[from] + (dx * step) / steps);
          const y = Math.round(coordinates[from + 1] + (dy * step) / steps);
          const cell = Math.floor(y / DOTS_DOWN) * this.columns + Math.floor(x / DOTS_ACROSS);
          this.dots[cell] |= DOT_BITS[y % DOTS_DOWN][x % DOTS_ACROSS];
          this.colours[cell] = colour;
        }
      }
    });
  }

  write(text: string, column: number, row: number, colour: number): void {
    let cell = row * this.columns + column;
    for (const character of text) {
      for (let part = 0; part < characterWidth(character); part++, cell++) {
        this.texts.set(cell, part === 0 ? character : "");
        this.colours[cell] = colour;
      }
    }
  }

  /** Whether a label would hide no data and touch no other label. */
  hasRoom(width: number, column: number, row: number): boolean {
    if (row < 0 || row >= this.rows || column < 0 || column + width > this.columns) return false;
    const first = row * this.columns + column;
    const touchesLabel = (cell: number): boolean => (this.texts.get(cell) ?? MARKER) !== MARKER;
    const isFree = this.dots
      .subarray(first, first + width)
      .every((dots, offset) => dots === 0 && !this.texts.has(first + offset));
    return isFree && !touchesLabel(first - 1) && !touchesLabel(first + width);
  }

  line(row: number, useColour: boolean): string {
    let [text, current] = ["", DEFAULT_COLOUR];
    for (let cell = row * this.columns; cell < (row + 1) * this.columns; cell++) {
      const shown =
        this.texts.get(cell) ??
        (this.dots[cell] ? String.fromCharCode(BRAILLE_BLANK + this.dots[cell]) : " ");
      if (useColour && shown !== " " && this.colours[cell] !== current)
        text += `\x1b[${(current = this.colours[cell])}m`;
      text += shown;
    }
    return current === DEFAULT_COLOUR ? text : `${text}\x1b[${DEFAULT_COLOUR}m`;
  }
}

function drawContent(grid: CellGrid, scene: Scene): void {
  const frame = {
    left: 0,
    top: 0,
    width: grid.columns * DOTS_ACROSS - 1,
    height: grid.rows * DOTS_DOWN - 1,
  };
  for (const { lines, colour } of scene.layers)
    grid.draw(projectLines(scene, frame, lines), colourCode(colour));
  const colour = colourCode(scene.markerColour);
  const markers = visibleMarkers(scene).map(({ x, y, label }) => ({
    column: Math.floor(Math.round(projectX(scene, frame, x)) / DOTS_ACROSS),
    row: Math.floor(Math.round(projectY(scene, frame, y)) / DOTS_DOWN),
    label: truncate(printable(label), 16),
  }));
  for (const { column, row } of markers) grid.write(MARKER, column, row, colour);
  for (const { column, row, label } of markers) {
    const width = displayWidth(label);
    const centred = column - Math.floor(width / 2);
    const places = [
      [column + 1, row],
      [column + 2, row],
      [centred, row - 1],
      [column - width, row],
      [column - width - 1, row],
      [centred, row + 1],
    ];
    const place = places.find(([left, top]) => grid.hasRoom(width, left, top));
    if (place) grid.write(label, place[0], place[1], colour);
  }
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

/** A picture for any terminal: braille dots for the data, real text for the rest. */
export function brailleText(
  source: SceneSource,
  columns: number,
  rows: number,
  useColour: boolean,
): string {
  const plotRows = Math.max(2, rows - ROWS_AROUND_PLOT);
  const scene = source({ width: columns * DOTS_ACROSS, height: plotRows * DOTS_DOWN });
  const yTicks = tickCells(axisTicks(scene.y, plotRows / 3.5), plotRows, DOTS_DOWN);
  const yLabel = printable(scene.y.label);
  const margin = Math.max(...[...yTicks.values()].map(displayWidth)) + 1;
  const grid = new CellGrid(Math.max(8, columns - margin - 3), plotRows);
  drawContent(grid, scene);

  const xTicks = tickCells(axisTicks(scene.x, grid.columns / 12), grid.columns, DOTS_ACROSS);
  const fullWidth = margin + grid.columns + 2;
  let tickLabels = "";
  for (const [cell, text] of xTicks) {
    const start = Math.min(
      margin + 1 + cell - Math.floor(text.length / 2),
      fullWidth - text.length,
    );
    if (start > tickLabels.length) tickLabels = tickLabels.padEnd(start) + text;
  }
  const indent = " ".repeat(margin);
  const caption = truncate(printable(scene.caption), Math.floor(0.6 * grid.columns));
  const titleWidth = grid.columns + 2 - displayWidth(caption);
  const top = truncate(`${"┌".padStart(margin + 1)} ${yLabel} `, fullWidth - 1);
  const xLabel = truncate(printable(scene.x.label), grid.columns);
  const lines = [
    indent + pad(truncate(printable(scene.title), titleWidth - 1), titleWidth) + caption,
    `${top}${"─".repeat(fullWidth - 1 - displayWidth(top))}┐`,
    ...Array.from({ length: plotRows }, (_, row) => {
      const tick = yTicks.get(plotRows - 1 - row);
      return `${tick === undefined ? `${indent}│` : `${tick.padStart(margin - 1)} ┤`}${grid.line(row, useColour)}│`;
    }),
    `${indent}└${Array.from({ length: grid.columns }, (_, cell) => (xTicks.has(cell) ? "┬" : "─")).join("")}┘`,
    tickLabels,
    " ".repeat(margin + 1 + Math.floor((grid.columns - displayWidth(xLabel)) / 2)) + xLabel,
  ];
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}
