import { Halt, UserError } from "../../base/errors.js";
import { printable, truncate, wrap } from "../../base/text.js";
import { brailleText } from "../../render/braille.js";
import { asPage, type Picture } from "../../render/figure.js";
import { kittyRemoval, MAX_IMAGE_ROWS, throughTmux } from "../../render/image-protocols.js";
import { imageSequence, MAX_INLINE_ID, paintForTerminal } from "../../render/inline.js";
import type { PaintedPanel } from "../../render/paint.js";
import type { Size } from "../../render/scene.js";
import { paneOrigin } from "../terminal/ask.js";
import type { FullScreen } from "../terminal/full-screen.js";
import { panelAt, placeIn, type Place, type Point } from "../viewer/place.js";
import type { Illustration } from "./panel.js";

const IMAGE_ID = MAX_INLINE_ID + 2;

/** The picture in the top left corner of the screen. blessed leaves those cells alone. */
export class PicturePane {
  private shown?: readonly unknown[];
  private panels: readonly PaintedPanel[] = [];
  /** Of a cell, in the unit of the panels' frames. */
  private cell: Size = { width: 1, height: 1 };
  private showsImage = false;

  constructor(private readonly screen: FullScreen) {}

  /** Returns the output that takes away what clearing the screen would leave. */
  forget(): string {
    const { protocol, passthrough } = this.screen.graphics;
    const removal = this.showsImage && protocol === "kitty" ? kittyRemoval(IMAGE_ID) : "";
    [this.shown, this.panels, this.showsImage] = [undefined, [], false];
    return passthrough && removal ? throughTmux(removal) : removal;
  }

  /** Returns the output that brings it up to date. */
  draw(illustration: Illustration, room: Size): string {
    const { dependsOn } = illustration;
    if (this.shown?.length === dependsOn.length && this.shown.every((x, at) => x === dependsOn[at]))
      return "";
    let output: string;
    try {
      output = this.paint(illustration.make(), room);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Halt) throw error;
      const lines = wrap(printable(error.message), room.width - 1);
      output =
        this.forget() +
        this.text(
          lines.map((line) => truncate(line, room.width)),
          room,
        );
    }
    this.shown = dependsOn;
    return output;
  }

  placeAt({ x, y }: Point): Place | undefined {
    const point = { x: x * this.cell.width, y: y * this.cell.height };
    const panel = panelAt(this.panels, point, { width: 0, height: 0 });
    return panel && placeIn(panel, point);
  }

  private text(lines: readonly string[], { width, height }: Size): string {
    return Array.from(
      { length: height },
      (_, row) => `\x1b[${row + 1};1H\x1b[0m\x1b[${width}X${lines.at(row) ?? ""}\x1b[0m`,
    ).join("");
  }

  private paint(picture: Picture, room: Size): string {
    const { graphics, size } = this.screen;
    const { protocol, passthrough, cellPx, maxSixelPx } = graphics;
    if (protocol === "text" || protocol === "none") {
      const { lines, panels } = brailleText(
        asPage(picture),
        room.width,
        room.height,
        size.useColour,
      );
      [this.panels, this.cell] = [panels, { width: 1, height: 1 }];
      return this.text(lines, room);
    }
    const limit = protocol === "sixel" ? maxSixelPx : undefined;
    const area = {
      columns: Math.min(room.width, Math.floor((limit?.width ?? Infinity) / cellPx.width)),
      rows: Math.min(
        room.height,
        Math.floor((limit?.height ?? Infinity) / cellPx.height),
        passthrough && protocol === "kitty" ? MAX_IMAGE_ROWS : Infinity,
      ),
    };
    const { frame, panels } = paintForTerminal(picture, graphics, area);
    const erased = this.showsImage ? "" : this.text([], room);
    [this.panels, this.cell, this.showsImage] = [panels, cellPx, true];
    const image = imageSequence(frame, graphics, area, IMAGE_ID);
    const isPlacedByUs = passthrough && protocol !== "kitty";
    return `${erased}\x1b[H${isPlacedByUs ? throughTmux(`\x1b7${paneOrigin()}${image}\x1b8`) : image}`;
  }
}
