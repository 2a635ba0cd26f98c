#!/usr/bin/env nmrsh
// From 1D spectra or raw FIDs to a table of normalised areas.
// Usage: nmrsh run metabolomics [DATA...] [OPTION...]
//   DATA                files or folders; without any, samples are simulated
//   -standard PPM|none  the internal standard, at 0 (TSP, DSS) if not given:
//                       the strongest line within 0.1 ppm (1H) or 1 ppm. With
//                       none, probabilistic quotients remove the dilution
//   -only NUCLEUS       of several nuclei, the one to use; 1H if not given
//   -width PPM          of each ROI; if not given, each follows its multiplet
//   -w2 HI LO           look for signals only between these shifts
//   -rois FILE          use these ROIs, such as an edited STEM-rois.tsv
//   -sumType TYPE       of rSum, such as absArea or maximum; area if not given
//   -out STEM           metabolomics if not given
// It writes STEM-summary.csv, STEM-rois.tsv and STEM-grid.pdf.

/** The number of words after each option. */
const OPTIONS = new Map(
  Object.entries({ standard: 1, only: 1, width: 1, w2: 2, rois: 1, sumtype: 1, out: 1 }),
);
const USAGE =
  "usage: nmrsh run metabolomics [DATA...] [-standard PPM|none] [-only NUCLEUS] [-width PPM] [-w2 HI LO] [-rois FILE] [-sumType TYPE] [-out STEM]";

/** @param {string[]} words */
function readOptions(words) {
  /** @type {Record<string, string[]>} */
  const options = { data: [] };
  for (let at = 0; at < words.length; at++) {
    const name = /^--?([a-z].*)/i.exec(words[at])?.[1].toLowerCase();
    if (name === undefined) {
      options.data.push(words[at]);
      continue;
    }
    const length = OPTIONS.get(name);
    if (length === undefined) throw new Error(`there is no option -${name}; ${USAGE}`);
    // A range may also come as one word, {HI LO}.
    const isOneWord = length > 1 && /\s/.test(words[at + 1] ?? "");
    options[name] = isOneWord
      ? words[++at].replace(/[{}]/g, "").trim().split(/\s+/)
      : words.slice(at + 1, (at += length) + 1);
    if (options[name].length !== length) throw new Error(`-${name} lacks its value; ${USAGE}`);
  }
  return options;
}

/** @param {string} name @param {string} word */
function numberIn(name, word) {
  if (word.trim() !== "" && Number.isFinite(Number(word))) return Number(word);
  throw new Error(`-${name} needs a number, not "${word}"`);
}

/** Eight simulated samples. Each is diluted and misreferenced a little, as real ones are. */
function simulateSeries() {
  for (let hour = 0; hour < 8; hour++) {
    const [dilution, errorPpm] = [1 - 0.05 * ((3 * hour) % 8), 0.004 * ((5 * hour) % 8) - 0.015];
    const glucose = Math.exp(-0.4 * hour);
    const signals = [
      { ppm: 0, amount: 1, splitHz: 0 }, // TSP
      { ppm: 1.32, amount: 2 * (1 - glucose), splitHz: 7 }, // lactate
      { ppm: 1.47, amount: 0.3, splitHz: 7.2 }, // alanine
      { ppm: 1.91, amount: 0.1 * hour, splitHz: 0 }, // acetate
      { ppm: 5.22, amount: glucose, splitHz: 3.8 }, // glucose
      { ppm: 8.44, amount: 0.2, splitHz: 0 }, // formate
    ];
    const lines = signals.flatMap(({ ppm, amount, splitHz }) =>
      [-1, 1].map((side) => ({
        w2: ppm + errorPpm + (side * splitHz) / 2 / 600,
        Height: 5e5 * amount * dilution,
        w2WidthHz: 2,
      })),
    );
    simulate({ name: `simulated-${hour}h`, shape: 16384, table: lines, noise: 1000, seed: hour });
  }
}

/** Opens the data of one nucleus, each experiment by itself. @param {string[]} paths @param {string} [only] */
function openData(paths, only) {
  fo(paths, { separate: true, only });
  const labels = new Set(
    fs()
      .rows()
      .map(({ Axes }) => String(Axes).split(" ").pop()),
  );
  if (only !== undefined || labels.size === 1) return;
  fc({ all: true });
  fo(paths, { separate: true, only: "1H" });
}

/** Puts the standard's line at its shift, in each spectrum and in each plane of a series. */
function referenceAll(/** @type {number} */ ppm, /** @type {number} */ within) {
  try {
    sr({ all: true, w2: ppm, w2Range: [ppm + within, ppm - within], interpolate: true });
    // Near 0 ppm the strongest line may be silicone grease.
    if (ppm === 0 && isProton) sr({ all: true, auto: true, interpolate: true });
  } catch (error) {
    if (String(error).includes("sure to be the standard"))
      throw new Error(
        "no line near 0 ppm is sure to be the standard (sr -auto says why); give another line's shift with -standard PPM, or -standard none",
        { cause: error },
      );
    if (!String(error).includes("no peak")) throw error;
    throw new Error(
      `no spectrum has a line within ${within} ppm of ${ppm} to be the standard; give its shift with -standard PPM, or -standard none`,
      { cause: error },
    );
  }
  for (const name of Object.keys(fileFolder)) {
    ss(name);
    if (viewInfo().planes > 1) calibrate(ppm, ppm, { within, each: true });
  }
}

/** The limits of the standard's ROI: `widthPpm` wide, or as wide as ra would make it. */
function standardLimits(/** @type {number} */ ppm, /** @type {number} */ widthPpm) {
  const [usual, known] = [[ppm + widthPpm / 2, ppm - widthPpm / 2], roiTable.rows()];
  if (options.width) return usual;
  const view = viewInfo().w2;
  if (known.length > 0) rDel({ all: true });
  zz({ w2: [ppm + 4 * widthPpm, ppm - 4 * widthPpm] });
  const [high, low] =
    ra({ all: true })
      .rows()
      .map((roi) => [Number(roi.w2_downfield), Number(roi.w2_upfield)])
      .find(([from, to]) => from >= ppm && to <= ppm) ?? usual;
  zz({ w2: view });
  setRois(known);
  return high - low > 1.1 * widthPpm ? [high, low] : usual;
}

const options = readOptions(args);
const [standard = "0"] = options.standard ?? [];
const standardPpm = standard.toLowerCase() === "none" ? undefined : numberIn("standard", standard);
const [stem = "metabolomics"] = options.out ?? [];
if (Object.keys(fileFolder).length > 0 || roiTable.length > 0)
  throw new Error("this macro needs an empty session; first type fc -all; rDel -all");

if (options.data.length > 0) openData(options.data, options.only?.[0]);
else simulateSeries();
if (viewInfo().w1) throw new Error(`${currentSpectrum} is 2D; this macro is for 1D spectra`);
const axes = Object.keys(fileFolder).flatMap((name) => specInfo(name).axes);
if (axes.some(({ domain }) => domain === "time")) autoProcess({ all: true });

const isProton = axes.some(({ label, role }) => role === "w2" && /^(1H|H1?$)/i.test(label));
const widthPpm = options.width ? numberIn("width", options.width[0]) : isProton ? 0.05 : 0.5;
if (standardPpm !== undefined) referenceAll(standardPpm, 2 * widthPpm);

if (options.rois) importRois(options.rois[0]);
if (standardPpm !== undefined && !roiTable.column("Name").includes("standard"))
  rn("standard", { w2: standardLimits(standardPpm, widthPpm) });
if (!options.rois) {
  if (options.w2) zz({ w2: options.w2.map((word) => numberIn("w2", word)) });
  ra({ all: true, byShift: true, w2Delta: options.width ? widthPpm : 0 });
  setRois(roiTable.rows().sort((a, b) => Number(b.w2_downfield) - Number(a.w2_downfield)));
}

const out = `${stem}-summary.csv`;
const sumType = /** @type {"area"} */ (options.sumtype?.[0] ?? "area");
if (standardPpm === undefined) rSum({ sumType, normType: "pqn", out });
else rSum({ sumType, normType: "internal", normList: "standard", out });
exportRois(`${stem}-rois.tsv`);
rvm({ out: `${stem}-grid.pdf`, maxima: true });
roiSummary;
