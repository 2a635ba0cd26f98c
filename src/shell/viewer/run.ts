import type { Session } from "../../session/session.js";
import type { Viewer } from "./viewer.js";

/** How often a waiting viewer looks whether Ctrl-C was pressed or the last frame has arrived. */
const IDLE_MS = 200;
const BUSY_MS = 10;
/** However fast input comes, a frame is drawn this often. */
const LONGEST_BATCH_MS = 100;

/** Takes all input that has come, and then draws once: frames in between are never made. */
export function catchUp(viewer: Viewer, waitMs: number): void {
  let key = viewer.display.read(waitMs);
  for (const deadline = Date.now() + LONGEST_BATCH_MS; key; key = viewer.display.read(0)) {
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
    waitMs = viewer.display.isBusy ? BUSY_MS : IDLE_MS
  )
    catchUp(viewer, waitMs);
}
