import { asPage, type Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import { brailleText } from "../../render/terminal/braille.js";
import {
  kittyRemoval,
  MAX_IMAGE_ROWS,
  throughTmux,
  type CellArea,
} from "../../render/terminal/image-protocols.js";
import { imageSequence, paintForTerminal, SCREEN_IMAGE_ID } from "../../render/terminal/inline.js";
import type { FullScreen } from "./full-screen.js";
import { paneOrigin } from "./tmux.js";

/** Braille lines or an image, for the top left of the alternate screen. Panel frames are in cells. */
export type ScreenPicture = { readonly panels: readonly PaintedPanel[] } & (
  | { readonly lines: readonly string[] }
  /** The image's escape sequence. It is encoded lazily, since a newer picture may replace it first. */
  | { image(): string }
);

/** Whether pictures are drawn in braille characters. */
export function showsText({ graphics }: FullScreen): boolean {
  return graphics.protocol === "text" || graphics.protocol === "none";
}

export function screenPicture(screen: FullScreen, picture: Picture, room: CellArea): ScreenPicture {
  const { graphics, size } = screen;
  if (showsText(screen))
    return brailleText(asPage(picture), room.columns, room.rows, size.useColour);
  const { protocol, passthrough, cellPx, maxSixelPx } = graphics;
  const maxPx = (protocol === "sixel" && maxSixelPx) || { width: Infinity, height: Infinity };
  const area = {
    columns: Math.min(room.columns, Math.floor(maxPx.width / cellPx.width)),
    rows: Math.min(
      room.rows,
      Math.floor(maxPx.height / cellPx.height),
      protocol === "kitty" && passthrough ? MAX_IMAGE_ROWS : Infinity,
    ),
  };
  const { frame, panels } = paintForTerminal(picture, graphics, area);
  return {
    panels: panels.map(({ frame: { left, top, width, height }, ...panel }) => ({
      ...panel,
      frame: {
        left: left / cellPx.width,
        top: top / cellPx.height,
        width: width / cellPx.width,
        height: height / cellPx.height,
      },
    })),
    image() {
      const image = imageSequence(frame, graphics, area, SCREEN_IMAGE_ID);
      // tmux moves the outer terminal's cursor only when it draws, so a passthrough image moves it
      // itself, between DECSC and DECRC.
      const isPlacedByUs = passthrough && protocol !== "kitty";
      return `\x1b[H${isPlacedByUs ? throughTmux(`\x1b7${paneOrigin()}${image}\x1b8`) : image}`;
    },
  };
}

/** The escape sequence that deletes a kitty image, which clearing the screen would leave. */
export function imageRemoval({ graphics: { protocol, passthrough } }: FullScreen): string {
  if (protocol !== "kitty") return "";
  const removal = kittyRemoval(SCREEN_IMAGE_ID);
  return passthrough ? throughTmux(removal) : removal;
}
