import type { Size } from "../../render/scene.js";
import { STATUS_ROWS } from "../viewer/display.js";
import type { Area, Panel } from "./panel.js";

const LEAST_PICTURE = { width: 34, height: 10 };
/** With fewer rows than this, a picture goes above the frame only if the panel `needsPicture`. */
const COMFORTABLE_ROWS = 36;
const LEAST_FRAME_ROWS = 7;

export interface Layout {
  readonly frame: Area;
  /** The picture's size in cells. It starts at the top left corner. */
  readonly picture?: Size;
}

/** The picture goes beside the frame if there is room, else above it, else nowhere. */
export function layoutFor(
  { width, needsPicture }: Pick<Panel, "width" | "needsPicture">,
  hasPicture: boolean,
  { columns, rows }: { readonly columns: number; readonly rows: number },
): Layout {
  const height = Math.max(3, rows - STATUS_ROWS);
  const beside = columns - width;
  if (hasPicture && beside >= LEAST_PICTURE.width && height >= LEAST_PICTURE.height)
    return {
      picture: { width: beside - 1, height },
      frame: { left: beside, top: 0, width, height },
    };
  const above = Math.floor(height * 0.6);
  const fitsAbove =
    columns >= LEAST_PICTURE.width &&
    above >= LEAST_PICTURE.height &&
    height - above >= LEAST_FRAME_ROWS &&
    (needsPicture || height >= COMFORTABLE_ROWS);
  const top = hasPicture && fitsAbove ? above : 0;
  return {
    picture: top > 0 ? { width: columns, height: top } : undefined,
    frame: { left: 0, top, width: columns, height: height - top },
  };
}

/** The area within a frame's border. */
export function insideOf({ left, top, width, height }: Area): Area {
  return { left: left + 1, top: top + 1, width: Math.max(1, width - 2), height: height - 2 };
}
