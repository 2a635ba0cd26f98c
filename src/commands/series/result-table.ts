import { UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { columnOf, numberColumn, Table, textColumn } from "../../gdb/table.js";
import type { FittedCurve } from "./math/series-fit.js";
import type { TableCurves } from "./table-curves.js";

/** A row for each curve, with each parameter and its error. */
export function resultTable(
  keys: TableCurves["keys"],
  parameters: readonly string[],
  curves: readonly FittedCurve[],
): Table {
  const columns = [
    ...keys.map(([name, cells]) => columnOf(name, cells)),
    ...parameters.flatMap((name, at) => [
      numberColumn(
        name,
        curves.map(({ values }) => values[at]),
      ),
      numberColumn(
        `${name}_err`,
        curves.map(({ errors }) => errors[at]),
      ),
    ]),
    textColumn(
      "status",
      curves.map(({ status }) => status),
    ),
    numberColumn(
      "redchi",
      curves.map(({ reducedChiSquare }) => reducedChiSquare),
    ),
    numberColumn(
      "ndata",
      curves.map(({ x }) => x.length),
    ),
    numberColumn(
      "err_factor",
      curves.map(({ errorFactor = NaN }) => errorFactor),
    ),
  ];
  const twice = columns.find(
    ({ name }, at) => columns.findIndex((other) => other.name === name) < at,
  );
  if (twice)
    throw new UserError(
      `the result would have two columns called ${quoted(twice.name)}`,
      "rename the column or the parameter",
    );
  return new Table(columns);
}
