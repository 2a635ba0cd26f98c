// Each original tool has its own word for the same option. Any of them works in every command.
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

/** Adds to a command's options, by their folded names. A name that it declares keeps its meaning. */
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

/** xRadiusPpm as peakipy writes it: x-radius-ppm. */
export function kebab(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
