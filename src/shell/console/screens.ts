import { writeTo } from "../../engine/standard-streams.js";
import type { Screen } from "../../render/terminal/inline.js";
import { END_UPDATE, LEAVE_FULL_SCREEN } from "../terminal/full-screen.js";
import type { Key } from "../terminal/keys.js";
import { XWindow } from "../window/x11-window.js";
import type { Input, ScreenMessage } from "./messages.js";

/** Ends an image that the engine may have been in the middle of, and an update that it held back. */
const END_OF_OUTPUT = `\x1b\\${END_UPDATE}`;

/** What the screens need of the console. */
export interface ScreenOwner {
  pass(input: Input): void;
  takeWaitingKeys(): Key[];
  giveBack(keys: readonly Key[]): void;
  warn(message: string): void;
  wake(): void;
}

/** The main thread's part in the full screen and the window: it passes input on, and puts things right at the end. */
export class Screens {
  /** The full screen wants Ctrl-C as a key, to ask about unsaved edits. */
  readsCtrlC = false;
  private isTerminalTaken = false;
  private window?: XWindow;
  private isWindowWaiting = false;

  constructor(private readonly owner: ScreenOwner) {}

  obey(message: ScreenMessage): void {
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

  /** Passes a key to the engine, if that has the terminal. */
  takes(key: Key, screen?: Screen): boolean {
    if (this.isTerminalTaken) this.owner.pass({ source: "terminal", keys: [key], screen });
    return this.isTerminalTaken;
  }

  sessionChanged(): void {
    this.isWindowWaiting ||= this.window !== undefined;
  }

  /** Whether the engine should see to the window now. */
  takeWindowTurn(): boolean {
    const { isWindowWaiting } = this;
    this.isWindowWaiting = false;
    return isWindowWaiting;
  }

  /** For when the engine can no longer clear up after itself. */
  reset(): void {
    this.closeWindow();
    try {
      if (this.isTerminalTaken) writeTo("stdout", END_OF_OUTPUT + LEAVE_FULL_SCREEN);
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
      // A window that never opened is the error of the command that asked for it.
      if (key.name === "closed") {
        if (hasOpened) this.reportGone(key.reason);
        this.closeWindow();
      }
      this.isWindowWaiting = true;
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
