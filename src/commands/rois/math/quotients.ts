import { median, range, sum } from "d3-array";
import { UserError } from "../../../base/errors.js";

/** The median of fewer quotients would follow any one signal that changes. */
const MIN_ROIS = 3;

/**
 * The dilution of each sample, by probabilistic quotient normalisation (Dieterle et al., Anal. Chem.
 * 78, 4281, 2006): the median over the ROIs of its values over a reference's. The reference is the
 * median of the `referenceRows` (all, if there are none), each first scaled to their median total.
 * `columns` holds one array for each ROI. An ROI that some sample lacks takes no part.
 */
export function probabilisticQuotients(
  columns: readonly Float64Array[],
  referenceRows: readonly number[],
): number[] {
  const rows = range(columns[0].length);
  const hasValues = (row: number): boolean =>
    columns.some((values) => Number.isFinite(values[row]));
  const measured = rows.filter(hasValues);
  const complete = columns.filter((values) =>
    measured.every((row) => Number.isFinite(values[row])),
  );
  const totals = rows.map((row) => sum(complete, (values) => Math.abs(values[row])));
  const models = (referenceRows.length > 0 ? referenceRows : rows).filter((row) => totals[row] > 0);
  const usualTotal = median(models, (row) => totals[row]) ?? NaN;
  const usable = complete.flatMap((values) => {
    const reference = usualTotal * (median(models, (row) => values[row] / totals[row]) ?? NaN);
    return reference ? { values, reference } : [];
  });
  if (usable.length < MIN_ROIS)
    throw new UserError(
      `pqn needs at least ${MIN_ROIS} ROIs that have a value in every spectrum, but there are ${usable.length}`,
      "ra -all makes an ROI for each signal",
    );
  return rows.map(
    (row) => median(usable, ({ values, reference }) => values[row] / reference) ?? NaN,
  );
}
