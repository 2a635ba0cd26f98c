import { KernelMemory } from "../base/kernel-memory.js";
import { once } from "../base/lazy.js";
import { BATCH_BYTES, BATCH_COORDINATES, LineBatch } from "./line-batch.js";
import type { Mapping } from "./pen.js";
import type { Polylines } from "./polylines.js";

interface Kernels {
  simplifyLines(
    coordinates: number,
    ends: number,
    lineCount: number,
    result: number,
    xScale: number,
    yScale: number,
    stepPx: number,
    speckPx: number,
  ): void;
}

/** A line of one vertex becomes a diamond of five. */
const RESULT_COORDINATES = 5 * BATCH_COORDINATES;

const workspace = once(() => {
  const memory = new KernelMemory<Kernels>(BATCH_BYTES + 8 * RESULT_COORDINATES);
  const [batch, result] = [new LineBatch(memory), memory.array(Float64Array, RESULT_COORDINATES)];
  return { kernels: memory.kernels, batch, result };
});

/**
 * Drops vertices within `stepPx` of the last one kept, and those of short straight runs. A line that stays
 * within `speckPx` becomes a diamond of that size, so that it is still seen. All stay in the scene's units.
 */
export function simplified(
  lines: Polylines,
  { xScale, yScale }: Mapping,
  stepPx: number,
  speckPx: number,
): Polylines {
  const { kernels, batch, result } = workspace();
  const parts: Float64Array[] = [];
  const ends: number[] = [];
  batch.forEach(lines, (lineCount) => {
    const [from, to] = [batch.coordinates.byteOffset, result.byteOffset];
    kernels.simplifyLines(
      from,
      batch.ends.byteOffset,
      lineCount,
      to,
      xScale,
      yScale,
      stepPx,
      speckPx,
    );
    const before = ends.at(-1) ?? 0;
    for (let line = 0; line < lineCount; line++) ends.push(before + batch.ends[line]);
    parts.push(result.slice(0, batch.ends[lineCount - 1]));
  });
  if (parts.length === 1) return { coordinates: parts[0], ends };
  const coordinates = new Float64Array(ends.at(-1) ?? 0);
  parts.reduce((at, part) => (coordinates.set(part, at), at + part.length), 0);
  return { coordinates, ends };
}
