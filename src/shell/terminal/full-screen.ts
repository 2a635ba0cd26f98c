import type { Size } from "../../render/scene.js";
import type { Graphics, Screen } from "../../render/terminal/inline.js";
import type { Host } from "../../session/host.js";
import { driverCellPx } from "./ask.js";
import type { Key } from "./keys.js";

/** The other screen, no cursor, no wrapping, and reports of every move of the mouse. */
export const ENTER_FULL_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1003h\x1b[?1006h";
const STOP_MOUSE = "\x1b[?1016l\x1b[?1003l\x1b[?1006l";
export const LEAVE_FULL_SCREEN = `${STOP_MOUSE}\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l`;
export const CLEAR = "\x1b[0m\x1b[H\x1b[2J";
/** A terminal that knows these shows what lies between them at once. */
const BEGIN_UPDATE = "\x1b[?2026h";
export const END_UPDATE = "\x1b[?2026l";
const ASK_STATUS = "\x1b[5n";
const ASK_CELL_SIZE = "\x1b[16t";
const ASK_SIXEL_LIMIT = "\x1b[?2;1;0S";
/** Asks for the mouse's place in pixels, and then whether that was granted. */
const TRY_PIXEL_MOUSE = "\x1b[?1016h\x1b[?1016$p";
/** How long output may stay unconfirmed: by a terminal that has answered before, and by one that may never. */
const PATIENCE_MS = { answering: 10_000, silent: 40 } as const;
const PARTING_WAIT_MS = 1000;

/** The keys of a terminal, for code that does not return to the event loop. */
export interface Keyboard {
  take(): void;
  /** Gives back the terminal, with the keys that were read but not used. */
  release(unused: readonly Key[]): void;
  /** Waits until there are some, or the time is up. */
  read(timeoutMs: number): Key[];
  /** Whether Ctrl-C is read as a key, or interrupts as usual. */
  readCtrlC(isKey: boolean): void;
  screen(): Screen;
}

/** The whole terminal with its mouse, whose place is given in cells and parts of cells from the top left. */
export class FullScreen {
  isMouseInPixels = false;
  private depth = 0;
  private unused: Key[] = [];
  /** What the terminal has said since its start, as when its font changed. */
  private news: Partial<Graphics> = {};
  private hasToldCellSize = false;
  private hasAnswered = false;
  private unconfirmed = 0;
  private sentAtMs = 0;
  private isCtrlCKey = false;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly host: Host,
  ) {}

  get isTaken(): boolean {
    return this.depth > 0;
  }

  get size(): Screen {
    return this.keyboard.screen();
  }

  get graphics(): Graphics {
    const graphics = { ...this.host.terminal().graphics, ...this.news };
    // Sixel is not stretched to fit cells, so without their size a click would name a wrong place.
    return graphics.protocol === "sixel" && graphics.isCellAssumed
      ? { ...graphics, protocol: "text" }
      : graphics;
  }

  /** Whether earlier output is still on its way. A frame that is sent meanwhile would only queue up. */
  get isBusy(): boolean {
    return (
      this.unconfirmed > 0 &&
      Date.now() - this.sentAtMs < PATIENCE_MS[this.hasAnswered ? "answering" : "silent"]
    );
  }

  /** May be nested. The outer user then gets a `resize`, and draws itself again. */
  during<T>(use: () => T): T {
    if (this.depth++ === 0) {
      // The terminal may have to be asked what it can do, which reads from it.
      this.host.terminal();
      this.keyboard.take();
      this.write(ENTER_FULL_SCREEN);
      this.measure();
      this.writeConfirmed("");
    }
    this.write(CLEAR);
    try {
      return use();
    } finally {
      if (--this.depth === 0) this.leave();
      else this.unused.unshift({ name: "resize" });
    }
  }

  readCtrlC(isKey: boolean): void {
    if (isKey !== this.isCtrlCKey) this.keyboard.readCtrlC((this.isCtrlCKey = isKey));
  }

  write(text: string): void {
    this.host.write(text);
  }

  /** Shown all at once. `isBusy` holds until it has been. */
  writeFrame(text: string): void {
    this.writeConfirmed(BEGIN_UPDATE + text + END_UPDATE);
  }

  /** The terminal answers once it has shown the text. */
  private writeConfirmed(text: string): void {
    this.write(text + ASK_STATUS);
    this.unconfirmed++;
    this.sentAtMs = Date.now();
  }

  /** One key, so that whoever reads next gets the rest. Undefined if none came, or only the terminal's answers. */
  read(timeoutMs: number): Key | undefined {
    if (this.unused.length === 0) this.receive(timeoutMs);
    const key = this.unused.shift();
    if (key?.name !== "text" || key.text === undefined) return key;
    const [character, ...rest] = key.text;
    if (rest.length > 0) this.unused.unshift({ name: "text", text: rest.join("") });
    return { name: "text", text: character };
  }

  private measure(): void {
    const { protocol, passthrough } = this.host.terminal().graphics;
    if (passthrough || (protocol !== "sixel" && protocol !== "kitty")) return;
    this.write(protocol === "sixel" ? ASK_CELL_SIZE + ASK_SIXEL_LIMIT : ASK_CELL_SIZE);
    const cellPx = protocol === "sixel" && !this.hasToldCellSize && driverCellPx();
    if (cellPx) this.takeCellSize(cellPx);
  }

  private learn(news: Partial<Graphics>): void {
    const known = JSON.stringify(this.graphics);
    this.news = { ...this.news, ...news };
    if (JSON.stringify(this.graphics) !== known) this.unused.push({ name: "resize" });
  }

  private receive(timeoutMs: number): void {
    for (const key of this.keyboard.read(timeoutMs)) {
      const { name, mouse, cellPx, sizePx } = key;
      if (name === "shown")
        [this.hasAnswered, this.unconfirmed] = [true, Math.max(0, this.unconfirmed - 1)];
      else if (name === "pixel-mouse") this.isMouseInPixels = true;
      else if (name === "sixel-limit") this.learn({ maxSixelPx: sizePx });
      else if (cellPx) {
        this.hasToldCellSize = true;
        this.takeCellSize(cellPx);
      } else if (mouse) {
        const { width, height } = this.isMouseInPixels
          ? this.graphics.cellPx
          : { width: 1, height: 1 };
        this.unused.push({ name, mouse: { ...mouse, x: mouse.x / width, y: mouse.y / height } });
      } else {
        if (name === "resize") this.measure();
        this.unused.push(key);
      }
    }
  }

  private takeCellSize(cellPx: Size): void {
    this.learn({ cellPx, isCellAssumed: false });
    if (this.depth > 0 && !this.isMouseInPixels) this.write(TRY_PIXEL_MOUSE);
  }

  /** Reports that are under way are waited for, or the next program would take them for typing. */
  private leave(): void {
    this.readCtrlC(false);
    this.writeConfirmed(STOP_MOUSE);
    const deadline = Date.now() + PARTING_WAIT_MS;
    while (this.isBusy && Date.now() < deadline) this.receive(10);
    this.write(LEAVE_FULL_SCREEN);
    [this.isMouseInPixels, this.unconfirmed] = [false, 0];
    this.keyboard.release(this.unused.splice(0).filter(({ mouse }) => !mouse));
  }
}
