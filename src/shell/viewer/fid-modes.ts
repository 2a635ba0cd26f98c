// The viewer's modes for arrays of FIDs: interactive phasing, and marking peaks and ranges for
// deconvolution.
import { clamp, shortNumber } from "../../base/numbers.js";
import { peaksIn } from "../../commands/fitting/index.js";
import { chooseFromSeries, fidInView } from "../../commands/processing/index.js";
import { paletteFor } from "../../render/palette.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Scene } from "../../render/scene.js";
import { traceLayer } from "../../render/spectrum-layers.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { ppmToPoint } from "../../spectrum/axis.js";
import {
  boxOf,
  previewBox,
  shiftsOf,
  withGuides,
  type Gesture,
  type ViewerMode,
} from "./gesture.js";

/** The phase change, in degrees, for a drag across the whole picture. */
const DEGREES_ACROSS = 360;

/** Adds the peaks and ranges that are marked for deconvolution in the FID in view. */
export function withDeconvMarks(session: Session, scene: Scene): Scene {
  const { marks, roles } = session.current;
  if (!marks || roles.w1 !== undefined) return scene;
  const fid = fidInView(chooseFromSeries(session, "view", "any"));
  const { from: bottom, to: top } = scene.y;
  const [peaks, ranges] = [new PolylineBuilder(), new PolylineBuilder()];
  for (const ppm of peaksIn(marks, fid)) peaks.addLine(ppm, bottom, ppm, top);
  const bracket = top - 0.03 * (top - bottom);
  for (const [high, low] of marks.ranges[fid] ?? [])
    ranges.addLine(high, bottom, high, bracket, low, bracket, low, bottom);
  return withGuides(withGuides(scene, peaks, "dotted"), ranges);
}

/**
 * The phase correction for a drag, in degrees: 360 × drag / size of the view, rounded to 0.1. A
 * mostly horizontal drag gives p0 (zero order), a mostly vertical one p1 (first order). The pivot,
 * in ppm, is where the drag started.
 */
function phaseCorrectionOf(gesture: Gesture): { p0: number; p1: number; pivot: number } {
  const { from, to } = gesture;
  const { x, y } = to.panel.scene;
  const [across, up] = [(to.x - from.x) / (x.to - x.from), (to.y - from.y) / (y.to - y.from)];
  const degrees = (fraction: number): number => Math.round(10 * DEGREES_ACROSS * fraction) / 10;
  const isFirstOrder = Math.abs(up) > Math.abs(across);
  return {
    p0: isFirstOrder ? 0 : degrees(across),
    p1: isFirstOrder ? degrees(up) : 0,
    pivot: shiftsOf(gesture, from).w2,
  };
}

export const PHASE_MODE: ViewerMode = {
  name: "phase",
  prompt: "drag sideways for p0; up or down for p1, about where you start",
  gesture: "drag",
  reports: true,
  check: (session) => void chooseFromSeries(session, "phaser", "complex spectrum"),
  respond(gesture) {
    const { p0, p1, pivot } = phaseCorrectionOf(gesture);
    if (p0 === 0 && p1 === 0) return "that turns nothing";
    return [["phase", { ...(p1 === 0 ? { p0 } : { p0, p1, pivot }), fid: gesture.args.fid }]];
  },
  describe(gesture) {
    const { p0, p1 } = phaseCorrectionOf(gesture);
    return `p0 ${shortNumber(p0)}°  p1 ${shortNumber(p1)}°`;
  },
  preview(gesture, scene, resolution) {
    const { session } = gesture;
    const chosen = chooseFromSeries(session, "phaser", "complex spectrum");
    const { re, im } = chosen.array.row(fidInView(chosen));
    const plane = planeInView(session.current);
    const { p0, p1, pivot } = phaseCorrectionOf(gesture);
    const pivotPoint = ppmToPoint(plane.w2, pivot);
    // Real part after phasing: re cos φ − im sin φ, with φ = p0 + p1 × (point − pivot) / size.
    const phased = (point: number): number => {
      const radians = ((p0 + (p1 * (point - pivotPoint)) / re.length) * Math.PI) / 180;
      return re[point] * Math.cos(radians) - (im?.[point] ?? 0) * Math.sin(radians);
    };
    const preview: typeof plane = {
      ...plane,
      read: (_, { start, count }) => new Float32Array(count).map((_, at) => phased(start + at)),
    };
    const colour = paletteFor("dark", session.current.colours).trace;
    return {
      ...scene,
      layers: [
        traceLayer(preview, session.current.view.w2, colour, resolution, () =>
          session.report.poll(),
        ),
      ],
    };
  },
};

/** Traces a drifting peak through the stacked plot, where y is the FID's index in the array. */
export const TRACE_MODE: ViewerMode = {
  name: "trace a peak",
  prompt: "click along a peak through the stack, then end the mode; one click tracks it",
  gesture: "path",
  check: (session) => void chooseFromSeries(session, "fidTrace", "spectrum"),
  respond(gesture, path) {
    const { fids } = chooseFromSeries(gesture.session, "fidTrace", "spectrum").array.layout;
    const crossings = new Map(
      path.map((place) => [
        fids[clamp(Math.round(place.y), 0, fids.length - 1)],
        shiftsOf(gesture, place).w2,
      ]),
    );
    return [["fidTrace", { points: [...crossings].sort(([a], [b]) => a - b) }]];
  },
};

const needsSpectra =
  (command: string) =>
  (session: Session): void =>
    void chooseFromSeries(session, command, "spectrum");

/** The modes, by the key that starts each. */
export const FID_MODES: Readonly<Record<string, ViewerMode>> = {
  P: PHASE_MODE,
  A: {
    name: "mark peaks for deconv",
    prompt: "click a peak; a click on a mark takes it away",
    gesture: "point",
    check: needsSpectra("fidPeaks"),
    respond(gesture) {
      const { session, to, hitTolerance } = gesture;
      const { marks } = session.current;
      const marked = marks
        ? peaksIn(marks, fidInView(chooseFromSeries(session, "fidPeaks", "spectrum")))
        : [];
      const touched = marked.find((ppm) => Math.abs(ppm - to.x) < hitTolerance.x / 2);
      return [
        [
          "fidPeaks",
          touched === undefined ? { add: [shiftsOf(gesture, to).w2] } : { remove: touched },
        ],
      ];
    },
  },
  R: {
    name: "mark ranges for deconv",
    prompt: "drag over a range, or mark both ends",
    gesture: "drag",
    check: needsSpectra("fidRanges"),
    preview: previewBox,
    respond: (gesture) => [["fidRanges", { add: [boxOf(gesture).w2] }]],
  },
  T: TRACE_MODE,
};
