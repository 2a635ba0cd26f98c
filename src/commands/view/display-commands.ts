import { onePage } from "../../render/figure.js";
import { paletteFor } from "../../render/palette.js";
import { showFigure, type FigureOutput } from "../../session/figures.js";
import { planeCount, planeNumber } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING, HIGH_CONTRAST, type Drawing } from "../../session/settings.js";
import { contourLevels, type Contours, type OpenSpectrum } from "../../session/state.js";
import { intensityScale } from "../../session/view.js";
import { command, given, optional, withDefault, type Command, type Family } from "../command.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { CON_DISP, signsFrom } from "../params/picking.js";
import { COLOUR_PARAMS, preferenceParam, preferenceParams } from "../params/preferences.js";
import { TARGETS, targetsOf } from "../params/targets.js";
import * as is from "../types.js";
import { drawView, keepShowing } from "./redraw.js";
import { currentScene, type SceneChanges } from "./view-scene.js";

function changeContours(
  session: Session,
  targets: readonly OpenSpectrum[],
  change: Partial<Contours>,
  drawing: Partial<Drawing> = {},
): void {
  session.replace(
    targets.map((spectrum) => ({
      ...spectrum,
      contours: { ...spectrum.contours, ...change },
      drawing: { ...spectrum.drawing, ...drawing },
    })),
  );
  if (targets.every(({ roles }) => roles.w1 === undefined)) {
    session.report.warn(
      "contour settings have no effect on 1D spectra; their picking threshold is pp -thresh1D",
    );
  }
}

const ct = command({
  name: "ct",
  summary: "Set or show the contour and plot settings",
  details:
    "The lowest contour and the signs on display are also the thresholds of 2D peak picking. ct -clevel 6 -spacing linear gives rNMR's picture.",
  params: {
    clevel: optional(is.number({ unit: "σ", min: 0 }), "the lowest contour"),
    ...preferenceParams(["nlevels", "spacing", "factor", "signs"]),
    ...CON_DISP,
    ...TARGETS,
    type: preferenceParam("type"),
    grid: preferenceParam("gridLines", "grid"),
    textSize: preferenceParam("textSize"),
  },
  returns: "ContourSettings | undefined",
  panel: {
    title: "Plot settings",
    menuPlace: 3,
    hidden: ["conDisp"],
    values: ({ current: { contours, drawing }, state: { settings } }) => ({
      ...contours,
      type: drawing?.type ?? DEFAULT_DRAWING.type,
      grid: settings.gridLines,
      textSize: settings.textSize,
    }),
    spectra: "target",
    needsSpectrum: true,
    buttons: { "1D spectra": ["vpu", "vpd"], Picture: ["plot…"] },
  },
  example: "ct -clevel 12 -nlevels 8",
  run({ spectra, all, conDisp, signs, type, grid, textSize, ...settings }, session) {
    const targets = targetsOf(session, { spectra, all });
    const change = given({ ...settings, signs: signs ?? (conDisp && signsFrom(conDisp)) });
    const shared = given({ gridLines: grid, textSize });
    const isShared = Object.keys(shared).length > 0;
    if (isShared) session.updateSettings(shared);
    if (type || Object.keys(change).length > 0)
      return changeContours(session, targets, change, given({ type }));
    if (isShared) return undefined;
    const { contours, drawing, data } = targets[0];
    return {
      ...contours,
      type: drawing?.type ?? DEFAULT_DRAWING.type,
      levels: contourLevels(contours, data.levelUnit(session.report.progress("scanning"))),
    };
  },
});

/** Declares a command that raises or lowers clevel, the lowest contour in units of σ. */
function contourStepCommand(name: string, summary: string, sign: 1 | -1): Command {
  return command({
    name,
    summary,
    params: { n: withDefault(is.number({ unit: "σ", min: 0 }), 1, "the step in clevel") },
    example: `${name} 2`,
    run: ({ n }, session) =>
      changeContours(session, [session.current], {
        clevel: Math.max(0, session.current.contours.clevel + sign * n),
      }),
  });
}

const co = command({
  name: "co",
  summary: "Set or show the colours",
  details:
    "Colours that are not set suit the background: black in the terminal, white in files. Those that are set hold for both.",
  params: {
    ...COLOUR_PARAMS,
    defaults: withDefault(is.boolean, false, "first forget the colours that were set"),
    ...TARGETS,
    highContrast: withDefault(
      is.boolean,
      false,
      "first make all black on white; active ROIs stay red",
    ),
  },
  returns: "Record<string, string> | undefined",
  panel: {
    title: "Colours",
    menuPlace: 4,
    values: ({ current }) => paletteFor("dark", current.colours),
    spectra: "target",
    needsSpectrum: true,
  },
  example: "co -positive orange -negative #00aaff",
  run({ spectra, all, defaults, highContrast, ...colours }, session) {
    const targets = targetsOf(session, { spectra, all });
    const change = { ...(highContrast && HIGH_CONTRAST), ...given(colours) };
    if (!defaults && Object.keys(change).length === 0)
      return { ...paletteFor("dark", targets[0].colours) };
    return session.replace(
      targets.map((spectrum) => ({
        ...spectrum,
        colours: { ...(!defaults && spectrum.colours), ...change },
      })),
    );
  },
});

/**
 * Draws the current view, with one-off `changes`, in the terminal or into the file `output.out`.
 */
export function showView(session: Session, output: FigureOutput, changes: SceneChanges): void {
  const [width, height] = session.state.settings.plotSize;
  const figure = onePage((theme) => currentScene(session, theme, changes));
  if (output.out === undefined) keepShowing(session, undefined);
  showFigure(session, { ...figure, sizePx: { width, height } }, output);
}

const plot = command({
  name: "plot",
  summary: "Draw the view, in the terminal or into a file",
  details:
    "The extension picks the format. Files are 1200 × 800 unless told otherwise; in a PDF a pixel is a point.",
  params: FIGURE_PARAMS,
  example: 'plot -out hsqc.pdf -title "Simulated HSQC"',
  run: (output, session) => showView(session, output, { spectrum: session.current }),
});

const dd = command({
  name: "dd",
  aliases: ["refresh"],
  summary: "Draw the view again in the terminal",
  params: {},
  example: "dd",
  run: (_, session) => drawView(session),
});

const da = command({
  name: "da",
  summary: "Draw the view in the usual way: 2D data as contours",
  params: {},
  example: "di\nda",
  run(_, session) {
    const { current } = session;
    session.replace([{ ...current, drawing: { ...current.drawing, type: "auto" } }]);
    drawView(session);
  },
});

const dr = command({
  name: "dr",
  summary: "Draw the view with this many contours",
  params: { nlevels: withDefault(is.integer({ min: 1, max: 1000 }), 20, "contours of each sign") },
  example: "dr 5",
  run({ nlevels }, session) {
    changeContours(session, [session.current], { nlevels }, { type: "contour" });
    drawView(session);
  },
});

const viewInfo = command({
  name: "viewInfo",
  summary: "Tell what is in view: limits, plane and 1D scale",
  params: {},
  returns: "ViewInfo",
  example: "viewInfo().w2",
  run(_, session) {
    const { current } = session;
    const { w1, w2 } = current.view;
    return {
      name: current.name,
      w1: w1 ?? null,
      w2,
      plane: planeNumber(current),
      planes: planeCount(current),
      ...(!w1 && intensityScale(session, current)),
    };
  },
});

export const displayCommands: Family = {
  title: "Display",
  commands: [
    plot,
    dd,
    da,
    dr,
    ct,
    contourStepCommand("ctu", "Raise the lowest contour", 1),
    contourStepCommand("ctd", "Lower the lowest contour, not below 0", -1),
    co,
    viewInfo,
  ],
  typings: `
interface ContourSettings { clevel: number; nlevels: number; spacing: string; factor: number; signs: string; type: string; levels: number[] }

interface ViewInfo { name: string; w1: number[] | null; w2: number[]; plane: number; planes: number; bottom?: number; top?: number }`,
};
