// File names as Tcl takes them apart: by their text alone, with `.` and `..` left as they are.

export function splitPath(path: string): string[] {
  const names = path.split("/").filter((name) => name !== "");
  return path.startsWith("/") ? ["/", ...names] : names;
}

export function isAbsolutePath(path: string): boolean {
  return path.startsWith("/") || path.startsWith("~");
}

/** An absolute part discards those before it. */
export function joinPath(parts: readonly string[]): string {
  const names = parts.slice(Math.max(0, parts.findLastIndex(isAbsolutePath))).flatMap(splitPath);
  return names[0] === "/" ? `/${names.slice(1).join("/")}` : names.join("/");
}

export function folderOf(path: string): string {
  const names = splitPath(path);
  if (names.length < 2) return names[0] === "/" ? "/" : ".";
  return names.slice(0, -1).join("/").replace(/^\/\//, "/");
}

export function tailOf(path: string): string {
  return splitPath(path).at(-1)?.replace("/", "") ?? "";
}

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot) : "";
}
