// The commands behind the keys and the wheel: pan, zoom, contour level, plane and spectrum.
import { shortNumber } from "../../base/numbers.js";
import type { Action } from "../../commands/screens.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { fullRange, ppmPerPoint, type PpmRange } from "../../spectrum/axis.js";
import { shiftsOf } from "./gesture.js";
import { roundedForSpan, type PanelPoint } from "./panel-point.js";

const PAN_PERCENT = { small: 10, large: 50 } as const;
/** One wheel step inwards multiplies the view's width by this. */
const WHEEL_ZOOM = 0.8;
const LEVEL_STEP = Math.SQRT2;
/** The wheel does not zoom in to fewer data points than this. */
const MIN_VIEW_POINTS = 4;

const PANS = { left: "pl", right: "pr", up: "pu", down: "pd" } as const;
export type Direction = keyof typeof PANS;

export function pan(direction: Direction, isLarge: boolean): Action {
  return [PANS[direction], { p: PAN_PERCENT[isLarge ? "large" : "small"] }];
}

/** The lowest contour level after one key press: level × √2^±1, to three significant digits. */
export function steppedLevel(level: number, direction: 1 | -1): number {
  return Number(shortNumber(level * LEVEL_STEP ** direction, 3));
}

function stepLevel({ current }: Session, direction: 1 | -1): Action {
  if (current.roles.w1 === undefined) return direction > 0 ? ["pu", { p: 40 }] : ["pd", { p: 30 }];
  return ["ct", { clevel: steppedLevel(current.contours.clevel || 1, direction) }];
}

function stepSpectrum({ state: { spectra }, current }: Session, direction: 1 | -1): Action {
  return [
    "ss",
    {
      name: spectra[(spectra.indexOf(current) + direction + spectra.length) % spectra.length].name,
    },
  ];
}

/** The keys that each stand for one command. */
export const KEY_ACTIONS: Readonly<Record<string, (session: Session) => Action>> = {
  "+": () => ["zi"],
  "=": () => ["zi"],
  "-": () => ["zo", { p: 33 }],
  f: () => ["zf"],
  b: () => ["zp"],
  backspace: () => ["zp"],
  "]": (session) => stepLevel(session, 1),
  "[": (session) => stepLevel(session, -1),
  ".": () => ["nextPlane"],
  ",": () => ["previousPlane"],
  ">": (session) => stepSpectrum(session, 1),
  "<": (session) => stepSpectrum(session, -1),
  u: () => ["ud"],
  U: () => ["rd"],
  v: ({ state }) => ["pv", { show: !state.settings.showPeaks }],
  V: ({ state }) => ["rv", { show: !state.settings.showRois }],
};

/** A wheel zoom that keeps the shifts under the pointer fixed, as far as the spectrum's edges allow. */
export function zoomAbout(
  session: Session,
  place: PanelPoint,
  direction: "in" | "out",
): Action | undefined {
  const [{ view }, plane, centre] = [
    session.current,
    planeInView(session.current),
    shiftsOf({ session }, place),
  ];
  const factor = direction === "in" ? WHEEL_ZOOM : 1 / WHEEL_ZOOM;
  const [w1, w2] = (["w1", "w2"] as const).map((name): PpmRange | undefined => {
    const [range, axis, fixed] = [view[name], plane[name], centre[name]];
    if (!range || !axis || fixed === undefined) return undefined;
    const [first, last] = fullRange(axis);
    const width = factor * (range[0] - range[1]);
    if (direction === "in" && width < MIN_VIEW_POINTS * ppmPerPoint(axis)) return undefined;
    if (direction === "out" && range[0] - range[1] >= 0.999 * (first - last)) return undefined;
    const high = Math.min(first, Math.max(fixed + factor * (range[0] - fixed), last + width));
    return [roundedForSpan(width, high), roundedForSpan(width, Math.max(last, high - width))];
  });
  return w1 || w2 ? ["zz", { w1, w2 }] : undefined;
}
