import { SERIES_SWITCHES } from "../params/series.js";
import { UsageError, UserError } from "../../base/errors.js";
import { parseDecimal } from "../../base/numbers.js";
import { quoted, truncate } from "../../base/text.js";
import { namedOrActiveSpectra, warnOfFids } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { ScriptFunction, toJson, type Value, type ValueRecord } from "../../session/value.js";
import { command, optional, withDefault, type Shell } from "../command.js";
import {
  dataOfPatch,
  fileParameters,
  graphicsParameters,
  chooseSpectra,
  seriesFrom,
  sourceOf,
  withLevel,
  type SeriesChoice,
  type SeriesSpectrum,
} from "../spectra/index.js";
import * as is from "../types.js";
import { writeSummary } from "./file-commands.js";
import { SUM_TYPES } from "./math/statistics.js";
import { NORM_TYPES } from "./normalisation.js";
import { PLANES, roiName } from "./params.js";
import { rowsIn, type SpectrumRow } from "./rows.js";
import { summarise, type CustomStatistic } from "./summary.js";
import { namedOrActiveRois } from "./table.js";

const FUNCTION_TYPE = "((roi: RoiData, graphics: Record<string, any>) => number | null)";
const namedStatistic = is.choice(...SUM_TYPES, "custom");

const statistic: is.Type<(typeof SUM_TYPES)[number] | "custom" | ScriptFunction> = {
  ...namedStatistic,
  placeholder: "TYPE",
  typeScript: `${namedStatistic.typeScript} | ${FUNCTION_TYPE}`,
  convert: (value, handles) =>
    value instanceof ScriptFunction ? value : namedStatistic.convert(value, handles),
};

const usersFunction: is.Type<ScriptFunction | string> = {
  placeholder: "PROC",
  expectation: "a JavaScript function, or the name of a Tcl proc",
  typeScript: `string | ${FUNCTION_TYPE}`,
  convert: (value) =>
    value instanceof ScriptFunction || typeof value === "string" ? value : undefined,
};

/**
 * Wraps the user's function or Tcl proc as rSum's statistic. It gets the ROI's data and rNMR's
 * graphics.par; null or NA gives an empty cell.
 */
function customStatistic(
  session: Session,
  shell: Shell,
  fun: ScriptFunction | string,
): CustomStatistic {
  const call = (...args: Value[]): Value =>
    typeof fun === "string" ? shell.tcl.callProc(fun, args) : fun.call(...args);
  // file.par and graphics.par are computed once for each row of the summary, not for each ROI.
  let known: { row: SpectrumRow; filePar: ValueRecord; graphics: ValueRecord } | undefined;
  return (patch, row, roi) => {
    const { spectrum, label } = row;
    if (known?.row !== row)
      known = {
        row,
        filePar: fileParameters(session, spectrum, row.scale),
        graphics: graphicsParameters(spectrum),
      };
    const data = {
      "file.par": known.filePar,
      ...dataOfPatch(planeInView(spectrum), patch, row.scale),
      name: roi.name,
    };
    const result = call(data, known.graphics);
    if (result === null || result === "NA") return NaN;
    const value = typeof result === "string" ? parseDecimal(result) : result;
    if (typeof value === "number") return value;
    throw new UserError(
      `the function gave ${result === undefined ? "nothing" : truncate(toJson(result).slice(0, 100), 40)} for ROI ${quoted(roi.name)} in ${label}`,
      "it must return one number, or null for an empty cell",
    );
  };
}

/** Each spectrum once: those that are named, or else the active ones. */
function summarised(session: Session, choice: SeriesChoice): SeriesSpectrum[] {
  const chosen = chooseSpectra(session, choice, {
    pattern: "open",
    need: "shifts",
    unnamed: () => namedOrActiveSpectra(session, undefined),
  });
  const distinct = new Map(chosen.map(({ name, open }) => [name, open]));
  return withLevel(session, [...distinct.values()]).map(sourceOf);
}

export const rSum = command({
  name: "rSum",
  summary: "Summarise ROIs across spectra: a row for each spectrum, a column for each ROI",
  details:
    "area is the plain sum of the points: in 2D, of those at or beyond the lowest contour, with the signs on display. w1 and w2 " +
    "are the shifts of the strongest point. internal divides by the mean of the normList ROIs in the same spectrum, crossSpec by " +
    "the same ROI's mean over the normList spectra, signal/noise by σ, sum by the sum of the whole spectrum, and pqn by the " +
    "median of the spectrum's values over those of a median spectrum, which needs no standard. A series or 3D " +
    "spectrum gives a row for each plane, and a Plane column. Where scans and receiver gain are recorded, values are brought to those of the first spectrum. The result is kept as roiSummary.",
  params: {
    ask: withDefault(is.boolean, false, "rNMR's switch for its dialogs; it has no effect"),
    sumFiles: optional(
      { ...is.many({ ...is.spectrumName, completions: "paths" }), takesOnePosition: true },
      "open spectra, files, folders or patterns, if not the active spectra",
      "spectra",
    ),
    sumRois: optional(
      { ...is.many(roiName), takesOnePosition: true },
      "the ROIs, if not the active ones",
      "rois",
    ),
    sumType: optional(
      statistic,
      "maximum (unless given), minimum, absMax, area, absArea, w1, w2, or a function",
    ),
    normType: withDefault(
      { ...is.choice(...NORM_TYPES), placeholder: "NORM" },
      "none",
      "what to divide by: none, internal, crossSpec, signal/noise, sum or pqn",
    ),
    normList: withDefault(
      is.many({ ...roiName, placeholder: "NAME", expectation: "a name" }),
      [],
      "the ROIs for internal; the spectra, or NAME:PLANE, for crossSpec and as pqn's reference",
    ),
    fun: optional(
      usersFunction,
      "for custom: gets an ROI's data as ed gives it, and returns a number",
    ),
    ...PLANES,
    out: optional(is.path, "also write the summary to this file, as exportSummary does"),
    ...SERIES_SWITCHES,
  },
  returns: "Table",
  example:
    "ra -noiseFilt 0\nrSum -sumType area -normType internal -normList ROI.1\nrSum({sumType: roi => Math.max(...roi.data)})",
  run(
    { sumFiles, sumRois, sumType, fun, planes, normType, normList, out, ...choice },
    session,
    shell,
  ) {
    const chosen = sumType === "custom" ? fun : (sumType ?? fun ?? "maximum");
    if (chosen === undefined)
      throw new UsageError("rSum: sumType custom needs a function", "give it with -fun");
    if (fun !== undefined && sumType !== undefined && sumType !== "custom")
      throw new UsageError("rSum: give -fun or another -sumType, not both");
    const rois = namedOrActiveRois(session.state, sumRois);
    const builtIn = fun === undefined ? SUM_TYPES.find((name) => name === chosen) : undefined;
    // Shifts need no scaling, and the other normalisations cancel it.
    const isCompared =
      (normType === "none" || normType === "crossSpec") && builtIn !== "w1" && builtIn !== "w2";
    const series = seriesFrom(session, summarised(session, { ...choice, spectra: sumFiles }), {
      scale: choice.scale && isCompared,
    });
    const summary = summarise(session, {
      rows: rowsIn(series, planes, rois.length),
      rois,
      statistic: builtIn ?? customStatistic(session, shell, chosen),
      normType,
      normList,
    });
    if (!sumFiles && !choice.all) warnOfFids(session);
    session.update({ summary });
    if (out !== undefined) writeSummary(session, out);
    return summary;
  },
});
