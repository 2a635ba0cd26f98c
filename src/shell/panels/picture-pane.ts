import { recoverableError } from "../../base/errors.js";
import { printable, truncate, wrap } from "../../base/text.js";
import type { Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { Size } from "../../render/scene.js";
import type { FullScreen } from "../terminal/full-screen.js";
import { imageRemoval, screenPicture } from "../terminal/screen-picture.js";
import { panelAt, toPanelPoint, type PanelPoint, type Point } from "../viewer/panel-point.js";
import type { Illustration } from "./panel.js";

/** The picture in the top left corner of the screen. blessed leaves those cells alone. */
export class PicturePane {
  private shown?: readonly unknown[];
  private panels: readonly PaintedPanel[] = [];
  private showsImage = false;

  constructor(private readonly screen: FullScreen) {}

  /** Drops the cached picture, and returns the sequence that deletes its kitty image, if any. */
  forget(): string {
    const removal = this.showsImage ? imageRemoval(this.screen) : "";
    [this.shown, this.panels, this.showsImage] = [undefined, [], false];
    return removal;
  }

  /** Returns the output that redraws the picture; empty if its dependencies are unchanged. */
  draw(illustration: Illustration, room: Size): string {
    const { dependsOn } = illustration;
    if (this.shown?.length === dependsOn.length && this.shown.every((x, at) => x === dependsOn[at]))
      return "";
    let output: string;
    try {
      output = this.paint(illustration.make(), room);
    } catch (error) {
      const lines = wrap(printable(recoverableError(error).message), room.width - 1);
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

  placeAt(point: Point): PanelPoint | undefined {
    const panel = panelAt(this.panels, point, { width: 0, height: 0 });
    return panel && toPanelPoint(panel, point);
  }

  private text(lines: readonly string[], { width, height }: Size): string {
    return Array.from(
      { length: height },
      (_, row) => `\x1b[${row + 1};1H\x1b[0m\x1b[${width}X${lines.at(row) ?? ""}\x1b[0m`,
    ).join("");
  }

  private paint(picture: Picture, room: Size): string {
    const shown = screenPicture(this.screen, picture, { columns: room.width, rows: room.height });
    this.panels = shown.panels;
    if ("lines" in shown) return this.text(shown.lines, room);
    const erased = this.showsImage ? "" : this.text([], room);
    this.showsImage = true;
    return erased + shown.image();
  }
}
