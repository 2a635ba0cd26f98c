import type { Figure } from "../../render/figure.js";
import { showFigure, showInline, type FigureOutput } from "../../session/figures.js";
import { namedOrActiveSpectra, warnOfFids } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { requireShifts } from "../../session/view.js";
import { command, optional, type Command } from "../command.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { preferenceParam, settingsCommand } from "../params/preferences.js";
import { buttons } from "../screens.js";
import * as is from "../types.js";
import { keepShowing } from "../view/index.js";
import { roisOfSpectrum, spectraByRois } from "./grid.js";
import { PLANES, roiName, ROIS } from "./params.js";
import { reportMixes, rowInView, rowsOf } from "./rows.js";
import { namedOrActiveRois, requireRois, roisNamed } from "./table.js";

const panelCount = is.integer({ min: 1, max: 50 });
const { page, out, ...PICTURE } = FIGURE_PARAMS;

const GRID = {
  maxima: optional(
    is.boolean,
    "print each ROI's value of largest magnitude; roi -maxima sets the default",
  ),
  scale: preferenceParam("roiScale", "scale"),
  rows: optional(panelCount, "panels down a page"),
  columns: optional(panelCount, "panels across a page"),
  ...PICTURE,
};

/**
 * Draws a grid of ROIs. In the terminal it is redrawn whenever the ROIs change. The number of pages
 * depends on the terminal's size, so a page past the end gives the last: an error would stop a
 * log's replay.
 */
function showGrid(session: Session, output: FigureOutput, build: () => Figure): void {
  const figure = build();
  if (output.out !== undefined) return showFigure(session, figure, output);
  const pageOf = ({ pageCount }: Figure): number => Math.min(output.page ?? 1, pageCount);
  showFigure(session, figure, { ...output, page: pageOf(figure) });
  keepShowing(session, () => {
    const changed = build();
    showInline(session, changed.page(pageOf(changed) - 1, output.theme ?? "dark"), output);
  });
}

const REDRAW_DETAILS =
  "At the console it is drawn again after each change, until you zoom, switch or type dd.";

const rvs = command({
  name: "rvs",
  summary: "Show all ROIs of the current spectrum side by side",
  details: `Active ROIs have red frames. ${REDRAW_DETAILS}`,
  params: { page, out, rois: optional(is.many(roiName), "the ROIs, if not all of them"), ...GRID },
  example: "ra -noiseFilt 0\nrvs -maxima",
  run: (args, session) =>
    showGrid(session, args, () => {
      const { current, state } = session;
      requireShifts(current);
      const rois = args.rois?.length ? roisNamed(state, args.rois) : requireRois(state);
      return roisOfSpectrum(session, rowInView(current), rois, args);
    }),
});

const rvm = command({
  name: "rvm",
  summary: "Show every active ROI in every active spectrum, as a grid",
  details: `A series gives a row for each plane. Only cells that have changed are worked out again. ${REDRAW_DETAILS}`,
  params: {
    page,
    out,
    spectra: optional(is.many(is.spectrumName), "the spectra, if not the active ones"),
    ...ROIS,
    ...PLANES,
    ...GRID,
  },
  example: "ra -noiseFilt 0\nrvm\nrvm -maxima -out grid.pdf",
  run(args, session) {
    const [spectra, rois] = [
      () => namedOrActiveSpectra(session, args.spectra),
      () => namedOrActiveRois(session.state, args.rois),
    ];
    showGrid(session, args, () =>
      spectraByRois(session, rowsOf(spectra(), args.planes, 1), rois(), args),
    );
    if (!args.spectra) warnOfFids(session);
    reportMixes(session, spectra(), rois());
  },
});

const rv = command({
  name: "rv",
  summary: "Turn the ROI boxes on or off",
  details: "Making or importing ROIs turns them on.",
  params: { show: optional(is.boolean, "on or off, rather than the opposite of now") },
  example: "rn -w1 {122 118} -w2 {8.5 8.1}\nrv",
  run({ show }, session) {
    keepShowing(session, undefined);
    session.updateSettings({ showRois: show ?? !session.state.settings.showRois });
  },
});

const roi = settingsCommand(
  {
    name: "roi",
    summary: "Set or show how ROIs are drawn, and how ra makes them",
    panel: {
      title: "ROIs",
      menuPlace: 10,
      values: "result",
      buttons: {
        Make: buttons("rn ra re rr… rDel"),
        Select: buttons("rs rsAll rdAll rsf…"),
        "Move and resize": buttons("rmu rmd rml rmr rc red rcd rei rci"),
        Show: [
          ["The ROIs side by side", "view", { show: "rvs" }],
          ["Active ROIs in all spectra", "view", { show: "rvm" }],
        ],
        "Summary and files": buttons("rSum… se exportSummary… importRois… exportRois…"),
      },
    },
    example: "roi -pad 25 -colours {orange grey}",
  },
  {
    show: "showRois",
    maxima: "roiMaxima",
    w1Delta: "roiW1",
    w2Delta: "roiW2",
    pad: "roiPad",
    noiseFilt: "roiNoiseFilter",
    colours: "roiColours",
    labelColours: "roiLabelColours",
    lines: "roiLines",
    lineWidths: "roiLineWidths",
    labelSizes: "roiLabelSizes",
    labelPosition: "roiLabelPosition",
    scale: "roiScale",
  },
);

export const roiViewCommands: readonly Command[] = [rv, rvs, rvm, roi];
