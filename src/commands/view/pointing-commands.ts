import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { changeRois, roisNamed } from "../rois/table.js";
import { command, optional, required, withDefault, type Family } from "../command.js";
import { roiName } from "../rois/params.js";
import { BOX, boxIn, POINT, pointIn } from "../params/targets.js";
import * as is from "../types.js";
import { SOME_FIDS } from "../processing/params.js";

/** The `needsUser` and `run` of a command that only opens a screen. `instead` is for those who have none. */
export function opensScreen(name: string, instead: string): { needsUser(): boolean; run(): never } {
  return {
    needsUser: () => true,
    run() {
      throw new UserError(`${name} needs a terminal`, instead);
    },
  };
}

const view = command({
  name: "view",
  summary: "Look around on the terminal's full screen, with keys and the mouse",
  details:
    "? lists the keys, : takes a command and q leaves. Every gesture is logged as a command, and can be undone.",
  params: {
    show: withDefault(
      is.choice("spectrum", "rvs", "rvm", "stack"),
      "spectrum",
      "what to start with",
    ),
  },
  example: "view",
  ...opensScreen("view", "plot draws the view once"),
});

const windowSide = is.integer({ unit: "px", min: 200, max: 8000 });

const window = command({
  name: "window",
  summary: "Open an X11 window that follows the console",
  details:
    "It takes the keys and the mouse of view. While it is open, pictures of the view go there, and commands ask for positions there.",
  params: {
    width: withDefault(windowSide, 1000, "its width at first"),
    height: withDefault(windowSide, 750, "its height at first"),
    close: withDefault(is.boolean, false, "close it"),
  },
  example: "window",
  ...opensScreen("window", "plot -out FILE writes the view to a file"),
});

const phaser = command({
  name: "phaser",
  summary: "Phase complex spectra by dragging",
  details: "Each drag is a phase command. They are listed with their angles afterwards.",
  params: SOME_FIDS,
  example: "simulateFids -fids 2\nft\nphaser",
  ...opensScreen("phaser", "give the angles to phase -p0 DEGREES -p1 DEGREES"),
});

const PROMPT = { prompt: optional(is.text, "what the user is asked") };
const ASKS =
  "For macros. The answer is logged, so that a replay needs no user. If the user gives none, neither is there a result.";

const askPoint = command({
  name: "askPoint",
  summary: "Ask the user to point at a place, and return its shifts",
  details: ASKS,
  params: { ...PROMPT, ...POINT },
  returns: "{ w1: number | null; w2: number } | undefined",
  example: 'askPoint "Click the standard" -w1 120 -w2 8.2',
  run(args, session) {
    const { w1 = null, w2 } = pointIn(session.current, "askPoint", args);
    return { w1, w2 };
  },
});

const askBox = command({
  name: "askBox",
  summary: "Ask the user to draw a box, and return its limits",
  details: ASKS,
  params: { ...PROMPT, ...BOX },
  returns: "{ w1: number[] | null; w2: number[] } | undefined",
  example: 'askBox "Mark an empty region" -w1 {130 128} -w2 {7 6.5}',
  run(args, session) {
    const { w1 = null, w2 } = boxIn(session.current, "askBox", args);
    return { w1, w2 };
  },
});

const deletePeaks = command({
  name: "deletePeaks",
  summary: "Delete peaks from the current list",
  details: "The others keep their Index. The rows of a multiplet share one, and go together.",
  params: { index: required(is.many(is.number()), "the Index of each") },
  example: "pa\ndeletePeaks 2 3",
  run({ index }, session) {
    const { peaks, name } = session.current;
    const indexes = peaks?.numbers("Index") ?? new Float64Array();
    const [present, doomed] = [new Set(indexes), new Set(index)];
    const missing = index.find((wanted) => !present.has(wanted));
    if (missing !== undefined)
      throw new UserError(
        `${name} has no peak with the Index ${missing}`,
        "peakList lists its peaks",
      );
    const kept = [...indexes.keys()].filter((row) => !doomed.has(indexes[row]));
    session.replace([{ ...session.current, peaks: peaks?.take(kept) }]);
    session.report.note(
      `deleted ${count(indexes.length - kept.length, "peak")}; ${kept.length} left`,
    );
  },
});

const placeRoi = command({
  name: "placeRoi",
  summary: "Give an ROI new limits",
  params: {
    roi: required(roiName, "the ROI"),
    w1: optional(is.ppmRange, "its limits on the vertical axis, if they change"),
    w2: optional(is.ppmRange, "its limits on the horizontal axis, if they change"),
  },
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}\nplaceRoi Gly12 -w2 {8.6 8.35}",
  run({ roi, w1, w2 }, session) {
    const chosen = roisNamed(session.state, [roi]);
    if (chosen.length > 1)
      throw new UserError(`placeRoi takes one ROI, but ${roi} names ${chosen.length}`);
    if (w1 && chosen[0].nDim === 1)
      throw new UserError(`${chosen[0].name} is a 1D ROI, so it has no limits on w1`);
    changeRois(session, chosen, (old) => ({ ...old, w1: w1 ?? old.w1, w2: w2 ?? old.w2 }));
  },
});

export const pointingCommands: Family = {
  title: "Point and click",
  commands: [view, window, phaser, askPoint, askBox, deletePeaks, placeRoi],
};
