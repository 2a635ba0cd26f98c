import { median, range, sum } from "d3-array";
import { UserError } from "../../../base/errors.js";

/** The median of fewer quotients would follow any one signal that changes. */
const MIN_ROIS = 3;

/**
 * The dilution factor of each sample, by probabilistic quotient normalisation (PQN; Dieterle et
 * al., Anal. Chem. 78, 4281, 2006). With x(i, j) the value of ROI j in sample i, and k running over
 * `referenceRows` (all samples, if it is empty):
 *   total(i)     = Σ_j |x(i, j)|
 *   reference(j) = median_k total(k) · median_k [x(k, j) / total(k)]
 *   dilution(i)  = median_j [x(i, j) / reference(j)]
 * `columns` holds one array for each ROI. An ROI takes no part if its reference is 0, or if it is
 * empty in a sample that has other values.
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
