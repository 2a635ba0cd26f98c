import { bytesOf, type Write } from "../base/files.js";
import { product } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { fullRange, pointCount, pointToPpm, type Axis } from "../spectrum/axis.js";
import { assignRoles } from "../spectrum/plane.js";
import { copyBlock, splitRegion, wholeRegion, type Region } from "../spectrum/region.js";
import { hasImaginaryPart, spectrumShape, type Part, type Spectrum } from "../spectrum/spectrum.js";
import {
  BYTE_ORDER_MARK,
  DIRECT_SLOT,
  LABEL_BYTES,
  PipeHeader,
  SIZE_WORDS,
  SLOT_WORDS,
  WORD,
} from "./pipe-header.js";
import { convertByteOrder, FLOAT_BYTES } from "./stored-array.js";

const IEEE_FLOAT_FORMAT = 4008636160;
const STATES_MODE = 2;

type SlotFields = Partial<Record<keyof typeof SLOT_WORDS, number>>;

function setSlot(header: PipeHeader, slot: number, fields: SlotFields): void {
  for (const [name, value] of Object.entries(fields))
    header.set(SLOT_WORDS[name as keyof SlotFields][slot - 1], value);
}

/** The words that a file from another format lacks. `axes` is fastest first. */
function newHeader(spectrum: Spectrum, axes: readonly Axis[]): PipeHeader {
  const header = new PipeHeader();
  const slots = [1, 3, 4];
  slots.splice(axes.length - 1 - assignRoles(spectrum).w2, 0, DIRECT_SLOT);
  slots.forEach((slot, index) => {
    header.set(WORD.axisOrder + index, slot);
    setSlot(header, slot, { isReal: 1 });
  });
  axes.forEach((axis, index) => {
    const points = pointCount(axis);
    const centre = Math.floor(points / 2);
    const isFrequency = axis.domain === "frequency";
    const timePoints = isFrequency ? Math.ceil(points / 2) : points;
    setSlot(header, slots[index], {
      carrierPoint: centre + 1,
      carrierPpm: pointToPpm(axis, centre),
      transformSize: isFrequency ? points : 0,
      acquiredPoints: timePoints,
      validTimePoints: timePoints,
    });
  });
  header.set(WORD.acquiredSize, axes[0].size);
  header.set(WORD.transposed, Number(axes.length > 1 && slots[1] === DIRECT_SLOT));
  header.set(WORD.indirectMode, STATES_MODE);
  return header;
}

function headerFor(spectrum: Spectrum): PipeHeader {
  const axes = spectrum.axes.toReversed();
  const original = spectrum.details.pipeHeader;
  const header = original ? new PipeHeader(Buffer.from(original)) : newHeader(spectrum, axes);
  header.set(WORD.floatFormat, IEEE_FLOAT_FORMAT);
  header.set(WORD.byteOrder, BYTE_ORDER_MARK);
  header.set(WORD.axisCount, axes.length);
  header.set(WORD.stream, Number(axes.length > 2));
  header.set(WORD.fileCount, product(axes.slice(2).map((axis) => axis.size)));
  header.set(WORD.allReal, Number(axes.every((axis) => axis.imaginary === "none")));
  // Stored extremes may be those of one plane of a series.
  header.set(WORD.extremesValid, 0);
  SIZE_WORDS.forEach((word, index) => header.set(word, axes.at(index)?.size ?? 1));
  if (axes.length > 1 && axes[0].imaginary === "none")
    header.set(SIZE_WORDS[1], pointCount(axes[1]));

  header.slots(axes.length).forEach((slot, index) => {
    const axis = axes[index];
    const labelAt = SLOT_WORDS.label[slot - 1] * FLOAT_BYTES;
    header.bytes
      .fill(0, labelAt, labelAt + LABEL_BYTES)
      .write(axis.label, labelAt, LABEL_BYTES, "latin1");
    setSlot(header, slot, {
      swHz: axis.swHz,
      obsMHz: axis.obsMHz,
      lastPointHz: fullRange(axis)[1] * axis.obsMHz,
      isFrequency: Number(axis.domain === "frequency"),
      isReal: Number(axis.imaginary === "none"),
    });
  });
  return header;
}

function storedRows(spectrum: Spectrum, band: Region): Float32Array {
  const parts: Part[] = hasImaginaryPart(spectrum) ? ["real", "imaginary"] : ["real"];
  const halves = parts.map((part) => spectrum.read(band, part));
  const rowLength = band[band.length - 1].count;
  const rows = new Float32Array(halves[0].length * parts.length);
  halves.forEach((half, index) => {
    const to = { offset: index * rowLength, strides: [rowLength * parts.length, 1] };
    copyBlock(
      [half.length / rowLength, rowLength],
      half,
      { offset: 0, strides: [rowLength, 1] },
      rows,
      to,
    );
  });
  return convertByteOrder(rows, "LE");
}

/** One little-endian file; 3D and 4D data become a stream. */
export function writePipe(spectrum: Spectrum, write: Write, progress: Progress): void {
  write(headerFor(spectrum).bytes);
  splitRegion(wholeRegion(spectrumShape(spectrum))).forEach((band, index, bands) => {
    progress(index / bands.length);
    write(bytesOf(storedRows(spectrum, band)));
  });
}
