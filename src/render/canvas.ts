// Loads a canvas package, `@napi-rs/canvas` (Skia) or `canvas` (Cairo), behind one interface.
import { homedir } from "node:os";
import { join } from "node:path";
import type * as Skia from "@napi-rs/canvas";
import { toError, UserError } from "../base/errors.js";
import { lazyPackage, once, packageFile } from "../base/lazy.js";
import { listOf, quoted } from "../base/text.js";
import { FONT_FAMILY, FONT_FILE } from "./font.js";
import type { Font } from "./page-setup.js";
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
  | "strokeText"
  | "measureText"
  | "save"
  | "restore"
  | "setTransform"
  | "transform"
  | "scale"
  | "translate"
  | "rotate"
  | "setLineDash"
  | "rect"
  | "clip"
  | "canvas"
  | "imageSmoothingEnabled"
  | "drawImage"
  | "createImageData"
  | "putImageData"
  | "getImageData"
>;

export interface PdfPage {
  readonly context: Context;
  /** Strokes a whole path, given as SVG path data, in one call. Only for Skia, whose `lineTo` is slow. */
  readonly strokeSvgPath?: (data: string) => void;
}

export interface PdfDocument {
  newPage(): PdfPage;
  finish(): Buffer;
}

export interface CanvasBackEnd {
  readonly name: string;
  /** Registers the bundled font and `font`. Call it before making the canvas that uses them. */
  useFont(font?: Font): void;
  /** Font fallback: lets installed fonts supply the characters that the font in use lacks. */
  useInstalledFonts(): void;
  raster(size: Size): Context;
  /** `size` is in whole points. */
  pdf(size: Size): PdfDocument;
}

/** What is used of the `canvas` package, which is optional and so may have no types installed. */
interface Cairo {
  registerFont(path: string, face: { family: string }): void;
  createCanvas(
    width: number,
    height: number,
    type?: "pdf",
  ): { getContext(kind: "2d"): Context & { addPage(): void }; toBuffer(): Buffer };
}

function unusableFontError({ family, file }: Font): UserError {
  const problem = file
    ? `${file.realPath} is not a font`
    : `no font called ${quoted(family)} is installed`;
  return new UserError(problem, "give -font the name of an installed font, or a .ttf or .otf file");
}

/** Where people install fonts, beside the system's own folder. */
function ownFontFolders(): string[] {
  const data = process.env.XDG_DATA_HOME || join(homedir(), ".local/share");
  return ["/usr/local/share/fonts", join(homedir(), ".fonts"), join(data, "fonts")];
}

function loadSkia(): CanvasBackEnd {
  // Scanning the system's fonts takes time, so it waits until text needs one.
  process.env.DISABLE_SYSTEM_FONTS_LOAD = "1";
  const skia = lazyPackage<typeof Skia>("@napi-rs/canvas")();
  const registerFont = once(() =>
    skia.GlobalFonts.registerFromPath(packageFile(FONT_FILE), FONT_FAMILY),
  );
  const useInstalledFonts = once(() => {
    registerFont();
    const fonts = skia.GlobalFonts as { enableSystemFonts?(folders: string[]): void };
    fonts.enableSystemFonts?.(ownFontFolders());
  });
  return {
    name: "@napi-rs/canvas",
    useInstalledFonts,
    useFont(font) {
      registerFont();
      if (!font || skia.GlobalFonts.has(font.family)) return;
      if (font.file) skia.GlobalFonts.register(font.file.bytes, font.family);
      else useInstalledFonts();
      if (!skia.GlobalFonts.has(font.family)) throw unusableFontError(font);
    },
    raster: ({ width, height }) => skia.createCanvas(width, height).getContext("2d"),
    pdf({ width, height }) {
      // Paths are mostly digits, on which higher levels take twice as long to save 5%.
      const document = new skia.PDFDocument({ creator: "nmrsh", compressionLevel: 1 });
      let pages = 0;
      return {
        newPage() {
          if (pages++ > 0) document.endPage();
          const context = document.beginPage(width, height) as unknown as Skia.SKRSContext2D;
          return { context, strokeSvgPath: (data) => context.stroke(new skia.Path2D(data)) };
        },
        finish() {
          document.endPage();
          return document.close();
        },
      };
    },
  };
}

function loadCairo(): CanvasBackEnd {
  const cairo = lazyPackage<Cairo>("canvas")();
  const registered = new Set<string>();
  const registerFont = once(() =>
    cairo.registerFont(packageFile(FONT_FILE), { family: FONT_FAMILY }),
  );
  return {
    name: "canvas",
    // Cairo finds the installed fonts by itself, through fontconfig.
    useInstalledFonts: () => undefined,
    useFont(font) {
      registerFont();
      if (!font?.file || registered.has(font.family)) return;
      try {
        cairo.registerFont(font.file.realPath, { family: font.family });
        registered.add(font.family);
      } catch {
        throw unusableFontError(font);
      }
    },
    raster: ({ width, height }) => cairo.createCanvas(width, height).getContext("2d"),
    pdf({ width, height }) {
      const canvas = cairo.createCanvas(width, height, "pdf");
      const context = canvas.getContext("2d");
      // The default draws letters as outlines, which cannot be searched.
      Object.assign(context, { textDrawingMode: "glyph" });
      let pages = 0;
      return {
        newPage() {
          if (pages++ > 0) context.addPage();
          return { context };
        },
        finish: () => canvas.toBuffer(),
      };
    },
  };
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
