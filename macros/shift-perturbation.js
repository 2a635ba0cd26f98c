#!/usr/bin/env nmrsh
// Chemical-shift perturbations between two assigned 1H-15N peak lists, as a table and a bar plot.
// Usage: nmrsh run shift-perturbation FREE BOUND [WEIGHT]
// A list may be of any program that readPeaks knows, with its axes in any order.
// Peaks are paired by residue and atoms, and CSP = sqrt(dH^2 + (WEIGHT * dN)^2), with a WEIGHT of 0.14 unless given.
// It writes csp.tsv and csp.pdf into the working folder, and returns the peaks that moved most.

const [freeFile, boundFile, weightText = "0.14"] = args;
const weight = Number(weightText);
if (boundFile === undefined || !(weight > 0))
  throw new Error("usage: shift-perturbation FREE BOUND [WEIGHT]");

/** A millionth of a ppm is far below what is measured. */
const rounded = (/** @type {number} */ ppm) => Number(ppm.toFixed(6));

/** @param {string} file */
function assignedPeaks(file) {
  const table = readPeaks(file);
  const rows = table.rows();
  if (table.columns.includes("w3") || rows.some(({ w1 }) => w1 === null))
    throw new Error(`${file} is not a 2D peak list`);
  const peaks = rows.flatMap(({ Assignment, w1, w2 }) => {
    const label = parseLabel(Assignment ?? "");
    return label ? { ...label, Label: String(Assignment), H: w2, N: w1 } : [];
  });
  if (peaks.length === 0) throw new Error(`${file} has no assigned peaks`);
  return peaks;
}

const lists = [freeFile, boundFile].map(assignedPeaks);
// Many lists name no chain, so chains count only if a list has several.
const hasChains = lists.some((peaks) => new Set(peaks.map(({ chain }) => chain)).size > 1);
const [free, bound] = lists.map((peaks, at) => {
  const bySite = new Map();
  for (const peak of peaks) {
    const site = `${hasChains ? peak.chain : ""} ${peak.site}`;
    if (bySite.has(site))
      throw new Error(`${args[at]} has more than one peak labelled ${peak.Label}`);
    bySite.set(site, peak);
  }
  return bySite;
});

const pairs = [...free]
  .flatMap(([site, peak]) => (bound.has(site) ? { ...peak, partner: bound.get(site) } : []))
  .sort(
    (a, b) =>
      String(a.chain).localeCompare(String(b.chain)) ||
      (a.residue ?? 1e9) - (b.residue ?? 1e9) ||
      a.isSideChain - b.isSideChain,
  );
if (pairs.length < 2) throw new Error("the two lists have fewer than two labels in common");
const hasSideChains = pairs.some(({ isSideChain }) => isSideChain);
const shifts = pairs.map(({ chain, residue, atoms, isSideChain, Label, H, N, partner }) => {
  const [dH, dN] = [partner.H - H, partner.N - N];
  return {
    ...(hasChains && { Chain: chain }),
    Residue: residue,
    ...(hasSideChains && { SideChain: isSideChain ? atoms.join("-") : null }),
    Label,
    dH: rounded(dH),
    dN: rounded(dN),
    CSP: rounded(Math.hypot(dH, weight * dN)),
  };
});

// A peak that has vanished may be the most perturbed of all.
const lone = [...free, ...bound].filter(([site]) => !(free.has(site) && bound.has(site)));
if (lone.length > 0)
  console.warn(`in one list only: ${lone.map(([, { Label }]) => Label).join(" ")}`);

const mean = shifts.reduce((sum, { CSP }) => sum + CSP, 0) / shifts.length;
const variance = shifts.reduce((sum, { CSP }) => sum + (CSP - mean) ** 2, 0) / (shifts.length - 1);
const cutoff = mean + Math.sqrt(variance);
/** @type {Table} */
const result = gdbSelect(shifts, { name: "csp" });
gdbWrite(result, "csp.tsv");

const side = (/** @type {number} */ csp) => (csp > cutoff ? "above" : "below");
// A bar stands at its residue's number only if it is that residue's one backbone amide.
const residues = new Set(shifts.map(({ Residue }) => Residue));
const isByResidue = !hasSideChains && !residues.has(null) && residues.size === shifts.length;
plotColumns(
  result.rows().map((row) => ({
    ...row,
    Cutoff: `${row.SideChain ? "side chain " : ""}${side(row.CSP)} mean + SD`,
  })),
  {
    x: isByResidue ? "Residue" : "Label",
    y: "CSP",
    by: "Cutoff",
    style: "bars",
    yLabel: "CSP (ppm)",
    title: `Shift perturbations; mean + SD = ${cutoff.toPrecision(2)} ppm`,
    out: "csp.pdf",
  },
);

gdbSelect(result, ({ CSP }) => CSP > cutoff, { name: "perturbed" });
