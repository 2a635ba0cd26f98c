// Chooses the open spectra that a command acts on.
import { group } from "d3-array";
import { UserError } from "../base/errors.js";
import { inNameOrder } from "../base/name-order.js";
import { quoted, someOf } from "../base/text.js";
import type { Table } from "../gdb/table.js";
import { sameNucleus } from "../spectrum/nucleus.js";
import type { Session } from "./session.js";
import { planeInView, type OpenSpectrum } from "./state.js";
import { hasShifts, requireShifts } from "./view.js";

/** Whether `name` fits a pattern in which `*` stands for any text. */
export function fitsPattern(name: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return name === first;
  let from = first.length;
  for (const part of parts) {
    const found = name.indexOf(part, from);
    if (found < 0) return false;
    from = found + part.length;
  }
  return name.startsWith(first) && name.endsWith(last) && from <= name.length - last.length;
}

/** The open spectra whose names fit a pattern, in the order of the numbers in their names. */
export function openMatching({ state }: Session, pattern: string): OpenSpectrum[] {
  const fitting = state.spectra.filter(({ name }) => fitsPattern(name, pattern));
  return inNameOrder(fitting, ({ name }) => name);
}

/** Open spectra by name, number or pattern, each once, in the order given. */
export function spectraNamed(session: Session, references: readonly string[]): OpenSpectrum[] {
  const named = references.flatMap((reference) => {
    if (!reference.includes("*") || session.find(reference)) return session.named(reference);
    const fitting = openMatching(session, reference);
    if (fitting.length > 0) return fitting;
    throw new UserError(
      `no open spectrum matches ${quoted(reference)}`,
      "fs lists the open spectra",
    );
  });
  if (named.length === 0) throw new UserError("the list of spectra is empty");
  return [...new Set(named)];
}

export const namesOf = (items: readonly { readonly name: string }[]): string =>
  someOf(items.map(({ name }) => name));

/** The named spectra, or else those that `rsf` has made active. Active FIDs are skipped, unless all are FIDs. */
export function namedOrActiveSpectra(
  session: Session,
  references: readonly string[] | undefined,
): OpenSpectrum[] {
  if (references) return spectraNamed(session, references);
  const { current, state } = session;
  const active = state.spectra.filter(({ isInactive }) => !isInactive);
  if (active.length > 0) return active.some(hasShifts) ? active.filter(hasShifts) : active;
  throw new UserError("no spectrum is active", `choose some with rsf, such as rsf ${current.name}`);
}

/** Warns of the active FIDs that `namedOrActiveSpectra` skips. */
export function warnOfFids({ state, report }: Session): void {
  const fids = state.spectra.filter((spectrum) => !spectrum.isInactive && !hasShifts(spectrum));
  if (fids.length > 0) report.warn(`left out ${namesOf(fids)}: no chemical shifts`);
}

export const is1D = ({ roles }: OpenSpectrum): boolean => roles.w1 === undefined;

/** "a is 1D and b is 2D", if the spectra are of both kinds. */
export function mixOfDimensions(spectra: readonly OpenSpectrum[]): string | undefined {
  const kinds = [spectra.filter(is1D), spectra.filter((spectrum) => !is1D(spectrum))];
  if (kinds.some((kind) => kind.length === 0)) return undefined;
  const describe = (kind: readonly OpenSpectrum[], index: number): string =>
    `${namesOf(kind)} ${kind.length > 1 ? "are" : "is"} ${index + 1}D`;
  return kinds.map(describe).join(", but ");
}

function hasSameNuclei(a: OpenSpectrum, b: OpenSpectrum): boolean {
  const [ours, theirs] = [planeInView(a), planeInView(b)];
  return (
    sameNucleus(ours.w2, theirs.w2) &&
    (ours.w1 && theirs.w1 ? sameNucleus(ours.w1, theirs.w1) : ours.w1 === theirs.w1)
  );
}

/** Throws unless all have chemical shifts and the same nuclei on their axes, so that a peak or ROI applies to all. */
export function requireOneKind(command: string, spectra: readonly OpenSpectrum[]): void {
  spectra.forEach(requireShifts);
  const other = spectra.find((spectrum) => !hasSameNuclei(spectrum, spectra[0]));
  if (!other) return;
  const cause =
    mixOfDimensions(spectra) ?? `${spectra[0].name} and ${other.name} differ in their nuclei`;
  throw new UserError(`${command} needs spectra of one kind: ${cause}`, "name them with -spectra");
}

/** What a command needs of a spectrum. The nuclei are to be those of the current one. */
export type Need = "nothing" | "shifts" | "same nuclei" | "1D FIDs";

const isFidSeries = (spectrum: OpenSpectrum): boolean =>
  is1D(spectrum) && spectrum.data.spectrum.axes.at(-1)?.domain === "time";

/**
 * What `-all` means: every open spectrum, active or not, in the order of `fs`. Those that the command
 * cannot work on are left out, and named in a warning.
 */
export function everySpectrum(session: Session, need: Need): OpenSpectrum[] {
  const { current, state, report } = session;
  if (need === "same nuclei") requireShifts(current);
  const faultOf = (spectrum: OpenSpectrum): string | undefined => {
    if (need === "nothing") return undefined;
    if (need === "1D FIDs") return isFidSeries(spectrum) ? undefined : "no 1D FID";
    if (!hasShifts(spectrum)) return "no chemical shifts";
    return need === "shifts" || hasSameNuclei(spectrum, current) ? undefined : "other nuclei";
  };
  const byFault = group(state.spectra, faultOf);
  const kept = byFault.get(undefined);
  if (!kept && need === "shifts") requireShifts(current);
  if (!kept) throw new UserError("no open spectrum is a FID", "fo -raw opens one");
  for (const [fault, spectra] of byFault)
    if (fault !== undefined) report.warn(`left out ${namesOf(spectra)}: ${fault}`);
  return kept;
}

export function requirePeaks({ name, peaks }: OpenSpectrum): Table {
  if (!peaks) throw new UserError(`${name} has no peak list`, "pick one with pa or pw");
  return peaks;
}
