import { Interrupted, UserError } from "../../base/errors.js";
import type { Session } from "../../session/session.js";
import type { InputQueue } from "../console/input-queue.js";
import type { ScreenMessage } from "../console/messages.js";
import type { Display } from "../viewer/display.js";
import { handleInputAndDraw } from "../viewer/event-loop.js";
import type { Viewer } from "../viewer/viewer.js";
import { WindowDisplay } from "./window-display.js";

/** Opens, updates and closes the console's X11 window, from the engine's thread. */
export class WindowController {
  private open?: { readonly display: WindowDisplay; readonly viewer: Viewer };
  private isInUse = false;

  constructor(
    private readonly session: Session,
    private readonly inputQueue: InputQueue,
    private readonly post: (message: ScreenMessage) => void,
  ) {}

  get isOpen(): boolean {
    this.open?.display.receive(0);
    return this.open?.display.isOpen ?? false;
  }

  /** Does what the `window` command asks. */
  runWindowCommand(
    { close, width, height }: Readonly<Record<string, unknown>>,
    newViewer: (display: Display) => Viewer,
  ): void {
    if (close === true) return this.close();
    if (this.isOpen) throw new UserError("the window is open already", "window -close closes it");
    const size = { width: Number(width), height: Number(height) };
    this.inputQueue.read("window", 0);
    this.post({ kind: "openWindow", size });
    const display = new WindowDisplay(this.inputQueue, this.post, size);
    for (let key; (key = display.read(100))?.name !== "opened";) {
      if (key?.name === "closed")
        throw new UserError(
          `cannot open a window: ${key.reason}`,
          "log in with ssh -X, or use view in the terminal",
        );
      if (!this.session.host.isInterrupted()) continue;
      this.post({ kind: "closeWindow" });
      throw new Interrupted();
    }
    this.open = { display, viewer: newViewer(display) };
  }

  /** Handles the window's pending input, and redraws it from the session's state. */
  update(): void {
    const { open } = this;
    if (!open || this.isInUse) return;
    this.isInUse = true;
    try {
      do handleInputAndDraw(open.viewer, 0);
      while (open.display.hasInput && !open.viewer.isClosed);
    } finally {
      this.isInUse = false;
    }
    this.session.drawnState = this.session.state;
    if (open.viewer.isClosed) this.close(true);
  }

  /** Lends the window's display to a command that asks for a position, or to `spin`. */
  withDisplay(use: (display: Display) => void): void {
    const { open, isInUse } = this;
    if (!open) return;
    if (!isInUse)
      this.session.report.note("point in the window; Esc or a right click there ends it");
    this.isInUse = true;
    try {
      use(open.display);
    } finally {
      this.isInUse = isInUse;
      open.viewer.handle({ name: open.display.isOpen ? "resize" : "closed" });
    }
  }

  private close(isFromInside = false): void {
    if (this.open) this.open.viewer.isClosed = true;
    this.open = undefined;
    this.post({ kind: "closeWindow", isFromInside });
  }
}
