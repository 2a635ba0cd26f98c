import { UsageError, UserError } from "../../base/errors.js";
import type { Session } from "../../session/session.js";
import { fullView, planeInView } from "../../session/state.js";
import { boxInView, changeView, intensityScale, requireShifts } from "../../session/view.js";
import { pointToPpm, type Axis, type PpmRange } from "../../spectrum/axis.js";
import { nucleusOf } from "../../spectrum/nucleus.js";
import { centreOf, rangeAround, widthOf } from "../../spectrum/ranges.js";
import { strongestPoint } from "../../spectrum/strongest-point.js";
import { command, given, optional, withDefault, type Command, type Family } from "../command.js";
import { POINT, pointIn } from "../params/targets.js";
import { buttons, lacking, lacksShifts, needsTerminal, PANEL_DETAILS } from "../screens.js";
import * as is from "../types.js";

const halfWidth = is.number({ unit: "ppm", above: 0 });

const zz = command({
  name: "zz",
  summary: "Zoom to a box",
  details: "An axis that is not named stays as it is. w2 is the direct axis, also in 1D.",
  params: {
    w1: optional(is.ppmRange, "limits on the vertical axis", "w1Range"),
    w2: optional(is.ppmRange, "limits on the horizontal axis", "w2Range"),
    top: optional(is.number(), "1D: the intensity at the top of the scale"),
  },
  pointing: { asks: "box", label: "zoom", isNeeded: lacking("w1", "w2", "top") },
  example: "zz -w1 {124 114} -w2 {9 8}",
  run(limits, session) {
    if (Object.keys(given(limits)).length === 0)
      throw new UsageError("zz needs limits", "give -w1 {HI LO}, -w2 {HI LO} or both");
    if (limits.w1 ?? limits.w2) requireShifts(session.current);
    changeView(session, given(limits));
  },
});

function zoomCommand(name: string, summary: string, sign: 1 | -1): Command {
  return command({
    name,
    summary,
    params: {
      p: withDefault(
        is.number({ unit: "%", above: 0, below: sign < 0 ? 100 : undefined }),
        25,
        "the change in width, about the centre",
      ),
    },
    example: `${name} 50`,
    run({ p }, session) {
      const { w1, w2 } = session.current.view;
      const scaled = (range: PpmRange): PpmRange =>
        rangeAround(centreOf(range), widthOf(range) * (1 + (sign * p) / 100));
      changeView(session, { w1: w1 && scaled(w1), w2: scaled(w2) });
    },
  });
}

const zf = command({
  name: "zf",
  aliases: ["ff"],
  summary: "Show the full spectrum",
  params: {},
  example: "zf",
  run: (_, session) =>
    changeView(session, {
      ...fullView(session.current.data.spectrum, session.current.roles),
      top: undefined,
    }),
});

const zp = command({
  name: "zp",
  summary: "Go back to the previous view",
  details: "Views are forgotten when another spectrum becomes current.",
  params: {},
  example: "zi\nzp",
  run(_, session) {
    const { current, state } = session;
    const view = state.previousViews.at(-1);
    if (!view) throw new UserError("there is no previous view");
    session.replace([{ ...current, view }]);
    session.update({ previousViews: state.previousViews.slice(0, -1) });
  },
});

const pz = command({
  name: "pz",
  summary: "Zoom to a point",
  details:
    "Unless given, the view reaches 0.05 ppm to each side on a 1H axis and 1.25 ppm on any other.",
  params: {
    w1Delta: optional(halfWidth, "half the height of the view"),
    w2Delta: optional(halfWidth, "half the width of the view"),
    ...POINT,
  },
  pointing: { asks: "point", label: "zoom to a point", isOnce: true, isNeeded: lacksShifts },
  example: "pz -w1 120.5 -w2 8.25",
  run({ w1Delta, w2Delta, ...point }, session) {
    const { w1, w2 } = pointIn(session.current, "pz", point);
    const plane = planeInView(session.current);
    const around = (centre: number, delta: number | undefined, axis: Axis): PpmRange =>
      rangeAround(centre, 2 * (delta ?? (nucleusOf(axis) === "1H" ? 0.05 : 1.25)));
    changeView(session, {
      w1: w1 === undefined ? undefined : around(w1, w1Delta, plane.w1 ?? plane.w2),
      w2: around(w2, w2Delta, plane.w2),
    });
  },
});

const zc = command({
  name: "zc",
  summary: "Centre the view on its strongest point",
  details: "In 2D only the signs on display count.",
  params: {
    massCenter: withDefault(
      is.boolean,
      true,
      "1D: smooth the view heavily first, to centre a multiplet; as in rNMR, this is no centre of mass and 2D ignores it",
    ),
  },
  example: "zz -w1 {124 114} -w2 {9 8}\nzc",
  run({ massCenter }, session) {
    const { view, contours } = session.current;
    const plane = planeInView(session.current);
    const { row, column } = strongestPoint(
      plane,
      boxInView(plane, view),
      contours.signs,
      massCenter,
    );
    changeView(session, {
      w1: plane.w1 && view.w1 && rangeAround(pointToPpm(plane.w1, row), widthOf(view.w1)),
      w2: rangeAround(pointToPpm(plane.w2, column), widthOf(view.w2)),
    });
  },
});

/**
 * Declares a pan; `downfield` is 1 towards higher shifts. In 1D the vertical pans scale the
 * intensity instead.
 */
function panCommand(name: string, summary: string, axis: "w1" | "w2", downfield: 1 | -1): Command {
  return command({
    name,
    summary,
    params: {
      p: withDefault(is.number({ unit: "%", above: 0 }), 5, "the step, as a share of the view"),
    },
    example: `${name} 10`,
    run({ p }, session) {
      const range = session.current.view[axis];
      const step = (downfield * p) / 100;
      if (range)
        changeView(session, {
          [axis]: rangeAround(centreOf(range) + step * widthOf(range), widthOf(range)),
        });
      else changeView(session, { top: intensityScale(session, session.current).top * (1 - step) });
    },
  });
}

// rNMR's conversion from the 1D baseline's position P (% of the height) to `roomBelow`, the height
// below the baseline over that above: P/50 up to 50%, and 50/(100 − P) beyond.
const roomBelowFor = (percent: number): number =>
  percent <= 50 ? percent / 50 : 50 / (100 - percent);
const percentFor = (roomBelow: number): number =>
  roomBelow <= 1 ? 50 * roomBelow : 100 - 50 / roomBelow;
const percentOfHeight = is.number({ unit: "%", min: 0, below: 100 });

function setRoomBelow(session: Session, roomBelow: number): void {
  session.updateSettings({ roomBelow: Math.max(0, roomBelow) });
}

const vp = command({
  name: "vp",
  summary: "Set or show the height of the baseline of 1D spectra",
  details: "0 puts it at the bottom and 50 in the middle. The starting value is 5.",
  params: { position: optional(percentOfHeight, "the baseline's position") },
  returns: "number | undefined",
  example: "vp 50",
  run: ({ position }, session) =>
    position === undefined
      ? percentFor(session.state.settings.roomBelow)
      : setRoomBelow(session, roomBelowFor(position)),
});

function baselineStepCommand(name: string, summary: string, sign: 1 | -1): Command {
  return command({
    name,
    summary,
    params: { p: withDefault(percentOfHeight, 5, "the step") },
    example: `${name} 10`,
    run: ({ p }, session) =>
      setRoomBelow(session, session.state.settings.roomBelow + sign * roomBelowFor(p)),
  });
}

export const zm = command({
  name: "zm",
  summary: "Open the panel for zooming and panning",
  details: PANEL_DETAILS,
  params: {},
  panel: {
    title: "Zoom",
    menuPlace: 2,
    fieldsOf: "zz",
    values: ({ current }) => current.view,
    needsSpectrum: true,
    buttons: {
      Zoom: buttons("zi zo zf zp zc zz pz"),
      Pan: buttons("pu pd pl pr"),
      Measure: buttons("loc delta"),
    },
  },
  screen: () => ({ kind: "settings" }),
  example: "zm",
  ...needsTerminal("zm", "zz, zi, zo and zf zoom"),
});

export const zoomCommands: Family = {
  title: "Zoom",
  commands: [
    zz,
    zoomCommand("zi", "Zoom in", -1),
    zoomCommand("zo", "Zoom out", 1),
    zf,
    zp,
    pz,
    zc,
    panCommand("pl", "Pan left, to higher w2", "w2", 1),
    panCommand("pr", "Pan right, to lower w2", "w2", -1),
    panCommand("pu", "Pan up, to lower w1; in 1D, raise the top of the scale", "w1", -1),
    panCommand("pd", "Pan down, to higher w1; in 1D, lower the top of the scale", "w1", 1),
    vp,
    baselineStepCommand("vpu", "Raise the baseline of 1D spectra", 1),
    baselineStepCommand("vpd", "Lower the baseline of 1D spectra", -1),
  ],
};
