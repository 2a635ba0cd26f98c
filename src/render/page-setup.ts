import { UserError } from "../base/errors.js";
import { figureStyle, type PageStyle } from "./paint/paint.js";
import type { Size } from "./scene.js";

export const POINTS_PER_INCH = 72;
export const MM_PER_INCH = 25.4;
export const SIDE_PX = { min: 100, max: 10_000 } as const;
/** What journals ask for: lettering of about 8 pt and lines of 0.5 pt, at 300 dpi or more. */
const PRINT = { dpi: 300, fontPt: 8, linePt: 0.5 } as const;
const SCREEN_DPI = 96;
/** A vector picture gets zoomed into, so its contours are resolved to this fraction of a pixel. */
const VECTOR_DETAIL_PX = 1 / 3;

/** Pixels, or a size on paper. */
export type Length = number | { readonly inches: number };

/** A font by the name under which the system has it, or from a file. */
export interface Font {
  readonly family: string;
  readonly file?: { readonly realPath: string; readonly bytes: Buffer };
}

/** What the user asked for; the rest has defaults. */
export interface PageOptions {
  readonly width?: Length;
  readonly height?: Length;
  readonly dpi?: number;
  /** In points, as is `lineWidth`. */
  readonly fontSize?: number;
  readonly lineWidth?: number;
}

/** Every format is painted in pixels; `dpi` turns them into a size on paper. */
export interface PageSetup extends PageStyle {
  readonly dpi?: number;
  readonly font?: Font;
}

/** A length in pixels, taking a size on paper at 96 dpi. */
export function screenPx(length: Length | undefined): number | undefined {
  return typeof length === "object" ? Math.round(length.inches * SCREEN_DPI) : length;
}

/** Pixels = inches · dpi. With one side on paper and the other not given, the page keeps the aspect ratio of `usual`. */
export function pageSetup(options: PageOptions, usual: Size, isVector: boolean): PageSetup {
  const isOnPaper = typeof options.width === "object" || typeof options.height === "object";
  const dpi = options.dpi ?? (isOnPaper ? PRINT.dpi : undefined);
  const [givenWidth, givenHeight] = [options.width, options.height].map((length) =>
    typeof length === "object" ? length.inches * (dpi ?? PRINT.dpi) : length,
  );
  const scale = !isOnPaper
    ? 1
    : givenWidth === undefined
      ? (givenHeight ?? 0) / usual.height
      : givenWidth / usual.width;
  const exact = {
    width: givenWidth ?? scale * usual.width,
    height: givenHeight ?? scale * usual.height,
  };
  const size = isVector
    ? exact
    : { width: Math.round(exact.width), height: Math.round(exact.height) };
  if (
    Math.min(size.width, size.height) < SIDE_PX.min ||
    Math.max(size.width, size.height) > SIDE_PX.max
  ) {
    throw new UserError(
      `the picture would be ${Math.round(size.width)} × ${Math.round(size.height)} pixels${dpi ? ` at ${dpi} dpi` : ""}`,
      `each side must have ${SIDE_PX.min} to ${SIDE_PX.max}; change -dpi or the size`,
    );
  }
  const style = figureStyle(size, isVector && !isOnPaper ? VECTOR_DETAIL_PX : 1);
  const inPixels = (points: number | undefined): number | undefined =>
    points && (points * (dpi ?? POINTS_PER_INCH)) / POINTS_PER_INCH;
  const fontPx = inPixels(options.fontSize ?? (isOnPaper ? PRINT.fontPt : undefined));
  const linePx = inPixels(options.lineWidth ?? (isOnPaper ? PRINT.linePt : undefined));
  return {
    ...style,
    dpi,
    fontPx: fontPx ?? style.fontPx,
    linePx: linePx ?? style.linePx,
    keepsFontSize: options.fontSize !== undefined,
  };
}
