import { columnMeant } from "../../gdb/column-names.js";
import { withShownLabels } from "../../gdb/peak-labels.js";
import { chartScene, SERIES_STYLES, type Chart } from "../../render/chart.js";
import { onePage } from "../../render/figure.js";
import { showFigure } from "../../session/figures.js";
import { command, given, optional, required, type Arguments, type Family } from "../command.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { tableFrom, tableOrFile } from "../params/tables.js";
import * as is from "../types.js";
import { columnChart } from "./column-chart.js";

const columnNames = is.many(is.columnName);
const limitPair = is.tuple(is.number(), 2, 2, "{FROM TO}");
const limits: is.Type<{ from: number; to: number }> = {
  ...limitPair,
  expectation: "two different numbers",
  convert(value, handles) {
    const pair = limitPair.convert(value, handles);
    return pair && pair[0] !== pair[1] ? { from: pair[0], to: pair[1] } : undefined;
  },
};

export const AXIS_PARAMS = {
  xLabel: optional(is.text, "the text below the picture"),
  yLabel: optional(is.text, "the text at its left"),
  xRange: optional(limits, "the values at the left and the right"),
  yRange: optional(limits, "the values at the bottom and the top"),
};

export function axisChoices(args: Arguments<typeof AXIS_PARAMS>): Pick<Chart, "x" | "y"> {
  return {
    x: { ...given({ label: args.xLabel }), ...args.xRange },
    y: { ...given({ label: args.yLabel }), ...args.yRange },
  };
}

const plotColumns = command({
  name: "plotColumns",
  summary: "Draw a table's columns against another",
  details:
    "A column called Y_err gives the error bars of Y. Empty cells leave gaps. A bar of several rows is their mean, with their standard deviation as its error bar.",
  params: {
    table: required(tableOrFile, "the table"),
    x: optional(is.columnName, "along the bottom, numbers or names; the row number if not given"),
    y: required(columnNames, "the columns to draw"),
    err: optional(columnNames, "the error of each of them"),
    by: optional(is.columnName, "draw a series for each value of this column"),
    style: optional(is.choice(...SERIES_STYLES), "points if not given, or bars if x holds names"),
    ...AXIS_PARAMS,
    ...FIGURE_PARAMS,
  },
  example: "plotColumns [pa] -x Index -y Height -style bars",
  run(args, session) {
    const table = withShownLabels(tableFrom(session, args.table));
    const meant = (word: string): string => columnMeant(table, word);
    const { x, y, series, isAveraged } = columnChart(table, {
      ...args,
      x: args.x && meant(args.x),
      y: args.y.map(meant),
      err: args.err?.map(meant),
      by: args.by && meant(args.by),
    });
    if (isAveraged)
      session.report.note("a bar of several rows shows their mean and standard deviation");
    const chosen = axisChoices(args);
    const chart = { x: { ...x, ...chosen.x }, y: { ...y, ...chosen.y }, series };
    showFigure(
      session,
      onePage((theme) => chartScene(chart, theme)),
      args,
    );
  },
});

export const chartCommands: Family = { title: "Charts", commands: [plotColumns] };
