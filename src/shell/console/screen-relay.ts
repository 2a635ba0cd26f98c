import { writeTo } from "../../engine/standard-streams.js";
import type { Screen } from "../../render/terminal/inline.js";
import { END_SYNCHRONIZED_UPDATE, LEAVE_FULL_SCREEN } from "../terminal/full-screen.js";
import type { Key } from "../terminal/keys.js";
import { XWindow } from "../window/x11-window.js";
import type { ForwardedInput, ScreenMessage } from "./messages.js";

/** Ends any image sequence (by ST) and synchronized update that the engine left unfinished. */
const END_UNFINISHED_OUTPUT = `\x1b\\${END_SYNCHRONIZED_UPDATE}`;

/** What a `ScreenRelay` needs of the console. */
export interface ScreenRelayOwner {
  pass(input: ForwardedInput): void;
  takeWaitingKeys(): Key[];
  giveBack(keys: readonly Key[]): void;
  warn(message: string): void;
  wake(): void;
}

/**
 * The main thread's side of the alternate screen and the X11 window: it forwards their input to the
 * engine, sends frames to the window, and restores the terminal if the engine is terminated.
 */
export class ScreenRelay {
  /** The full screen wants Ctrl-C as a key, to ask about unsaved edits. */
  readsCtrlC = false;
  private isTerminalTaken = false;
  private window?: XWindow;
  private needsWindowUpdate = false;

  constructor(private readonly owner: ScreenRelayOwner) {}

  handle(message: ScreenMessage): void {
    const { owner } = this;
    if (message.kind === "takeKeys" || message.kind === "releaseKeys") {
      this.isTerminalTaken = message.kind === "takeKeys";
      owner.pass({
        source: "terminal",
        keys: this.isTerminalTaken ? owner.takeWaitingKeys() : [{ name: "released" }],
      });
    } else if (message.kind === "unusedKeys") owner.giveBack(message.keys);
    else if (message.kind === "readCtrlC") this.readsCtrlC = message.isKey;
    else if (message.kind === "frame") this.window?.show(message.frame);
    else {
      if (message.kind === "closeWindow" && message.isFromInside && this.window)
        this.reportGone("it was closed");
      this.closeWindow();
      if (message.kind === "openWindow") this.openWindow(message.size);
    }
  }

  /** Forwards a key if the engine has taken the keyboard, and returns whether it did. */
  forwardKey(key: Key, screen?: Screen): boolean {
    if (this.isTerminalTaken) this.owner.pass({ source: "terminal", keys: [key], screen });
    return this.isTerminalTaken;
  }

  sessionChanged(): void {
    this.needsWindowUpdate ||= this.window !== undefined;
  }

  /** Whether the X11 window has new input or needs a redraw. Asking clears the flag. */
  takeWindowUpdate(): boolean {
    const { needsWindowUpdate } = this;
    this.needsWindowUpdate = false;
    return needsWindowUpdate;
  }

  /** Closes the window and leaves the alternate screen, when the engine cannot do so itself. */
  reset(): void {
    this.closeWindow();
    try {
      if (this.isTerminalTaken) writeTo("stdout", END_UNFINISHED_OUTPUT + LEAVE_FULL_SCREEN);
    } catch {
      // There may be no terminal left to restore.
    }
    this.isTerminalTaken = this.readsCtrlC = false;
  }

  private openWindow(size: { width: number; height: number }): void {
    let hasOpened = false;
    this.window = new XWindow(size, (key) => {
      hasOpened ||= key.name === "opened";
      this.owner.pass({ source: "window", keys: [key] });
      // A failure to open is reported by the `window` command itself.
      if (key.name === "closed") {
        if (hasOpened) this.reportGone(key.reason);
        this.closeWindow();
      }
      this.needsWindowUpdate = true;
      this.owner.wake();
    });
    this.window.open();
  }

  private reportGone(reason = ""): void {
    if (!this.isTerminalTaken)
      this.owner.warn(`the window is gone: ${reason}; pictures come here again`);
  }

  private closeWindow(): void {
    this.window?.close();
    this.window = undefined;
  }
}
