// How scripts for NMRWish start, and how a file shows that it is Tcl.

/** A `#!` line that names an interpreter, or the lines that make sh start one. */
const START_UP = /^#!.*\b(nmrWish|tclsh|wish)|^#.*\\\r?\n[ \t]*exec[ \t]+\S*(nmrWish|tclsh|wish)/m;
export const START_BYTES = 4096;

export function hasStartUpLines(text: string): boolean {
  return START_UP.test(text.slice(0, START_BYTES));
}

/** `isIncluded`: a Tcl script sources it. */
export function isTclScript(path: string, text: string, isIncluded: boolean): boolean {
  if (/\.(tcl|m?js)$/i.test(path)) return /\.tcl$/i.test(path);
  return isIncluded || hasStartUpLines(text);
}

/** The file and its own arguments, from `FILE ?-notk? ?--? ARG...`. Some scripts put `-notk` last. */
export function scriptWords(words: readonly string[]): string[] {
  const [file, ...args] = words.filter((word) => word !== "-notk");
  return [file, ...args.slice(args[0] === "--" ? 1 : 0)];
}
