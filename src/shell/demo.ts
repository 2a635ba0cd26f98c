import type { Opening } from "./console/console.js";

const SIMULATE = 'simulate -name "simulated HSQC"';

/** `nmrsh demo`: it draws, picks, and writes a picture and a peak table. */
export const DEMO_LINES = [
  SIMULATE,
  "pa",
  "plot",
  "plot -out nmrsh-demo.png",
  "exportPeaks nmrsh-demo-peaks.tsv",
].join("\n");

const THINGS_TO_TRY = [
  ["zz -w1 {124 114} -w2 {9 8}", "zoom in; zf goes back"],
  ["pw", "pick the peaks in view"],
  ["plot -out hsqc.pdf", "write a figure"],
] as const;

/** `nmrsh demo --console` at a terminal. */
export const DEMO_OPENING: Opening = {
  lines: SIMULATE,
  advice: THINGS_TO_TRY.map(
    ([line, effect], index) => `${index === 0 ? "Try:" : "    "}  ${line.padEnd(28)}${effect}\n`,
  ).join(""),
};
