import { UserError } from "../base/errors.js";
import { listOf, quoted } from "../base/text.js";
import type { Session } from "./session.js";
import type { OpenSpectrum } from "./state.js";

const MAX_LISTED = 6;

/** Names for a message: the first few, and how many more there are. */
export function someOf(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const listed = all.length > MAX_LISTED + 1 ? all.slice(0, MAX_LISTED) : all;
  const more = all.length - listed.length;
  return listOf(more > 0 ? [...listed, `${more} more`] : listed, "and");
}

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

/** Open spectra by name, number or pattern, each once, in the order given. */
export function spectraNamed(session: Session, references: readonly string[]): OpenSpectrum[] {
  const named = references.flatMap((reference) => {
    if (!reference.includes("*") || session.find(reference)) return session.named(reference);
    const fitting = session.state.spectra.filter(({ name }) => fitsPattern(name, reference));
    if (fitting.length > 0) return fitting;
    throw new UserError(
      `no open spectrum matches ${quoted(reference)}`,
      "fs lists the open spectra",
    );
  });
  if (named.length === 0) throw new UserError("the list of spectra is empty");
  return [...new Set(named)];
}

/** Those that are named, or else those that `rsf` has made active. */
export function namedOrActiveSpectra(
  session: Session,
  references: readonly string[] | undefined,
): OpenSpectrum[] {
  if (references) return spectraNamed(session, references);
  const { current, state } = session;
  const active = state.spectra.filter(({ isInactive }) => !isInactive);
  if (active.length > 0) return active;
  throw new UserError("no spectrum is active", `choose some with rsf, such as rsf ${current.name}`);
}

export const is1D = ({ roles }: OpenSpectrum): boolean => roles.w1 === undefined;

/** "a is 1D and b is 2D", if the spectra are of both kinds. */
export function mixOfDimensions(spectra: readonly OpenSpectrum[]): string | undefined {
  const kinds = [spectra.filter(is1D), spectra.filter((spectrum) => !is1D(spectrum))];
  if (kinds.some((kind) => kind.length === 0)) return undefined;
  const describe = (kind: readonly OpenSpectrum[], index: number): string =>
    `${someOf(kind.map(({ name }) => name))} ${kind.length > 1 ? "are" : "is"} ${index + 1}D`;
  return kinds.map(describe).join(", but ");
}
