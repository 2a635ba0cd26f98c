import type { Axis } from "./axis.js";

const MASS_NUMBERS: Readonly<Record<string, number>> = { H: 1, C: 13, N: 15, F: 19, P: 31 };

/**
 * The isotope that an axis label stands for, spelt like `1H` or `15N`, if it can be told.
 * Labels are free text: `H1`, `HN`, `N15`, `CA` and `15Ny` all occur.
 */
export function nucleusOf(axis: Axis): string | undefined {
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
