// A series fit from start to end: the columns, the fit, and what the user must be told.
import { extent, median } from "d3-array";
import { UsageError, UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import { count, quoted, someOf } from "../../base/text.js";
import { headingUnit, withUnit } from "../../formats/delays/delay-list.js";
import { columnMeant } from "../../gdb/column-names.js";
import type { Table } from "../../gdb/table.js";
import { namedDelays } from "../../session/files/tables.js";
import type { Session } from "../../session/session.js";
import type { DelayList } from "../../spectrum/series.js";
import { holdsLineshapes } from "../fitting/index.js";
import { DELAY_COLUMN, type SeriesChoice } from "../spectra/index.js";
import type { SeriesModel } from "./math/models.js";
import { PLAUSIBLE_SHARE } from "./math/scatter.js";
import {
  fitCurves,
  labelOf,
  NEGATIVE,
  POOR_FIT,
  STATUS_OK,
  type FittedCurve,
  type SeriesSettings,
} from "./math/series-fit.js";
import { resultTable } from "./result-table.js";
import { curvesOf, type CurveColumns } from "./table-curves.js";

export interface CurveChoice extends Partial<Omit<CurveColumns, "x" | "weighted">> {
  readonly weighted: boolean;
  readonly x?: string;
  readonly vclist?: string | DelayList;
  /** The seconds in one unit of x. */
  readonly delayUnit?: number;
  readonly headingUnit: boolean;
  readonly order?: SeriesChoice["order"];
}

interface Abscissa {
  readonly x: CurveColumns["x"];
  readonly name: string;
  /** The seconds in one unit of x, if it is a time. */
  readonly unitSeconds?: number;
}

function abscissaOf(
  session: Session,
  table: Table,
  choice: CurveChoice,
  hasRate: boolean,
): Abscissa {
  const { x, vclist, delayUnit, order } = choice;
  if (vclist !== undefined && x === undefined) {
    const { values, isInSeconds, name } = namedDelays(session, vclist, delayUnit);
    return { x: { path: name, values, order }, name, unitSeconds: isInSeconds ? 1 : undefined };
  }
  const word = x ?? (table.find("vclist") ?? table.find(DELAY_COLUMN))?.name;
  if (word === undefined || vclist !== undefined)
    throw new UsageError("fitSeries: give either -x COLUMN or -vclist FILE");
  const name = columnMeant(table, word);
  const delays = table.find(DELAY_COLUMN)?.values;
  if (table.numbers(name).every((value, row) => value === delays?.[row])) {
    // Only to refuse a -delayUnit that contradicts it.
    withUnit({ values: [], isInSeconds: true }, name, delayUnit);
    return { x: name, name, unitSeconds: 1 };
  }
  const headings = hasRate && choice.headingUnit ? [name] : [];
  return { x: name, name, unitSeconds: headingUnit(`column ${quoted(name)}`, headings, delayUnit) };
}

/**
 * Reports the range of the delays and the median rate. No fit can tell that the delays have the
 * wrong unit, but the user can at a glance.
 */
function reportScale({ report }: Session, curves: readonly FittedCurve[], rateAt: number): void {
  const [first, last] = extent(curves.flatMap(({ x }) => x));
  const rate = median(curves, ({ values }) => values[rateAt]);
  if (first === undefined || rate === undefined) return;
  report.note(
    `delays from ${shortNumber(first, 4)} to ${shortNumber(last, 4)} s; the median rate is ${shortNumber(rate, 3)} s⁻¹`,
  );
}

function reportScatter(
  { report }: Session,
  curves: readonly FittedCurve[],
  share: number,
  { errors }: SeriesSettings,
): void {
  const percent = `${shortNumber(100 * share, 2)}%`;
  if (share > PLAUSIBLE_SHARE)
    report.warn(
      `most points miss their curves by about ${percent} beyond their errors; check the model, and the order of the x values`,
    );
  if (share === 0 || errors !== "auto") return;
  const factor = shortNumber(median(curves, ({ errorFactor }) => errorFactor) ?? 1, 2);
  report.note(
    `the points scatter by ${percent} of their size beyond their own errors, so the fits' errors are widened, typically ${factor} times`,
  );
}

function reportFaults(
  { report }: Session,
  curves: readonly FittedCurve[],
  { errors }: SeriesSettings,
): void {
  const flagged = curves.filter(({ status }) => status !== STATUS_OK);
  if (flagged.length === 0) return;
  const named = flagged.map((curve) => `${labelOf(curve)} (${curve.status})`.trim());
  report.warn(`${flagged.length} of ${count(curves.length, "fit")} flagged: ${someOf(named)}`);
  if (flagged.filter(({ status }) => status.includes(NEGATIVE)).length > curves.length / 2)
    report.warn("most curves run the wrong way; check the model, and the order of the x values");
  if (!flagged.some(({ status }) => status.includes(POOR_FIT))) return;
  if (errors === "given")
    report.warn("the errors of a poor fit are too small; -errors auto widens them");
  else report.note("the errors of a poor fit follow its own scatter; plotSeries -flagged draws it");
}

/** Returns a row for each curve, and keeps the curves for drawing. */
export function fitTable(
  session: Session,
  table: Table,
  model: SeriesModel,
  choice: CurveChoice,
  settings: SeriesSettings,
): Table {
  const { report } = session;
  const isOfPeaks = holdsLineshapes(table);
  const { y = isOfPeaks ? ["amp"] : [], by = isOfPeaks ? "assignment" : undefined } = choice;
  if (y.length === 0) throw new UsageError("fitSeries: y is missing", "name a column with -y");
  if (choice.err !== undefined && y.length > 1)
    throw new UsageError("fitSeries: -err goes with one -y column");
  if (table.length === 0) throw new UserError("the table has no rows to fit");
  const hasRate = model.chief === "rate";
  const { x, name, unitSeconds } = abscissaOf(session, table, choice, hasRate);
  const meant = (word: string): string => columnMeant(table, word);
  const { keys, emptyRows, filledRows, ...found } = curvesOf(table, {
    x,
    y: y.map(meant),
    by: by && meant(by),
    err: choice.err && meant(choice.err),
    weighted: choice.weighted,
  });
  const curves = found.curves.map((curve) => ({
    ...curve,
    x: withUnit({ values: curve.x, isInSeconds: false }, name, unitSeconds).values,
  }));
  const progress = report.progress("fitting curves");
  const { fitted, scatterShare } = fitCurves(model, curves, settings, progress);
  const result = resultTable(keys, model.parameters, fitted);
  const isTimed = unitSeconds !== undefined;
  session.update({
    seriesFit: {
      model: model.name,
      parameters: model.parameters,
      chief: model.chief,
      unit: hasRate && isTimed ? "s⁻¹" : model.unit,
      xLabel: isTimed ? "delay (s)" : (choice.x ?? "vclist"),
      yLabel: y.length > 1 ? "" : isOfPeaks && y[0] === "amp" ? "volume" : y[0],
      groupLabel: by ?? "",
      curves: fitted,
    },
  });
  if (emptyRows > 0) report.warn(`${count(emptyRows, "point")} with an empty cell left out`);
  if (filledRows > 0)
    report.note(
      `${count(filledRows, "row")} without a ${by} taken with the one above, as merged cells`,
    );
  if (hasRate && !isTimed && (choice.x ?? "vclist") === "vclist")
    report.note(
      `${name} names no unit, so the rates are per unit of its values; for s⁻¹ add -delayUnit s, ms, or a loop's length such as 16.96ms`,
    );
  if (hasRate && isTimed) reportScale(session, fitted, model.parameters.indexOf(model.chief));
  reportScatter(session, fitted, scatterShare, settings);
  reportFaults(session, fitted, settings);
  return result;
}
