#!/usr/bin/env nmrsh
// Relaxation rates from a pseudo-3D spectrum, a peak list and the list of delays.
// Usage: nmrsh run relaxation SPECTRUM [PEAKLIST] VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD]
// Without a list, the first plane is picked, or for a recovery that of the longest delay, into picked.list.
// -delayUnit is what 1 in a list without units stands for: s, ms, or a loop's length such as 16.96ms.
// -model (exp if not given) and -errors are those of fitSeries; -lineshape is that of fitClusters.
// It writes volumes.csv, rates.csv and rates.pdf into the working folder, and returns the rates.

const USAGE =
  "usage: nmrsh run relaxation SPECTRUM [PEAKLIST] VCLIST [-delayUnit TIME] [-model MODEL] [-lineshape SHAPE] [-errors METHOD]";
const OPTIONS = ["delayUnit", "model", "lineshape", "errors"];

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
if (files.length < 2 || files.length > 3)
  throw new Error(`it takes two or three files, not ${files.length}; ${USAGE}`);
const [spectrum, peakList, vclist] = files.length === 3 ? files : [files[0], undefined, files[1]];
const { model, lineshape, delayUnit, errors } = options;

/** Files in the wrong order are the usual cause of a failure here. @template T @param {() => T} read */
function readInOrder(read) {
  try {
    return read();
  } catch (error) {
    const list = peakList === undefined ? "" : `, ${peakList} as the peak list`;
    console.warn(`taking ${spectrum} as the spectrum${list} and ${vclist} as the delays`);
    throw error;
  }
}

readInOrder(() => fo(spectrum));
const delays = readInOrder(() => readDelays(vclist));
if (peakList === undefined) {
  if (/recovery$/i.test(model)) plane(delays.indexOf(Math.max(...delays)) + 1);
  pa({ interpolate: true });
  exportPeaks("picked.list");
}
// Peaks whose masks touch are fitted together, however weak they are, unless the list has its own clusters.
const clusters = clusterPeaks(peakList, { strucEl: "mask_method", keep: true });
const volumes = fitClusters(clusters, { vclist, lineshape, delayUnit });
const rates = fitSeries(volumes, model, { errors });

gdbWrite(volumes, "volumes.csv");
gdbWrite(rates, "rates.csv");
console.warn("wrote volumes.csv and rates.csv");
plotSeries({ out: "rates.pdf" });
rates;
