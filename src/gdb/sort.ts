import type { Progress } from "../base/progress.js";
import { IdList } from "./id-list.js";
import { variableValues, type Sheet, type Variable } from "./sheet.js";

const COMPARISONS_PER_REPORT = 2 ** 16;

export interface SortKey {
  readonly variable: Variable;
  readonly isDescending: boolean;
}

/** Compares two rows, given by their positions. */
export type RowComparison = (a: number, b: number) => number;

/** Text goes by character codes, as in C. Empty cells come last in either direction. */
function byKey(sheet: Sheet, { variable, isDescending }: SortKey): RowComparison {
  const values = variableValues(sheet, variable);
  const sign = isDescending ? -1 : 1;
  if (values instanceof Float64Array) {
    return (a, b) => {
      if (values[a] < values[b]) return -sign;
      if (values[a] > values[b]) return sign;
      return Number(Number.isNaN(values[a])) - Number(Number.isNaN(values[b]));
    };
  }
  return (a, b) => {
    const [one, other] = [values[a], values[b]];
    if (one === null || other === null) return Number(one === null) - Number(other === null);
    return one === other ? 0 : one < other ? -sign : sign;
  };
}

export function byKeys(sheet: Sheet, keys: readonly SortKey[]): RowComparison {
  return keys
    .map((key) => byKey(sheet, key))
    .reduceRight((later, first) => (a, b) => first(a, b) || later(a, b));
}

/** A stable sort: rows that compare as equal keep their order. */
export function sortedRows(rows: IdList, compare: RowComparison, progress: Progress): IdList {
  const expected = rows.length * Math.log2(rows.length + 2);
  let done = 0;
  const positions = Array.from({ length: rows.length }, (_, at) => at).sort((a, b) => {
    if (++done % COMPARISONS_PER_REPORT === 0) progress(Math.min(1, done / expected));
    return compare(a, b);
  });
  const ids = rows.ids();
  return IdList.of(Int32Array.from(positions, (at) => ids[at]));
}
