// The alternate screen, shared by the viewer and the panels. Control sequences are named as in
// xterm's ctlseqs.
import type { Size } from "../../render/scene.js";
import type { Graphics, Screen } from "../../render/terminal/inline.js";
import type { Host } from "../../session/host.js";
import type { Key } from "./keys.js";
import { driverCellPx } from "./query.js";

/**
 * Alternate screen on (1049), cursor hidden (DECTCEM, 25), auto-wrap off (DECAWM, 7), all-motion
 * mouse tracking on (1003) with SGR mouse reports (1006).
 */
export const ENTER_FULL_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1003h\x1b[?1006h";
const STOP_MOUSE = "\x1b[?1016l\x1b[?1003l\x1b[?1006l";
export const LEAVE_FULL_SCREEN = `${STOP_MOUSE}\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l`;
export const CLEAR = "\x1b[0m\x1b[H\x1b[2J";
/**
 * Synchronized output (mode 2026): the terminal shows what lies between these at once, without
 * flicker.
 */
const BEGIN_SYNCHRONIZED_UPDATE = "\x1b[?2026h";
export const END_SYNCHRONIZED_UPDATE = "\x1b[?2026l";
/** Device status report (DSR). Its reply acknowledges all earlier output, which gives flow control. */
const QUERY_STATUS = "\x1b[5n";
/** XTWINOPS 16: the cell size in pixels. */
const QUERY_CELL_SIZE = "\x1b[16t";
/** XTSMGRAPHICS: the sixel geometry, which limits an image's size in pixels. */
const QUERY_SIXEL_LIMIT = "\x1b[?2;1;0S";
/** Turns on SGR-Pixels mouse reports (1016), then asks by DECRQM whether the mode is set. */
const TRY_PIXEL_MOUSE = "\x1b[?1016h\x1b[?1016$p";
/** How long to wait for a DSR reply: from a terminal that has sent one, and from one that has not. */
const DSR_TIMEOUT_MS = { answering: 10_000, silent: 40 } as const;
/** On leaving, the longest wait for replies and mouse reports that are still in transit. */
const DRAIN_TIMEOUT_MS = 1000;

/** Blocking keyboard input, for code that does not return to the event loop. */
export interface Keyboard {
  /** Takes over the terminal's input, in raw mode, until `release`. */
  take(): void;
  /** Gives back the terminal, with the keys that were read but not used. */
  release(unused: readonly Key[]): void;
  /** Blocks until there are keys, or until the timeout. */
  read(timeoutMs: number): Key[];
  /** Whether Ctrl-C is read as a key, or interrupts as usual. */
  readCtrlC(isKey: boolean): void;
  screen(): Screen;
}

/**
 * The alternate screen with mouse tracking. Mouse positions are in fractional cells from the top
 * left.
 */
export class FullScreen {
  isMouseInPixels = false;
  private depth = 0;
  private unused: Key[] = [];
  /** Sizes that the terminal has reported since start-up, as after a change of font. */
  private reported: Partial<Graphics> = {};
  private hasReportedCellSize = false;
  private hasReplied = false;
  /** The number of DSR queries that await their reply. */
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
    const graphics = { ...this.host.terminal().graphics, ...this.reported };
    // A sixel image is not scaled to cells, so without the cell size a click would give wrong
    // shifts.
    return graphics.protocol === "sixel" && graphics.isCellAssumed
      ? { ...graphics, protocol: "text" }
      : graphics;
  }

  /** Whether earlier output is unacknowledged. A frame sent meanwhile would only add lag. */
  get isBusy(): boolean {
    return (
      this.unconfirmed > 0 &&
      Date.now() - this.sentAtMs < DSR_TIMEOUT_MS[this.hasReplied ? "answering" : "silent"]
    );
  }

  /**
   * Runs `use` on the alternate screen. After a nested call the outer one gets a `resize`, and
   * redraws.
   */
  during<T>(use: () => T): T {
    if (this.depth++ === 0) {
      // Detection may read replies from the terminal, so it must run before the keyboard is taken.
      this.host.terminal();
      this.keyboard.take();
      this.write(ENTER_FULL_SCREEN);
      this.querySizes();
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

  /** Writes one synchronized update. `isBusy` is true until the terminal acknowledges it. */
  writeFrame(text: string): void {
    this.writeConfirmed(BEGIN_SYNCHRONIZED_UPDATE + text + END_SYNCHRONIZED_UPDATE);
  }

  /** Appends a DSR query, which the terminal answers once it has processed the text. */
  private writeConfirmed(text: string): void {
    this.write(text + QUERY_STATUS);
    this.unconfirmed++;
    this.sentAtMs = Date.now();
  }

  /**
   * Returns one key and queues the rest for the next reader. Undefined if only replies came, or
   * nothing.
   */
  read(timeoutMs: number): Key | undefined {
    if (this.unused.length === 0) this.receive(timeoutMs);
    const key = this.unused.shift();
    if (key?.name !== "text" || key.text === undefined) return key;
    const [character, ...rest] = key.text;
    if (rest.length > 0) this.unused.unshift({ name: "text", text: rest.join("") });
    return { name: "text", text: character };
  }

  private querySizes(): void {
    const { protocol, passthrough } = this.host.terminal().graphics;
    if (passthrough || (protocol !== "sixel" && protocol !== "kitty")) return;
    this.write(protocol === "sixel" ? QUERY_CELL_SIZE + QUERY_SIXEL_LIMIT : QUERY_CELL_SIZE);
    const cellPx = protocol === "sixel" && !this.hasReportedCellSize && driverCellPx();
    if (cellPx) this.takeCellSize(cellPx);
  }

  private updateGraphics(reported: Partial<Graphics>): void {
    const known = JSON.stringify(this.graphics);
    this.reported = { ...this.reported, ...reported };
    if (JSON.stringify(this.graphics) !== known) this.unused.push({ name: "resize" });
  }

  private receive(timeoutMs: number): void {
    for (const key of this.keyboard.read(timeoutMs)) {
      const { name, mouse, cellPx, sizePx } = key;
      if (name === "shown")
        [this.hasReplied, this.unconfirmed] = [true, Math.max(0, this.unconfirmed - 1)];
      else if (name === "pixel-mouse") this.isMouseInPixels = true;
      else if (name === "sixel-limit") this.updateGraphics({ maxSixelPx: sizePx });
      else if (cellPx) {
        this.hasReportedCellSize = true;
        this.takeCellSize(cellPx);
      } else if (mouse) {
        const { width, height } = this.isMouseInPixels
          ? this.graphics.cellPx
          : { width: 1, height: 1 };
        this.unused.push({ name, mouse: { ...mouse, x: mouse.x / width, y: mouse.y / height } });
      } else {
        if (name === "resize") this.querySizes();
        this.unused.push(key);
      }
    }
  }

  private takeCellSize(cellPx: Size): void {
    this.updateGraphics({ cellPx, isCellAssumed: false });
    if (this.depth > 0 && !this.isMouseInPixels) this.write(TRY_PIXEL_MOUSE);
  }

  /** Drains pending replies and mouse reports, which the next program would read as typed input. */
  private leave(): void {
    this.readCtrlC(false);
    this.writeConfirmed(STOP_MOUSE);
    const deadline = Date.now() + DRAIN_TIMEOUT_MS;
    while (this.isBusy && Date.now() < deadline) this.receive(10);
    this.write(LEAVE_FULL_SCREEN);
    [this.isMouseInPixels, this.unconfirmed] = [false, 0];
    this.keyboard.release(this.unused.splice(0).filter(({ mouse }) => !mouse));
  }
}
