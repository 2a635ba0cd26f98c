import { readStart, type InputFile } from "../../base/files.js";
import { count } from "../../base/text.js";
import {
  checkAxisSize,
  checkHeaderLength,
  checkRowCount,
  checkWholeNumber,
  MAX_ROWS,
  unreadable,
  wrongLength,
} from "../header-checks.js";
import { sampleBytes, type SampleType } from "../stored-array.js";
import type { StoredRow } from "../stored-rows.js";

const FILE_HEADER_BYTES = 32;
const BLOCK_HEADER_BYTES = 28;
const STATUS = { hasData: 0x1, isSpectrum: 0x2, int32: 0x4, float32: 0x8 } as const;
const MAX_SCALE_EXPONENT = 64;

/** The layout of a Varian fid or phasefile: equal blocks, each of headers and then traces. */
export interface BlockLayout {
  readonly count: number;
  readonly tracesPerBlock: number;
  readonly numbersPerTrace: number;
  readonly type: SampleType;
  readonly headerBytes: number;
  readonly blockBytes: number;
  readonly isSpectrum: boolean;
}

export interface BlockHeader {
  readonly hasData: boolean;
  readonly scale: number;
  readonly scansDone: number;
}

/** Whether a file's start has the sizes of a Varian header, which has no signature. */
export function looksVarian(file: InputFile): boolean {
  const start = readStart(file, FILE_HEADER_BYTES);
  if (start.length < FILE_HEADER_BYTES) return false;
  const [numbers, numberBytes, traceBytes] = [8, 12, 16].map((at) => start.readInt32BE(at));
  return numbers > 0 && [2, 4].includes(numberBytes) && traceBytes === numbers * numberBytes;
}

/** `mayGoOn` allows a file longer than its header says: in a phasefile, the traces of the other axis may follow. */
export function readBlocks(file: InputFile, mayGoOn: boolean): BlockLayout {
  checkHeaderLength(file, "Varian", FILE_HEADER_BYTES);
  const header = readStart(file, FILE_HEADER_BYTES);
  const status = header.readUInt16BE(26);
  const type = status & STATUS.float32 ? "float32" : status & STATUS.int32 ? "int32" : "int16";
  const count = checkWholeNumber(file, "the number of blocks", header.readInt32BE(0), MAX_ROWS);
  const tracesPerBlock = checkWholeNumber(
    file,
    "the number of traces in a block",
    header.readInt32BE(4),
    MAX_ROWS,
  );
  const numbersPerTrace = checkAxisSize(file, "np", header.readInt32BE(8));
  const headerBytes = (header.readInt32BE(28) & 0xf) * BLOCK_HEADER_BYTES;
  const traceBytes = numbersPerTrace * sampleBytes(type);
  const blockBytes = headerBytes + tracesPerBlock * traceBytes;
  const stated = [12, 16, 20].map((at) => header.readInt32BE(at)).join(", ");
  const implied = [sampleBytes(type), traceBytes, blockBytes].join(", ");
  if (stated !== implied) {
    throw unreadable(
      file,
      `its header is damaged: the bytes of a number, a trace and a block are ${stated}, where its sizes imply ${implied}`,
    );
  }
  const expectedBytes = FILE_HEADER_BYTES + count * blockBytes;
  const spareBytes = file.byteLength - expectedBytes;
  if (spareBytes < 0 || (spareBytes > 0 && !mayGoOn))
    throw wrongLength(file, [count * tracesPerBlock, numbersPerTrace], expectedBytes);
  checkRowCount(file, count * tracesPerBlock);
  const isSpectrum = (status & STATUS.isSpectrum) !== 0;
  return { count, tracesPerBlock, numbersPerTrace, type, headerBytes, blockBytes, isSpectrum };
}

/** The headers of one run of blocks. A block past the end of the file has no data. */
export function readBlockHeaders(
  file: InputFile,
  blocks: BlockLayout,
  firstBlock = 0,
): BlockHeader[] {
  const bytes = Buffer.alloc(BLOCK_HEADER_BYTES);
  return file.use((readAt) =>
    Array.from({ length: blocks.count }, (_, index) => {
      const at = FILE_HEADER_BYTES + (firstBlock + index) * blocks.blockBytes;
      const exists = at + blocks.blockBytes <= file.byteLength;
      if (!exists || blocks.headerBytes === 0) return { hasData: exists, scale: 1, scansDone: 0 };
      readAt(bytes, at);
      const hasData = (bytes.readUInt16BE(2) & STATUS.hasData) !== 0;
      const exponent = bytes.readInt16BE(0);
      if (hasData && Math.abs(exponent) > MAX_SCALE_EXPONENT)
        throw unreadable(file, `block ${index + 1} is damaged: its scale is 2^${exponent}`);
      return { hasData, scale: 2 ** exponent, scansDone: bytes.readInt32BE(8) };
    }),
  );
}

/** Where a trace lies, and its block's scale 2^exponent. A trace of a block without data reads as NaN. */
export function traceAt(
  blocks: BlockLayout,
  headers: readonly BlockHeader[],
  trace: number,
  firstBlock = 0,
): StoredRow {
  const { tracesPerBlock, numbersPerTrace, type, headerBytes, blockBytes } = blocks;
  const block = Math.floor(trace / tracesPerBlock);
  const inBlock = headerBytes + (trace % tracesPerBlock) * numbersPerTrace * sampleBytes(type);
  return {
    byteOffset: FILE_HEADER_BYTES + (firstBlock + block) * blockBytes + inBlock,
    type,
    order: "BE",
    scale: headers[block].hasData ? headers[block].scale : NaN,
  };
}

/** Blocks without data at the end are left out; those in between are named in a warning. */
export function writtenTraces(
  file: InputFile,
  blocks: BlockLayout,
  headers: readonly BlockHeader[],
): { rows: number; warnings: string[] } {
  const written = headers.slice(0, headers.findLastIndex(({ hasData }) => hasData) + 1);
  if (written.length === 0) throw unreadable(file, "none of its blocks holds data");
  const gaps = written.filter(({ hasData }) => !hasData).length;
  const warning = `${file.path} has ${count(gaps, "block")} without data, whose values are NaN`;
  return { rows: written.length * blocks.tracesPerBlock, warnings: gaps > 0 ? [warning] : [] };
}
