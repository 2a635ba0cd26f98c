import { displayWidth, printable, truncate } from "../../base/text.js";
import { simplified } from "../contours/simplify.js";
import { legendEntries, legendPlace } from "../paint/legend.js";
import { ALIGNMENT_SHARES } from "../pens/pen.js";
import { forEachLine, PolylineBuilder } from "../polylines.js";
import { inView, isInView, type Layer, type Note, type Scene } from "../scene.js";
import {
  mappingOf,
  projectLines,
  projectShapes,
  projectX,
  projectY,
  sampleImage,
  type Rectangle,
} from "../to-pixels.js";
import { colourCode, DOTS_ACROSS, DOTS_DOWN, MARKER, type CellGrid } from "./cell-grid.js";

/** The step of line simplification: a large spectrum has dozens of vertices in each braille dot. */
const FINEST_STEP_DOTS = 0.25;

function cellAt(
  scene: Scene,
  frame: Rectangle,
  x: number,
  y: number,
): { column: number; row: number } {
  return {
    column: Math.floor(Math.round(projectX(scene, frame, x)) / DOTS_ACROSS),
    row: Math.floor(Math.round(projectY(scene, frame, y)) / DOTS_DOWN),
  };
}

function drawLayer(grid: CellGrid, scene: Scene, frame: Rectangle, layer: Layer): void {
  if ("cells" in layer) {
    const [width, codes] = [frame.width + 1, layer.colours.map(colourCode)];
    sampleImage(scene, layer, { width, height: frame.height + 1 }).forEach((cell, at) => {
      if (cell > 0) grid.set(at % width, Math.floor(at / width), codes[cell - 1]);
    });
    return;
  }
  const colour = colourCode(layer.colour);
  if ("dots" in layer) {
    for (let at = 0; at < layer.dots.length; at += 2) {
      const [x, y] = layer.dots.subarray(at, at + 2);
      const { column, row } = cellAt(scene, frame, x, y);
      if (isInView(scene, x, y)) grid.write("•", column, row, colour);
    }
  } else if (layer.areErrorBars) {
    const lines = projectLines(scene, frame, layer.lines);
    const at = lines.coordinates;
    const long = new PolylineBuilder();
    forEachLine(lines, (start, end) => {
      if (Math.abs(at[end - 1] - at[start + 1]) > DOTS_DOWN)
        long.addLine(...at.subarray(start, end));
    });
    grid.draw(long.finish(), colour);
  } else if (layer.fill) {
    // Dots have no shades: a fill lighter than its outline only hides what lies behind it.
    const fill = layer.fill === layer.colour ? colour : undefined;
    const { coordinates } = projectShapes(scene, frame, layer.lines);
    forEachLine(layer.lines, (start, end) => {
      grid.fill(coordinates.subarray(start, end), fill);
      const outline = {
        coordinates: layer.lines.coordinates.subarray(start, end),
        ends: [end - start],
      };
      grid.draw(projectLines(scene, frame, outline), colour);
    });
  } else {
    const lines = simplified(layer.lines, mappingOf(scene, frame), FINEST_STEP_DOTS, 0);
    grid.draw(projectLines(scene, frame, lines), colour, Boolean(layer.dashed));
  }
}

function drawMarkers(grid: CellGrid, scene: Scene, frame: Rectangle): void {
  const colour = colourCode(scene.markerColour);
  const markers = inView(scene, scene.markers).map(({ x, y, label }) => ({
    ...cellAt(scene, frame, x, y),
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

/** Callouts as notes of one line each, below their point or above it, on a plot of `rows` lines of text. */
export function calloutNotes(scene: Scene, rows: number): Note[] {
  const rowHeight = (scene.y.from - scene.y.to) / rows;
  const notes = inView(scene, scene.callouts).flatMap(({ x, y, lines, colour, prefersAbove }) => {
    const hasRoom = (offset: number): boolean => isInView(scene, x, y + offset * rowHeight);
    const isAbove = prefersAbove ? hasRoom(-lines.length) : !hasRoom(lines.length);
    const first = isAbove ? -lines.length : 1;
    return lines.map((text, row) => ({ x, y: y + (first + row) * rowHeight, text, colour, row }));
  });
  // The first lines name the peaks, so they get the room.
  return notes.sort((a, b) => a.row - b.row);
}

function drawLettering(grid: CellGrid, scene: Scene, frame: Rectangle): void {
  const notes = [...(scene.notes ?? []), ...calloutNotes(scene, grid.rows)];
  for (const { x, y, text, colour = scene.axisColour, align = "center" } of notes) {
    const { column, row } = cellAt(scene, frame, x, y);
    const shown = truncate(printable(text), 24);
    const back = ALIGNMENT_SHARES[align] * displayWidth(shown);
    const left = column - Math.floor(back);
    // Half a number would read as another number.
    if (isInView(scene, x, y) && !grid.touchesText(displayWidth(shown), left, row))
      grid.write(shown, left, row, colourCode(colour));
  }
  const entries = legendEntries(scene, Math.floor(0.6 * grid.rows));
  if (entries.length === 0) return;
  const texts = entries.map(({ label, isDot }) =>
    truncate(`${isDot ? "•" : "─"} ${label}`, Math.floor(0.4 * grid.columns)),
  );
  const place = legendPlace(scene, frame, {
    width: DOTS_ACROSS * Math.max(...texts.map(displayWidth)) - 1,
    height: DOTS_DOWN * entries.length - 1,
  });
  const [left, top] = [Math.round(place.left / DOTS_ACROSS), Math.round(place.top / DOTS_DOWN)];
  entries.forEach(({ colour }, row) => grid.write(texts[row], left, top + row, colourCode(colour)));
}

/** Draws all that lies inside a scene's frame: layers, markers, notes and the legend. */
export function drawContent(grid: CellGrid, scene: Scene): void {
  const frame = {
    left: 0,
    top: 0,
    width: grid.columns * DOTS_ACROSS - 1,
    height: grid.rows * DOTS_DOWN - 1,
  };
  for (const layer of scene.layers) drawLayer(grid, scene, frame, layer);
  drawMarkers(grid, scene, frame);
  drawLettering(grid, scene, frame);
}
