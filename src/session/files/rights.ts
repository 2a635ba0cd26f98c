// Works out what a macro or a line may touch, by the rules of docs/security.md.
import { dirname } from "node:path";
import { orFailure } from "../../base/errors.js";
import { parameterPathsNear } from "../../formats/spectrum-formats.js";
import { statOf } from "./disk.js";
import { isGlob, splitPattern, templateFieldCount } from "./path-patterns.js";
import type { Rights } from "./sandbox.js";

/** What the command line grants to macros and logs beyond the rules. */
export interface Grants {
  readonly read: readonly string[];
  readonly write: readonly string[];
  readonly exec: boolean;
}

export interface PathContext {
  readonly workingFolder: string;
  readonly grants: Grants;
  readonly ownFolders: readonly string[];
  absolute(path: string): string;
  realPath(path: string): string;
}

/** Words that cannot be resolved as paths are left out. */
function realPaths(places: PathContext, paths: readonly string[]): string[] {
  return paths
    .map((path) => orFailure(() => places.realPath(path)))
    .filter((path) => typeof path === "string");
}

export function rightsOfMacro(
  places: PathContext,
  holder: string,
  args: readonly string[],
): Rights {
  const exists = (path: string): boolean => statOf(places.absolute(path)) !== undefined;
  const isPattern = (arg: string): boolean => isGlob(arg) || templateFieldCount(arg) > 0;
  const named = args
    .map((arg) => (!exists(arg) && isPattern(arg) ? splitPattern(arg).folder : arg))
    .filter(exists);
  const { grants, ownFolders, workingFolder } = places;
  // A spectrometer's data file means nothing without its parameter files. No link among them is followed.
  const parameterFiles = realPaths(places, named).flatMap(parameterPathsNear);
  return {
    holder,
    readable: [
      ...realPaths(places, [".", ...named, ...grants.read, ...grants.write]),
      ...parameterFiles,
    ],
    writable: [workingFolder],
    granted: realPaths(places, grants.write),
    closed: realPaths(places, ownFolders),
    recorded: {},
  };
}

/** A macro's rights, and those to the paths among the line's words. */
export function rightsOfLine(places: PathContext, words: readonly string[]): Rights {
  const named = words.filter((word) => realPaths(places, [word]).length > 0);
  const macroFolders = named.filter((word) => /\.(m?js|tcl)$/i.test(word)).map(dirname);
  const holder = "this line, or code that a macro left,";
  const rights = rightsOfMacro(places, holder, [...named, ...macroFolders]);
  const targets = realPaths(
    places,
    named.filter((word) => word.endsWith("/") || !statOf(places.absolute(word))?.isDirectory()),
  );
  return {
    ...rights,
    readable: [...rights.readable, ...targets],
    writable: [...rights.writable, ...targets],
  };
}
