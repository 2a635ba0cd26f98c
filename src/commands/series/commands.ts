// Curve fitting of a series: relaxation, diffusion, titration and the user's own models.
import { UserError } from "../../base/errors.js";
import { readDelayList } from "../../formats/delays/delay-list.js";
import { resolvePeakLabel, withShownLabels } from "../../gdb/peak-labels.js";
import { gridFigure, joinedFigure, onePage } from "../../render/figure.js";
import { chartsOnPaper, panelsPerPage, showFigure } from "../../session/figures.js";
import { command, optional, required, withDefault, type Family } from "../command.js";
import { DELAY_UNIT_PARAM, fileOrDelays } from "../params/delays.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { ORDER } from "../params/series.js";
import { tableFrom, tableOrFile } from "../params/tables.js";
import { needsTerminal, PANEL_DETAILS } from "../screens.js";
import { AXIS_PARAMS, axisChoices } from "../tables/index.js";
import * as is from "../types.js";
import { fitTable } from "./fit-table.js";
import {
  ERROR_METHODS,
  labelOf,
  STATUS_OK,
  type FittedCurve,
  type SeriesFit,
} from "./math/series-fit.js";
import { MODEL_PARAM, MODEL_SETTINGS, modelFrom, parameterNamed } from "./model-params.js";
import { peakCurves } from "./peak-curves.js";
import { curveScene, parameterScene, residualScene } from "./scenes.js";

const EXAMPLE_FIT =
  "const decay = [1, 2, 3, 4].map((t) => ({t, y: 5 * Math.exp(-0.7 * t)}))\nfitSeries $decay -model exp -x t -y y";

const fitSeries = command({
  name: "fitSeries",
  summary: "Fit a curve to each group of a table's rows",
  details:
    "Returns a row for each group: every parameter with its _err (one σ), status, redchi, ndata and err_factor. " +
    "The volumes of fitClusters need only the model. A column called Y_plane_err, or else Y_err, gives the weights; " +
    "without one, errors come from the scatter. docs/series.md has the models.",
  params: {
    table: required(tableOrFile, "the points"),
    model: MODEL_PARAM,
    x: optional(is.columnName, "the delay, concentration or gradient, if not the column vclist"),
    y: optional(
      is.many(is.columnName),
      "the measured value; several give a curve each; amp for lineshape fits",
    ),
    by: optional(
      is.columnName,
      "a curve for each value of this column; assignment for lineshape fits, or else one in all",
    ),
    vclist: optional(
      fileOrDelays,
      "a file or list of x values, in place of -x: one for each plane, or else for each row of a group",
      "vdlist",
    ),

    err: optional(is.columnName, "the error of y, if it is not called Y_err"),
    weighted: withDefault(is.boolean, true, "use the errors of y, where there are any"),
    ...MODEL_SETTINGS,
    delayUnit: DELAY_UNIT_PARAM,
    errors: withDefault(
      is.choice(...ERROR_METHODS),
      "auto",
      "of a weighted fit. auto: widened where the points scatter beyond their errors; given: from those alone; scatter: multiplied by each curve's √redchi",
    ),
    ...ORDER,
    headingUnit: withDefault(
      is.boolean,
      true,
      "turn x into seconds if its heading names a unit of time, so that rates are in s⁻¹",
    ),
  },
  returns: "Table",
  example: EXAMPLE_FIT,
  run(args, session) {
    const { start = new Map<string, number>(), fix = new Map<string, number>() } = args;
    const table = withShownLabels(tableFrom(session, args.table));
    return fitTable(
      session,
      table,
      modelFrom(args),
      { ...args, ...(args.y ? {} : peakCurves(table, args.by)) },
      {
        start,
        fixed: fix,
        errors: args.errors,
      },
    );
  },
});

/** The fitted curves with these names or peak labels; all if none are given. */
function curvesNamed(
  { curves }: SeriesFit,
  names: readonly string[] | undefined,
): readonly FittedCurve[] {
  const named = (word: string): readonly FittedCurve[] => {
    const exact = curves.filter(({ name }) => name === word);
    if (exact.length > 0) return exact;
    const label = resolvePeakLabel(word, curves.map(labelOf), "the last fit has no curve");
    return curves.filter((curve) => labelOf(curve) === label);
  };
  return names?.flatMap(named) ?? curves;
}

const plotSeries = command({
  name: "plotSeries",
  summary: "Draw the last fitSeries: a parameter against residue, then the curves",
  params: {
    show: withDefault(
      is.choice("all", "parameter", "curves", "residuals"),
      "all",
      "all is the parameter, then the curves",
    ),
    parameter: optional(is.text, "the one to show, if not the rate, D or Kd"),
    groups: optional(is.many(is.text), "only these values of -by; 12 will do for A12N-H"),
    ...FIGURE_PARAMS,
    flagged: withDefault(is.boolean, false, "only the curves whose status is not ok"),
    ...AXIS_PARAMS,
  },
  example: `${EXAMPLE_FIT}\nplotSeries -out fit.pdf`,
  run(args, session) {
    const fit = session.state.seriesFit;
    if (!fit) throw new UserError("no series has been fitted", "fit one with fitSeries");
    const curves = curvesNamed(fit, args.groups).filter(
      ({ status }) => !args.flagged || status !== STATUS_OK,
    );
    if (curves.length === 0) throw new UserError("none of these fits is flagged");
    const parameter = parameterNamed(fit, args.parameter ?? fit.chief);
    const hasOverview =
      args.show === "parameter" || (args.show === "all" && curves.length > 1 && !args.flagged);
    // The axis labels and ranges apply to the overview if there is one, and else to each curve's
    // panel.
    const axes = axisChoices(args);
    const ofPanels = hasOverview ? {} : axes;
    const overview = onePage((theme) => parameterScene(fit, curves, parameter, theme, axes));
    const panels = gridFigure(
      curves,
      panelsPerPage(session, args, chartsOnPaper(args, { columns: 4, rows: 3 })),
      (curve, theme) =>
        args.show === "residuals"
          ? residualScene(fit, curve, theme, ofPanels)
          : curveScene(fit, curve, parameter, theme, ofPanels),
    );
    const all = hasOverview ? joinedFigure([overview, panels]) : panels;
    showFigure(session, args.show === "parameter" ? overview : all, args);
  },
});

const readDelays = command({
  name: "readDelays",
  summary: "Read a vclist or vdlist",
  details:
    "Values become seconds if they have a unit (50m, 20u, 2s, 5ms, 3min), or if a heading names one, as t/ms does. Others stay as written.",
  params: {
    file: required(is.path, "one value a line, or the columns plane and delay"),
    delayUnit: DELAY_UNIT_PARAM,
  },
  returns: "number[]",
  example: 'writeText("vdlist", "10m\\n50m\\n1")\nreadDelays vdlist',
  run: ({ file, delayUnit }, session) => readDelayList(session.files.read(file), delayUnit).values,
});

export const browseSeries = command({
  name: "browseSeries",
  summary: "Page through the curves and residuals of the last fitSeries",
  details: PANEL_DETAILS,
  params: {},
  screen: () => ({ kind: "seriesDashboard" }),
  example:
    "const decay = [1, 2, 3, 4].map((t) => ({t, y: 5 * Math.exp(-0.7 * t)}))\nfitSeries $decay -model exp -x t -y y\nbrowseSeries",
  ...needsTerminal("browseSeries", "plotSeries draws them"),
});

export const seriesCommands: Family = {
  title: "Series",
  commands: [fitSeries, plotSeries, readDelays],
};
