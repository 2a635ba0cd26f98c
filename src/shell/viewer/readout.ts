import { UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import type { SceneAxis } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { pointNear } from "../../session/view.js";
import { shiftsOf } from "./gesture.js";
import type { PanelPoint } from "./panel-point.js";

const UNITS = { frequency: " ppm", time: " s", pseudo: "" } as const;

/** Formats a coordinate to a thousandth of the view or finer. */
function onAxis({ from, to }: SceneAxis, value: number): string {
  return value.toFixed(Math.min(10, Math.max(0, Math.ceil(3 - Math.log10(Math.abs(to - from))))));
}

/**
 * The status line's readout: the coordinates of a position, the intensity of the nearest data
 * point, and its signal-to-noise ratio, intensity / σ. The zero offset is not subtracted.
 */
export function readoutAt(session: Session, place: PanelPoint): string {
  const { current } = session;
  const { w1, w2 } = planeInView(current);
  const { x, y } = place.panel.scene;
  const parts = [
    ...(w1 ? [`w1 ${onAxis(y, place.y)}${UNITS[w1.domain]}`] : []),
    `w2 ${onAxis(x, place.x)}${UNITS[w2.domain]}`,
  ];
  try {
    const { height } = pointNear(current, shiftsOf({ session }, place));
    const { sigma } = current.data.noise();
    parts.push(
      `${shortNumber(height, 4)}${sigma > 0 ? ` (${shortNumber(height / sigma, 3)} σ)` : ""}`,
    );
  } catch (error) {
    // The view may reach past the spectrum.
    if (!(error instanceof UserError)) throw error;
  }
  return parts.join("  ");
}
