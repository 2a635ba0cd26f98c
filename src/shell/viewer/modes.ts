// The viewer's modes for spectra: zoom, peak picking, ROIs, slices, measuring and referencing.
import { least } from "d3-array";
import { shortNumber } from "../../base/numbers.js";
import type { Command } from "../../commands/command.js";
import { currentScene } from "../../commands/view/index.js";
import type { Roi } from "../../gdb/roi-table.js";
import { planeNumber, planeShifts } from "../../session/planes.js";
import { roisIn } from "../../session/roi-rows.js";
import { planeInView } from "../../session/state.js";
import { requireW1 } from "../../session/view.js";
import { ppmToHz } from "../../spectrum/axis.js";
import { PHASE_MODE } from "./fid-modes.js";
import {
  boxOf,
  previewBox,
  previewLine,
  rectangle,
  shiftsOf,
  withGuides,
  type Gesture,
  type ViewerMode,
} from "./gesture.js";
import { rangeOf, roundedForSpan } from "./panel-point.js";

const BOX_PROMPT = "drag a box, or mark two corners";

function pointMode(name: string, command: string, more: Partial<ViewerMode> = {}): ViewerMode {
  return {
    name,
    prompt: "click a place",
    gesture: "point",
    respond: (gesture) => [[command, { ...gesture.args, ...shiftsOf(gesture, gesture.to) }]],
    ...more,
  };
}

function boxMode(name: string, command: string, more: Partial<ViewerMode> = {}): ViewerMode {
  return {
    name,
    prompt: BOX_PROMPT,
    gesture: "drag",
    preview: previewBox,
    respond(gesture) {
      const { w1, w2 } = boxOf(gesture);
      return w2[0] === w2[1] || (w1 && w1[0] === w1[1])
        ? "that box is empty"
        : [[command, { ...gesture.args, w1, w2 }]];
    },
    ...more,
  };
}

const deletePeak = pointMode("delete peaks", "deletePeaks", {
  prompt: "click a peak's marker",
  respond({ session: { current }, to, hitTolerance }) {
    const { peaks, roles } = current;
    if (!peaks) return "there are no peaks";
    const [w1, w2, indexes] = ["w1", "w2", "Index"].map((name) => peaks.numbers(name));
    const planes = planeShifts(current).length > 0 ? peaks.find("Plane")?.values : undefined;
    const distance = (row: number): number =>
      (planes?.[row] || planeNumber(current)) !== planeNumber(current)
        ? Infinity
        : Math.hypot(
            (w2[row] - to.x) / hitTolerance.x,
            roles.w1 === undefined ? 0 : (w1[row] - to.y) / hitTolerance.y,
          );
    const nearest = least(w2.keys(), distance);
    return nearest !== undefined && distance(nearest) <= 2
      ? [["deletePeaks", { index: [indexes[nearest]] }]]
      : "there is no peak here";
  },
});

/**
 * The narrowest ROI (in w2) under the start of a drag, with its new limits in ppm. A drag from an
 * edge or a corner resizes the ROI; one from inside moves it.
 */
function draggedRoi({
  session,
  from,
  to,
  hitTolerance,
}: Gesture): (Pick<Roi, "name" | "w2"> & Partial<Pick<Roi, "w1">>) | undefined {
  const hasHeight = (roi: Roi): boolean => roi.nDim === 2 && session.current.roles.w1 !== undefined;
  const holds = ([high, low]: readonly number[], value: number, slack: number): boolean =>
    value <= high + slack && value >= low - slack;
  const touched = roisIn(session.state).filter(
    (roi) =>
      holds(roi.w2, from.x, hitTolerance.x) &&
      (!hasHeight(roi) || holds(roi.w1, from.y, hitTolerance.y)),
  );
  const roi = least(touched, ({ w2 }) => w2[0] - w2[1]);
  if (!roi) return undefined;
  // Each edge takes at most a quarter of the ROI, so that a small ROI can still be moved.
  const edgesNear = ([high, low]: readonly number[], value: number, slack: number): boolean[] => {
    const inward = Math.min(slack, (high - low) / 4);
    return [value > high - inward, value < low + inward];
  };
  const edges = {
    x: edgesNear(roi.w2, from.x, hitTolerance.x),
    y: hasHeight(roi) ? edgesNear(roi.w1, from.y, hitTolerance.y) : [false, false],
  };
  const movesWhole = ![...edges.x, ...edges.y].includes(true);
  const moved = (limits: readonly number[], axis: "x" | "y"): Roi["w2"] => {
    const span = to.panel.scene[axis].to - to.panel.scene[axis].from;
    const step = roundedForSpan(span, to[axis] - from[axis]);
    const [a, b] = limits.map((limit, edge) =>
      movesWhole || edges[axis][edge] ? Number((limit + step).toPrecision(12)) : limit,
    );
    return rangeOf(a, b);
  };
  return {
    name: roi.name,
    w1: hasHeight(roi) ? moved(roi.w1, "y") : undefined,
    w2: moved(roi.w2, "x"),
  };
}

const editRoi: ViewerMode = {
  name: "move and resize ROIs",
  prompt: "drag an ROI's middle, an edge or a corner",
  gesture: "drag",
  respond(gesture) {
    const roi = draggedRoi(gesture);
    return roi ? [["placeRoi", { roi: roi.name, w1: roi.w1, w2: roi.w2 }]] : "there is no ROI here";
  },
  preview(gesture, scene) {
    const roi = draggedRoi(gesture);
    if (!roi) return scene;
    const [a, b] = roi.w1 ?? [scene.y.from, scene.y.to];
    return withGuides(scene, rectangle({ x: roi.w2[0], y: a }, { x: roi.w2[1], y: b }));
  },
};

function sliceMode(along: "w1" | "w2"): ViewerMode {
  const at = along === "w2" ? "w1" : "w2";
  return pointMode(`slice along ${along}`, "vs", {
    prompt: "the slice follows; a click keeps it",
    respond: (gesture) => [["vs", { along, [at]: shiftsOf(gesture, gesture.to)[at] }]],
    check: ({ current }) => void requireW1(current),
    preview(gesture, scene, resolution) {
      const { session } = gesture;
      const ppm = shiftsOf(gesture, gesture.to)[at];
      if (session.current.roles.w1 === undefined || ppm === undefined) return scene;
      return currentScene(session, "dark", {
        spectrum: { ...session.current, slice: { along, ppm } },
      })(resolution);
    },
  });
}

/** Measures a distance. The status shows Δ in Hz = Δ in ppm × observe frequency in MHz. */
const measure: ViewerMode = {
  name: "measure",
  prompt: "drag from one place to another, or mark both",
  gesture: "drag",
  reports: true,
  preview: previewLine,
  respond(gesture) {
    const [a, b] = [shiftsOf(gesture, gesture.from), shiftsOf(gesture, gesture.to)];
    return [["delta", { w1: a.w1 === undefined ? undefined : [a.w1, b.w1], w2: [a.w2, b.w2] }]];
  },
  describe(gesture) {
    const [box, plane] = [boxOf(gesture), planeInView(gesture.session.current)];
    return (["w1", "w2"] as const)
      .flatMap((name) => {
        const [range, axis] = [box[name], plane[name]];
        return range && axis
          ? `Δ${name} ${shortNumber(ppmToHz(axis, range[0] - range[1]), 4)} Hz`
          : [];
      })
      .join("  ");
  },
};

/** Chemical shift referencing: a click on the standard gives `sr` its present shifts. */
const reference = pointMode("reference", "sr", {
  prompt: "click the standard",
  isOnce: true,
  respond(gesture) {
    const { args } = gesture;
    const { w1, w2 } = shiftsOf(gesture, gesture.to);
    if ((args.w1 ?? args.w2) !== undefined)
      return [
        [
          "sr",
          {
            ...args,
            w1From: args.w1 === undefined ? undefined : w1,
            w2From: args.w2 === undefined ? undefined : w2,
          },
        ],
      ];
    return {
      draft: ["sr", { w1From: w1, w2From: w2 }],
      rest: w1 === undefined ? " -w2 " : ` -w1 ${w1} -w2 `,
      advice: "type the standard's true shift",
    };
  },
});

export const ZOOM_MODE = boxMode("zoom", "zz");

const selectRoi = pointMode("select ROIs", "rs", {
  prompt: "click an ROI to select it or let it go",
  respond: (gesture) => [
    [
      "rs",
      {
        ...shiftsOf(gesture, gesture.to),
        mode: gesture.args.mode === "only" ? "toggle" : (gesture.args.mode ?? "toggle"),
      },
    ],
  ],
});

/** The modes, by the key that starts each. A command's name stands for the mode of its `pointing`. */
export const SPECTRUM_MODES: Readonly<Record<string, ViewerMode | string>> = {
  z: ZOOM_MODE,
  a: "ph",
  d: deletePeak,
  p: "pReg",
  m: "pm",
  n: "rn",
  s: selectRoi,
  e: editRoi,
  w: sliceMode("w2"),
  W: sliceMode("w1"),
  i: "loc",
  t: measure,
  r: reference,
};

/** One mode object for each command, since the viewer compares modes by identity. */
const positionModes = new WeakMap<Command, ViewerMode>();

function declaredMode(command: Command, args: Gesture["args"]): ViewerMode | undefined {
  const { pointing } = command;
  if (!pointing) return undefined;
  switch (pointing.asks) {
    case "distance":
      return measure;
    case "slice":
      return sliceMode(args.along === "w1" ? "w1" : "w2");
    case "roi":
      return selectRoi;
    case "standard":
      return reference;
    case "phase":
      return PHASE_MODE;
    default: {
      const { asks, label, isOnce, reports } = pointing;
      const mode =
        positionModes.get(command) ??
        (asks === "point" ? pointMode : boxMode)(label, command.name, { isOnce, reports });
      positionModes.set(command, mode);
      return mode;
    }
  }
}

/** The mode in which a command asks for its position, as its `pointing` declares. */
export function modeAskedBy(command: Command, args: Gesture["args"] = {}): ViewerMode | undefined {
  const mode = declaredMode(command, args);
  return mode && typeof args.prompt === "string" ? { ...mode, prompt: args.prompt } : mode;
}
