// The lettering inside a frame: notes, markers with their labels, callouts and the legend.
import { printable, truncate } from "../../base/text.js";
import { CAPITAL_HEIGHT_EM, fitText, LEGIBLE_PX, LINE_EM, middleEm, textWidthPx } from "../font.js";
import type { Pen } from "../pens/pen.js";
import { PolylineBuilder } from "../polylines.js";
import { inView, type Scene } from "../scene.js";
import { mappingOf, projectX, projectY, type Rectangle } from "../to-pixels.js";
import { boxAbout, crowdedFirst, placeLabels, type Label, type LabelPlacement } from "./labels.js";
import { legendEntries, legendPlace } from "./legend.js";
import { placeNotes, type PlacedNote } from "./notes.js";
import { OccupancyGrid, OCCUPANT } from "./occupancy.js";

const MAX_LABEL_CHARACTERS = 40;
/** A character's width, which is the unit of a label's offset. */
const CHARACTER_EM = 0.6;
/** The width of a marker, as a fraction of the axes' font size. */
const MARKER_SHARE = 0.36;

const shown = (text: string): string => truncate(printable(text), MAX_LABEL_CHARACTERS);

function smallFontPx(fontPx: number): number {
  return Math.max(Math.min(LEGIBLE_PX, fontPx), 0.66 * fontPx);
}

function markerLabels(scene: Scene, frame: Rectangle, fontPx: number): Label[] {
  const { side = "top", scale = 1, offset, staysClose } = scene.markerStyle ?? {};
  const widthPx = MARKER_SHARE * scale * fontPx;
  const flipped = { top: "bottom", bottom: "top" } as const;
  return inView(scene, scene.markers).map(({ x, y, label, pointsDown }) => ({
    marks: boxAbout([projectX(scene, frame, x), projectY(scene, frame, y)], {
      width: widthPx,
      height: widthPx,
    }),
    lines: label === "" ? [] : [shown(label)],
    sizePx: scale * smallFontPx(fontPx),
    colour: scene.markerColour,
    side: pointsDown && (side === "top" || side === "bottom") ? flipped[side] : side,
    keepsSide: side !== "top",
    gapEm: offset && offset * CHARACTER_EM,
    staysClose: staysClose || offset !== undefined,
  }));
}

function calloutLabels(scene: Scene, frame: Rectangle, fontPx: number): Label[] {
  const { xScale, yScale } = mappingOf(scene, frame);
  return inView(scene, scene.callouts).map(
    ({ x, y, radii, lines, colour, scale, prefersAbove }) => ({
      marks: boxAbout([projectX(scene, frame, x), projectY(scene, frame, y)], {
        width: 2 * Math.abs(radii[0] * xScale),
        height: 2 * Math.abs(radii[1] * yScale),
      }),
      lines: lines.map(shown),
      sizePx: scale * smallFontPx(fontPx),
      colour,
      side: prefersAbove ? "top" : "bottom",
    }),
  );
}

function paintMarkers(pen: Pen, scene: Scene, markers: readonly Label[], fontPx: number): void {
  const symbol = scene.markerStyle?.symbol;
  const crosses = new PolylineBuilder();
  for (const { marks, sizePx, colour } of markers) {
    const { left, top, width, height } = marks;
    const [right, bottom] = [left + width, top + height];
    if (symbol === undefined)
      crosses.addLine(left, top, right, bottom).addLine(left, bottom, right, top);
    else {
      const baseline = top + height / 2 + middleEm(symbol) * sizePx;
      pen.text(printable(symbol), left + width / 2, baseline, { sizePx, colour, align: "center" });
    }
  }
  pen.stroke(crosses.finish(), scene.markerColour, Math.max(1, fontPx / 16));
}

function placedAmong(
  labels: readonly Label[],
  notes: readonly PlacedNote[],
  scene: Scene,
  frame: Rectangle,
): (Label & LabelPlacement)[] {
  const first = labels.find(({ lines }) => lines.length > 0);
  if (!first) return [];
  const occupancy = new OccupancyGrid(frame, first.sizePx);
  if (!first.staysClose && first.side !== "center") occupancy.addLinesOf(scene);
  for (const { box } of notes) occupancy.fill(box, OCCUPANT.label);
  return placeLabels(labels, occupancy);
}

/** Returns how many labels and notes found no room. */
export function paintLabels(pen: Pen, scene: Scene, frame: Rectangle, fontPx: number): number {
  const halo = scene.background;
  const wantedNotes = inView(scene, scene.notes).map((note) => ({
    ...note,
    x: projectX(scene, frame, note.x),
    y: projectY(scene, frame, note.y),
    text: shown(note.text),
  }));
  const notes = placeNotes(wantedNotes, frame, smallFontPx(fontPx));
  for (const { text, x, box, sizePx, colour = scene.axisColour, align = "center" } of notes)
    pen.text(text, x, box.top + box.height, { sizePx, colour, align, halo });

  const markers = markerLabels(scene, frame, fontPx);
  const wanted = [...markers, ...crowdedFirst(calloutLabels(scene, frame, fontPx))];
  const labels = placedAmong(wanted, notes, scene, frame);
  for (const { box, leader, lines, colour, sizePx } of labels) {
    lines.forEach((line, row) => {
      const baseline = box.top + (CAPITAL_HEIGHT_EM + row * LINE_EM) * sizePx;
      pen.text(line, box.left + box.width / 2, baseline, { sizePx, colour, align: "center", halo });
    });
    if (leader)
      pen.stroke(new PolylineBuilder().addLine(...leader.flat()).finish(), colour, sizePx / 18);
  }
  // Last, so that no label's halo hides a marker.
  paintMarkers(pen, scene, markers, fontPx);
  const worded = wanted.filter(({ lines }) => lines.length > 0);
  return wantedNotes.length - notes.length + worded.length - labels.length;
}

export function paintLegend(pen: Pen, scene: Scene, frame: Rectangle, fontPx: number): void {
  const sizePx = smallFontPx(fontPx);
  const rowPx = 1.3 * sizePx;
  const entries = legendEntries(scene, Math.floor((0.6 * frame.height) / rowPx));
  if (entries.length === 0) return;
  const labels = entries.map(({ label }) => fitText(label, 0.4 * frame.width, sizePx));
  const { left, top } = legendPlace(scene, frame, {
    width: 2.9 * sizePx + Math.max(...labels.map((label) => textWidthPx(label, sizePx))),
    height: (entries.length + 1) * rowPx,
  });
  const style = {
    sizePx,
    colour: scene.axisColour,
    align: "left",
    halo: scene.background,
  } as const;
  entries.forEach(({ colour, isDot }, row) => {
    const [x, y] = [left + 0.7 * sizePx, top + (row + 1) * rowPx];
    const [middle, reach] = [x + sizePx / 2, isDot ? 0.05 : sizePx / 2];
    const sample = new PolylineBuilder().addLine(middle - reach, y, middle + reach, y);
    pen.stroke(sample.finish(), colour, sizePx / (isDot ? 1.8 : 4));
    pen.text(labels[row], x + 1.5 * sizePx, y + (CAPITAL_HEIGHT_EM * sizePx) / 2, style);
  });
}
