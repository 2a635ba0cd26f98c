import { UsageError, UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { count, listOf, quoted } from "../base/text.js";
import {
  fitCurves,
  STATUS_OK,
  type FittedCurve,
  type SeriesFit,
} from "../fit/series/series-fit.js";
import { curvesOf, resultTable } from "../fit/series/tables.js";
import { readDelayList } from "../formats/delay-list.js";
import { gridFigure, joinedFigure, onePage } from "../render/figure.js";
import { curveScene, parameterScene, residualScene } from "../render/series-figure.js";
import { panelsPerPage, showFigure } from "../session/figure.js";
import type { Session } from "../session/session.js";
import { command, optional, required, withDefault, type Family } from "./command.js";
import { FIGURE_PARAMS } from "./figure-params.js";
import { MODEL_PARAM, MODEL_SETTINGS, modelFrom, parameterNamed } from "./series-models.js";
import * as is from "./types.js";

const NAMES_IN_WARNING = 5;
const EXAMPLE_FIT =
  "const decay = [1, 2, 3, 4].map((t) => ({t, y: 5 * Math.exp(-0.7 * t)}))\nfitSeries $decay -model exp -x t -y y";

function reportFaults(
  session: Session,
  curves: readonly FittedCurve[],
  errorsAreScaled: boolean,
): void {
  const flagged = curves.filter(({ status }) => status !== STATUS_OK);
  if (flagged.length === 0) return;
  const named = flagged
    .slice(0, NAMES_IN_WARNING)
    .map(({ name, status }) => `${name} (${status})`.trim());
  const others = flagged.length > named.length ? [`${flagged.length - named.length} more`] : [];
  session.report.warn(
    `${flagged.length} of ${count(curves.length, "fit")} flagged: ${listOf([...named, ...others], "and")}`,
  );
  if (!errorsAreScaled && flagged.some(({ status }) => status.endsWith("poor fit")))
    session.report.warn(
      "a poor fit scatters more than its points' errors allow, so its own errors are too small; -scaleErrors widens them by √redchi",
    );
}

const fitSeries = command({
  name: "fitSeries",
  summary: "Fit a curve to each group of a table's rows",
  details:
    "Returns a row for each group: every parameter with its _err (one σ), redchi, ndata and status. A column called Y_plane_err, or else Y_err, gives the weights; " +
    "without one, errors come from the scatter. docs/series.md has the models.",
  params: {
    table: required(is.table, "the points"),
    model: MODEL_PARAM,
    x: optional(is.columnName, "the delay, concentration or gradient"),
    y: required(is.many(is.columnName), "the measured value; several give a curve each"),
    by: optional(is.columnName, "a curve for each value of this column; without it, one in all"),
    vclist: optional(
      is.path,
      "a list of x values, in place of -x: one for each plane, or else for each row of a group",
      "vdlist",
    ),
    err: optional(is.columnName, "the error of y, if it is not called Y_err"),
    weighted: withDefault(is.boolean, true, "use the errors of y, where there are any"),
    scaleErrors: withDefault(is.boolean, false, "multiply a weighted fit's errors by √redchi"),
    ...MODEL_SETTINGS,
  },
  returns: "Table",
  example: EXAMPLE_FIT,
  run(args, session) {
    const { table, vclist, y, by, scaleErrors } = args;
    const model = modelFrom(args);
    const x =
      vclist === undefined
        ? args.x
        : { path: vclist, values: readDelayList(session.files.read(vclist)) };
    if (x === undefined || (vclist !== undefined && args.x !== undefined))
      throw new UsageError("fitSeries: give either -x COLUMN or -vclist FILE");
    if (args.err !== undefined && y.length > 1)
      throw new UsageError("fitSeries: -err goes with one -y column");
    if (table.length === 0) throw new UserError("the table has no rows to fit");
    const { curves, keys, emptyRows, unusedValues } = curvesOf(table, { ...args, x });
    const settings = {
      start: args.start ?? new Map<string, number>(),
      fixed: args.fix ?? new Map<string, number>(),
      scaleErrors,
    };
    const fitted = fitCurves(model, curves, settings, session.report.progress("fitting curves"));
    const result = resultTable(keys, model.parameters, fitted);
    const labels = {
      xLabel: args.x ?? "vclist",
      yLabel: y.length === 1 ? y[0] : "",
      groupLabel: by ?? "",
    };
    session.update({
      seriesFit: {
        model: model.name,
        parameters: model.parameters,
        chief: model.chief,
        ...labels,
        curves: fitted,
      },
    });
    if (emptyRows > 0)
      session.report.warn(`${count(emptyRows, "point")} with an empty x or y left out`);
    if (unusedValues > 0)
      session.report.warn(
        `${vclist} holds ${count(unusedValues, "value")} for which the table has no plane; check that it is the right list`,
      );
    reportFaults(session, fitted, scaleErrors);
    return result;
  },
});

function curvesNamed(
  { curves }: SeriesFit,
  names: readonly string[] | undefined,
): readonly FittedCurve[] {
  const byName = new Map(curves.map((curve) => [curve.name, curve]));
  const named = (name: string): FittedCurve => {
    const curve = byName.get(name);
    if (curve) return curve;
    throw new UserError(
      `the last fit has no curve ${quoted(name)}`,
      didYouMean(name, [...byName.keys()]),
    );
  };
  return names?.map(named) ?? curves;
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
    groups: optional(is.many(is.text), "only these values of -by"),
    ...FIGURE_PARAMS,
  },
  example: `${EXAMPLE_FIT}\nplotSeries -out fit.pdf`,
  run(args, session) {
    const fit = session.state.seriesFit;
    if (!fit) throw new UserError("no series has been fitted", "fit one with fitSeries");
    const [curves, parameter] = [
      curvesNamed(fit, args.groups),
      parameterNamed(fit, args.parameter ?? fit.chief),
    ];
    const overview = onePage((theme) => parameterScene(fit, curves, parameter, theme));
    const panels = gridFigure(
      curves,
      panelsPerPage(session, args, { columns: 4, rows: 3 }),
      (curve, theme) =>
        args.show === "residuals"
          ? residualScene(fit, curve, theme)
          : curveScene(fit, curve, parameter, theme),
    );
    const all =
      args.show === "all" && curves.length > 1 ? joinedFigure([overview, panels]) : panels;
    showFigure(session, args.show === "parameter" ? overview : all, args);
  },
});

const readDelays = command({
  name: "readDelays",
  summary: "Read a vclist or vdlist",
  details: "A value with a unit (50m, 20u, 2s, 5ms, 3min) becomes seconds. Others stay as written.",
  params: { file: required(is.path, "one value a line") },
  returns: "number[]",
  example: 'writeText("vdlist", "10m\\n50m\\n1")\nreadDelays vdlist',
  run: ({ file }, session) => readDelayList(session.files.read(file)),
});

export const seriesCommands: Family = {
  title: "Series",
  commands: [fitSeries, plotSeries, readDelays],
};
