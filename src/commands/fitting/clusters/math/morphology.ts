import type { XY } from "./models.js";

/** A structuring element, as the offsets of each of its rows from its centre. */
export type StructuringElement = readonly {
  readonly dy: number;
  readonly left: number;
  readonly right: number;
}[];

export function disk(radius: number): StructuringElement {
  const reach = Math.floor(radius);
  return Array.from({ length: 2 * reach + 1 }, (_, row) => {
    const right = Math.floor(Math.sqrt(radius ** 2 - (row - reach) ** 2));
    return { dy: row - reach, left: -right, right };
  });
}

export function rectangle(rows: number, columns: number): StructuringElement {
  const left = -Math.floor(columns / 2);
  return Array.from({ length: rows }, (_, row) => ({
    dy: row - Math.floor(rows / 2),
    left,
    right: left + columns - 1,
  }));
}

/** Dilates every run of `value` by the element, or with `sign` −1 by its mirror image. */
function dilated(
  mask: Uint8Array,
  size: XY,
  element: StructuringElement,
  value: 0 | 1,
  sign: 1 | -1,
): Uint8Array {
  const grown = mask.slice();
  for (let y = 0; y < size.y; y++) {
    const row = mask.subarray(y * size.x, (y + 1) * size.x);
    for (let start = row.indexOf(value); start >= 0;) {
      const after = row.indexOf(1 - value, start);
      const end = after < 0 ? size.x : after;
      for (const { dy, left, right } of element) {
        const offset = (y + sign * dy) * size.x;
        if (offset < 0 || offset >= mask.length) continue;
        const from = Math.max(0, start + (sign > 0 ? left : -right));
        grown.fill(
          value,
          offset + from,
          offset + Math.min(size.x, end + (sign > 0 ? right : -left)),
        );
      }
      start = row.indexOf(value, end);
    }
  }
  return grown;
}

/** Morphological closing: dilation, then erosion. Points beyond the edges affect neither. */
export function morphologicalClosing(
  mask: Uint8Array,
  size: XY,
  element: StructuringElement,
): Uint8Array {
  return dilated(dilated(mask, size, element, 1, 1), size, element, 0, -1);
}

/** Labels the 4-connected components from 1, by their first point in row-major order. */
export function labelComponents(mask: Uint8Array, size: XY): Int32Array {
  const labels = new Int32Array(mask.length);
  const pending: number[] = [];
  let label = 0;
  const visit = (at: number): void => {
    if (mask[at] !== 1 || labels[at] !== 0) return;
    labels[at] = label;
    pending.push(at);
  };
  for (let first = mask.indexOf(1); first >= 0; first = mask.indexOf(1, first + 1)) {
    if (labels[first] !== 0) continue;
    label++;
    visit(first);
    for (let at; (at = pending.pop()) !== undefined;) {
      if (at % size.x > 0) visit(at - 1);
      if (at % size.x < size.x - 1) visit(at + 1);
      if (at >= size.x) visit(at - size.x);
      if (at + size.x < mask.length) visit(at + size.x);
    }
  }
  return labels;
}
