#!/usr/bin/env nmrsh
// Relaxation rates from a pseudo-3D spectrum, a peak list and the list of delays.
// Usage: nmrsh run relaxation SPECTRUM PEAKLIST VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD]
// -delayUnit is what 1 in a list without units stands for: s, ms, or a loop's length such as 16.96ms.
// -model (exp if not given) and -errors are those of fitSeries; -lineshape is that of fitClusters.
// It writes volumes.csv, rates.csv and rates.pdf into the working folder, and returns the rates.

const USAGE =
  "usage: relaxation SPECTRUM PEAKLIST VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD]";
const OPTIONS = ["delayUnit", "model", "lineshape", "errors"];

/** @type {Record<string, any>} */
const options = { model: "exp" };
const files = [];
for (let at = 0; at < args.length; at++) {
  const word = args[at];
  const folded = word.toLowerCase().replace(/[-_]/g, "");
  const name = OPTIONS.find((option) => option.toLowerCase() === folded);
  if (!word.startsWith("-")) files.push(word);
  else if (name && at + 1 < args.length) options[name] = args[++at];
  else throw new Error(USAGE);
}
if (files.length !== 3) throw new Error(USAGE);
const [spectrum, peakList, vclist] = files;
const { model, lineshape, delayUnit, errors } = options;

fo(spectrum);
// Peaks whose masks touch are fitted together, however weak they are.
const clusters = clusterPeaks(peakList, { strucEl: "mask_method" });
const volumes = fitClusters(clusters, { vclist, lineshape, delayUnit });
const rates = fitSeries(volumes, model, { errors });

gdbWrite(volumes, "volumes.csv");
gdbWrite(rates, "rates.csv");
console.warn("wrote volumes.csv and rates.csv");
plotSeries({ out: "rates.pdf" });
rates;
