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

/** Some scripts put `-notk` last, and the oldest have wish's `-f` before the file. */
export function withoutWishFlags(words: readonly string[]): string[] {
  const others = words.filter((word) => word !== "-notk");
  return others.slice(others[0] === "-f" || others[0] === "-file" ? 1 : 0);
}

/** The file and its own arguments, from `FILE ?-notk? ?--? ARG...`. */
export function scriptWords(words: readonly string[]): string[] {
  const [file, ...args] = withoutWishFlags(words);
  return [file, ...args.slice(args[0] === "--" ? 1 : 0)];
}
