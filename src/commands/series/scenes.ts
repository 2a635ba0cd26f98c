import { extent } from "d3-array";
import { clamp, shortNumber } from "../../base/numbers.js";
import { assignedAmong, parseLabel } from "../../gdb/peak-labels.js";
import { chartScene, type Chart, type ChartAxis, type Series } from "../../render/chart.js";
import { seriesColour, type Theme } from "../../render/palette.js";
import type { SceneSource } from "../../render/scene.js";
import {
  drawnPositions,
  labelOf,
  POOR_FIT,
  STATUS_OK,
  type FittedCurve,
  type SeriesFit,
} from "./math/series-fit.js";

const FLAGGED_COLOUR = seriesColour(3);
/** What the number in a peak's label may stand for, best first. A side chain has no place among the residues. */
const NUMBERINGS: readonly { label: string; numberIn(name: string): unknown }[] = [
  {
    label: "residue",
    numberIn: (name) => [parseLabel(name)].find((parts) => !parts?.isSideChain)?.residue,
  },
  // CCPN's {12}H[23] is not yet assigned to a residue.
  { label: "spin system", numberIn: (name) => /^\{(\d+)\}/.exec(name)?.[1] },
  { label: "peak", numberIn: (name) => /^peak(\d+)$/.exec(name)?.[1] },
];

/** Labels and limits that the user has chosen. */
type Axes = Pick<Chart, "x" | "y">;

function unitOf({ parameters, chief, unit }: SeriesFit, parameter: number): string | undefined {
  return parameters[parameter] === chief ? unit : undefined;
}

/** "value ± error", with the error to two significant digits and the value to the same place. */
export function withError(value: number, error: number): string {
  if (!(error > 0 && error < Infinity) || value === 0) return shortNumber(value, 4);
  const decimals = 1 - Math.floor(Math.log10(Number(error.toPrecision(2))));
  if (decimals >= 0 && decimals <= 6 && Math.abs(value) < 1e6)
    return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
  const digits = decimals + 1 + Math.floor(Math.log10(Math.abs(value)));
  return `${shortNumber(value, clamp(digits, 1, 10))} ± ${shortNumber(error, 2)}`;
}

export function curveScene(
  fit: SeriesFit,
  curve: FittedCurve,
  parameter: number,
  theme: Theme,
  axes: Axes = {},
): SceneSource {
  const { x, y, err, values, errors, drawn, status } = curve;
  const isOk = status === STATUS_OK;
  return chartScene(
    {
      title: labelOf(curve),
      caption:
        drawn.length === 0
          ? ""
          : `${fit.parameters[parameter]} ${withError(values[parameter], errors[parameter])} ${unitOf(fit, parameter) ?? ""}`.trim(),
      x: { label: fit.xLabel, ...axes.x },
      y: { label: fit.yLabel, ...axes.y },
      series: [
        {
          x: drawn.length === 0 ? [] : drawnPositions(x),
          y: drawn,
          colour: isOk ? seriesColour(1) : FLAGGED_COLOUR,
          dashed: !isOk,
          label: isOk ? undefined : status,
        },
        { x, y, err, style: "points", colour: seriesColour(0) },
      ],
    },
    theme,
  );
}

export function residualScene(
  fit: SeriesFit,
  curve: FittedCurve,
  theme: Theme,
  axes: Axes = {},
): SceneSource {
  const { x, y, err, fitted } = curve;
  const positions = drawnPositions(x);
  return chartScene(
    {
      title: labelOf(curve),
      caption:
        fitted.length === 0 ? curve.status : `redchi ${shortNumber(curve.reducedChiSquare, 3)}`,
      x: { label: fit.xLabel, ...axes.x },
      y: { label: "data − model", ...axes.y },
      series: [
        { x: positions, y: positions.map(() => 0), colour: seriesColour(7), dashed: true },
        {
          x,
          y: y.map((value, at) => value - fitted[at]),
          err,
          style: "points",
          colour: seriesColour(0),
        },
      ],
    },
    theme,
  );
}

/**
 * Each curve's x in the plot of a parameter: the number in its label, such as a residue's, if most
 * labels have one; otherwise the labels are categories.
 */
function placesOf(
  fit: SeriesFit,
  curves: readonly FittedCurve[],
): { x: number[]; axis: ChartAxis } {
  const names = curves.map(labelOf);
  if (names.every((name) => name !== "" && Number.isFinite(Number(name))))
    return { x: names.map(Number), axis: { label: fit.groupLabel } };
  const assigned = assignedAmong(names);
  const spelt = names.map((name, at) => assigned[at] ?? name.replace(/^P(?=\d+$)/, "peak"));
  for (const numbering of NUMBERINGS) {
    const { label } = numbering;
    const x = spelt.map((name) => Number(numbering.numberIn(name) ?? NaN));
    const known = x.filter(Number.isFinite);
    if (known.length > curves.length / 2 && new Set(known).size > known.length / 4)
      return { x, axis: { label } };
  }
  return { x: [...curves.keys()], axis: { categories: names } };
}

export function parameterScene(
  fit: SeriesFit,
  curves: readonly FittedCurve[],
  parameter: number,
  theme: Theme,
  axes: Axes = {},
): SceneSource {
  const { x, axis } = placesOf(fit, curves);
  const seriesOf = (isOk: boolean): Series => ({
    x,
    y: curves.map(({ values, status }) =>
      (status === STATUS_OK) === isOk ? values[parameter] : NaN,
    ),
    err: curves.map(({ errors }) => errors[parameter]),
    style: "points",
    colour: isOk ? seriesColour(0) : FLAGGED_COLOUR,
    label: isOk ? undefined : "flagged",
  });
  const hasFlagged = curves.some(({ status }) => status !== STATUS_OK);
  // The y range leaves out wild fits, which would squeeze the good ones into a line.
  const reach = curves
    .filter(({ status }) => status === STATUS_OK || status === POOR_FIT)
    .flatMap(({ values, errors }) =>
      [-1, 1].map((side) => values[parameter] + side * errors[parameter]),
    );
  const [low = 0, high = 0] = extent([0, ...reach]);
  const y: ChartAxis = { ...(high > low && { from: 1.1 * low, to: 1.1 * high }), ...axes.y };
  const [bottom = -Infinity, top = Infinity] = extent([y.from, y.to], (limit) => limit);
  const unseen = curves.filter(
    ({ values }) => !(values[parameter] >= bottom && values[parameter] <= top),
  ).length;
  const unplaced = x.filter(Number.isNaN).length;
  const unit = unitOf(fit, parameter);
  return chartScene(
    {
      caption: [
        ...(unseen > 0 ? [`${unseen} not in view`] : []),
        ...(unplaced > 0 ? [`${unplaced} without a ${axis.label} number`] : []),
      ].join("; "),
      x: { ...axis, ...axes.x },
      y: { label: fit.parameters[parameter] + (unit ? ` (${unit})` : ""), ...y },
      series: hasFlagged ? [seriesOf(true), seriesOf(false)] : [seriesOf(true)],
    },
    theme,
  );
}
