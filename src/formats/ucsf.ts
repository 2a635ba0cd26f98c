// Sparky's UCSF format: tiled float32.
import { UserError } from "../base/errors.js";
import { bytesOf, readStart, type InputFile, type Write } from "../base/files.js";
import { product } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import {
  BAND_POINTS,
  copyBlock,
  pointsIn,
  shapeOf,
  splitSlab,
  stridesOf,
  wholeSlab,
} from "../math/slab.js";
import { centrePpm, fullRange, sweepHzOver, sweepPpm, type Axis } from "../spectrum/axis.js";
import { nucleusOf } from "../spectrum/nucleus.js";
import { assignRoles } from "../spectrum/plane.js";
import {
  MAX_AXES,
  MAX_AXIS_POINTS,
  readersFrom,
  reordered,
  spectrumShape,
  type Spectrum,
} from "../spectrum/spectrum.js";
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
import {
  convertByteOrder,
  FLOAT_BYTES,
  forEachTile,
  readTiled,
  tileCounts,
  tiledByteLength,
  type ByteOrder,
  type Tiling,
} from "./stored-array.js";
import { gatherTiled } from "./tiled-gather.js";

const MAGIC = "UCSF NMR";
const NOISE_TAG = "noiseEst\0";
const FILE_HEADER_BYTES = 180;
const AXIS_HEADER_BYTES = 128;
const NUCLEUS_BYTES = 6;
const MAX_TILE_BYTES = 32 * 1024;

/** Byte offsets in the file header and in each axis header. */
const FILE = {
  axisCount: 10,
  components: 11,
  encoding: 12,
  version: 13,
  noiseTag: 14,
  noise: 23,
  length: 132,
} as const;
const AXIS = {
  size: 8,
  sizeAgain: 12,
  tile: 16,
  obsMHz: 20,
  swHz: 24,
  centrePpm: 28,
  upfield: 32,
  downfield: 36,
  flags: 44,
} as const;

const headerBytes = (axisCount: number): number =>
  FILE_HEADER_BYTES + axisCount * AXIS_HEADER_BYTES;

/**
 * The format is big-endian, but rNMR accepts either. A swapped size is 2^24 or more unless it is a
 * multiple of 256, so the sizes are tested together with the tiles and the frequencies.
 */
function byteOrderOf(header: Buffer, axisCount: number): ByteOrder {
  const plausibleFields = (order: ByteOrder): number =>
    Array.from({ length: axisCount }, (_, axis) => headerBytes(axis))
      .flatMap((at) => {
        const obsMHz = header[`readFloat${order}`](at + AXIS.obsMHz);
        const lengths = [AXIS.size, AXIS.tile].map((field) =>
          header[`readUInt32${order}`](at + field),
        );
        return [
          obsMHz >= 1 && obsMHz <= 1500,
          ...lengths.map((length) => length < MAX_AXIS_POINTS),
        ];
      })
      .filter(Boolean).length;
  return plausibleFields("LE") > plausibleFields("BE") ? "LE" : "BE";
}

/**
 * rNMR's text import stores the exact ends of an axis where Sparky keeps phases. The ends count only if
 * they agree with the centre and the width, to within a point and a half.
 */
function withExactEnds(axis: Axis, downfield: number, upfield: number): Axis {
  const widthPpm = sweepPpm(axis);
  const slackPpm = (1.5 * widthPpm) / axis.size;
  const agree =
    Math.abs(downfield - axis.firstPpm) <= slackPpm &&
    Math.abs(upfield - (axis.firstPpm - widthPpm)) <= slackPpm;
  if (!agree || downfield <= upfield || axis.size < 2) return axis;
  const [first, last] = [downfield, upfield].map((ppm) => Number(ppm.toFixed(5)));
  return {
    ...axis,
    firstPpm: first,
    swHz: sweepHzOver(axis, first - last, axis.size),
  };
}

function readAxis(
  file: InputFile,
  header: Buffer,
  order: ByteOrder,
  index: number,
  axisCount: number,
): Axis {
  const at = headerBytes(index);
  const float = (field: number): number => header[`readFloat${order}`](at + field);
  const [obsMHz, swHz] = [float(AXIS.obsMHz) || 1, float(AXIS.swHz) || 1];
  const axis = checkCalibration(file, `w${index + 1}`, {
    label: headerText(header, at, NUCLEUS_BYTES),
    // Converters give the pseudo axis of a series a frequency of 1 MHz, and any nucleus.
    domain: obsMHz === 1 && axisCount > 1 ? "pseudo" : "frequency",
    size: checkAxisSize(file, `w${index + 1}`, header[`readInt32${order}`](at + AXIS.size)),
    imaginary: "none",
    obsMHz,
    swHz,
    firstPpm: float(AXIS.centrePpm) + sweepPpm({ obsMHz, swHz }) / 2,
  });
  const exact = withExactEnds(axis, float(AXIS.downfield), float(AXIS.upfield));
  return exact === axis ? axis : { ...exact, domain: "frequency" };
}

export function readUcsf(file: InputFile): Spectrum {
  checkHeaderLength(file, "UCSF", FILE_HEADER_BYTES);
  const header = readStart(file, headerBytes(MAX_AXES));
  const axisCount = checkAxisCount(file, header[FILE.axisCount]);
  checkHeaderLength(file, "UCSF", headerBytes(axisCount));
  if (header[FILE.components] !== 1)
    throw unreadable(
      file,
      `it has ${header[FILE.components]} components; only real UCSF data can be read`,
    );
  if (header[FILE.version] !== 2 || header[FILE.encoding] !== 0) {
    throw unreadable(
      file,
      `it is UCSF version ${header[FILE.version]} with encoding ${header[FILE.encoding]}; only version 2 with encoding 0 can be read`,
    );
  }
  const order = byteOrderOf(header, axisCount);
  const axes = Array.from({ length: axisCount }, (_, index) =>
    readAxis(file, header, order, index, axisCount),
  );
  const tileShape = axes.map((_, index) =>
    checkWholeNumber(
      file,
      `the tile length of axis w${index + 1}`,
      header[`readInt32${order}`](headerBytes(index) + AXIS.tile),
      MAX_AXIS_POINTS,
    ),
  );
  const tiling = { shape: axes.map((axis) => axis.size), tileShape };
  const expectedBytes = headerBytes(axisCount) + tiledByteLength(tiling);
  // Less than a tile of trailing bytes cannot come from a wrong size.
  const spareBytes = file.byteLength - expectedBytes;
  if (spareBytes < 0 || spareBytes >= product(tileShape) * FLOAT_BYTES)
    throw wrongLength(file, tiling.shape, expectedBytes);

  const samples = { byteOffset: headerBytes(axisCount), type: "float32", order } as const;
  const hasNoise = header.toString("latin1", FILE.noiseTag, FILE.noise) === NOISE_TAG;
  const noise = hasNoise ? header[`readFloat${order}`](FILE.noise) : NaN;
  return {
    format: UCSF.id,
    axes,
    details: {
      ucsfTileShape: tileShape,
      storedNoise: noise > 0 && noise < Infinity ? noise : undefined,
    },
    ...readersFrom((target, slab) => readTiled(file, samples, tiling, slab, target)),
    readMany: (target, slabs) => gatherTiled(file, samples, tiling, slabs, target),
  };
}

/** Halves the axes in turn until a tile is small enough. A pseudo axis gets tiles one plane deep. */
function chooseTileShape(axes: readonly Axis[]): number[] {
  const tile = axes.map((axis) => (axis.domain === "pseudo" ? 1 : axis.size));
  for (let turn = 0; product(tile) * FLOAT_BYTES > MAX_TILE_BYTES; turn++) {
    tile[turn % tile.length] = Math.ceil(tile[turn % tile.length] / 2);
  }
  return tile;
}

function headerFor({ axes, details }: Spectrum, tiling: Tiling): Buffer {
  const header = Buffer.alloc(headerBytes(axes.length));
  header.write(MAGIC, "latin1");
  header.set([axes.length, 1, 0, 2], FILE.axisCount);
  const noise = details.inheritedNoise ?? details.storedNoise;
  if (noise !== undefined) {
    header.write(NOISE_TAG, FILE.noiseTag, "latin1");
    header.writeFloatBE(noise, FILE.noise);
  }
  const fileBytes = header.length + tiledByteLength(tiling);
  header.writeInt32BE(fileBytes < 2 ** 31 ? fileBytes : 0, FILE.length);
  axes.forEach((axis, index) => {
    const at = headerBytes(index);
    const obsMHz = axis.domain === "pseudo" ? 1 : axis.obsMHz;
    header.write(nucleusOf(axis) ?? axis.label, at, NUCLEUS_BYTES - 1, "latin1");
    header.writeInt32BE(axis.size, at + AXIS.size);
    header.writeInt32BE(axis.size, at + AXIS.sizeAgain);
    header.writeInt32BE(tiling.tileShape[index], at + AXIS.tile);
    header.writeFloatBE(obsMHz, at + AXIS.obsMHz);
    header.writeFloatBE(sweepPpm(axis) * obsMHz, at + AXIS.swHz);
    header.writeFloatBE(centrePpm(axis), at + AXIS.centrePpm);
    if (details.hasExactEnds && axis.domain === "frequency") {
      const [downfield, upfield] = fullRange(axis);
      header.writeFloatBE(downfield, at + AXIS.downfield);
      header.writeFloatBE(upfield, at + AXIS.upfield);
    }
    header[at + AXIS.flags] = 0x80;
  });
  return header;
}

/** UCSF knows the direct axis only as the last one, so a transposed spectrum is turned back. */
function withDirectAxisLast(spectrum: Spectrum): Spectrum {
  const { w1, w2, planes } = assignRoles(spectrum);
  if (w2 === assignRoles({ axes: spectrum.axes }).w2) return spectrum;
  return reordered(spectrum, w1 === undefined ? [...planes, w2] : [...planes, w1, w2]);
}

export function writeUcsf(original: Spectrum, write: Write, progress: Progress): void {
  const unfit = original.axes.find((axis) => axis.domain === "time" || axis.imaginary !== "none");
  if (unfit) {
    const kind = unfit.domain === "time" ? "in the time domain" : "complex";
    throw new UserError(
      `UCSF holds only real, transformed data, but axis ${unfit.label} is ${kind}`,
      "write an NMRPipe file instead, such as out.ft2",
    );
  }
  const spectrum = withDirectAxisLast(original);
  const tileShape = spectrum.details.ucsfTileShape ?? chooseTileShape(spectrum.axes);
  const tiling = { shape: spectrumShape(spectrum), tileShape };
  write(headerFor(spectrum, tiling));

  const tilePoints = product(tileShape);
  const bands = splitSlab(wholeSlab(tileCounts(tiling)), Math.max(1, BAND_POINTS / tilePoints));
  bands.forEach((tiles, index) => {
    progress(index / bands.length);
    const slab = tiles.map(({ start, count }, axis) => ({
      start: start * tileShape[axis],
      count: Math.min(count * tileShape[axis], tiling.shape[axis] - start * tileShape[axis]),
    }));
    const values = spectrum.read(slab);
    const stored = new Float32Array(pointsIn(tiles) * tilePoints);
    let offset = 0;
    forEachTile(tiling, slab, (_, part, place) => {
      copyBlock(shapeOf(part), values, place, stored, { offset, strides: stridesOf(tileShape) });
      offset += tilePoints;
    });
    write(bytesOf(convertByteOrder(stored, "BE")));
  });
}

export const UCSF: FileFormat = {
  id: "ucsf",
  name: "UCSF",
  extensions: [".ucsf"],
  reader: {
    recognises: (start) => start.toString("latin1", 0, MAGIC.length) === MAGIC,
    read: readUcsf,
  },
  write: writeUcsf,
};
