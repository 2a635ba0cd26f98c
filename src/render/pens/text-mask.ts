// Text as alpha masks, for `FramePen`. The canvas draws each text once, and the mask is cached.
import { canvasBackEnd } from "../canvas.js";
import { textWidthPx } from "../font.js";
import { CanvasPen } from "./canvas-pen.js";
import { HALO_EM } from "./pen.js";
import type { Mask } from "./raster.js";

const MAX_KEPT_TEXTS = 4000;

export interface TextMask extends Mask {
  /** Where the text starts in the mask, and its baseline. */
  readonly left: number;
  readonly baseline: number;
  readonly textWidthPx: number;
  halo?: Mask;
}

const kept = new Map<string, TextMask>();

const haloPx = (sizePx: number): number => Math.max(1.5, HALO_EM * sizePx);

function draw(text: string, sizePx: number): TextMask {
  const margin = Math.ceil(haloPx(sizePx)) + 1;
  const widthPx = textWidthPx(text, sizePx);
  const size = {
    width: Math.ceil(widthPx) + 2 * margin,
    height: Math.ceil(1.3 * sizePx) + 2 * margin,
  };
  const context = canvasBackEnd().raster(size);
  const baseline = Math.ceil(sizePx) + margin;
  const style = { sizePx, colour: "#000000", align: "left" } as const;
  new CanvasPen(context, size).text(text, margin, baseline, style);
  const rgba = context.getImageData(0, 0, size.width, size.height).data;
  const cover = new Uint8Array(rgba.length / 4);
  for (let at = 0; at < cover.length; at++) cover[at] = rgba[4 * at + 3];
  return { ...size, left: margin, baseline, textWidthPx: widthPx, cover };
}

export function textMaskOf(text: string, sizePx: number): TextMask {
  const key = `${sizePx} ${text}`;
  let mask = kept.get(key);
  if (mask) return mask;
  if (kept.size >= MAX_KEPT_TEXTS) kept.clear();
  kept.set(key, (mask = draw(text, sizePx)));
  return mask;
}

/** The text's halo: its mask, dilated by a disc. The mask's margin leaves room for that. */
export function haloOf(mask: TextMask, sizePx: number): Mask {
  if (mask.halo) return mask.halo;
  const { width, height } = mask;
  const radiusPx = haloPx(sizePx);
  const reach = Math.floor(radiusPx);
  const cover = new Uint8Array(width * height);
  mask.cover.forEach((share, at) => {
    for (let down = -reach; share > 60 && down <= reach; down++) {
      const across = Math.floor(Math.sqrt(radiusPx ** 2 - down ** 2));
      const middle = at + down * width;
      cover.fill(255, Math.max(0, middle - across), Math.max(0, middle + across + 1));
    }
  });
  return (mask.halo = { width, height, cover });
}
