import { fileURLToPath } from "node:url";

/** The path of a file in nmrsh's own package, whether this runs from the source or from dist/. */
export function ownFile(path: string): string {
  const top = import.meta.url.endsWith(".ts") ? "../.." : "..";
  return fileURLToPath(new URL(`${top}/${path}`, import.meta.url));
}
