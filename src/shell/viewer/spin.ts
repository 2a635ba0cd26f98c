import { currentScene, require2D } from "../../commands/view/index.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING } from "../../session/settings.js";
import type { Display } from "./display.js";
import { LOOP_INTERVAL_MS } from "./event-loop.js";

const TURN_MS = 6000;
const FRAME_MS = 40;

/** Rotates the perspective plot by 360° in a fixed time, so a slow link gets fewer frames. */
export function spin(session: Session, display: Display): void {
  const { current } = session;
  require2D(current, "spin");
  const drawing = { ...DEFAULT_DRAWING, ...current.drawing, type: "persp" } as const;
  const startMs = Date.now();
  for (let fraction = 0; fraction < 1; fraction = (Date.now() - startMs) / TURN_MS) {
    session.report.poll();
    const nextFrameMs = Date.now() + (display.isBusy ? LOOP_INTERVAL_MS.busy : FRAME_MS);
    if (!display.isBusy) {
      const theta = Math.round(drawing.theta + 360 * fraction) % 360;
      const spectrum = { ...current, drawing: { ...drawing, theta } };
      display.paint(currentScene(session, "dark", { spectrum }));
      display.present({ lines: ["", "any key stops"] });
    }
    do {
      const key = display.read(Math.max(0, nextFrameMs - Date.now()));
      if (key && key.name !== "resize" && key.mouse?.action !== "move") return;
    } while (Date.now() < nextFrameMs);
  }
}
