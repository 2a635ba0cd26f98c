import { PassThrough, Writable } from "node:stream";
import type * as Blessed from "blessed";
import { lazyPackage, once } from "../../base/lazy.js";
import type { CellRectangle } from "./panel.js";

/** What blessed's typings leave out. */
interface BlessedInternals {
  readonly Tput: { ipaths: string[] };
  readonly Screen: { _bound: boolean };
  readonly Program: { _bound: boolean };
}

const blessed = lazyPackage<typeof Blessed>("blessed");

/** Adds blessed widgets to the screen that is being drawn. */
export type PanelBuilder = (screen: Blessed.Widgets.Screen) => void;

/** An off-screen blessed screen: it is given a size, and its output is captured as a string. */
class BlessedRenderer {
  private written = "";
  private readonly screen: Blessed.Widgets.Screen;

  constructor() {
    const { Tput, Screen, Program } = blessed() as unknown as BlessedInternals;
    // blessed prints errors on newer terminfo entries. With no search path, it uses its bundled
    // one.
    Tput.ipaths = [];
    // Keeps blessed from installing signal and exception handlers, which no event loop would run.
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

  /** Tells blessed that the terminal has been cleared, and has this size. */
  reset(columns: number, rows: number): void {
    Object.assign(this.screen.program, { cols: columns, rows });
    this.screen.alloc();
  }

  /** Rebuilds the widgets, and returns the escape sequences that update the last frame to this one. */
  draw(build: PanelBuilder): string {
    const { screen } = this;
    for (const child of [...screen.children]) child.destroy();
    build(screen);
    this.written = "";
    screen.render();
    return this.written;
  }
}

export const blessedRenderer = once(() => new BlessedRenderer());

/** Adds a text box, with a border if it has a label. Pass `printable` text; blessed's tags are off. */
export function addBox(
  parent: Blessed.Widgets.Screen,
  area: CellRectangle,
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
