// How a file shows that it is Tcl.

/** A `#!` line that names an interpreter, or the lines that make sh start one. */
const STARTS_TCL = /^#!.*\b(nmrWish|tclsh|wish)|\\[ \t]*\n\s*exec\s+\S*(nmrWish|tclsh|wish)/;
const START_CHARACTERS = 4096;

/** `isIncluded`: a Tcl script sources it. */
export function isTclScript(path: string, text: string, isIncluded: boolean): boolean {
  if (/\.(tcl|m?js)$/i.test(path)) return /\.tcl$/i.test(path);
  return isIncluded || STARTS_TCL.test(text.slice(0, START_CHARACTERS));
}
