#!/usr/bin/env nmrsh
// Relaxation rates from a pseudo-3D spectrum or several 2D ones, a peak list and the list of delays.
// Usage: nmrsh run relaxation SPECTRUM... [PEAKLIST] VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD] [-order given|name]
// Without a list, the first plane is picked, or for a recovery that of the longest delay, into picked.list.
// -delayUnit is what 1 in a list without units stands for: s, ms, or a loop's length such as 16.96ms.
// -model (exp if not given) and -errors are those of fitSeries; -lineshape and -order are those of fitClusters.
// It writes volumes.csv, rates.csv and rates.pdf into the working folder, and returns the rates.

const USAGE =
  "usage: nmrsh run relaxation SPECTRUM... [PEAKLIST] VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD] [-order given|name]";
const OPTIONS = ["delayUnit", "model", "lineshape", "errors", "order"];

/** @type {Record<string, any>} */
const options = { model: "exp" };
const files = [];
for (let at = 0; at < args.length; at++) {
  if (!args[at].startsWith("-")) {
    files.push(args[at]);
    continue;
  }
  const [word, joinedValue] = args[at].split("=");
  const folded = word.toLowerCase().replace(/[-_.]/g, "");
  const name = OPTIONS.find((option) => option.toLowerCase() === folded);
  if (!name) throw new Error(`there is no option ${word}; ${USAGE}`);
  options[name] = joinedValue ?? args[++at];
  if (options[name] === undefined) throw new Error(`${word} lacks its value; ${USAGE}`);
}
if (files.length < 2) throw new Error(`it takes at least two files, not ${files.length}; ${USAGE}`);
const { model, lineshape, delayUnit, errors, order } = options;

/** @param {string} path */
function isSpectrum(path) {
  try {
    return seriesInfo(path, { scale: false }).length > 0;
  } catch {
    return false;
  }
}

const vclist = files[files.length - 1];
const hasList = files.length > 2 && !isSpectrum(files[files.length - 2]);
const peakList = hasList ? files[files.length - 2] : undefined;
const spectra = files.slice(0, hasList ? -2 : -1);

/** Files in the wrong order are the usual cause of a failure here. @template T @param {() => T} read */
function readInOrder(read) {
  try {
    return read();
  } catch (error) {
    const list = peakList === undefined ? "" : `, ${peakList} as the peak list`;
    console.warn(`taking ${spectra.join(" ")} as the spectrum${list} and ${vclist} as the delays`);
    throw error;
  }
}

readInOrder(() => fo(spectra));
readInOrder(() => readDelays(vclist, { delayUnit }));
const planes = seriesInfo(spectra, { vclist, delayUnit, order, scale: false }).rows();
const delays = planes.map((row) => Number(row.vclist));
const strongest = /recovery$/i.test(model) ? delays.indexOf(Math.max(...delays)) : 0;
if (peakList === undefined) {
  const { File } = planes[strongest];
  ss(String(File));
  const inFile = strongest - planes.findIndex((row) => row.File === File);
  if (inFile > 0) plane(inFile + 1);
  pa({ interpolate: true });
  exportPeaks("picked.list");
}
// Peaks whose masks touch are fitted together, however weak they are, unless the list has its own clusters.
const clusters = clusterPeaks(peakList, {
  spectrum: spectra,
  order,
  strucEl: "mask_method",
  keep: true,
});
const volumes = fitClusters(clusters, { spectrum: spectra, order, vclist, lineshape, delayUnit });
const rates = fitSeries(volumes, model, { errors });

gdbWrite(volumes, "volumes.csv");
gdbWrite(rates, "rates.csv");
console.warn("wrote volumes.csv and rates.csv");
plotSeries({ out: "rates.pdf" });
rates;
