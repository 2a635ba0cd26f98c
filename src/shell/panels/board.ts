import { PassThrough, Writable } from "node:stream";
import type * as Blessed from "blessed";
import { lazyPackage, once } from "../../base/lazy.js";
import type { Area } from "./panel.js";

/** What blessed's typings leave out. */
interface Internals {
  readonly Tput: { ipaths: string[] };
  readonly Screen: { _bound: boolean };
  readonly Program: { _bound: boolean };
}

const blessed = lazyPackage<typeof Blessed>("blessed");

/** Adds blessed widgets to the screen that is being drawn. */
export type PanelBuilder = (screen: Blessed.Widgets.Screen) => void;

/** A blessed screen that has no terminal: we give it its size, and take what it writes. */
class Board {
  private written = "";
  private readonly screen: Blessed.Widgets.Screen;

  constructor() {
    const { Tput, Screen, Program } = blessed() as unknown as Internals;
    // blessed complains aloud of newer terminfo files. Finding none, it uses its own.
    Tput.ipaths = [];
    // Else it would catch signals and exceptions, and there is no event loop to run its handlers.
    Screen._bound = Program._bound = true;
    const output = new Writable();
    output.write = (text: string): boolean => Boolean((this.written += text));
    this.screen = blessed().screen({
      input: new PassThrough(),
      output,
      terminal: "xterm-256color",
      fullUnicode: true,
      forceUnicode: true,
    } as unknown as Blessed.Widgets.IScreenOptions);
    Object.assign(this.screen.program, { useBuffer: false }).flush();
    Object.assign(this.screen.tput, { brokenACS: true });
  }

  /** The terminal is blank now, and has this size. */
  reset(columns: number, rows: number): void {
    Object.assign(this.screen.program, { cols: columns, rows });
    this.screen.alloc();
  }

  /** Returns the output that turns the last drawing into this one. */
  draw(furnish: PanelBuilder): string {
    const { screen } = this;
    for (const child of [...screen.children]) child.destroy();
    furnish(screen);
    this.written = "";
    screen.render();
    return this.written;
  }
}

export const board = once(() => new Board());

/** Lines of text, in a frame if there is a label. Both must be printable already; tags mean nothing. */
export function addBox(
  parent: Blessed.Widgets.Screen,
  area: Area,
  lines: readonly string[],
  label?: string,
): void {
  blessed().box({
    parent,
    ...area,
    content: lines.join("\n"),
    tags: false,
    wrap: false,
    ...(label !== undefined && { label, border: "line" }),
  });
}
