import type * as Skia from "@napi-rs/canvas";
import { toError, UserError } from "../base/errors.js";
import { lazyPackage, once, packageFile } from "../base/lazy.js";
import { listOf } from "../base/text.js";
import { FONT_FAMILY, FONT_FILE } from "./font.js";
import type { Size } from "./scene.js";

/** The part of the 2D canvas interface that is used, and that both back ends have. */
export type Context = Pick<
  Skia.SKRSContext2D,
  | "fillStyle"
  | "strokeStyle"
  | "lineWidth"
  | "lineJoin"
  | "lineCap"
  | "font"
  | "textAlign"
  | "fillRect"
  | "beginPath"
  | "moveTo"
  | "lineTo"
  | "quadraticCurveTo"
  | "fill"
  | "stroke"
  | "fillText"
  | "save"
  | "restore"
  | "translate"
  | "rotate"
  | "getImageData"
>;

export interface Surface {
  readonly context: Context;
  /** The bytes of the PNG or PDF file. */
  encode(): Buffer;
}

export interface CanvasBackEnd {
  readonly name: string;
  raster(size: Size): Surface;
  pdf(size: Size): Surface;
}

/** What is used of the `canvas` package, which is optional and so may have no types installed. */
interface Cairo {
  registerFont(path: string, face: { family: string }): void;
  createCanvas(
    width: number,
    height: number,
    type?: "pdf",
  ): { getContext(kind: "2d"): Context; toBuffer(): Buffer };
}

function loadSkia(): CanvasBackEnd {
  // Scanning the system's fonts takes time, so it waits until text needs one.
  process.env.DISABLE_SYSTEM_FONTS_LOAD = "1";
  const skia = lazyPackage<typeof Skia>("@napi-rs/canvas")();
  const registerFont = once(() =>
    skia.GlobalFonts.registerFromPath(packageFile(FONT_FILE), FONT_FAMILY),
  );
  return {
    name: "@napi-rs/canvas",
    raster({ width, height }) {
      const canvas = skia.createCanvas(width, height);
      return { context: canvas.getContext("2d"), encode: () => canvas.toBuffer("image/png") };
    },
    pdf({ width, height }) {
      registerFont();
      const document = new skia.PDFDocument({ creator: "nmrsh" });
      const context = document.beginPage(width, height) as unknown as Context;
      const encode = (): Buffer => {
        document.endPage();
        return document.close();
      };
      return { context, encode };
    },
  };
}

function loadCairo(): CanvasBackEnd {
  const cairo = lazyPackage<Cairo>("canvas")();
  const registerFont = once(() =>
    cairo.registerFont(packageFile(FONT_FILE), { family: FONT_FAMILY }),
  );
  const surface = ({ width, height }: Size, type?: "pdf"): Surface => {
    if (type === "pdf") registerFont();
    const canvas = cairo.createCanvas(width, height, type);
    return { context: canvas.getContext("2d"), encode: () => canvas.toBuffer() };
  };
  return { name: "canvas", raster: (size) => surface(size), pdf: (size) => surface(size, "pdf") };
}

const LOADERS: Readonly<Record<string, () => CanvasBackEnd>> = {
  "@napi-rs/canvas": loadSkia,
  canvas: loadCairo,
};

/** The back end that NMRSH_CANVAS names, or else the first one that loads. */
export const canvasBackEnd = once((): CanvasBackEnd => {
  const wanted = process.env.NMRSH_CANVAS;
  if (wanted && !Object.hasOwn(LOADERS, wanted)) {
    throw new UserError(
      `NMRSH_CANVAS is "${wanted}"`,
      `set it to ${listOf(Object.keys(LOADERS), "or")}`,
    );
  }
  const failures: string[] = [];
  for (const name of wanted ? [wanted] : Object.keys(LOADERS)) {
    try {
      return LOADERS[name]();
    } catch (error) {
      failures.push(`${name}: ${toError(error).message.split("\n")[0]}`);
    }
  }
  throw new UserError(
    `no canvas library could be loaded (${failures.join("; ")})`,
    "run npm install again; SVG files and --graphics text need none",
  );
});
