// Both canvases make PDF pages of whole points, and a journal's column of 85 mm is 240.945 pt.
import { bisectLeft } from "d3-array";
import type { Size } from "./scene.js";

const MEDIA_BOX = /\/MediaBox \[[ \d]+\]/g;
/** The byte offsets that a PDF ends with (ISO 32000-1, 7.5.4 and 7.5.5). */
const OFFSETS = /^\d{10}(?= 00000 n)|(?<=^startxref\n)\d+/gm;

/**
 * Crops all pages, which have one size, to `width` × `height` points from their bottom left.
 * Cairo 1.18 compresses its pages' descriptions, so those stay as they are.
 */
export function withMediaBox(pdf: Buffer, { width, height }: Size): Buffer {
  const text = pdf.toString("latin1");
  const boxes = [...text.matchAll(MEDIA_BOX)];
  if (boxes.length === 0) return pdf;
  const exact = `/MediaBox [0 0 ${width.toFixed(4)} ${height.toFixed(4)}]`;
  const places = boxes.map(({ index }) => index);
  const growth = exact.length - boxes[0][0].length;
  const moved = (offset: string): string =>
    String(Number(offset) + growth * bisectLeft(places, Number(offset))).padStart(
      offset.length,
      "0",
    );
  const table = text.lastIndexOf("\nxref\n");
  return Buffer.from(
    text.slice(0, table).replace(MEDIA_BOX, exact) + text.slice(table).replace(OFFSETS, moved),
    "latin1",
  );
}
