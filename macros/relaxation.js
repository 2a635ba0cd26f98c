#!/usr/bin/env nmrsh
// Relaxation rates from a pseudo-3D spectrum, a peak list and the list of delays.
// Usage: nmrsh run macros/relaxation.js SPECTRUM PEAKLIST VCLIST [MODEL [LINESHAPE]] [--scale-errors]
// MODEL is one of fitSeries (exp if not given), LINESHAPE one of fitClusters (PV).
// --scale-errors multiplies the errors by √redchi, as fitSeries -scaleErrors does.
// It writes volumes.csv, rates.csv and rates.pdf into the working folder, and returns the rates.

const scaleErrors = args.includes("--scale-errors");
const words = args.filter((word) => word !== "--scale-errors");
if (words.length < 3 || words.length > 5 || words.some((word) => word.startsWith("--")))
  throw new Error(
    "usage: relaxation.js SPECTRUM PEAKLIST VCLIST [MODEL [LINESHAPE]] [--scale-errors]",
  );
const [spectrum, peakList, vclist, model = "exp", lineshape = "PV"] = words;

fo(spectrum);
// Peaks whose masks touch are fitted together, however weak they are.
const clusters = clusterPeaks(peakList, { strucEl: "mask_method" });
const volumes = fitClusters(clusters, { vclist, lineshape: /** @type {"PV"} */ (lineshape) });
const fits = fitSeries(volumes, /** @type {"exp"} */ (model), {
  x: "vclist",
  y: "amp",
  by: "assignment",
  scaleErrors,
});

// A rate is no better than the volumes behind it, so their flags go with it.
const flagsOf = new Map();
for (const { assignment, flags } of volumes) if (flags) flagsOf.set(assignment, flags);
const rates = gdbSelect(
  fits.rows().map((fit) => ({ ...fit, lineshape_flags: flagsOf.get(fit.assignment) ?? null })),
);

gdbWrite(volumes, "volumes.csv");
gdbWrite(rates, "rates.csv");
plotSeries({ out: "rates.pdf" });
rates;
