#!/usr/bin/env nmrsh
// From an array of raw FIDs to concentrations against time, by the steps of NMRPy's quickstart.
// Usage: nmrsh run timecourse ARRAY [OPTION...]
//   ARRAY                       Varian, Bruker, Spinsolve or NMRPipe FIDs; the word "simulated" for a trial
//   -peaks 4.73 4.63 4.15 0.55  in ppm; found automatically if not given
//   -ranges 5.92 3.24 1.19 0    in pairs; put around the peaks if not given
//   -species g6p=0+1 f6p=2      compounds and their peaks, counted from 0
//   -standard NAME|PEAK  -concentration N    the internal standard
//   -lb HZ  -fracGauss N|fit    5 Hz and Lorentzian lines if not given
//   -firstPoint N  -baseline DEGREE          against a baseline that is off zero
//   -localBaseline KIND         what deconv fits under the lines: linear, constant or none
//   -common                     one phase for all FIDs
//   -calibrate FROM TO          move the axis first; -peaks and -ranges are on the new one
//   -delete FID...  -arrayset N  -every MINUTES  -out STEM
// It writes STEM.integrals.csv, STEM.timecourse.csv and three figures, and returns the time course.

/** The fewest and the most words after each option. */
const OPTIONS = new Map(
  Object.entries({
    peaks: [1, Infinity],
    ranges: [2, Infinity],
    species: [1, Infinity],
    standard: [1, 1],
    concentration: [1, 1],
    lb: [1, 1],
    firstpoint: [1, 1],
    baseline: [1, 1],
    localbaseline: [1, 1],
    fracgauss: [1, 1],
    common: [0, 0],
    calibrate: [2, 2],
    delete: [1, Infinity],
    arrayset: [1, 1],
    every: [1, 1],
    out: [1, 1],
  }),
);

/** @param {string[]} words */
function readOptions(words) {
  /** @type {Record<string, any[]>} The commands check the values. */
  const options = { array: [] };
  let last = "array";
  for (const word of words) {
    const name = /^--?([a-z].*)$/i.exec(word)?.[1].toLowerCase();
    if (name === undefined) options[last].push(word);
    else if (OPTIONS.has(name)) options[(last = name)] = [];
    else throw new Error(`there is no option ${word}; ?timecourse lists them`);
  }
  if (options.array.length !== 1) throw new Error("usage: nmrsh run timecourse ARRAY [OPTION...]");
  for (const [name, [fewest, most]] of OPTIONS) {
    const given = options[name]?.length;
    if (given < fewest || given > most)
      throw new Error(
        `-${name} takes ${fewest}${most > fewest ? " or more" : ""}, not ${given} values`,
      );
  }
  return options;
}

const options = readOptions(args);
const [path] = options.array;
const fileName = path.replace(/\/+$/, "").replace(/^.*\/|\.\w+$/g, "");
const stem = options.out?.[0] ?? (fileName.replace(/^\.+/, "") || "array");

if (path === "simulated") simulateFids();
else {
  const openBefore = fs().length;
  fo(path, { raw: true, arrayset: options.arrayset?.[0] });
  if (fs().length > openBefore + 1)
    throw new Error(`${path} holds several series; choose one with -arrayset`);
}
if (options.every) fidTimes({ every: options.every[0] });
if (options.delete) delFid(options.delete);

emhz({ lb: options.lb?.[0] });
zeroFill();
// A spectrometer's filter about halves the first point; a simulation leaves it whole.
ft({ firstPoint: options.firstpoint?.[0] ?? (path === "simulated" ? 0.5 : 1) });
autoPhase({ common: "common" in options });
real();
if (options.baseline) baseline({ deg: options.baseline[0] });
normalize();
if (options.calibrate) calibrate(options.calibrate[0], options.calibrate[1]);

const peaks = options.peaks ?? findFidPeaks({ split: true, digits: 4 });
const integrals = deconv({
  peaks,
  ranges: options.ranges,
  fracGauss: options.fracgauss?.[0],
  baseline: options.localbaseline?.[0],
});
const course = timeCourse({
  species: options.species,
  standard: options.standard?.[0],
  concentration: options.concentration?.[0],
});
gdbWrite(integrals, `${stem}.integrals.csv`);
gdbWrite(course, `${stem}.timecourse.csv`);

const marked =
  fidPeaks()
    ?.rows()
    .map(({ ppm }) => Number(ppm)) ?? [];
const [high, low] = [Math.max(...new Set(marked)), Math.min(...new Set(marked))];
const margin = Math.max(0.2 * (high - low), 0.2);
const w2 = [high + margin, low - margin];
const hasTimes = course.rows().every(({ t }) => t !== null);
plotArray({ w2, filled: true, azim: -76, elev: 23, out: `${stem}.array.pdf` });
plotDeconv({ w2, fid: course.rows().map(({ fid }) => Number(fid)), out: `${stem}.deconv.pdf` });
plotColumns(course, {
  x: hasTimes ? "t" : "fid",
  y: course.columns.filter((name) => course.columns.includes(`${name}_err`)),
  xLabel: hasTimes ? "min" : "FID",
  yLabel: options.standard ? "concentration" : "integral",
  out: `${stem}.timecourse.pdf`,
});
course;
