import type { InputFile } from "../base/files.js";
import { readNumberList, SECONDS } from "./table-list.js";

/** A vclist or vdlist. A value with a unit, such as Bruker's 50m, becomes seconds; others stay as written. */
export function readDelayList(file: InputFile): number[] {
  return readNumberList(file, { units: SECONDS }).map(({ value }) => value);
}
