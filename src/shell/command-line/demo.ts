// `nmrsh demo`: a tour on simulated data, in lines that can be typed at the console.
import { sleep } from "../../base/progress.js";
import { wrap } from "../../base/text.js";
import { resultText } from "../../engine/value-text.js";
import { Table } from "../../gdb/table.js";
import { PLAIN_SCREEN } from "../../render/terminal/inline.js";
import { styled } from "../../session/reporter.js";
import type { Session } from "../../session/session.js";
import type { ConsoleStartup } from "../console/console.js";
import { echoOf } from "../console/prompt.js";
import type { RunLines } from "./headless.js";

const SIMULATE = 'simulate -name "simulated HSQC"';

/** A line of the tour. With `look`, a resulting table is shown and the tour pauses. */
type Line = string | { readonly look: string };

const TOUR: readonly (readonly [title: string, lines: readonly Line[]])[] = [
  ["Contours", [SIMULATE, { look: "plot" }]],
  [
    "Picking: what you see is what is picked",
    [
      { look: "pa" },
      "exportPeaks nmrsh-demo-peaks.tsv",
      "plot -out nmrsh-demo.png",
      "zz -w1 {124 114} -w2 {9 8}",
      { look: "plot" },
    ],
  ],
  [
    "A series fit: from six planes to relaxation rates",
    [
      'simulate -name "simulated series" -planes 6 -peaks 30 -noise 3000',
      "pa",
      "set volumes [fitClusters -vclist {0 20 40 60 80 100}]",
      {
        look: "set rates [fitSeries $volumes -model exp -x vclist -y amp -by assignment -delayUnit ms]",
      },
      "gdbWrite $rates nmrsh-demo-rates.csv",
      "plotSeries -out nmrsh-demo-rates.pdf",
      { look: "plotSeries -show curves -groups peak1 peak2" },
    ],
  ],
  [
    "ROIs: lactate and glucose in three samples, against a standard",
    [
      "fc -all",
      "const lines = (day) => [{w2: 0, Height: 1e6}, {w2: 1.33, Height: 2e5 * day},\n  {w2: 5.23, Height: 8e5 / day}]",
      "for (const day of [1, 2, 4])\n  simulate({name: `day ${day}`, shape: [8192], noise: 2000, seed: day,\n    table: lines(day)})",
      "rn glucose -w2 {5.28 5.18}; rn lactate -w2 {1.38 1.28}; rn DSS -w2 {0.05 -0.05}",
      "rsf -all",
      { look: "rvm" },
      { look: "rSum -sumType area -normType internal -normList DSS" },
      "exportSummary nmrsh-demo-rois.tsv",
    ],
  ],
  [
    "A time course: from raw FIDs to concentrations",
    [
      "simulateFids -fids 12",
      "autoProcess",
      "deconv -peaks {4.75 4.62 4.15 0.57} -ranges {{5.9 3.2} {1.2 0}}",
      { look: "plotDeconv -fid 5 -w2 {5 3.9}" },
      "set mM [timeCourse product=0+1 substrate=2 TEP=3 -standard TEP -concentration 5]",
      "gdbWrite $mM nmrsh-demo-course.csv",
      { look: "plotColumns $mM -x t -y product substrate -xLabel min -yLabel mM" },
    ],
  ],
];

const CLOSING =
  "All of this was simulated. The results are here, as nmrsh-demo*. " +
  "nmrsh demo --console opens the HSQC at the prompt, and nmrsh FILE a spectrum of your own.";
const LOOK_MS = 3000;
const TABLE_ROWS = 6;

/** Runs the tour. At a terminal it pauses after each picture and table. */
export function runTour(runLines: RunLines, { host, report }: Session): undefined {
  const screen = host.screen() ?? PLAIN_SCREEN;
  TOUR.forEach(([title, lines], index) => {
    const heading = `${index + 1}/${TOUR.length}  ${title}`;
    report.show(`${index > 0 ? "\n" : ""}${styled(heading, "bold", screen.useColour)}\n`);
    for (const line of lines) {
      const text = typeof line === "string" ? line : line.look;
      report.show(echoOf(text, screen.useColour));
      const value = runLines(text);
      if (typeof line === "string") continue;
      if (value instanceof Table)
        report.show(`${resultText(value, { ...screen, rows: TABLE_ROWS })}\n`);
      if (host.screen()) report.offTheClock(() => sleep(LOOK_MS));
    }
  });
  report.show(`\n${wrap(CLOSING, screen.columns).join("\n")}\n`);
  return undefined;
}

const THINGS_TO_TRY = [
  ["zz -w1 {124 114} -w2 {9 8}", "zoom in; zf goes back"],
  ["pw", "pick the peaks in view"],
  ["plot -out hsqc.pdf", "write a figure"],
] as const;

/** `nmrsh demo --console` at a terminal. */
export const DEMO_STARTUP: ConsoleStartup = {
  lines: SIMULATE,
  advice: THINGS_TO_TRY.map(
    ([line, effect], index) => `${index === 0 ? "Try:" : "    "}  ${line.padEnd(28)}${effect}\n`,
  ).join(""),
};
