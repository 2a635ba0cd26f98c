#!/usr/bin/env nmrsh
// Relaxation rates from a pseudo-3D spectrum, a peak list and the list of delays.
// Usage: nmrsh run macros/relaxation.js SPECTRUM PEAKLIST VCLIST [MODEL [LINESHAPE]]
// MODEL is one of fitSeries (exp if not given), LINESHAPE one of fitClusters (PV).
// It writes volumes.csv, rates.csv and rates.pdf into the working folder, and returns the rates.

if (args.length < 3 || args.length > 5)
  throw new Error("usage: relaxation.js SPECTRUM PEAKLIST VCLIST [MODEL [LINESHAPE]]");
const [spectrum, peakList, vclist, model = "exp", lineshape = "PV"] = args;

fo(spectrum);
// Peaks whose masks touch are fitted together, however weak they are.
const clusters = clusterPeaks(peakList, { strucEl: "mask_method" });
const volumes = fitClusters(clusters, { vclist, lineshape: /** @type {"PV"} */ (lineshape) });
const fits = fitSeries(volumes, /** @type {"exp"} */ (model), {
  x: "vclist",
  y: "amp",
  by: "assignment",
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
