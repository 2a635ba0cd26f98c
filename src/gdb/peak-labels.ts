import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted, someOf } from "../base/text.js";

/**
 * Resolves what a user typed to a peak label: an exact match, or else the only label whose first
 * number (the residue number) it is. That spares typing such as CCPN's {29}H[57]_{29}N[58]. `lack`
 * begins the error message.
 */
export function resolvePeakLabel(word: string, labels: Iterable<string>, lack: string): string {
  const known = new Set(labels);
  if (known.has(word)) return word;
  const numbered = [...known].filter((label) => /-?\d+(\.\d+)?/.exec(label)?.[0] === word);
  if (numbered.length === 1) return numbered[0];
  throw new UserError(
    `${lack} ${quoted(word)}`,
    numbered.length > 1 ? `did you mean one of ${someOf(numbered)}?` : didYouMean(word, known),
  );
}

/** Whether a label is a placeholder that peakipy, Sparky or NMRDraw writes for an unassigned peak. */
function isUnassigned(label: string): boolean {
  return /^(None|nan_nan|[?*-]*)(_dummy_\d+)*$/.test(label.trim());
}

/** What an unassigned peak is called in nmrsh's tables and in every picture. */
function peakName(index: number): string {
  return `peak${index}`;
}

/** A label for a figure: without padding, and peak<index> in place of an unassigned placeholder. */
export function shownLabel(label: string, index: number | undefined): string {
  if (isUnassigned(label) && Number.isFinite(index)) return peakName(Number(index));
  return label.trim().replaceAll(/_\s+/g, "_");
}
