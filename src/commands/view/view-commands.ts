// Other views of the data: overlays, projections, slices, images and perspective plots.
import { UsageError, UserError } from "../../base/errors.js";
import { clamp } from "../../base/numbers.js";
import { gridFigure } from "../../render/figure.js";
import { showFigure } from "../../session/figures.js";
import { requirePeaks, spectraNamed } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING, type Drawing } from "../../session/settings.js";
import type { OpenSpectrum } from "../../session/state.js";
import { pointNear, requireShifts } from "../../session/view.js";
import { command, given, optional, withDefault, type Command, type Family } from "../command.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { preferenceParam, preferenceParams } from "../params/preferences.js";
import { rColour } from "../params/r-graphics.js";
import { targetsOf } from "../params/targets.js";
import { buttons, lacking } from "../screens.js";
import * as is from "../types.js";
import { showView } from "./display-commands.js";
import { addOverlays, overlaysIn } from "./overlays.js";
import { projectionOf, require2D, sliceOf, traceTable } from "./traces.js";
import { currentScene } from "./view-scene.js";

const drawingOf = ({ drawing }: OpenSpectrum): Drawing => ({ ...DEFAULT_DRAWING, ...drawing });
const drawnAs = (spectrum: OpenSpectrum, change: Partial<Drawing>): OpenSpectrum => ({
  ...spectrum,
  drawing: { ...spectrum.drawing, ...change },
});

function changeDrawing(session: Session, name: string, change: Partial<Drawing>): void {
  require2D(session.current, name);
  session.replace([drawnAs(session.current, change)]);
}

function plotTypeCommand(
  name: string,
  summary: string,
  type: Drawing["type"],
  details?: string,
): Command {
  return command({
    name,
    summary,
    details,
    params: {},
    example: `zz -w1 {124 114} -w2 {9 8}\n${name}`,
    run: (_, session) => changeDrawing(session, name, { type }),
  });
}

const per = command({
  name: "per",
  summary: "Draw 2D data in perspective, from these angles",
  params: preferenceParams(["theta", "phi", "asp"]),
  panel: {
    title: "Perspective",
    menuPlace: 5,
    values: ({ current }) => drawingOf(current),
    needsSpectrum: true,
    buttons: { Turn: buttons("rotc rotcc rotu rotd spin da") },
    // As in rNMR, this panel turns the perspective on.
    firstAction({ current }) {
      const { type, theta } = drawingOf(current);
      return type === "persp" ? undefined : ["per", { theta }];
    },
  },
  example: "per -theta 30 -phi 25",
  run: (angles, session) => changeDrawing(session, "per", { ...given(angles), type: "persp" }),
});

function rotationCommand(
  name: string,
  summary: string,
  angle: "theta" | "phi",
  sign: 1 | -1,
): Command {
  return command({
    name,
    summary,
    params: {
      degrees: withDefault(is.number({ unit: "°", min: -360, max: 360 }), 10, "the step", "deg"),
    },
    example: `dp\n${name} 20`,
    run({ degrees }, session) {
      const turned = drawingOf(session.current)[angle] + sign * degrees;
      const kept = angle === "phi" ? clamp(turned, -90, 90) : turned % 360;
      changeDrawing(session, name, { type: "persp", [angle]: kept });
    },
  });
}

const spin = command({
  name: "spin",
  summary: "Show a full turn of the perspective plot",
  details:
    "At a terminal it moves, until a key is pressed. With -views or -out, it is a row of views.",
  params: {
    views: optional(is.integer({ min: 2, max: 360 }), "how many views; 6 in a file"),
    ...FIGURE_PARAMS,
  },
  example: "zz -w1 {124 114} -w2 {9 8}\nspin 4",
  screen: ({ views, out }) => ((views ?? out) === undefined ? { kind: "spin" } : undefined),
  run({ views = 6, ...output }, session) {
    const { current } = session;
    require2D(current, "spin");
    const angles = Array.from(
      { length: views },
      (_, view) => (drawingOf(current).theta + (360 * view) / views) % 360,
    );
    const figure = gridFigure(
      angles,
      { columns: 3, rows: 2, title: current.name },
      (theta, theme) =>
        currentScene(session, theme, {
          title: "",
          spectrum: drawnAs(current, { type: "persp", theta }),
        }),
    );
    showFigure(session, figure, output);
  },
});

const ol = command({
  name: "ol",
  summary: "Overlay spectra on the current one",
  details:
    "They are drawn in the order of the list, which is the result. Each has its own contour levels; 1D traces share the current " +
    "one's scale. co -spectra NAME sets colours too.",
  params: {
    spectra: optional(
      is.many(is.spectrumName),
      "the spectra to add; * in a name stands for any text",
      "fileName",
    ),
    all: withDefault(is.boolean, false, "add every open spectrum"),
    colours: optional(is.many(is.colour), "a colour for each that is added, or one for all"),
    remove: optional(is.many(is.spectrumName), "spectra to take off the list"),
    clear: withDefault(is.boolean, false, "first empty the list"),
    ...preferenceParams(["offset", "legend"]),
  },
  returns: "string[]",
  panel: {
    title: "Overlays",
    menuPlace: 6,
    hidden: ["colours", "remove"],
    values: ({ state }) => state.settings,
    spectra: "overlaid",
    needsSpectrum: true,
  },
  example: "simulate -name other -seed 2\nol simulated -colours orange",
  run({ spectra, all, colours, remove, clear, ...settings }, session) {
    const removed = clear ? overlaysIn(session.state) : remove ? spectraNamed(session, remove) : [];
    if (removed.length > 0)
      session.replace(removed.map((each) => ({ ...each, overlayRank: undefined })));
    const added = all || spectra ? targetsOf(session, { spectra, all }) : [];
    if (
      colours &&
      (added.length === 0 || (colours.length !== 1 && colours.length !== added.length))
    )
      throw new UserError(
        `ol was given ${colours.length} colours for ${added.length} spectra`,
        "give one, or one for each",
      );
    const coloured = added.map((spectrum, at) => {
      const colour = colours?.[at % colours.length];
      return colour
        ? { ...spectrum, colours: { ...spectrum.colours, positive: colour, trace: colour } }
        : spectrum;
    });
    if (added.length > 0) addOverlays(session, coloured);
    if (Object.keys(given(settings)).length > 0) session.updateSettings(given(settings));
    return overlaysIn(session.state).map(({ name }) => name);
  },
});

const alongAxis: is.Type<"w1" | "w2"> = {
  ...is.choice("w2", "w1"),
  expectation: "w2 or 1 (direct), or w1 or 2 (indirect)",
  typeScript: '"w2" | "w1" | 1 | 2',
  convert: (value, handles) =>
    is.choice("w2", "w1").convert(value, handles) ??
    ([undefined, "w2", "w1"] as const)[is.choice(1, 2).convert(value, handles) ?? 0],
};

const TRACE_SCALE_DETAILS =
  "The top of its scale is the lowest contour times nlevels, and vp sets its baseline.";

const pj = command({
  name: "pj",
  summary: "Draw a projection of the view over 2D data, and return it",
  details: TRACE_SCALE_DETAILS,
  params: {
    along: optional(alongAxis, "the axis that it runs along; w2 at first", "proj.direct"),
    type: preferenceParam("projectionType"),
    show: withDefault(is.boolean, true, "whether it is drawn"),
  },
  returns: "Table",
  panel: {
    title: "Projections and slices",
    menuPlace: 7,
    values: ({ state: { settings } }) => ({
      along: settings.projectionAxis,
      type: settings.projectionType,
      show: settings.showProjection,
    }),
    needsSpectrum: true,
    buttons: {
      Slices: [
        ["Follow a slice along w2", "vs", { along: "w2" }],
        ["Follow a slice along w1", "vs", { along: "w1" }],
        ["Take the slice away", "vs", { off: true }],
      ],
    },
  },
  example: "pj -along w1 -type max",
  run({ along, type, show }, session) {
    requireShifts(session.current);
    session.updateSettings({
      ...given({ projectionAxis: along, projectionType: type }),
      showProjection: show,
    });
    return traceTable(
      projectionOf(session.current, session.state.settings, session.report.progress("projecting")),
    );
  },
});

const pjv = command({
  name: "pjv",
  summary: "Turn the projection on or off",
  params: { show: optional(is.boolean, "on or off, rather than the opposite of now") },
  example: "pjv",
  run: ({ show }, session) =>
    session.updateSettings({ showProjection: show ?? !session.state.settings.showProjection }),
});

const vs = command({
  name: "vs",
  summary: "Draw a slice over 2D data, and return it",
  details: `It is the nearest row or column, within the view. ${TRACE_SCALE_DETAILS}`,
  params: {
    along: optional(
      alongAxis,
      "the axis that it runs along, if both shifts are given",
      "proj.direct",
    ),
    w1: optional(is.ppm, "where a slice along w2 lies"),
    w2: optional(is.ppm, "where a slice along w1 lies"),
    off: withDefault(is.boolean, false, "remove the slice"),
  },
  returns: "Table | undefined",
  pointing: { asks: "slice", isNeeded: lacking("w1", "w2", "off") },
  example: "vs -w1 120.5\nvs -off",
  run({ w1, w2, off, along = w1 === undefined && w2 !== undefined ? "w1" : "w2" }, session) {
    const { current } = session;
    if (off) return session.replace([{ ...current, slice: undefined }]);
    require2D(current, "a slice");
    requireShifts(current);
    const shift = along === "w2" ? w1 : w2;
    if (shift === undefined)
      throw new UsageError(
        "vs needs a place",
        "give -w1 PPM for a slice along w2, or -w2 PPM for one along w1",
      );
    // Called only to throw if the shift lies outside the spectrum.
    pointNear(current, along === "w2" ? { w1 } : { w2 });
    const slice = { along, ppm: shift };
    session.replace([{ ...current, slice }]);
    return traceTable(sliceOf(current, slice));
  },
});

const pdisp = command({
  name: "pdisp",
  summary: "Draw the view once with its peaks, without turning the markers on",
  params: {
    col: optional(rColour, "their colour"),
    cex: preferenceParam("peakSize", "cex"),
    pch: preferenceParam("peakSymbol", "pch"),
    pos: preferenceParam("peakLabelPosition", "pos"),
    offset: preferenceParam("peakLabelOffset", "offset"),
    ...FIGURE_PARAMS,
  },
  example: "pa\npv off\npdisp -col orange -pch +",
  run({ col, cex, pch, pos, offset, ...output }, session) {
    const { current } = session;
    requirePeaks(current);
    const look = {
      peakSize: cex,
      peakSymbol: pch,
      peakLabelPosition: pos,
      peakLabelOffset: offset,
    };
    showView(session, output, {
      spectrum: { ...current, colours: { ...current.colours, ...given({ peaks: col }) } },
      settings: { showPeaks: true, ...given(look) },
    });
  },
});

const SHADING_DETAILS =
  "The shades change at the contour levels; what lies below the lowest stays blank.";

export const viewCommands: Family = {
  title: "Views",
  commands: [
    ol,
    pj,
    pjv,
    vs,
    plotTypeCommand(
      "di",
      "Draw 2D data as an image, a cell for each point",
      "image",
      SHADING_DETAILS,
    ),
    plotTypeCommand("drf", "Draw 2D data as filled contours", "filled", SHADING_DETAILS),
    plotTypeCommand(
      "dp",
      "Draw 2D data in perspective",
      "persp",
      "A large view is thinned; no peak is lost. da goes back to contours.",
    ),
    per,
    rotationCommand("rotc", "Turn the perspective plot clockwise", "theta", 1),
    rotationCommand("rotcc", "Turn it counter-clockwise", "theta", -1),
    rotationCommand("rotu", "Look at the perspective plot from higher up", "phi", 1),
    rotationCommand("rotd", "Look at it from lower down", "phi", -1),
    spin,
    pdisp,
  ],
};
