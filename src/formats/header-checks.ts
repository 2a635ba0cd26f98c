// Checks and errors that the readers of binary spectra share.
import { UserError } from "../base/errors.js";
import type { InputFile } from "../base/files.js";
import type { Axis } from "../spectrum/axis.js";
import { MAX_AXES, MAX_AXIS_POINTS } from "../spectrum/spectrum.js";

export function unreadable(file: InputFile, cause: string, hint?: string): UserError {
  return new UserError(`cannot open ${file.path}: ${cause}`, hint);
}

export function checkWholeNumber(
  file: InputFile,
  what: string,
  value: number,
  highest: number,
): number {
  if (Number.isInteger(value) && value >= 1 && value <= highest) return value;
  throw unreadable(
    file,
    `its header is damaged: ${what} is ${value}, not a whole number from 1 to ${highest}`,
  );
}

export function checkAxisCount(file: InputFile, value: number): number {
  return checkWholeNumber(file, "the number of axes", value, MAX_AXES);
}

export function checkAxisSize(file: InputFile, axisName: string, value: number): number {
  return checkWholeNumber(file, `the size of axis ${axisName}`, value, MAX_AXIS_POINTS);
}

/** The most FIDs or traces in one file from a spectrometer. */
export const MAX_ROWS = 2 ** 22;

export function checkRowCount(file: InputFile, rows: number): number {
  if (rows <= MAX_ROWS) return rows;
  throw unreadable(file, `it would have ${rows} rows; at most ${MAX_ROWS} can be read`);
}

export function checkCalibration(file: InputFile, axisName: string, axis: Axis): Axis {
  const { obsMHz, swHz, firstPpm } = axis;
  if (obsMHz > 0 && swHz > 0 && [obsMHz, swHz, firstPpm].every(Number.isFinite)) return axis;
  throw unreadable(
    file,
    `its header is damaged: axis ${axisName} has frequency ${obsMHz} MHz, width ${swHz} Hz and first shift ${firstPpm} ppm`,
  );
}

export function checkHeaderLength(file: InputFile, format: string, headerBytes: number): void {
  if (file.byteLength >= headerBytes) return;
  throw unreadable(
    file,
    `it is cut off inside its ${format} header, after ${file.byteLength} of ${headerBytes} bytes`,
  );
}

/** The error for a file whose length is not the one that its header implies. */
export function wrongLength(
  file: InputFile,
  shape: readonly number[],
  expectedBytes: number,
  source = "its header",
): UserError {
  const figures = `${source} describes ${shape.join(" × ")} points in ${expectedBytes} bytes, but the file has ${file.byteLength}`;
  return file.byteLength < expectedBytes
    ? unreadable(file, `it is cut off: ${figures}`, "copy or process the file again")
    : unreadable(file, `it is too long: ${figures}`, `${source} does not match the data`);
}

/** Header text ends at the first NUL; junk may follow. */
export function headerText(header: Buffer, offset: number, length: number): string {
  return header
    .toString("latin1", offset, offset + length)
    .split("\0")[0]
    .trim();
}
