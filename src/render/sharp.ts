import type * as ChildProcess from "node:child_process";
import { UserError } from "../base/errors.js";
import { lazyPackage, packageFile } from "../base/lazy.js";
import { MM_PER_INCH } from "./page-setup.js";

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

/** Thin coloured lines need no chroma subsampling, and lossless compression where the format allows. */
const SETTINGS = {
  tiff: { compression: "lzw" },
  jpeg: { quality: 95, chromaSubsampling: "4:4:4" },
  webp: { lossless: true },
} as const;

export type SharpFormat = keyof typeof SETTINGS;

const CONVERT = `
  const [sharp, format, settings, density] = JSON.parse(process.argv[1]);
  const image = require(sharp)(fs.readFileSync(0), { limitInputPixels: false }).removeAlpha();
  (density ? image.withMetadata({ density }) : image).toFormat(format, settings).toBuffer().then((bytes) => process.stdout.write(bytes));`;

/** A PNG as TIFF, JPEG or WebP. sharp is asynchronous and commands are not, so it runs in a child process. */
export function convertedPng(png: Buffer, format: SharpFormat, dpi: number | undefined): Buffer {
  const resolution =
    format === "tiff" && dpi ? { xres: dpi / MM_PER_INCH, yres: dpi / MM_PER_INCH } : {};
  const job = JSON.stringify([
    packageFile("sharp"),
    format,
    { ...SETTINGS[format], ...resolution },
    dpi,
  ]);
  const { status, stdout, stderr } = childProcess().spawnSync(
    process.execPath,
    ["-e", CONVERT, job],
    { input: png, maxBuffer: 2 ** 30 },
  );
  if (status === 0) return stdout;
  const cause = /^\w*Error: (.*)/m.exec(String(stderr))?.[1] ?? "it was stopped";
  throw new UserError(
    `sharp could not write ${format.toUpperCase()}: ${cause}`,
    "write a .png, or run npm install again",
  );
}
