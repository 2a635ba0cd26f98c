import { readStart, type InputFile } from "../../base/files.js";
import { pointCount, type Axis } from "../../spectrum/axis.js";
import { AXIS_LETTERS } from "../../spectrum/axis-names.js";
import {
  checkAxisCount,
  checkAxisSize,
  checkCalibration,
  checkHeaderLength,
  headerText,
  unreadable,
} from "../header-checks.js";
import { FLOAT_BYTES, type ByteOrder } from "../stored-array.js";

export const PIPE_HEADER_BYTES = 2048;
export const BYTE_ORDER_MARK = Math.fround(2.345);
export const LABEL_BYTES = 8;

/** Positions of the float32 words that describe the whole file. */
export const WORD = {
  floatFormat: 1,
  byteOrder: 2,
  axisCount: 9,
  /** FDDIMORDER, four words: the slot (1 to 4, for F1 to F4) that describes X, Y, Z and A. */
  axisOrder: 24,
  /** FDDMXVAL, the group delay of Bruker's digital filter in points, and FDDMXFLAG. */
  groupDelay: 40,
  groupDelayRemoved: 41,
  stream: 57,
  acquiredSize: 97,
  allReal: 106,
  transposed: 221,
  extremesValid: 250,
  indirectMode: 256,
  fileCount: 442,
} as const;

/** Sizes go by storage axis, fastest first: X, Y, Z, A. */
export const SIZE_WORDS = [99, 219, 15, 32] as const;

/** A slot is one of NMRPipe's dimensions F1 to F4, whose words stay put on transposing. Each list is F1, F2, F3, F4. */
export const SLOT_WORDS = {
  label: [18, 16, 20, 22],
  swHz: [229, 100, 11, 29],
  obsMHz: [218, 119, 10, 28],
  lastPointHz: [249, 101, 12, 30],
  carrierPpm: [67, 66, 68, 69],
  carrierPoint: [80, 79, 81, 82],
  isFrequency: [222, 220, 13, 31],
  isReal: [55, 56, 51, 54],
  acquiredPoints: [387, 386, 388, 389],
  transformSize: [98, 96, 200, 201],
  validTimePoints: [428, 95, 50, 53],
  zeroFilledSize: [437, 108, 438, 439],
  /** X1 and XN: the points that EXT kept, from 1; 0 for all. */
  firstKept: [259, 257, 261, 263],
  lastKept: [260, 258, 262, 264],
  zeroOrderDegrees: [245, 109, 60, 62],
  firstOrderDegrees: [246, 110, 61, 63],
  windowCode: [414, 413, 400, 405],
  windowQ1: [420, 415, 401, 406],
  windowQ2: [421, 416, 402, 407],
  windowQ3: [422, 417, 403, 408],
  firstPointFactor: [423, 418, 404, 409],
  lineBroadeningHz: [243, 111, 372, 373],
  gaussianBroadeningHz: [375, 374, 376, 377],
  gaussianOffset: [383, 382, 384, 385],
  middleMHz: [379, 378, 380, 381],
  units: [234, 152, 58, 59],
  signAlternation: [475, 64, 476, 477],
  offsetPpm: [481, 480, 482, 483],
} as const;

export type SlotField = keyof typeof SLOT_WORDS;

const ALL_SLOT_WORDS = Object.values(SLOT_WORDS);

export const DIRECT_SLOT = 2;
const TPPI_MODE = 1;

/** `[first word, words]` of each text field: labels, source and user names, title, comment, operator. */
const TEXT_FIELDS = [
  [16, 8],
  [286, 8],
  [297, 55],
  [464, 8],
] as const;

/** An NMRPipe header, held little-endian whatever the file's order. */
export class PipeHeader {
  private readonly view: DataView;

  constructor(readonly bytes: Buffer = Buffer.alloc(PIPE_HEADER_BYTES)) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get(word: number): number {
    return this.view.getFloat32(word * FLOAT_BYTES, true);
  }

  set(word: number, value: number): void {
    this.view.setFloat32(word * FLOAT_BYTES, value, true);
  }

  field(slot: number, name: SlotField): number {
    return this.get(SLOT_WORDS[name][slot - 1]);
  }

  setFields(slot: number, fields: Partial<Record<SlotField, number>>): void {
    for (const name of Object.keys(fields) as SlotField[])
      this.set(SLOT_WORDS[name][slot - 1], fields[name] ?? 0);
  }

  /** Gives a slot all the words of a slot of `source`, or else zeros. */
  copySlot(slot: number, source: PipeHeader, from: number | undefined): void {
    for (const words of ALL_SLOT_WORDS)
      this.set(words[slot - 1], from === undefined ? 0 : source.get(words[from - 1]));
  }

  /** The slot (1 to 4) of each of `axisCount` storage axes, fastest first. */
  slots(axisCount: number): number[] {
    const slots = Array.from({ length: axisCount }, (_, axis) => this.get(WORD.axisOrder + axis));
    if (slots.some((slot) => slot !== 0)) return slots;
    // Only where the order words were never written does the transposed flag decide.
    return (this.get(WORD.transposed) === 1 ? [1, 2, 3, 4] : [2, 1, 3, 4]).slice(0, axisCount);
  }
}

/** Whether the rows of a FID need NMRPipe's `FT -alt`, `-neg` or `-bruk`. */
export function needsSignChanges(headerBytes: Uint8Array): boolean {
  const header = new PipeHeader(Buffer.from(headerBytes));
  return header.field(header.slots(1)[0], "signAlternation") !== 0;
}

/** The byte order of an NMRPipe file that starts with these bytes; undefined for other files. */
export function pipeByteOrder(start: Buffer): ByteOrder | undefined {
  const offset = WORD.byteOrder * FLOAT_BYTES;
  if (start.length < offset + FLOAT_BYTES || start.readUInt32LE(0) !== 0) return undefined;
  if (start.readFloatLE(offset) === BYTE_ORDER_MARK) return "LE";
  return start.readFloatBE(offset) === BYTE_ORDER_MARK ? "BE" : undefined;
}

export function readPipeHeader(file: InputFile): { header: PipeHeader; order: ByteOrder } {
  const bytes = readStart(file, PIPE_HEADER_BYTES);
  const order = pipeByteOrder(bytes);
  if (!order) throw unreadable(file, "it is not an NMRPipe file");
  checkHeaderLength(file, "NMRPipe", PIPE_HEADER_BYTES);
  if (order === "BE") {
    bytes.swap32();
    // Text is never byte-swapped.
    for (const [first, words] of TEXT_FIELDS)
      bytes.subarray(first * FLOAT_BYTES, (first + words) * FLOAT_BYTES).swap32();
  }
  return { header: new PipeHeader(bytes), order };
}

/**
 * Whether a header describes a real spectrum although none of its axes is flagged as transformed, as
 * projection programs leave it. A real FID has acquired points and no transform length.
 */
export function lacksTransformFlags(header: PipeHeader): boolean {
  const slots = header.slots(header.get(WORD.axisCount));
  const isBare = (slot: number): boolean =>
    header.field(slot, "isFrequency") === 0 && header.field(slot, "isReal") !== 0;
  const looksTransformed = (slot: number): boolean =>
    header.field(slot, "transformSize") > 0 || header.field(slot, "acquiredPoints") === 0;
  const observed = slots.filter((slot) => isObserved(header, slot));
  return slots.every(isBare) && observed.length > 0 && observed.every(looksTransformed);
}

/** An axis that only counts planes has an OBS of 0 or 1. */
function isObserved(header: PipeHeader, slot: number): boolean {
  return (header.field(slot, "obsMHz") || 1) !== 1;
}

/** The axes that a header describes, slowest first. `allReal` overrides its complex flags. */
export function pipeAxes(file: InputFile, header: PipeHeader, allReal: boolean): Axis[] {
  const slots = header.slots(checkAxisCount(file, header.get(WORD.axisCount)));
  if (new Set(slots).size < slots.length || slots.some((slot) => ![1, 2, 3, 4].includes(slot))) {
    throw unreadable(file, `its header is damaged: the order of its axes is ${slots.join(" ")}`);
  }
  const field = (name: SlotField, axis: number): number => header.field(slots[axis], name);
  const isComplex = (axis: number): boolean => !allReal && field("isReal", axis) === 0;
  const isUnflagged = lacksTransformFlags(header);
  const isTransformed = (axis: number): boolean =>
    isUnflagged ? isObserved(header, slots[axis]) : field("isFrequency", axis) !== 0;
  const isTppi = slots.length === 2 && header.get(WORD.indirectMode) === TPPI_MODE;

  const describe = (slot: number, index: number): Axis => {
    const sizeWord = checkAxisSize(file, AXIS_LETTERS[index], header.get(SIZE_WORDS[index]));
    const countsPairs = index === 1 && isComplex(1) && !isComplex(0);
    const [obsMHz, swHz] = [field("obsMHz", index) || 1, field("swHz", index) || 1];
    // A real time axis beside a transformed one is a series, unless it is TPPI data half processed.
    const countsPlanes =
      !isComplex(index) &&
      slots.length > 1 &&
      (obsMHz === 1 || (!isTppi && slots.some((_, other) => isTransformed(other))));
    const firstOrderDegrees = field("firstOrderDegrees", index);
    const axis: Axis = {
      label: headerText(header.bytes, SLOT_WORDS.label[slot - 1] * FLOAT_BYTES, LABEL_BYTES),
      domain: isTransformed(index) ? "frequency" : countsPlanes ? "pseudo" : "time",
      size: countsPairs ? 2 * sizeWord : sizeWord,
      imaginary: !isComplex(index) ? "none" : index === 0 ? "paired" : "interleaved",
      obsMHz,
      swHz,
      firstPpm: 0,
      ...(firstOrderDegrees && { firstOrderDegrees }),
      ...(field("firstKept", index) > 0 &&
        sizeWord < field("transformSize", index) && { isCropped: true }),
    };
    const points = pointCount(axis);
    // ORIG is the frequency of the last point, so the first is at (ORIG + SW · (N − 1) / N) / OBS ppm.
    const firstPpm = (field("lastPointHz", index) + (swHz * (points - 1)) / points) / obsMHz;
    return checkCalibration(file, AXIS_LETTERS[index], { ...axis, firstPpm });
  };
  return slots.map(describe).reverse();
}
