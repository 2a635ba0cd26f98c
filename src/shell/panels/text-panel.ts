import type { Picture } from "../../render/figure.js";
import type { Size } from "../../render/scene.js";
import { ListCursor, overflowText } from "./list-cursor.js";
import { fitToWidth, type Illustration, type Panel } from "./panel.js";

/** A pager for text, beside any picture that a command has drawn. */
export class TextPanel implements Panel {
  readonly hints: string = "arrows scroll  q back";
  readonly keys = [];
  readonly statusText = "";
  readonly needsPicture = true;
  readonly width: number;
  private readonly cursor = new ListCursor();
  private height = 1;

  constructor(
    readonly title: string,
    private readonly text: readonly string[],
    private readonly picture?: Picture,
  ) {
    this.width = text.length > 0 ? 70 : 20;
  }

  get overflow(): string {
    const { at } = this.cursor;
    return overflowText(["↑", at], ["↓", this.text.length - at - this.height]);
  }

  illustration(): Illustration | undefined {
    const { picture } = this;
    return picture && { dependsOn: [], make: () => picture };
  }

  lines({ width, height }: Size): string[] {
    this.height = height;
    const { at } = this.cursor;
    return this.text.slice(at, at + height).map((line) => fitToWidth(line, width));
  }

  press(key: string): void {
    const pages: Partial<Record<string, number>> = { pageup: -this.height, pagedown: this.height };
    const starts = this.text.length - this.height + 1;
    if (key in pages) this.cursor.moveTo(this.cursor.at + (pages[key] ?? 0), starts);
    else this.cursor.move(key, starts);
  }

  click(): void {}
}

/** The help that `?` shows. Any key that does not scroll closes it. */
export class KeyList extends TextPanel {
  override readonly hints = "arrows scroll  any other key goes back";

  closesOn(key: string): boolean {
    return !new ListCursor().move(key, 1);
  }
}
