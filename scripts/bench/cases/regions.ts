import { rmSync, writeFileSync } from "node:fs";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peakMemoryMB,
  run,
  type Benchmark,
  type CommandLine,
  type Result,
} from "../measure.js";

const CUBE = "cube.ft3";
const CUBE_MB = 1024;
const LIMIT_MB = 300;
const MOST_TIMES_READING = 3;
const STRIPS = 200;
const ROUNDS = 3;

/** The least that a Node program can do to see every byte: one buffer, filled again and again. */
const READ_FILE: CommandLine = [
  process.execPath,
  "-e",
  `const file = fs.openSync("${CUBE}"), buffer = Buffer.alloc(2 ** 20); while (fs.readSync(file, buffer));`,
];

/** Nothing but the reads that strips of so many planes need: a system call for each of their rows. */
const readRows = (planes: number): CommandLine => [
  process.execPath,
  "-e",
  `const file = fs.openSync("${CUBE}"), row = Buffer.alloc(444);
   for (let strip = 0; strip < ${STRIPS}; strip++) for (let z = 0; z < 256; z++) for (let y = 0; y < ${planes}; y++)
     fs.readSync(file, row, 0, row.length, 8192 * (512 * z + 2 * strip + y) + 32 * strip);`,
];

const PROJECTIONS = [
  ["1H", "15N", "13C"],
  ["1H", "13C", "15N"],
  ["15N", "13C", "1H"],
].map(([x, y, z]) => ({
  z,
  args: ["readROI", "-in", CUBE, "-x", x, "-y", y, "-z", z, "-out", "projection.ft2", "-ov"],
}));

/** As in the readROI manual, summed over ± `depth` planes. */
const cutStrips = (depth: number): string => `
for (const { w1, w2 } of gdbRead("table", { in: "peaks.tsv" }))
  readROI({ in: "${CUBE}", center: "X", dx: ["1H", w2 + "ppm", "0.12ppm"], y: "13C", dz: ["15N", w1 + "ppm", ${depth}] });`;

/** What a run of nmrsh takes through read calls, in MB. */
function megabytesRead(...args: string[]): number {
  const count = `let bytes = 0; const { readSync } = fs;
    fs.readSync = (...args) => { const got = readSync(...args); bytes += got; return got; };
    process.on("exit", () => fs.writeSync(2, "\\n" + bytes)); require(process.argv[1])`;
  const [node, ...rest] = nmrsh(...args);
  return (
    Number(
      run([node, "-e", count, "--", ...rest])
        .stderr.split("\n")
        .at(-1),
    ) /
    2 ** 20
  );
}

export const benchmark: Benchmark = () => {
  run(
    nmrsh(
      "-c",
      `gdbWrite [simulate -shape {256 512 2048} -peaks ${STRIPS}] peaks.tsv; specWrite ${CUBE}`,
    ),
  );
  writeFileSync("thin.js", cutStrips(0));
  writeFileSync("thick.js", cutStrips(1));
  const stripRuns = [
    { how: "of one plane cut by readROI", planes: 1, args: ["run", "thin.js"] },
    { how: "of three planes cut by readROI", planes: 3, args: ["run", "thick.js"] },
    {
      how: "drawn by strips as a PDF",
      planes: 1,
      args: ["strips", "peaks.tsv", CUBE, "-out", "strips.pdf"],
    },
  ];
  const [reading, thinRows, thickRows, ...seconds] = medianSeconds(
    ROUNDS,
    READ_FILE,
    readRows(1),
    readRows(3),
    ...[...PROJECTIONS, ...stripRuns].map(({ args }) => nmrsh(...args)),
  );
  const projections = PROJECTIONS.map(({ z, args }, index): Result => {
    const [ratio, megabytes] = [seconds[index] / reading, peakMemoryMB(...args)];
    return {
      what: `a 1 GB cube projected along ${z} within ${MOST_TIMES_READING} times the time to read it, in under ${LIMIT_MB} MB`,
      figures: `${formatSeconds(seconds[index])} against ${formatSeconds(reading)}: ${ratio.toFixed(2)} times, ${megabytes.toFixed()} MB`,
      meetsTarget: ratio <= MOST_TIMES_READING && megabytes < LIMIT_MB,
    };
  });
  const strips = stripRuns.map(({ how, planes, args }, index): Result => {
    const [taken, megabytes] = [seconds[PROJECTIONS.length + index], megabytesRead(...args)];
    return {
      what: `${STRIPS} strips ${how} faster than the first projection, reading under a tenth of the file`,
      figures: `${formatSeconds(taken)} against ${formatSeconds(seconds[0])}, ${megabytes.toFixed(1)} MB read; their rows alone take bare Node ${formatSeconds(planes === 1 ? thinRows : thickRows)}`,
      meetsTarget: taken < seconds[0] && megabytes < CUBE_MB / 10,
    };
  });
  rmSync(CUBE);
  return [...projections, ...strips];
};
