import type { Session } from "../../session/session.js";
import type { Viewer } from "./viewer.js";

/**
 * Polling intervals for Ctrl-C (`idle`) and for the last frame's acknowledgement (`busy`), and the
 * longest time for which continuous input may delay a redraw (`batch`).
 */
export const LOOP_INTERVAL_MS = { idle: 200, busy: 10, batch: 100 } as const;

/** Handles all pending input and then draws once, so that intermediate frames are skipped. */
export function handleInputAndDraw(viewer: Viewer, waitMs: number): void {
  let key = viewer.display.read(waitMs);
  for (const deadline = Date.now() + LOOP_INTERVAL_MS.batch; key; key = viewer.display.read(0)) {
    viewer.handle(key);
    if (viewer.isClosed) return;
    if (Date.now() > deadline) break;
  }
  viewer.refresh();
}

/** The viewer's event loop, until the user leaves or interrupts. */
export function runViewer(viewer: Viewer, { host }: Session): void {
  for (
    let waitMs = 0;
    !viewer.isClosed && !host.isInterrupted();
    waitMs = viewer.display.isBusy ? LOOP_INTERVAL_MS.busy : LOOP_INTERVAL_MS.idle
  )
    handleInputAndDraw(viewer, waitMs);
}
