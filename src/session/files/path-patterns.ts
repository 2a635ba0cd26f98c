// Globs, and NMRPipe's templates for a series of files, such as ft/test%03d.ft3.
const TEMPLATE_FIELD = /%(0?\d{0,2})d/g;
const WILDCARD = /[*?]|\[.*\]|\{.*(,|\.\.).*\}/;

export function isGlob(path: string): boolean {
  return WILDCARD.test(path);
}

/** The number of fields such as `%03d` in a path. */
export function templateFieldCount(path: string): number {
  return path.match(TEMPLATE_FIELD)?.length ?? 0;
}

export function fillTemplate(template: string, numbers: readonly number[]): string {
  let field = 0;
  return template.replace(TEMPLATE_FIELD, (_, width: string) =>
    String(numbers[field++]).padStart(Number(width), width.startsWith("0") ? "0" : " "),
  );
}

/** The leading folders of a path that hold no wildcard or number field, and the rest. */
export function splitPattern(pattern: string): { folder: string; rest: string } {
  const parts = pattern.split("/");
  const first = parts.findIndex((part) => /[*?[{]/.test(part) || templateFieldCount(part) > 0);
  const fixed = first < 0 ? parts.length : first;
  return {
    folder: parts.slice(0, fixed).join("/") || (fixed > 0 ? "/" : "."),
    rest: parts.slice(fixed).join("/"),
  };
}
