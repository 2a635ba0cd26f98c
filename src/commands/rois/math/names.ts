import { roisOf, UNNAMED } from "../../../gdb/roi-table.js";
import { cellAt, Table, textColumn } from "../../../gdb/table.js";

export interface NamedRois {
  readonly table: Table;
  /** The names whose `.N` suffix was added automatically. */
  readonly numbered: readonly string[];
}

/**
 * Drops duplicate rows, and adds `.1`, `.2`… in table order to names that are shared, and always to
 * `ROI`. Only automatic suffixes are removed first, so a user's `Glc3.5` stays as it is.
 */
export function withUniqueNames({ table, numbered }: NamedRois): NamedRois {
  const ours = new Set(numbered);
  const stems = roisOf(table).map(({ name }) =>
    ours.has(name) ? name.replace(/\.\d+$/, "") : name,
  );
  const compared = table.columns.filter(({ name }) => name !== "Name" && name !== "ACTIVE");
  const firstRows = new Map<string, number>();
  stems.forEach((stem, row) => {
    const key = JSON.stringify([stem, ...compared.map((column) => cellAt(column, row))]);
    if (!firstRows.has(key)) firstRows.set(key, row);
  });
  const rows = [...firstRows.values()];
  const uses = new Map([[UNNAMED, 1]]);
  for (const row of rows) uses.set(stems[row], (uses.get(stems[row]) ?? 0) + 1);
  const lastNumbers = new Map<string, number>();
  const names = rows.map((row) => {
    const stem = stems[row];
    if (uses.get(stem) === 1) return stem;
    let number = (lastNumbers.get(stem) ?? 0) + 1;
    while (uses.has(`${stem}.${number}`)) number++;
    lastNumbers.set(stem, number);
    return `${stem}.${number}`;
  });
  return {
    table: table.take(rows).withColumns([textColumn("Name", names)]),
    numbered: names.filter((name, at) => name !== stems[rows[at]]),
  };
}
