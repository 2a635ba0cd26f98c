import type { Shell } from "../command.js";

/** Tcl would take a whole number for an integer, and round what is divided by it. */
export function asReal(value: number | string, shell: Shell): number | string {
  const isWhole = typeof value === "number" && Number.isSafeInteger(value);
  return isWhole && shell.language() === "tcl" ? value.toFixed(1) : value;
}
