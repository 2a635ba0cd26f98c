import type { Table } from "./table.js";

const LIKENESSES: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.toLowerCase(),
  (name) => name.toLowerCase().replace(/\s*[([][^([]*[)\]]$/, ""),
];

/**
 * The column that a user's word means: the one of that name, or else the only one that differs by
 * letter case or by a unit in brackets. So `time` finds `TIME` and `time (ms)`.
 */
export function columnMeant(table: Table, word: string): string {
  const fitting = LIKENESSES.map((fold, at) =>
    table.names.filter((name) => fold(name) === (at === 0 ? word : word.toLowerCase())),
  ).find((names) => names.length > 0);
  return fitting?.length === 1 ? fitting[0] : table.column(word).name;
}
