import { endianness } from "node:os";
import { bytesOf, type Write } from "../../base/files.js";
import type { Progress } from "../../base/progress.js";
import { copyBlock, splitSlab, wholeSlab, type Slab } from "../../math/slab.js";
import { hasImaginaryPart, spectrumShape, type Spectrum } from "../../spectrum/spectrum.js";
import { convertByteOrder } from "../stored-array.js";
import { WORD } from "./header.js";
import { pipeHeaderFor } from "./new-header.js";
import { inPipeConvention, type ReadPart } from "./quadrature.js";

/** A complex row is all its real parts, then all its imaginary parts. */
function storedRows(spectrum: Spectrum, read: ReadPart, band: Slab): Float32Array {
  const real = read(band, "real");
  if (!hasImaginaryPart(spectrum))
    return endianness() === "LE" ? real : convertByteOrder(real.slice(), "LE");
  const rowLength = band[band.length - 1].count;
  const shape = [real.length / rowLength, rowLength];
  const rows = new Float32Array(2 * real.length);
  [real, read(band, "imaginary")].forEach((half, index) => {
    const to = { offset: index * rowLength, strides: [2 * rowLength, 1] };
    copyBlock(shape, half, { offset: 0, strides: [rowLength, 1] }, rows, to);
  });
  return convertByteOrder(rows, "LE");
}

function writeRows(spectrum: Spectrum, slab: Slab, write: Write, progress: Progress): void {
  const read = inPipeConvention(spectrum);
  splitSlab(slab).forEach((band, index, bands) => {
    progress(index / bands.length);
    write(bytesOf(storedRows(spectrum, read, band)));
  });
}

/** One little-endian file; 3D and 4D data become a stream. */
export function writePipe(spectrum: Spectrum, write: Write, progress: Progress): void {
  write(pipeHeaderFor(spectrum).bytes);
  writeRows(spectrum, wholeSlab(spectrumShape(spectrum)), write, progress);
}

/** One file of a plane series. `position` has a 0-based point for each axis but the last two. */
export function writePipePlane(
  spectrum: Spectrum,
  position: readonly number[],
  write: Write,
  progress: Progress,
): void {
  const header = pipeHeaderFor(spectrum);
  header.set(WORD.stream, 0);
  write(header.bytes);
  const plane = wholeSlab(spectrumShape(spectrum).slice(-2));
  writeRows(
    spectrum,
    [...position.map((start) => ({ start, count: 1 })), ...plane],
    write,
    progress,
  );
}
