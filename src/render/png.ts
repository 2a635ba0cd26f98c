// A canvas takes six times as long to write a plot as PNG, and cannot write one with a palette.
import type * as Zlib from "node:zlib";
import { lazyPackage } from "../base/lazy.js";
import type { Frame } from "./frame.js";
import type { Cells } from "./pens/pen.js";
import type { Size } from "./scene.js";

const zlib = lazyPackage<typeof Zlib>("node:zlib");

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const COLOUR_TYPES = { indexed: 3, rgba: 6 } as const;
const METRES_PER_INCH = 0.0254;

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([words(body.length - 4), body, words(zlib().crc32(body))]);
}

/** Eight bits a channel. Rows are not filtered, which gains nothing on lines over a plain ground. */
function png(
  { width, height }: Size,
  type: keyof typeof COLOUR_TYPES,
  pixels: Uint8Array | Uint8ClampedArray,
  ...chunks: Buffer[]
): Buffer {
  const rowBytes = pixels.length / height;
  const rows = Buffer.alloc((rowBytes + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  // With a palette, a plot is mostly runs of one byte, and looking only for those is fastest.
  const packing =
    type === "indexed" ? { level: 1, strategy: zlib().constants.Z_RLE } : { level: 3 };
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", words(width, height), Uint8Array.of(8, COLOUR_TYPES[type], 0, 0, 0)),
    ...chunks,
    chunk("IDAT", zlib().deflateSync(rows, { ...packing, chunkSize: 2 ** 18 })),
    chunk("IEND"),
  ]);
}

function paletteOf(colours: readonly string[]): Buffer {
  return chunk("PLTE", Buffer.from(colours.map((colour) => colour.slice(1)).join(""), "hex"));
}

export function framePng(frame: Frame): Buffer {
  return png(frame, "indexed", frame.pixels, paletteOf(frame.colours));
}

export function cellsPng(image: Cells): Buffer {
  const firstIsClear = chunk("tRNS", Uint8Array.of(0));
  return png(image, "indexed", image.cells, paletteOf(["#000000", ...image.colours]), firstIsClear);
}

/** `dotsPerInch` records how large it is meant to be printed. */
export function truecolourPng(
  image: Size & { readonly data: Uint8ClampedArray },
  dotsPerInch?: number,
): Buffer {
  if (!dotsPerInch) return png(image, "rgba", image.data);
  const perMetre = Math.round(dotsPerInch / METRES_PER_INCH);
  return png(image, "rgba", image.data, chunk("pHYs", words(perMetre, perMetre), Uint8Array.of(1)));
}
