import { orFailure, UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { product } from "../../base/numbers.js";
import { indicesIn, pointsIn, ravel, shapeOf, stridesOf, unravel } from "../../math/slab.js";
import type { Axis } from "../../spectrum/axis.js";
import { readersFrom, type Spectrum } from "../../spectrum/spectrum.js";
import { unreadable, wrongLength } from "../header-checks.js";
import { FLOAT_BYTES, readBlock, type ByteOrder } from "../stored-array.js";
import { gatherTiled } from "../tiled-gather.js";
import {
  DIRECT_SLOT,
  lacksTransformFlags,
  PIPE_HEADER_BYTES,
  pipeAxes,
  readPipeHeader,
  WORD,
  type PipeHeader,
} from "./header.js";
import { quadratureIn } from "./quadrature.js";

/** One NMRPipe file: a whole spectrum, or one plane or cube of a series. */
interface PipeFile {
  readonly file: InputFile;
  readonly header: PipeHeader;
  readonly order: ByteOrder;
  /** The axes that are stored in this file. */
  readonly innerAxes: readonly Axis[];
  /** The slower axes, which run from file to file. */
  readonly outerAxes: readonly Axis[];
}

const sizesOf = (axes: readonly Axis[]): number[] => axes.map((axis) => axis.size);

/** A row holds all its real parts, then all its imaginary parts: one more axis, of size 1 or 2. */
function storedShape(axes: readonly Axis[]): number[] {
  const x = axes[axes.length - 1];
  return [...sizesOf(axes.slice(0, -1)), x.imaginary === "paired" ? 2 : 1, x.size];
}

/** Tries the header's possible meanings against the file's length, as FDQUADFLAG and FDPIPEFLAG are often wrong. */
function inspect(file: InputFile): PipeFile {
  const { header, order } = readPipeHeader(file);
  const readings = [pipeAxes(file, header, false)];
  if (header.get(WORD.allReal) === 1) readings.push(pipeAxes(file, header, true));
  const axisCount = readings[0].length;
  // Without the stream flag, a 3D or 4D header most likely belongs to one plane of a series.
  const innerCounts =
    axisCount > 2 && header.get(WORD.stream) === 0
      ? [2, 3, 4].slice(0, axisCount - 1)
      : [axisCount];
  const candidates = readings.flatMap((axes) =>
    innerCounts.map((inner) => ({
      innerAxes: axes.slice(-inner),
      outerAxes: axes.slice(0, -inner),
    })),
  );
  const byteLength = (axes: readonly Axis[]): number =>
    PIPE_HEADER_BYTES + product(storedShape(axes)) * FLOAT_BYTES;
  const fitting = candidates.find(({ innerAxes }) => byteLength(innerAxes) === file.byteLength);
  if (fitting) return { file, header, order, ...fitting };
  throw wrongLength(file, sizesOf(candidates[0].innerAxes), byteLength(candidates[0].innerAxes));
}

/** NMRPipe's FT removes the digital filter's group delay in FDDMXVAL, unless FDDMXFLAG is negative. */
function filterDelayIn(header: PipeHeader, fastest: Axis): number | undefined {
  const delayPoints = header.get(WORD.groupDelay);
  const isDirectFid = fastest.domain === "time" && header.slots(1)[0] === DIRECT_SLOT;
  const isInside = delayPoints > 0 && delayPoints < fastest.size;
  return isDirectFid && isInside && header.get(WORD.groupDelayRemoved) >= 0
    ? delayPoints
    : undefined;
}

/** Joins files that hold `innerAxes` each, in row-major order of `outerAxes`. */
function join(parts: readonly PipeFile[], outerAxes: readonly Axis[]): Spectrum {
  const { header, innerAxes } = parts[0];
  const axes = [...outerAxes, ...innerAxes];
  const fileStrides = stridesOf(sizesOf(outerAxes));
  const strides = stridesOf(storedShape(innerAxes));
  const slots = header.slots(axes.length).reverse();
  const fastest = axes[axes.length - 1];
  const validPoints = header.field(slots[slots.length - 1], "validTimePoints");
  const isZeroFilled =
    fastest.domain === "time" &&
    header.field(slots[slots.length - 1], "zeroFilledSize") < 0 &&
    Number.isInteger(validPoints) &&
    validPoints > 1 &&
    validPoints < fastest.size;
  const direct = slots.indexOf(DIRECT_SLOT);
  const isOneTile = outerAxes.length === 0 && fastest.imaginary !== "paired";
  return {
    format: "nmrpipe",
    axes,
    directAxis: direct < 0 ? undefined : direct,
    details: {
      pipeHeader: header.bytes,
      filterDelayPoints: filterDelayIn(header, fastest),
      ...(axes.some(({ domain }) => domain === "time") && {
        quadrature: axes.map((axis, at) => quadratureIn(header, slots[at], axis)),
      }),
      ...(isZeroFilled && { signalPoints: validPoints }),
    },
    ...(lacksTransformFlags(header) && {
      warnings: [
        `${parts[0].file.path} is read as a spectrum: its values are real, though its header flags no axis as transformed`,
      ],
    }),
    ...readersFrom((values, slab, part) => {
      const half = { start: part === "real" ? 0 : 1, count: 1 };
      const inner = [...slab.slice(outerAxes.length, -1), half, ...slab.slice(-1)];
      const to = { offset: 0, strides: stridesOf(shapeOf(inner)) };
      let filled = 0;
      for (const outer of indicesIn(slab.slice(0, outerAxes.length))) {
        const { file, order } = parts[ravel(outer, fileStrides)];
        const target = values.subarray(filled, (filled += pointsIn(inner)));
        const samples = { byteOffset: PIPE_HEADER_BYTES, type: "float32", order } as const;
        file.use((readAt) => readBlock(readAt, samples, strides, inner, target, to));
      }
    }),
    // Real data in one file is stored as a single tile.
    ...(isOneTile && {
      readMany(target, slabs) {
        const [{ file, order }, shape] = [parts[0], sizesOf(axes)];
        const samples = { byteOffset: PIPE_HEADER_BYTES, order };
        gatherTiled(file, samples, { shape, tileShape: shape }, slabs, target);
      },
    }),
  };
}

/** A file by itself. A lone plane of a series reads as 2D. */
export function readPipe(file: InputFile): Spectrum {
  return join([inspect(file)], []);
}

/** The sizes of the axes that run across the series to which this file belongs; none if it is whole. */
export function pipeSeriesShape(file: InputFile): number[] {
  return sizesOf(inspect(file).outerAxes);
}

/** Whether a file is a part of a series. For one of the wrong length, its header decides. */
export function isPipePlane(file: InputFile): boolean {
  const { header } = readPipeHeader(file);
  const shape = orFailure(() => pipeSeriesShape(file));
  return shape instanceof UserError
    ? header.get(WORD.axisCount) > 2 && header.get(WORD.stream) === 0
    : shape.length > 0;
}

/** The series that starts with `first`. `fileAt` gets a file's 0-based position along each outer axis. */
export function readPipeSeries(
  first: InputFile,
  fileAt: (position: number[], shape: number[]) => InputFile,
): Spectrum {
  const head = inspect(first);
  const shape = sizesOf(head.outerAxes);
  const signature = (part: PipeFile): string => JSON.stringify([part.outerAxes, part.innerAxes]);
  const parts = [head];
  while (parts.length < product(shape)) {
    try {
      const part = inspect(fileAt(unravel(parts.length, shape), shape));
      if (signature(part) !== signature(head))
        throw unreadable(part.file, `its axes differ from those of ${first.path}`);
      parts.push(part);
    } catch (error) {
      if (error instanceof UserError)
        error.hint ??= `the header of ${first.path} announces ${product(shape)} files`;
      throw error;
    }
  }
  return join(parts, head.outerAxes);
}
