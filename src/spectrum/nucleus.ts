import type { Axis } from "./axis.js";

const MASS_NUMBERS: Readonly<Record<string, number>> = { H: 1, C: 13, N: 15, F: 19, P: 31 };

/**
 * The isotope that an axis label stands for, spelt like `1H` or `15N`, if it can be told.
 * Labels are free text: `H1`, `HN`, `N15`, `CA` and `15Ny` all occur.
 */
export function nucleusOf(axis: Pick<Axis, "label" | "domain" | "firstPpm">): string | undefined {
  if (axis.domain === "pseudo") return undefined;
  const label = axis.label.trim();
  const common = /^(1H|2H|13C|15N|19F|31P)/i.exec(label);
  if (common) return common[1].toUpperCase();
  if (/^\d+[A-Z][a-z]?$/.test(label)) return label;
  const massLast = /^(H[12]|C13|N15|F19|P31|[A-Z][a-z]\d+)$/.exec(
    label.replace(/^[a-z]/, (first) => first.toUpperCase()),
  );
  if (massLast) return massLast[1].replace(/^(\D+)(\d+)$/, "$2$1");
  // `NH` names the amide proton in some laboratories and its nitrogen in others.
  if (label.toUpperCase() === "NH") return Math.abs(axis.firstPpm) < 40 ? "1H" : "15N";
  const atom = /^(?:(H)[NABCM]?|(C)(?:[OAB']|ACB|AB)?|([NFP]))[xyz]?$/i.exec(label);
  const element = (atom?.[1] ?? atom?.[2] ?? atom?.[3])?.toUpperCase();
  return element === undefined ? undefined : `${MASS_NUMBERS[element]}${element}`;
}

export function sameNucleus(a: Axis, b: Axis): boolean {
  return (nucleusOf(a) ?? a.label) === (nucleusOf(b) ?? b.label);
}

/** The isotope of a name such as `C13`; the name itself if it cannot be told. */
export function isotopeNamed(label: string): string {
  return nucleusOf({ label, domain: "frequency", firstPpm: 0 }) ?? label;
}

/** Ξ: each nucleus's frequency at 0 ppm over that of 1H (IUPAC 2001). */
export const FREQUENCY_RATIOS: ReadonlyMap<string, number> = new Map([
  ["1H", 1],
  ["2H", 0.15350609],
  ["7Li", 0.38863797],
  ["11B", 0.32083974],
  ["13C", 0.2514502],
  ["15N", 0.10136767],
  ["17O", 0.13556457],
  ["19F", 0.94094011],
  ["23Na", 0.264519],
  ["27Al", 0.26056859],
  ["29Si", 0.19867187],
  ["31P", 0.40480742],
]);
