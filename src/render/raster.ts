import { scratchMemory } from "../base/kernel-memory.js";
import { BATCH_BYTES, LineBatch } from "./line-batch.js";
import type { Mapping } from "./pen.js";
import { forEachSpan, type Polylines } from "./polylines.js";
import type { Rectangle } from "./project.js";
import type { Size } from "./scene.js";

/** See kernels/raster.ts. */
interface Kernels {
  setFrame(pixels: number, width: number): void;
  setClip(left: number, top: number, right: number, bottom: number): void;
  setInk(place: number): void;
  drawSegment(x0: number, y0: number, x1: number, y1: number, widthPx: number): void;
  drawLines(
    coordinates: number,
    ends: number,
    lineCount: number,
    ...mappingAndWidth: [number, number, number, number, number]
  ): void;
  drawMask(
    mask: number,
    ...sizeAndPlace: [number, number, number, number, isUpright: boolean, erases: boolean]
  ): void;
}

/** Row by row, how much of each pixel is covered, from 0 to 255. */
export interface Mask extends Size {
  readonly cover: Uint8Array;
}

/** A raster's place in the kernels' memory. */
interface Easel {
  readonly raster: Raster;
  readonly kernels: Kernels;
  readonly pixels: Uint8Array;
  readonly batch: LineBatch;
  readonly mask: Uint8Array;
}

const MASK_BYTES = 2 ** 16;

const memoryOf = scratchMemory<Kernels>();
/** All rasters share one memory, and the one that drew last holds it. */
let current: Easel | undefined;

/** Lines and shapes in a frame's pixels. Inks and colours are places in its palette. */
export class Raster {
  /** The pixels as they were last read, until more is drawn. */
  private copy?: Uint8Array;
  // Only pixels from `left` and `top`, and before `right` and `bottom`, are drawn.
  private clip: readonly [left: number, top: number, right: number, bottom: number];

  constructor(private readonly size: Size) {
    this.clip = [0, 0, size.width, size.height];
  }

  /** A copy, which later drawing leaves alone. */
  pixels(): Uint8Array {
    return (this.copy ??= this.easel().pixels.slice());
  }

  within(area: Rectangle, draw: () => void): void {
    const outer = this.clip;
    this.clip = [
      Math.max(outer[0], Math.floor(area.left)),
      Math.max(outer[1], Math.floor(area.top)),
      Math.min(outer[2], Math.ceil(area.left + area.width)),
      Math.min(outer[3], Math.ceil(area.top + area.height)),
    ];
    draw();
    this.clip = outer;
  }

  segment(x0: number, y0: number, x1: number, y1: number, ink: number, widthPx: number): void {
    this.easel(ink).kernels.drawSegment(x0, y0, x1, y1, widthPx);
  }

  lines(lines: Polylines, mapping: Mapping, ink: number, widthPx: number): void {
    const { kernels, batch } = this.easel(ink);
    const { xScale, xShift, yScale, yShift } = mapping;
    const [coordinates, ends] = [batch.coordinates.byteOffset, batch.ends.byteOffset];
    batch.forEach(lines, (lineCount) =>
      kernels.drawLines(coordinates, ends, lineCount, xScale, xShift, yScale, yShift, widthPx),
    );
  }

  /** Its first pixel goes to (x, y). Without an ink, it clears the pixels that it touches. */
  stamp(
    { cover, width, height }: Mask,
    x: number,
    y: number,
    isUpright: boolean,
    ink?: number,
  ): void {
    const { kernels, mask } = this.easel(ink);
    const rowsAtOnce = Math.floor(MASK_BYTES / width);
    for (let row = 0; rowsAtOnce > 0 && row < height; row += rowsAtOnce) {
      const rows = Math.min(rowsAtOnce, height - row);
      const [across, down] = isUpright ? [x + row, y] : [x, y + row];
      mask.set(cover.subarray(row * width, (row + rows) * width));
      kernels.drawMask(mask.byteOffset, width, rows, across, down, isUpright, ink === undefined);
    }
  }

  /** The inside of one polygon. */
  fill(corners: Float64Array, colour: number): void {
    const { pixels } = this.easel();
    const [left, top, right, bottom] = this.clip;
    forEachSpan(corners, top, bottom, 0.5, (row, from, to) => {
      const [first, end] = [Math.max(left, Math.round(from)), Math.min(right, Math.round(to))];
      const start = row * this.size.width;
      if (first < end) pixels.fill(colour, start + first, start + end);
    });
  }

  /** A pixel for each cell that is not 0, from (x, y). */
  cells(
    { width, height, cells }: Size & { readonly cells: Uint8Array },
    x: number,
    y: number,
    colourOf: (cell: number) => number,
  ): void {
    const { pixels } = this.easel();
    const [left, top, right, bottom] = this.clip;
    for (let row = Math.max(top, y); row < Math.min(bottom, y + height); row++) {
      for (let column = Math.max(left, x); column < Math.min(right, x + width); column++) {
        const cell = cells[(row - y) * width + column - x];
        if (cell !== 0) pixels[row * this.size.width + column] = colourOf(cell);
      }
    }
  }

  /** Makes the kernels ready to draw on this raster. */
  private easel(ink?: number): Easel {
    if (current?.raster !== this) {
      // The last holder keeps a copy.
      current?.raster.pixels();
      const { width, height } = this.size;
      const memory = memoryOf(width * height + BATCH_BYTES + MASK_BYTES);
      const pixels = memory.array(Uint8Array, width * height);
      if (this.copy) pixels.set(this.copy);
      else pixels.fill(0);
      const [batch, mask] = [new LineBatch(memory), memory.array(Uint8Array, MASK_BYTES)];
      current = { raster: this, kernels: memory.kernels, pixels, batch, mask };
      current.kernels.setFrame(pixels.byteOffset, width);
    }
    this.copy = undefined;
    current.kernels.setClip(...this.clip);
    if (ink !== undefined) current.kernels.setInk(ink);
    return current;
  }
}
