// What a peak's label says. Nothing else looks inside one.
import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted, someOf } from "../base/text.js";
import { cellsOf, textColumn, type Table } from "./table.js";

/**
 * Resolves what a user typed to a peak label: an exact match, or else the only label whose residue
 * number, or else first number, it is. That spares typing such as CCPN's {29}H[57]_{29}N[58]. `lack`
 * begins the error message.
 */
export function resolvePeakLabel(word: string, labels: Iterable<string>, lack: string): string {
  const known = new Set(labels);
  if (known.has(word)) return word;
  const numberIn = (label: string): string | undefined =>
    parseLabel(label)?.residue?.toString() ?? /-?\d+(\.\d+)?/.exec(label)?.[0];
  const numbered = [...known].filter((label) => numberIn(label) === word);
  if (numbered.length === 1) return numbered[0];
  throw new UserError(
    `${lack} ${quoted(word)}`,
    numbered.length > 1 ? `did you mean one of ${someOf(numbered)}?` : didYouMean(word, known),
  );
}

/**
 * Placeholders: NMRDraw's None and *, Sparky's ?-?, NMRView's {}, peakipy's nan_nan, and the names
 * that the fits give (peak12, ?12, added_12). A repeat ends in _2 or _dummy_1.
 */
const UNASSIGNED =
  /^(?:(?:none|nan)(?:_(?:none|nan))*|\(null\)|(?:peak ?|\?|added_)\d+|[?*{}\s_-]*)(?:_dummy_\d+|_\d+)*$/i;

export function isUnassigned(label: string): boolean {
  return UNASSIGNED.test(label.trim());
}

/** A label for a figure or a curve: without padding, and peak<index> if there is no assignment. */
export function shownLabel(label: string, index: number | undefined): string {
  if (isUnassigned(label) && Number.isFinite(index)) return `peak${index}`;
  return label.trim().replaceAll(/_\s+/g, "_");
}

/** A peak table in which each peak has a name to be grouped and drawn by. Any other table stays as it is. */
export function withShownLabels(table: Table): Table {
  const [labels, indexes] = [table.find("Assignment"), table.find("Index")];
  if (!labels || indexes?.type !== "number") return table;
  const names = cellsOf(labels).map((cell, row) =>
    cell !== null && !isUnassigned(String(cell))
      ? String(cell)
      : shownLabel("", indexes.values[row]) || null,
  );
  return table.withColumns([textColumn("Assignment", names)]);
}

export interface ParsedLabel {
  readonly chain: string | null;
  /** Of the first atom. Null in a label such as "citrate" or CCPN's {29}H[57]. */
  readonly residue: number | null;
  /** The residue's type as written: A, Ala or ALA. */
  readonly type: string | null;
  /** In capitals, in the label's order. */
  readonly atoms: readonly string[];
  readonly isSideChain: boolean;
  /**
   * Equal for labels that mean the same, whatever program wrote them and in whichever order of
   * axes. A residue without atoms stands for its backbone amide. The chain is no part of it, since
   * many lists leave it out.
   */
  readonly site: string;
}

interface Resonance {
  readonly chain?: string;
  readonly residue?: number;
  readonly type?: string;
  readonly atom?: string;
}

const AMINO_ACIDS =
  "Ala|Arg|Asn|Asp|Cys|Gln|Glu|Gly|His|Ile|Leu|Lys|Met|Phe|Pro|Ser|Thr|Trp|Tyr|Val";
const ATOM = String.raw`(?<atom>[HCNPFQM][A-Z]{0,2}\d{0,2}[A-Z]?['"*#%]{0,2}|sc|\?)`;
const NUMBER = String.raw`(?<residue>-?\d+)`;
const CHAIN = String.raw`(?:(?<chain>\w{1,4})[:.])?`;
/** Sparky: A5N, Ala5N, M-1N. */
const SPARKY = String.raw`${CHAIN}(?<type>(?:${AMINO_ACIDS})|D[ACGT]|[A-Z]) ?${NUMBER}(?:[. ]?${ATOM})?`;
/** The spellings of one resonance. Each ends where the label does, or before the next resonance. */
const RESONANCES = [
  // CCPN v3 and NEF: A.5.ALA.H, and A.5-1..CA for the residue before.
  String.raw`(?:NA:)?(?<chain>[^.\s]*)\.${NUMBER}(?<offset>[+-]\d)?\.(?<type>[A-Z]*)\.${ATOM}?`,
  // CCPN v2: 5AlaH, or A5AlaH in chain A.
  String.raw`(?<chain>[A-Z])?:? ?${NUMBER}(?<type>${AMINO_ACIDS})${ATOM}?`,
  SPARKY,
  // NMRView: 5.HN, and a bare number.
  String.raw`(?:(?<chain>\w{1,4}):|(?<lettered>[A-Z]+)\.)?${NUMBER}(?:\.?${ATOM})?`,
].map((spelling) => new RegExp(String.raw`^(?:${spelling})(?=$|[-_/,\s])`, "i"));
/** After the first resonance, Sparky leaves out the residue: the H of A5N-H, the HE1 of W40NE1-HE1. */
const LONE_ATOM = new RegExp(String.raw`^${ATOM}(?=$|[-_/,\s])`, "i");
const BACKBONE = new Set(["N", "H", "CA", "HA", "HA2", "HA3", "QA", "C"]);
const SAME_ATOMS: Readonly<Record<string, string | undefined>> = { HN: "H", CO: "C", "C'": "C" };

/** The resonances of a label, each with its residue; undefined if it is not spelt in a known way. */
function resonancesIn(label: string): Resonance[] | undefined {
  const found: Resonance[] = [];
  let rest = label.replace(/^(\?-)+/, "");
  while (rest !== "") {
    const last = found.at(-1);
    // A bare number after an assignment is the 2 of a repeat, not another residue.
    const isRepeat = last !== undefined && /^\d+$/.test(rest);
    const full = isRepeat ? null : RESONANCES.map((spelling) => spelling.exec(rest)).find(Boolean);
    const lone = last && !full?.groups?.atom ? LONE_ATOM.exec(rest) : null;
    const match = lone ?? full;
    // Whatever follows an assignment, such as "minor", does not undo it.
    // A bare number that starts a name, as in 3-hydroxybutyrate, is no residue.
    if (!match && !isRepeat && !last?.type && !last?.atom) return undefined;
    if (!match) return last && [...found, { ...last, atom: `(${rest})` }];
    const { chain, lettered, residue, offset, type, atom } = match.groups as Partial<
      Record<string, string>
    >;
    const place = lone
      ? last
      : {
          chain: (chain ?? lettered) || undefined,
          residue: Number(residue) + Number(offset ?? 0),
          type: type || undefined,
        };
    found.push({ ...place, atom: atom === "?" ? undefined : atom?.toUpperCase() });
    rest = rest.slice(match[0].length).replace(/^\s*[-_/,]?\s*/, "");
  }
  return found;
}

/** Null if the label is no assignment. */
export function parseLabel(label: string): ParsedLabel | null {
  if (isUnassigned(label)) return null;
  const text = label.trim().replaceAll(/(_dummy_\d+)+$|^nan_|_nan$/g, "");
  const resonances = resonancesIn(text) ?? [];
  const first = resonances.at(0);
  if (!first)
    return { chain: null, residue: null, type: null, atoms: [], isSideChain: false, site: text };
  const named = resonances.flatMap(({ residue, atom }) =>
    atom === undefined ? [] : { residue, atom: SAME_ATOMS[atom] ?? atom },
  );
  const atoms = named.map(({ atom }) => atom).filter((atom) => !atom.startsWith("("));
  const residues = new Set(resonances.map(({ residue }) => residue));
  const isAmide = residues.size === 1 && atoms.every((atom) => /^(N|H|NH)$/.test(atom));
  const parts = [
    ...[...residues].map(String),
    ...named.flatMap(({ residue, atom }) =>
      isAmide && atoms.includes(atom) ? [] : `${residue}.${atom}`,
    ),
  ];
  return {
    chain: first.chain ?? null,
    residue: first.residue ?? null,
    type: first.type ?? null,
    atoms,
    isSideChain: !isAmide && atoms.some((atom) => !BACKBONE.has(atom)),
    site: parts.sort().join(" "),
  };
}

const SPARKY_RESONANCE = new RegExp(`^${SPARKY}$`, "i");

/**
 * A label of Sparky's with its atoms in the order of `elements`, as A5N-H for A5H-N. Any other label
 * stays as it is, and so does one whose elements do not tell the order, such as H, N and H.
 */
export function withAtomsInOrder(label: string, elements: readonly string[]): string {
  let residue = "";
  const parts = label.split(/-(?!\d)/).map((part) => {
    const atom = SPARKY_RESONANCE.exec(part)?.groups?.atom;
    if (atom !== undefined) residue = part.slice(0, -atom.length);
    return { residue, atom: atom ?? (LONE_ATOM.exec(part)?.[0] === part ? part : "") };
  });
  const ordered = elements.flatMap((element) =>
    parts.filter(({ residue, atom }) => residue !== "" && atom.toUpperCase().startsWith(element)),
  );
  const isTold = [ordered.length, new Set(ordered).size, elements.length].every(
    (length) => length === parts.length,
  );
  if (!isTold || ordered.every((part, at) => part === parts[at])) return label;
  return ordered
    .map(({ residue, atom }, at) => (ordered[at - 1]?.residue === residue ? atom : residue + atom))
    .join("-");
}

/** The least number of labels in unbroken runs (P7, P8, P9, P10) that are not taken for prolines. */
const LEAST_RUN = 4;

/**
 * The labels that are a picker's numbering. rNMR calls each new peak P<Index>, and so did release 0.1
 * in its files and workspaces. One P12 cannot be told from proline 12, but a list can: several are
 * their own row's Index, more than other labels are or than peaks are blank; or, where peaks were
 * deleted and the rest renumbered, most of the list counts up from P to P.
 */
function pickersNames(labels: readonly (string | null)[], indexes: ArrayLike<number>): Set<string> {
  const isNumbered = (label: string | null): label is string => /^P\d+$/.test(label ?? "");
  const numbered = new Set(labels.filter(isNumbered));
  if (numbered.size < 2) return new Set();
  const [own, others] = [new Set<string>(), new Set<number>()];
  labels.forEach((label, row) => {
    if (label === `P${indexes[row]}`) own.add(label);
    else if (label === null || parseLabel(label)?.residue === indexes[row])
      others.add(indexes[row]);
  });
  const inRuns = [...numbered].filter((label) =>
    [-1, 1].some((step) => numbered.has(`P${Number(label.slice(1)) + step}`)),
  );
  const strays = inRuns.filter((label) => !own.has(label)).length;
  if (inRuns.length >= LEAST_RUN && 2 * inRuns.length > new Set(labels).size && strays > 1)
    return numbered;
  return own.size > Math.max(1, others.size) ? own : new Set();
}

/** The labels that are assignments, and null for the others. `indexes` are the peaks' numbers. */
export function assignedAmong(
  labels: readonly (string | null)[],
  indexes: ArrayLike<number> = labels.map((_, row) => row + 1),
): (string | null)[] {
  const given = labels.map((label) => (label === null || isUnassigned(label) ? null : label));
  const numbering = pickersNames(given, indexes);
  return given.map((label) => (label !== null && numbering.has(label) ? null : label));
}

/** The assignment of each row of a peak table, or null. */
export function assignmentsOf(peaks: Table): (string | null)[] {
  const labels = cellsOf(peaks.column("Assignment")).map((cell) => cell?.toString() ?? null);
  return assignedAmong(labels, peaks.numbers("Index"));
}
