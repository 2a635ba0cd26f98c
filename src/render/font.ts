// Just enough of TrueType to measure the bundled font and read its glyphs' outlines. SVG and the layout of
// labels then need no canvas, and a PNG is spared the canvas's scan of every system font.
import { once, readPackageFile } from "../base/lazy.js";

export const FONT_FAMILY = "DejaVu Sans";
export const FONT_FILE = "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
export const CAPITAL_HEIGHT_EM = 0.73;
/** The smallest font size that is legible on a screen. */
export const LEGIBLE_PX = 9;
/** Line spacing, from one baseline to the next. */
export const LINE_EM = 1.15;

/** In em, with y upwards. Points off the curve are the control points of quadratic Bézier segments. */
export interface OutlinePoint {
  readonly x: number;
  readonly y: number;
  readonly isOnCurve: boolean;
}

export interface Glyph {
  readonly advanceEm: number;
  readonly contours: readonly (readonly OutlinePoint[])[];
}

/** Flag bits of the `glyf` table: for a simple glyph's points, and for a composite glyph's parts. */
const POINT = { onCurve: 1, shortX: 2, shortY: 4, repeats: 8, sameX: 16, sameY: 32 } as const;
const COMPONENT = { wideOffsets: 1, isScaled: 0xc8, hasNext: 0x20 } as const;

const font = once(() => {
  const bytes = readPackageFile(FONT_FILE);
  const tables: Record<string, Buffer> = {};
  for (let table = 0, at = 12; table < bytes.readUInt16BE(4); table++, at += 16) {
    tables[bytes.toString("latin1", at, at + 4)] = bytes.subarray(bytes.readUInt32BE(at + 8));
  }
  return { tables, unitsPerEm: tables.head.readUInt16BE(18) };
});

/** The glyph's index, from the format 12 subtable of `cmap`; 0 if the font lacks the character. */
function glyphNumber(code: number): number {
  const { cmap } = font().tables;
  let record = 4;
  while (cmap.readUInt16BE(cmap.readUInt32BE(record + 4)) !== 12) record += 8;
  const groups = cmap.subarray(cmap.readUInt32BE(record + 4) + 12);
  for (let group = 0, at = 4; group < groups.readUInt32BE(0); group++, at += 12) {
    const first = groups.readUInt32BE(at);
    if (code >= first && code <= groups.readUInt32BE(at + 4))
      return groups.readUInt32BE(at + 8) + code - first;
  }
  return 0;
}

function simpleContours(data: Buffer, contourCount: number): OutlinePoint[][] {
  const ends = Array.from(
    { length: contourCount },
    (_, contour) => data.readUInt16BE(10 + 2 * contour) + 1,
  );
  let at = 12 + 2 * contourCount + data.readUInt16BE(10 + 2 * contourCount);
  const flags: number[] = [];
  while (flags.length < ends[contourCount - 1]) {
    const flag = data[at++];
    for (let copies = flag & POINT.repeats ? data[at++] : 0; copies >= 0; copies--)
      flags.push(flag);
  }
  // Each coordinate is a difference from the last: one byte with a sign flag, nothing, or two bytes.
  const coordinates = (isShort: number, isSame: number): number[] => {
    let position = 0;
    return flags.map((flag) => {
      if (flag & isShort) position += flag & isSame ? data[at++] : -data[at++];
      else if (!(flag & isSame)) position += data.readInt16BE((at += 2) - 2);
      return position / font().unitsPerEm;
    });
  };
  const [xs, ys] = [coordinates(POINT.shortX, POINT.sameX), coordinates(POINT.shortY, POINT.sameY)];
  const points = flags.map((flag, point) => ({
    x: xs[point],
    y: ys[point],
    isOnCurve: (flag & POINT.onCurve) !== 0,
  }));
  return ends.map((end, contour) => points.slice(contour === 0 ? 0 : ends[contour - 1], end));
}

/** Undefined for the rare composite glyph whose parts are scaled. */
function contoursOf(glyph: number): OutlinePoint[][] | undefined {
  const { tables, unitsPerEm } = font();
  const data = tables.glyf.subarray(
    tables.loca.readUInt32BE(4 * glyph),
    tables.loca.readUInt32BE(4 * glyph + 4),
  );
  if (data.length === 0) return [];
  if (data.readInt16BE(0) > 0) return simpleContours(data, data.readInt16BE(0));
  const contours: OutlinePoint[][] = [];
  for (let at = 10, flags: number = COMPONENT.hasNext; flags & COMPONENT.hasNext;) {
    flags = data.readUInt16BE(at);
    const part = flags & COMPONENT.isScaled ? undefined : contoursOf(data.readUInt16BE(at + 2));
    if (!part) return undefined;
    const width = flags & COMPONENT.wideOffsets ? 2 : 1;
    const [dx, dy] = [0, 1].map(
      (axis) => data.readIntBE(at + 4 + axis * width, width) / unitsPerEm,
    );
    contours.push(
      ...part.map((points) =>
        points.map((point) => ({ ...point, x: point.x + dx, y: point.y + dy })),
      ),
    );
    at += 4 + 2 * width;
  }
  return contours;
}

const glyphs = new Map<string, Glyph | undefined>();

/** Undefined if the font cannot draw the character. */
export function glyphOf(character: string): Glyph | undefined {
  if (!glyphs.has(character)) {
    const { hmtx, hhea } = font().tables;
    const number = glyphNumber(character.codePointAt(0) ?? 0);
    const contours = number === 0 ? undefined : contoursOf(number);
    const advanceEm =
      hmtx.readUInt16BE(4 * Math.min(number, hhea.readUInt16BE(34) - 1)) / font().unitsPerEm;
    glyphs.set(character, contours && { advanceEm, contours });
  }
  return glyphs.get(character);
}

/** The sum of the glyphs' advances, without kerning. A character that the font lacks counts as 1 em. */
export function textWidthPx(text: string, sizePx: number): number {
  let widthEm = 0;
  for (const character of text) widthEm += glyphOf(character)?.advanceEm ?? 1;
  return widthEm * sizePx;
}

/** `text`, truncated with an ellipsis if it is wider than `widthPx`. */
export function fitText(text: string, widthPx: number, sizePx: number): string {
  const characters = [...text.slice(0, 500)];
  if (textWidthPx(text, sizePx) <= widthPx) return text;
  while (characters.length > 0 && textWidthPx(`${characters.join("")}…`, sizePx) > widthPx)
    characters.pop();
  return `${characters.join("")}…`;
}

/** The height of the middle of a character's bounding box above the baseline. */
export function middleEm(character: string): number {
  const heights = glyphOf(character)?.contours.flatMap((points) => points.map(({ y }) => y)) ?? [];
  return heights.length === 0
    ? CAPITAL_HEIGHT_EM / 2
    : (Math.min(...heights) + Math.max(...heights)) / 2;
}
