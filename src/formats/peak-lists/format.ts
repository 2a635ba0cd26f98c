import type { Table } from "../../gdb/table.js";

/** A program's headings for the columns of the peak table. Lists of axes start with the direct one. */
export interface PeakHeadings {
  readonly shifts: readonly string[];
  /** Full widths at half height, in Hz. */
  readonly widths?: readonly string[];
  /** By the peak table's name: Index, Assignment, Height, Volume, and their errors. */
  readonly columns?: Readonly<Record<string, string>>;
  /** A label for each axis, in place of one for the peak. */
  readonly axisLabels?: readonly string[];
  /** A column of planes that counts from 0. */
  readonly planeFromZero?: string;
  /** The axes are those of the spectrum's file, from the fastest, whichever is the direct one. */
  readonly isStoredOrder?: boolean;
}

/** A format that is written. Its text has `peaks`' axes w2, w1, w3, w4 as the fastest to the slowest. */
export interface PeakListWriter {
  readonly extensions: readonly string[];
  /** With `isFree`, no spectrum sets the order of the axes. */
  text(peaks: Table, isFree?: boolean): string;
  /** Whether the format has a place for this column of the user's. */
  keeps(column: string): boolean;
}
