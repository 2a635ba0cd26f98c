import type { Session } from "../../session/session.js";
import type { Viewer } from "./viewer.js";

/**
 * How often a waiting screen looks whether Ctrl-C was pressed (`idle`) or the last frame has arrived
 * (`busy`), and how often it draws however fast input comes (`batch`).
 */
export const PACE_MS = { idle: 200, busy: 10, batch: 100 } as const;

/** Takes all input that has come, and then draws once: frames in between are never made. */
export function catchUp(viewer: Viewer, waitMs: number): void {
  let key = viewer.display.read(waitMs);
  for (const deadline = Date.now() + PACE_MS.batch; key; key = viewer.display.read(0)) {
    viewer.handle(key);
    if (viewer.isClosed) return;
    if (Date.now() > deadline) break;
  }
  viewer.refresh();
}

export function runViewer(viewer: Viewer, { host }: Session): void {
  for (
    let waitMs = 0;
    !viewer.isClosed && !host.isInterrupted();
    waitMs = viewer.display.isBusy ? PACE_MS.busy : PACE_MS.idle
  )
    catchUp(viewer, waitMs);
}
