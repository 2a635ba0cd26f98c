import { printable, truncate } from "../base/text.js";
import { paintCallouts } from "./callouts.js";
import { CAPITAL_HEIGHT_EM, fitText, middleEm, textWidthPx } from "./font.js";
import { placeLabels, placeNotes, type PlacedNote } from "./labels.js";
import { legendEntries, legendIsOnTop } from "./legend.js";
import type { Pen } from "./pen.js";
import { PolylineBuilder } from "./polylines.js";
import {
  mappingOf,
  projectLines,
  projectShapes,
  projectX,
  projectY,
  sampleImage,
  type Rectangle,
} from "./project.js";
import {
  isInView,
  visibleMarkers,
  type DotLayer,
  type ImageLayer,
  type LineLayer,
  type Scene,
} from "./scene.js";
import { simplified } from "./simplify.js";

/** How fine things are drawn. */
export interface Detail {
  readonly fontPx: number;
  readonly linePx: number;
  /** The smallest distance that is worth drawing. */
  readonly detailPx: number;
}

const MAX_LABEL_CHARACTERS = 40;

function smallFontPx(fontPx: number): number {
  return Math.max(Math.min(9, fontPx), 0.66 * fontPx);
}

function paintLines(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  layer: LineLayer,
  detail: Detail,
): void {
  const { lines, colour, fill, weight = 1 } = layer;
  const widthPx = weight * detail.linePx;
  if (fill)
    return pen.within(frame, () =>
      pen.stroke(projectShapes(scene, frame, lines), colour, widthPx, layer),
    );
  if (pen.strokeMapped && !layer.dashed)
    return pen.within(frame, () =>
      pen.strokeMapped?.(lines, mappingOf(scene, frame), colour, widthPx),
    );
  pen.stroke(
    projectLines(
      scene,
      frame,
      simplified(lines, mappingOf(scene, frame), detail.detailPx, 2 * detail.linePx),
    ),
    colour,
    widthPx,
    layer,
  );
}

/** A very short line with round ends is a dot. */
function paintDots(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  { dots, colour }: DotLayer,
  fontPx: number,
): void {
  const stubs = new PolylineBuilder();
  for (let at = 0; at < dots.length; at += 2) {
    if (!isInView(scene, dots[at], dots[at + 1])) continue;
    const [x, y] = [projectX(scene, frame, dots[at]), projectY(scene, frame, dots[at + 1])];
    stubs.addLine(x - 0.05, y, x + 0.05, y);
  }
  pen.stroke(stubs.finish(), colour, Math.max(4, 0.42 * fontPx));
}

function paintImage(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  image: ImageLayer,
  detailPx: number,
): void {
  const size = {
    width: Math.ceil(frame.width / detailPx),
    height: Math.ceil(frame.height / detailPx),
  };
  pen.image({ ...size, cells: sampleImage(scene, image, size), colours: image.colours }, frame);
}

export function paintLayers(pen: Pen, scene: Scene, frame: Rectangle, detail: Detail): void {
  for (const layer of scene.layers) {
    if ("lines" in layer) paintLines(pen, scene, frame, layer, detail);
    else if ("dots" in layer) paintDots(pen, scene, frame, layer, detail.fontPx);
    else paintImage(pen, scene, frame, layer, detail.detailPx);
  }
}

/** Returns how many labels found no room. */
function paintMarkers(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  fontPx: number,
  notes: readonly PlacedNote[],
): number {
  const markers = visibleMarkers(scene).map(({ x, y, label, pointsDown }) => ({
    pointsDown,
    x: projectX(scene, frame, x),
    y: projectY(scene, frame, y),
    label: truncate(printable(label), MAX_LABEL_CHARACTERS),
  }));
  const { symbol, side, scale = 1 } = scene.markerStyle ?? {};
  const [radius, sizePx] = [0.18 * scale * fontPx, scale * smallFontPx(fontPx)];
  const crosses = new PolylineBuilder();
  for (const { x, y } of markers) {
    if (symbol !== undefined)
      pen.text(printable(symbol), x, y + middleEm(symbol) * sizePx, {
        sizePx,
        colour: scene.markerColour,
        align: "center",
      });
    else
      crosses
        .addLine(x - radius, y - radius, x + radius, y + radius)
        .addLine(x - radius, y + radius, x + radius, y - radius);
  }
  pen.stroke(crosses.finish(), scene.markerColour, Math.max(1, fontPx / 16));
  const labels = placeLabels(markers, notes, frame, sizePx, radius, side);
  for (const { x, y, label } of labels)
    pen.text(label, x, y, {
      sizePx,
      colour: scene.markerColour,
      align: "center",
      halo: scene.background,
    });
  return markers.filter((marker) => marker.label !== "").length - labels.length;
}

/** Returns how many labels and notes found no room. */
export function paintMarkersAndNotes(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  fontPx: number,
): number {
  const inView = (scene.notes ?? [])
    .filter(({ x, y }) => isInView(scene, x, y))
    .map((note) => ({
      ...note,
      x: projectX(scene, frame, note.x),
      y: projectY(scene, frame, note.y),
      text: truncate(printable(note.text), MAX_LABEL_CHARACTERS),
    }));
  const notes = placeNotes(inView, frame, smallFontPx(fontPx));
  const omittedLabels = paintMarkers(pen, scene, frame, fontPx, notes);
  for (const { text, x, box, sizePx, colour = scene.axisColour, align = "center" } of notes)
    pen.text(text, x, box.top + box.height, { sizePx, colour, align, halo: scene.background });
  const omittedCallouts = paintCallouts(pen, scene, frame, smallFontPx(fontPx));
  return omittedLabels + omittedCallouts + inView.length - notes.length;
}

export function paintLegend(pen: Pen, scene: Scene, frame: Rectangle, fontPx: number): void {
  const sizePx = smallFontPx(fontPx);
  const rowPx = 1.3 * sizePx;
  const entries = legendEntries(scene, Math.floor((0.6 * frame.height) / rowPx));
  if (entries.length === 0) return;
  const labels = entries.map(({ label }) => fitText(label, 0.4 * frame.width, sizePx));
  const left =
    frame.left +
    frame.width -
    2.2 * sizePx -
    Math.max(...labels.map((label) => textWidthPx(label, sizePx)));
  const top = frame.top + (legendIsOnTop(scene) ? 0 : frame.height - (entries.length + 1) * rowPx);
  entries.forEach(({ colour }, row) => {
    const y = top + (row + 1) * rowPx;
    pen.stroke(
      new PolylineBuilder().addLine(left, y, left + sizePx, y).finish(),
      colour,
      sizePx / 4,
    );
    pen.text(labels[row], left + 1.5 * sizePx, y + (CAPITAL_HEIGHT_EM * sizePx) / 2, {
      sizePx,
      colour: scene.axisColour,
      align: "left",
      halo: scene.background,
    });
  });
}
