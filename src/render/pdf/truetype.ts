// A TrueType file of a few outlines, with only the tables that a PDF reader needs.
import type { Glyph } from "../font.js";

/** That of the bundled font, so that its points stay whole numbers. */
const UNITS_PER_EM = 2048;
/** Holds every glyph of the bundled font: left, bottom, right and top, in em. */
export const FONT_BOX_EM = [-1.03, -0.47, 1.8, 1.24] as const;
export const [ASCENT_EM, DESCENT_EM] = [0.928, -0.236];

const units = (em: number): number => Math.round(em * UNITS_PER_EM);

function shorts(values: readonly number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

function longs(values: readonly number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

function padded(...parts: Uint8Array[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat(parts, 4 * Math.ceil(length / 4));
}

function checksum(table: Buffer): number {
  let sum = 0;
  for (let at = 0; at < table.length; at += 4) sum = (sum + table.readUInt32BE(at)) >>> 0;
  return sum;
}

/** A simple glyph without hints, each coordinate a two-byte step from the last. */
function outlineOf({ contours }: Glyph): Buffer {
  const points = contours.flat();
  if (points.length === 0) return Buffer.alloc(0);
  const [xs, ys] = [points.map(({ x }) => units(x)), points.map(({ y }) => units(y))];
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  let last = -1;
  const ends = contours.map(({ length }) => (last += length));
  const steps = (values: number[]): number[] =>
    values.map((value, at) => value - (at === 0 ? 0 : values[at - 1]));
  return padded(
    shorts([contours.length, ...box, ...ends, 0]),
    Uint8Array.from(points, ({ isOnCurve }) => Number(isOnCurve)),
    shorts([...steps(xs), ...steps(ys)]),
  );
}

/** Glyph numbers are places in `glyphs`. The fields are those of the OpenType specification, in its order. */
export function trueTypeFile(glyphs: readonly Glyph[]): Buffer {
  const outlines = glyphs.map(outlineOf);
  const box = FONT_BOX_EM.map(units);
  const most = (measure: (glyph: Glyph) => number): number => Math.max(...glyphs.map(measure));
  const zeros = (length: number): number[] => Array<number>(length).fill(0);
  let end = 0;
  const tables = Object.entries({
    glyf: Buffer.concat(outlines),
    head: shorts([
      1,
      0,
      1,
      0,
      0,
      0,
      0x5f0f,
      0x3cf5,
      3,
      UNITS_PER_EM,
      ...zeros(8),
      ...box,
      0,
      8,
      2,
      1,
      0,
    ]),
    hhea: shorts([
      ...[1, 0, units(ASCENT_EM), units(DESCENT_EM), 0, units(most(({ advanceEm }) => advanceEm))],
      ...[box[0], box[0], box[2], 1, ...zeros(7), glyphs.length],
    ]),
    hmtx: shorts(
      glyphs.flatMap(({ advanceEm }, at) => [
        units(advanceEm),
        outlines[at].length === 0 ? 0 : outlines[at].readInt16BE(2),
      ]),
    ),
    loca: longs([0, ...outlines.map(({ length }) => (end += length))]),
    maxp: shorts([
      ...[1, 0, glyphs.length, most(({ contours }) => contours.flat().length)],
      ...[most(({ contours }) => contours.length), 0, 0, 1, ...zeros(8)],
    ]),
  });
  let offset = 12 + 16 * tables.length;
  const directory = tables.map(([name, table]) => {
    const entry = longs([checksum(padded(table)), offset, table.length]);
    offset += padded(table).length;
    return Buffer.concat([Buffer.from(name), entry]);
  });
  // The last three help a binary search of the six entries.
  const header = shorts([1, 0, tables.length, 64, 2, 32]);
  const file = Buffer.concat([header, ...directory, ...tables.map(([, table]) => padded(table))]);
  const headAt = directory[1].readUInt32BE(8);
  file.writeUInt32BE((0xb1b0afba - checksum(file)) >>> 0, headAt + 8);
  return file;
}
