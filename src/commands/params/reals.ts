import type { Shell } from "../command.js";

/** For Tcl, writes a whole number as a float (`3.0`), to prevent integer division in `expr`. */
export function asReal(value: number | string, shell: Shell): number | string {
  const isWhole = typeof value === "number" && Number.isSafeInteger(value);
  return isWhole && shell.language() === "tcl" ? value.toFixed(1) : value;
}
