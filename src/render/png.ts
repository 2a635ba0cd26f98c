import type * as Zlib from "node:zlib";
import { lazyPackage } from "../base/lazy.js";
import type { Frame } from "./frame.js";

const zlib = lazyPackage<typeof Zlib>("node:zlib");

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** 8 bits, with a palette; the only compression, filtering and no interlacing. */
const INDEXED = [8, 3, 0, 0, 0];
/** The signature and the header chunk. */
const HEADER_BYTES = 33;
const METRES_PER_INCH = 0.0254;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value, 4 * at));
  return bytes;
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([words(body.length - 4), body, words(zlib().crc32(body))]);
}

/** A plot is mostly runs of one colour, and looking only for those is fastest. */
export function framePng({ width, height, pixels, colours }: Frame): Buffer {
  const rows = Buffer.alloc((width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", words(width, height), Uint8Array.from(INDEXED)),
    chunk("PLTE", Buffer.from(colours.map((colour) => colour.slice(1)).join(""), "hex")),
    chunk(
      "IDAT",
      zlib().deflateSync(rows, { level: 1, strategy: zlib().constants.Z_RLE, chunkSize: 2 ** 18 }),
    ),
    chunk("IEND"),
  ]);
}

/** Records how large a PNG is meant to be printed. */
export function withResolution(png: Buffer, dotsPerInch: number): Buffer {
  const perMetre = Math.round(dotsPerInch / METRES_PER_INCH);
  const resolution = chunk("pHYs", words(perMetre, perMetre), Uint8Array.of(1));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), resolution, png.subarray(HEADER_BYTES)]);
}
