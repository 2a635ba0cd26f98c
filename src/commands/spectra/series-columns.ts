import { numberColumn, textColumn, type Column } from "../../gdb/table.js";
import type { Series, SeriesMember } from "../../spectrum/series.js";

/** The column that names each row's spectrum. */
export const SOURCE_COLUMN = "File";
/** The column of delays in seconds, present if their unit is known. */
export const DELAY_COLUMN = "delay_s";
/** The middle of each acquisition, from the start of the earliest. */
export const TIME_COLUMN = "time_min";
export const SCALE_COLUMN = "scale";

/**
 * The columns that say where each row of a result comes from, given the member that each was
 * measured in: File, then vclist, delay_s, time_min and scale where the series has them.
 */
export function seriesColumns(
  { members, delays }: Series,
  rows: readonly SeriesMember[],
): Column[] {
  const column = (
    name: string,
    isKnown: unknown,
    value: (row: SeriesMember) => number,
  ): Column[] => (isKnown ? [numberColumn(name, rows.map(value))] : []);
  const delayOf = ({ index }: SeriesMember): number => delays?.values[index] ?? NaN;
  const isTimed = members.length > 1 && members.every(({ minutes }) => Number.isFinite(minutes));
  const isScaled = members.some(({ scale }) => scale !== 1);
  return [
    textColumn(
      SOURCE_COLUMN,
      rows.map(({ file }) => file),
    ),
    ...column("vclist", delays, delayOf),
    ...column(DELAY_COLUMN, delays?.isInSeconds, delayOf),
    ...column(TIME_COLUMN, isTimed, ({ minutes }) => minutes),
    ...column(SCALE_COLUMN, isScaled, ({ scale }) => scale),
  ];
}
