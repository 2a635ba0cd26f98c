#!/usr/bin/env nmrsh
// Chemical-shift perturbations between two assigned 1H-15N peak lists, as a table and a bar plot.
// Usage: nmrsh run shift-perturbation FREE BOUND [WEIGHT]
// Each list is an NMRDraw table (X_PPM, Y_PPM, ASS) or one of nmrsh, rNMR or Sparky (w2, w1, Assignment).
// Peaks are paired by label, and CSP = sqrt(dH^2 + (WEIGHT * dN)^2), with a WEIGHT of 0.14 unless given.
// It writes csp.tsv and csp.pdf into the working folder, and returns the peaks that moved most.

const [freeFile, boundFile, weightText = "0.14"] = args;
const weight = Number(weightText);
if (boundFile === undefined || !(weight > 0))
  throw new Error("usage: shift-perturbation FREE BOUND [WEIGHT]");

/** A millionth of a ppm is far below what is measured. */
const rounded = (/** @type {number} */ ppm) => Number(ppm.toFixed(6));
const UNASSIGNED = /^(None|[?*-]*)$/;

/** @param {string} file */
function assignedPeaks(file) {
  /** @type {Table} */
  const table = gdbRead("table", file);
  const names = [
    ["X_PPM", "Y_PPM", "ASS"],
    ["w2", "w1", "Assignment"],
  ].find((wanted) => wanted.every((name) => table.columns.includes(name)));
  if (!names)
    throw new Error(`${file} has neither X_PPM, Y_PPM and ASS, nor w2, w1 and Assignment`);
  const [H, N, labels] = names.map((name) => table.column(name));
  gdbDestroy(table);
  const peaks = labels
    .map((label, row) => ({ Label: String(label ?? ""), H: H[row], N: N[row] }))
    .filter(({ Label, H, N }) => !UNASSIGNED.test(Label) && H !== null && N !== null);
  if (peaks.length === 0) throw new Error(`${file} has no assigned peaks`);
  // With the axes the other way round, the weight would fall on the wrong nucleus.
  if (peaks.some(({ H, N }) => H > N))
    throw new Error(`${file} must have 1H in ${names[0]} and 15N in ${names[1]}`);
  const seen = new Set();
  const repeated = peaks.find(({ Label }) => seen.size === seen.add(Label).size);
  if (repeated) throw new Error(`${file} has more than one peak labelled ${repeated.Label}`);
  return peaks;
}

const [free, bound] = [freeFile, boundFile].map(assignedPeaks);
/** @type {Table} */
const pairs = gdbSelect([free, bound], "Label_free == Label_bound", {
  M: true,
  suffix: ["_free", "_bound"],
});
const shifts = pairs.rows().map((pair) => {
  const [dH, dN] = [pair.H_bound - pair.H_free, pair.N_bound - pair.N_free];
  const number = /\d+/.exec(pair.Label_free);
  return {
    Residue: number && Number(number[0]),
    Label: pair.Label_free,
    dH: rounded(dH),
    dN: rounded(dN),
    CSP: rounded(Math.hypot(dH, weight * dN)),
  };
});
gdbDestroy(pairs);
if (shifts.length < 2) throw new Error("the two lists have fewer than two labels in common");

// A peak that has vanished may be the most perturbed of all.
const paired = new Set(shifts.map(({ Label }) => Label));
const lone = [...free, ...bound].map(({ Label }) => Label).filter((label) => !paired.has(label));
if (lone.length > 0) console.warn(`in one list only: ${lone.join(" ")}`);

const mean = shifts.reduce((sum, { CSP }) => sum + CSP, 0) / shifts.length;
const variance = shifts.reduce((sum, { CSP }) => sum + (CSP - mean) ** 2, 0) / (shifts.length - 1);
const cutoff = mean + Math.sqrt(variance);
/** @type {Table} */
const result = gdbSelect(shifts, { name: "csp" });
gdbSort(result, "Residue");
gdbWrite(result, "csp.tsv");

const side = (/** @type {number} */ csp) => (csp > cutoff ? "above" : "below");
plotColumns(
  result.rows().map((row) => ({ ...row, Cutoff: `${side(row.CSP)} mean + SD` })),
  {
    x: shifts.every(({ Residue }) => Residue !== null) ? "Residue" : "Label",
    y: "CSP",
    by: "Cutoff",
    style: "bars",
    yLabel: "CSP (ppm)",
    title: `Shift perturbations; mean + SD = ${cutoff.toPrecision(2)} ppm`,
    out: "csp.pdf",
  },
);

gdbSelect(result, ({ CSP }) => CSP > cutoff, { name: "perturbed" });
