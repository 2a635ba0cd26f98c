import { readStart, type InputFile } from "../base/files.js";
import { product } from "../base/numbers.js";
import { pseudoAxis, type Axis } from "../spectrum/axis.js";
import { MAX_AXIS_POINTS, readersFrom, type Spectrum } from "../spectrum/spectrum.js";
import type { FileFormat } from "./format.js";
import {
  checkAxisCount,
  checkAxisSize,
  checkCalibration,
  checkHeaderLength,
  checkWholeNumber,
  headerText,
  unreadable,
  wrongLength,
} from "./header-checks.js";
import { readTiled, tileCounts, tiledByteLength, type ByteOrder } from "./stored-array.js";

const MAGIC = 874032077;
const HEADER_BYTES = 2048;
const LABEL_BYTES = 16;
const UNIT = { hz: 2, ppm: 3 } as const;

/** Byte offsets in the file header and in each axis's part of it. */
const FILE = { headerBytes: 12, tileHeaderBytes: 16, axisCount: 24 } as const;
const AXIS = {
  size: 0,
  tile: 4,
  obsMHz: 24,
  swHz: 28,
  referencePoint: 32,
  referenceValue: 36,
  unit: 40,
  label: 52,
  isComplex: 68,
} as const;

const axisAt = (index: number): number => 1024 + 128 * index;

function nmrViewByteOrder(start: Buffer): ByteOrder | undefined {
  if (start.length < 4) return undefined;
  return (["LE", "BE"] as const).find((order) => start[`readInt32${order}`](0) === MAGIC);
}

function readAxis(file: InputFile, header: Buffer, order: ByteOrder, index: number): Axis {
  const integer = (field: number): number => header[`readInt32${order}`](axisAt(index) + field);
  const float = (field: number): number => header[`readFloat${order}`](axisAt(index) + field);
  const name = String(index + 1);
  const size = checkAxisSize(file, name, integer(AXIS.size));
  const label = headerText(header, axisAt(index) + AXIS.label, LABEL_BYTES);
  const [obsMHz, swHz, unit] = [float(AXIS.obsMHz), float(AXIS.swHz), integer(AXIS.unit)];
  // A pseudo axis is known by its frequency, since the frequency-domain flag is often unset.
  if (index > 0 && (obsMHz === 1 || obsMHz === 0)) return pseudoAxis(label, size);
  if (integer(AXIS.isComplex) !== 0)
    throw unreadable(file, `axis ${name} is complex; only real NMRView data can be read`);
  if (unit !== UNIT.ppm && unit !== UNIT.hz)
    throw unreadable(
      file,
      `axis ${name} is referenced in unit ${unit}, neither ppm (3) nor Hz (2)`,
    );
  const referencePpm = float(AXIS.referenceValue) / (unit === UNIT.hz ? obsMHz : 1);
  // The reference point counts from 0, and a point is sw / (obs · size) ppm.
  const firstPpm = referencePpm + (float(AXIS.referencePoint) * swHz) / (obsMHz * size);
  const kind = { domain: "frequency", imaginary: "none" } as const;
  return checkCalibration(file, name, { label, ...kind, size, obsMHz, swHz, firstPpm });
}

function readNmrView(file: InputFile): Spectrum {
  const header = readStart(file, HEADER_BYTES);
  const order = nmrViewByteOrder(header);
  if (!order) throw unreadable(file, "it is not an NMRView file");
  checkHeaderLength(file, "NMRView", HEADER_BYTES);
  const integer = (at: number): number => header[`readInt32${order}`](at);
  const axisCount = checkAxisCount(file, integer(FILE.axisCount));
  // The header lists the fastest axis first.
  const indices = Array.from({ length: axisCount }, (_, axis) => axisCount - 1 - axis);
  const axes = indices.map((index) => readAxis(file, header, order, index));
  const tileShape = indices.map((index) =>
    checkWholeNumber(
      file,
      `the tile length of axis ${index + 1}`,
      integer(axisAt(index) + AXIS.tile),
      MAX_AXIS_POINTS,
    ),
  );
  const [byteOffset, tileHeaderBytes] = [integer(FILE.headerBytes), integer(FILE.tileHeaderBytes)];
  if (byteOffset < HEADER_BYTES || tileHeaderBytes < 0) {
    throw unreadable(
      file,
      `its header is damaged: it gives itself ${byteOffset} bytes, and that of a tile ${tileHeaderBytes}`,
    );
  }
  const tiling = { shape: axes.map((axis) => axis.size), tileShape };
  const expectedBytes =
    byteOffset + tiledByteLength(tiling) + product(tileCounts(tiling)) * tileHeaderBytes;
  if (file.byteLength !== expectedBytes) throw wrongLength(file, tiling.shape, expectedBytes);
  const samples = { byteOffset, type: "float32", order } as const;
  const highestMHz = Math.max(...axes.map(({ obsMHz }) => obsMHz));
  return {
    format: NMRVIEW.id,
    axes,
    // The format does not say which axis is direct, and converters store them in either order.
    directAxis: axes.findLastIndex(({ obsMHz }) => obsMHz > 0.99 * highestMHz),
    details: { tileShape },
    ...readersFrom((target, slab) =>
      readTiled(file, samples, tiling, slab, target, tileHeaderBytes),
    ),
  };
}

export const NMRVIEW: FileFormat = {
  id: "nmrview",
  name: "NMRView",
  extensions: [".nv"],
  reader: { recognises: (start) => nmrViewByteOrder(start) !== undefined, read: readNmrView },
};
