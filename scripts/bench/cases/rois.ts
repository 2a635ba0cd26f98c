import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peakMemoryMB,
  peerScript,
  pythonWith,
  run,
  type Benchmark,
  type Result,
} from "../measure.js";

const [SPECTRA, ROIS, LIMIT_MB, CLEVEL] = [500, 100, 400, "6"];
/** The series repeats this many simulated spectra, each copy in a file of its own. */
const DISTINCT = 5;

function makeSeries(extension: string): string[] {
  const lines = [`const peaks = simulate({shape: [512, 1024], peaks: ${ROIS}})`];
  for (let seed = 0; seed < DISTINCT; seed++)
    lines.push(
      `simulate -shape {512 1024} -table $peaks -seed ${seed}; specWrite s${seed}.${extension}`,
    );
  lines.push("shiftToROI $peaks -w1Delta 1 -w2Delta 0.08 -add; exportRois rois.tsv");
  run(nmrsh("-c", lines.join("\n")));
  return Array.from({ length: SPECTRA }, (_, index) => {
    const file = `s${index}.${extension}`;
    if (index >= DISTINCT) copyFileSync(`s${index % DISTINCT}.${extension}`, file);
    return file;
  });
}

function summaryArguments(files: readonly string[], sumType: string): string[] {
  // The peer's areas count from a contour that rests on rNMR's noise estimate.
  const noise = sumType === "area" ? "rnmr" : "measured";
  const lines = `ep -noise ${noise}; fo ${files.join(" ")} -clevel ${CLEVEL}; importRois rois.tsv; rSum -sumType ${sumType}`;
  return ["-c", `${lines}; exportSummary ours.tsv`];
}

const cellsIn = (file: string, labels: 0 | 1): number[] =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .slice(labels)
    .flatMap((line) => line.split("\t").slice(labels).map(Number));

function againstNumpy(files: readonly string[], format: string, sumType: string): Result {
  const what = `${sumType} of ${ROIS} ROIs in ${SPECTRA} ${format} spectra of 1024 × 512: faster than numpy, in under ${LIMIT_MB} MB`;
  const args = summaryArguments(files, sumType);
  const megabytes = peakMemoryMB(...args);
  const python = pythonWith("numpy");
  if (!python)
    return {
      what,
      figures: `${formatSeconds(medianSeconds(3, nmrsh(...args))[0])}, ${megabytes.toFixed()} MB; numpy is not installed`,
    };
  const script = peerScript("rois.py");
  const [own, peer] = medianSeconds(3, nmrsh(...args), [
    python,
    script,
    sumType,
    "rois.tsv",
    "theirs.tsv",
    CLEVEL,
    ...files,
  ]);
  const [ours, theirs] = [cellsIn("ours.tsv", 1), cellsIn("theirs.tsv", 0)];
  const agreeing = theirs.filter(
    (value, at) => Math.abs(ours[at] - value) <= 1e-9 * Math.abs(value),
  ).length;
  return {
    what,
    figures: `${formatSeconds(own)} against ${formatSeconds(peer)}: ${(peer / own).toFixed(2)} times faster, ${megabytes.toFixed()} MB; ${agreeing} of ${SPECTRA * ROIS} cells agree`,
    meetsTarget: own < peer && megabytes < LIMIT_MB && agreeing === SPECTRA * ROIS,
  };
}

/** Runs a macro whose last value is a list of times in milliseconds, and gives them in seconds. */
function secondsInside(lines: readonly string[], ...args: string[]): number[] {
  const timer =
    "const timed = (work) => { const start = Date.now(); work(); return Date.now() - start; };";
  writeFileSync("timed.js", [timer, ...lines].join("\n"));
  const { stdout } = run(nmrsh("--json", "--graphics", "none", "run", "timed.js", ...args));
  return (JSON.parse(stdout) as number[]).map((milliseconds) => milliseconds / 1000);
}

function scaling(files: readonly string[]): Result {
  const [tenth, all] = medianSeconds(
    3,
    nmrsh(...summaryArguments(files.slice(0, SPECTRA / 10), "area")),
    nmrsh(...summaryArguments(files, "area")),
  );
  return {
    what: "ten times the spectra cost at most eleven times the time",
    figures: `${formatSeconds(all)} for ${SPECTRA}, ${formatSeconds(tenth)} for ${SPECTRA / 10}: ${(all / tenth).toFixed(1)} times`,
    meetsTarget: all <= 11 * tenth,
  };
}

/** The time that `rvm` takes to draw its grid at first, unchanged, and after one ROI has moved. */
function redrawing(files: readonly string[]): Result {
  const grid = 'rvm({out: "grid.svg", rows: 50, columns: 50, page: 1})';
  const [first, unchanged, oneMoved] = secondsInside(
    [
      `fo(args, {clevel: ${CLEVEL}}); importRois("rois.tsv"); rSum({sumType: "area"});`,
      `[timed(() => ${grid}), timed(() => ${grid}), timed(() => { rml(10, {rois: 1}); ${grid} })]`,
    ],
    ...files.slice(0, 50),
  );
  return {
    what: "rvm of 50 spectra × 50 ROIs, after one ROI moved, costs little more than painting it unchanged",
    figures: `${formatSeconds(first)} at first, ${formatSeconds(unchanged)} unchanged, ${formatSeconds(oneMoved)} after the move`,
    meetsTarget: oneMoved - unchanged < (first - unchanged) / 5,
  };
}

export const benchmark: Benchmark = () =>
  Object.entries({ UCSF: "ucsf", NMRPipe: "ft2" }).flatMap(([format, extension]) => {
    const files = makeSeries(extension);
    const results = [
      ...["maximum", "area"].map((sumType) => againstNumpy(files, format, sumType)),
      ...(format === "UCSF" ? [scaling(files), redrawing(files)] : []),
    ];
    for (const file of files) rmSync(file);
    return results;
  });
