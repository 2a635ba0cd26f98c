import { copyFileSync, existsSync, readFileSync } from "node:fs";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  recordedData,
  run,
  succeeds,
  timed,
  type Benchmark,
  type CommandLine,
  type Result,
} from "../measure.js";

const [TUTORIAL, PROTEIN_L] = [
  recordedData("fitnmr-t1/1.ft2"),
  recordedData("protein-l/test1.ft2"),
];
const FITNMR: CommandLine = [
  "Rscript",
  "-e",
  'source(system.file("demo", "fit_peaks_2d.R", package = "fitnmr"))',
];
/** The spectrum grows with the peaks, so that they stay as crowded. */
const SIZES = [
  { peaks: 100, shape: "256 400" },
  { peaks: 400, shape: "512 800" },
  { peaks: 1600, shape: "1024 1600" },
];
/** Sixteen times the peaks may cost this many times the time. */
const CLOSE_TO_LINEAR = 24;

const peaksFound = (): number =>
  readFileSync("fit_volume.csv", "utf8").trimEnd().split("\n").length - 1;

/** FitNMR is too slow for interleaved runs, so it runs once. */
const secondsOnce = (command: CommandLine): number => timed(() => run(command)).seconds;

function tutorial(): Result {
  const what = "fitPeaks2D on FitNMR's tutorial, PDFs included, 20 times faster than FitNMR";
  if (!existsSync(TUTORIAL)) return { what, figures: "the tutorial's spectrum is not at hand" };
  copyFileSync(TUTORIAL, "1.ft2");
  const [own] = medianSeconds(7, nmrsh("fitPeaks2D"));
  if (!succeeds(["Rscript", "-e", "library(fitnmr)"]))
    return { what, figures: `${formatSeconds(own)}; R has no fitnmr` };
  const peer = secondsOnce(FITNMR);
  return {
    what,
    figures: `${formatSeconds(own)} against ${formatSeconds(peer)}: ${(peer / own).toFixed(1)} times faster`,
    meetsTarget: peer >= 20 * own,
  };
}

function proteinL(): Result {
  const what = "fitPeaks2D on all of protein L's first plane";
  if (!existsSync(PROTEIN_L)) return { what, figures: "protein L is not at hand" };
  const fit = ["fitPeaks2D", PROTEIN_L, "-planes", "1", "-iter_max", "1000"];
  const [whole, bare, alone] = [
    nmrsh(...fit),
    nmrsh(...fit, "-pdf", "false"),
    nmrsh("--jobs", "1", ...fit, "-pdf", "false"),
  ].map((command) => formatSeconds(secondsOnce(command)));
  return {
    what,
    figures: `${peaksFound()} peaks in ${whole}; ${bare} without the PDFs, ${alone} on one thread`,
  };
}

function growth(): Result[] {
  const runs = SIZES.map(({ peaks, shape }) => {
    run(nmrsh("-c", `simPeaks2D -peaks ${peaks} -shape {${shape}}; specWrite growth.ft2 -ov`));
    const fit = secondsOnce(
      nmrsh("fitPeaks2D", "growth.ft2", "-iter_max", "5000", "-pdf", "false"),
    );
    const refit = secondsOnce(
      nmrsh("refitPeaks2D", "growth.ft2", "-start", "fit_volume.csv", "-pdf", "false"),
    );
    return { peaks, found: peaksFound(), fitPeaks2D: fit, refitPeaks2D: refit };
  });
  return (["fitPeaks2D", "refitPeaks2D"] as const).map((name) => {
    const ratio = runs[2][name] / runs[0][name];
    const times = runs.map(
      (each) => `${each.found} of ${each.peaks} peaks ${formatSeconds(each[name])}`,
    );
    return {
      what: `${name}: 16 times the peaks and points in at most ${CLOSE_TO_LINEAR} times the time`,
      figures: `${times.join(", ")}: ${ratio.toFixed(1)} times`,
      meetsTarget: ratio <= CLOSE_TO_LINEAR,
    };
  });
}

export const benchmark: Benchmark = () => [tutorial(), proteinL(), ...growth()];
