import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { spawn } from "@lydell/node-pty";
import { median } from "d3-array";
import { formatSeconds, NMRSH, nmrsh, run, type Benchmark } from "../measure.js";

const ROUNDS = 7;

/** Four commands in turn: three change the session, and one returns a record. It prints its own time. */
const MACRO = `simulate({shape: [256, 512]});
const started = Date.now();
for (let n = 1; n <= 2500; n++) {
  ct({clevel: 6 + n / 100});
  zz({w1: [130 - n / 1000, 110], w2: [9, 7]});
  viewInfo();
  zf();
}
print("took " + (Date.now() - started) + " ms");`;

const secondsIn = (output: string): number => Number(/took (\d+) ms/.exec(output)?.[1]) / 1000;

function atConsole(): Promise<number> {
  const env = {
    ...process.env,
    XDG_STATE_HOME: resolve("state"),
    XDG_CONFIG_HOME: resolve("config"),
  };
  const terminal = spawn(process.execPath, [NMRSH, "--graphics", "none"], { env });
  let output = "";
  terminal.onData((text) => (output += text));
  terminal.write("source macro.js; exit\r");
  return new Promise((done) => terminal.onExit(() => done(secondsIn(output))));
}

export const benchmark: Benchmark = async () => {
  writeFileSync("macro.js", MACRO);
  const ways = [
    () => secondsIn(run(nmrsh("-c", "source macro.js")).stdout),
    () => secondsIn(run(nmrsh("--log", "work.log", "-c", "source macro.js")).stdout),
    atConsole,
  ];
  const times = ways.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [at, way] of ways.entries()) times[at].push(await way());
  const [bare, ...kept] = times.map((seconds) => median(seconds) ?? NaN);
  return ["a log", "the console's log and backup"].map((what, at) => ({
    what: `a macro of 10,000 commands with ${what}, under 10% slower than with neither`,
    figures: `${formatSeconds(kept[at])} against ${formatSeconds(bare)}: ${(100 * (kept[at] / bare - 1)).toFixed(1)}%`,
    meetsTarget: kept[at] < 1.1 * bare,
  }));
};
