import { shortNumber } from "../base/numbers.js";
import {
  drawnPositions,
  STATUS_OK,
  type FittedCurve,
  type SeriesFit,
} from "../fit/series/series-fit.js";
import { chartScene, type Series } from "./chart.js";
import { seriesColour, type Theme } from "./palette.js";
import type { SceneSource } from "./scene.js";

const FLAGGED_COLOUR = seriesColour(3);
/** As in A12N-H, Ala12, 12Ala, A.12.ALA.H or plain 12. */
const RESIDUE_NUMBER = /^\D{0,3}(\d+)/;

/** The error to two digits, and the value to the same place. */
export function withError(value: number, error: number): string {
  if (!(error > 0 && error < Infinity) || value === 0) return shortNumber(value, 4);
  const digits = 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  return `${shortNumber(value, Math.min(10, Math.max(1, digits)))} ± ${shortNumber(error, 2)}`;
}

export function curveScene(
  fit: SeriesFit,
  curve: FittedCurve,
  parameter: number,
  theme: Theme,
): SceneSource {
  const { x, y, err, values, errors, drawn, status } = curve;
  const isOk = status === STATUS_OK;
  return chartScene(
    {
      title: curve.name,
      caption:
        drawn.length === 0
          ? ""
          : `${fit.parameters[parameter]} ${withError(values[parameter], errors[parameter])}`,
      x: { label: fit.xLabel },
      y: { label: fit.yLabel },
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

export function residualScene(fit: SeriesFit, curve: FittedCurve, theme: Theme): SceneSource {
  const { x, y, err, fitted } = curve;
  const positions = drawnPositions(x);
  return chartScene(
    {
      title: curve.name,
      caption:
        fitted.length === 0 ? curve.status : `redchi ${shortNumber(curve.reducedChiSquare, 3)}`,
      x: { label: fit.xLabel },
      y: { label: "data − model" },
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

/** Against the residue number where every name starts with one, else against the names. */
export function parameterScene(
  fit: SeriesFit,
  curves: readonly FittedCurve[],
  parameter: number,
  theme: Theme,
): SceneSource {
  const residues = curves.map(({ name }) => Number(RESIDUE_NUMBER.exec(name)?.[1]));
  const arePlain = curves.every(({ name }) => Number.isFinite(Number(name)) && name !== "");
  const areResidues = residues.every(Number.isFinite) && new Set(residues).size > curves.length / 4;
  const x = arePlain
    ? curves.map(({ name }) => Number(name))
    : areResidues
      ? residues
      : [...curves.keys()];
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
  // One wild fit must not squeeze the good ones into a line.
  const reach = curves
    .filter(({ status }) => status === STATUS_OK || status === "poor fit")
    .flatMap(({ values, errors }) => [
      values[parameter] - errors[parameter],
      values[parameter] + errors[parameter],
    ]);
  const [low, high] = reach.reduce(
    ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
    [0, 0],
  );
  const y = high > low ? { from: 1.1 * low, to: 1.1 * high } : {};
  const isOffScale = (value: number): boolean =>
    high > low && (value < 1.1 * low || value > 1.1 * high);
  const unseen = curves.filter(
    ({ values }) => Number.isNaN(values[parameter]) || isOffScale(values[parameter]),
  ).length;
  return chartScene(
    {
      title: `${fit.parameters[parameter]} (${fit.model})`,
      caption: unseen > 0 ? `${unseen} flagged and not in view` : "",
      x: arePlain
        ? { label: fit.groupLabel }
        : areResidues
          ? { label: "residue" }
          : { categories: curves.map(({ name }) => name) },
      y: { label: fit.parameters[parameter], ...y },
      series: hasFlagged ? [seriesOf(true), seriesOf(false)] : [seriesOf(true)],
    },
    theme,
  );
}
