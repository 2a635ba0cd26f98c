// Synonyms and American spellings of option names, which work in every command.
import { foldName } from "../base/text.js";
import type { Param } from "./command.js";

export type NamedParam = [key: string, param: Param<unknown>];

export const SYNONYMS: readonly (readonly string[])[] = [
  ["out", "outname", "output"],
  ["ov", "overwrite"],
  ["spectra", "spectrum"],
  ["plane", "planes"],
  ["fid", "fids"],
  ["rois", "roiNames"],
  ["w1", "w1Range"],
  ["w2", "w2Range"],
  ["thresh", "thres", "threshold"],
  ["noiseFilt", "noiseFilter"],
  ["verb", "verbose"],
];

const AMERICAN = [
  ["colour", "color"],
  ["centre", "center"],
] as const;

/**
 * Adds the synonyms and American spellings to a command's options, keyed by folded name. A name
 * that the command declares keeps its meaning.
 */
export function withCommonSpellings(
  declared: ReadonlyMap<string, NamedParam>,
): Map<string, NamedParam> {
  const known = new Map(declared);
  const add = (name: string, named: NamedParam | undefined): void => {
    if (named && !known.has(name)) known.set(name, named);
  };
  const file = declared.get("file");
  if (file !== declared.get("out")) add("in", file);
  for (const names of SYNONYMS.map((group) => group.map(foldName))) {
    const meant = names.map((name) => known.get(name)).find(Boolean);
    for (const name of names) add(name, meant);
  }
  for (const [name, named] of [...known])
    for (const [british, american] of AMERICAN) {
      add(name.replace(british, american), named);
    }
  return known;
}

/** camelCase to kebab-case, as peakipy writes options: xRadiusPpm becomes x-radius-ppm. */
export function kebab(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
