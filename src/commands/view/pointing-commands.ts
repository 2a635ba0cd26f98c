import { command, optional, withDefault, type Family } from "../command.js";
import { BOX, boxIn, POINT, pointIn } from "../params/targets.js";
import { lacksShifts, needsTerminal } from "../screens.js";
import * as is from "../types.js";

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
  screen: ({ show }) => ({ kind: "viewer", shows: show }),
  ...needsTerminal("view", "plot draws the view once"),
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
  screen: () => ({ kind: "window" }),
  ...needsTerminal("window", "plot -out FILE writes the view to a file"),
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
  pointing: { asks: "point", label: "point", isOnce: true, isNeeded: lacksShifts },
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
  pointing: { asks: "box", label: "box", isOnce: true, isNeeded: lacksShifts },
  example: 'askBox "Mark an empty region" -w1 {130 128} -w2 {7 6.5}',
  run(args, session) {
    const { w1 = null, w2 } = boxIn(session.current, "askBox", args);
    return { w1, w2 };
  },
});

export const pointingCommands: Family = {
  title: "Point and click",
  commands: [view, window, askPoint, askBox],
};
