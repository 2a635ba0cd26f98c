#!/usr/bin/env nmrsh
// Quantifies a series of 1D spectra against an internal standard.
// Usage: nmrsh run macros/metabolomics.js [--standard PPM] [SPECTRUM...]
// The standard (TSP or DSS at 0 ppm, unless given) must be the strongest line within 0.1 ppm of its shift.
// Without spectra it simulates a fermentation. It writes metabolomics-rois.tsv, metabolomics-summary.csv
// and metabolomics-grid.pdf into the working folder, and returns the summary.

const SEARCH_PPM = 0.1;
const ROI_WIDTH_PPM = 0.05;
/** ROIs are sought in this many spectra, from the first to the last, as signals come and go. */
const SEARCHED_SPECTRA = 5;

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

const flag = args.indexOf("--standard");
const standardPpm = flag < 0 ? 0 : Number(args[flag + 1] || NaN);
const paths = args.filter((_, at) => flag < 0 || at < flag || at > flag + 1);
if (Number.isNaN(standardPpm))
  throw new Error("usage: metabolomics.js [--standard PPM] [SPECTRUM...]");
if (Object.keys(fileFolder).length > 0 || roiTable.length > 0)
  throw new Error("this macro needs an empty session; first type fc -all; rDel -all");

if (paths.length > 0) fo(paths);
else simulateSeries();
const names = fs().column("Name");
if (viewInfo().w1) throw new Error(`${currentSpectrum} is 2D; this macro is for 1D spectra`);

sr({
  all: true,
  w2: standardPpm,
  w2Range: [standardPpm + SEARCH_PPM, standardPpm - SEARCH_PPM],
  interpolate: true,
});

// The standard's ROI, then one for each signal that no earlier ROI holds.
const centres = [standardPpm];
const searched = Math.min(SEARCHED_SPECTRA, names.length);
for (let step = 0; step < searched; step++) {
  ss(names[Math.round((step * (names.length - 1)) / Math.max(1, searched - 1))]);
  for (const { w2_downfield, w2_upfield } of ra({ w2Delta: ROI_WIDTH_PPM })) {
    const centre = (w2_downfield + w2_upfield) / 2;
    if (centres.every((known) => Math.abs(known - centre) >= ROI_WIDTH_PPM)) centres.push(centre);
  }
  rDel({ all: true });
}
const shifts = centres
  .sort((a, b) => b - a)
  .map((w2) => ({ w2, Assignment: w2 === standardPpm ? "standard" : `${w2.toFixed(2)}ppm` }));
shiftToROI(shifts, { w2Delta: ROI_WIDTH_PPM, add: true });

rSum({ sumType: "area", normType: "internal", normList: "standard" });
exportRois("metabolomics-rois.tsv");
exportSummary("metabolomics-summary.csv");
rvm({ out: "metabolomics-grid.pdf", maxima: true });
roiSummary;
