import type { Size } from "../../render/scene.js";
import { STATUS_ROWS } from "../viewer/display.js";
import type { CellRectangle, Panel } from "./panel.js";

const MIN_PICTURE = { width: 34, height: 10 };
/** With fewer rows than this, a picture goes above the frame only if the panel `needsPicture`. */
const COMFORTABLE_ROWS = 36;
const MIN_FRAME_ROWS = 7;

export interface PanelLayout {
  readonly frame: CellRectangle;
  /** The picture's size in cells. It starts at the top left corner. */
  readonly picture?: Size;
}

/** The picture goes beside the frame if there is room, else above it, else nowhere. */
export function layoutFor(
  { width, needsPicture }: Pick<Panel, "width" | "needsPicture">,
  hasPicture: boolean,
  { columns, rows }: { readonly columns: number; readonly rows: number },
): PanelLayout {
  const height = Math.max(3, rows - STATUS_ROWS);
  const beside = columns - width;
  if (hasPicture && beside >= MIN_PICTURE.width && height >= MIN_PICTURE.height)
    return {
      picture: { width: beside - 1, height },
      frame: { left: beside, top: 0, width, height },
    };
  const above = Math.floor(height * 0.6);
  const fitsAbove =
    columns >= MIN_PICTURE.width &&
    above >= MIN_PICTURE.height &&
    height - above >= MIN_FRAME_ROWS &&
    (needsPicture || height >= COMFORTABLE_ROWS);
  const top = hasPicture && fitsAbove ? above : 0;
  return {
    picture: top > 0 ? { width: columns, height: top } : undefined,
    frame: { left: 0, top, width: columns, height: height - top },
  };
}

/** The area within a frame's border. */
export function insideOf({ left, top, width, height }: CellRectangle): CellRectangle {
  return { left: left + 1, top: top + 1, width: Math.max(1, width - 2), height: height - 2 };
}
