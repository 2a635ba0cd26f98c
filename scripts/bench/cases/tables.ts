import { statSync, writeFileSync } from "node:fs";
import { collectGarbage } from "../../../src/engine/heap.js";
import type { PublicTable as Table } from "../../../src/library/values.js";
import { uniformSequence } from "../../../src/math/random.js";
import { formatSeconds, medianSecondsOf, timed, type Benchmark, type Result } from "../measure.js";

const LONG = 1_000_000;
const LIST = 20_000;
const TIMES_PLAIN_LOOP = 5;
const TIMES_FILE_SIZE = 3;

interface Session {
  run(lines: string): unknown;
}

const numbersOf = (table: Table, name: string): Float64Array =>
  Float64Array.from(table.column(name) as number[]);

/** Writes an NMRPipe peak table of random peaks. A `seed` other than 0 jitters their shifts. */
function writePeaks(path: string, length: number, seed = 0): void {
  const [random, jitter] = [uniformSequence(1), uniformSequence(seed)];
  const moved = (size: number): number => (seed === 0 ? 0 : size * (jitter() - 0.5));
  const rows = Array.from({ length }, (_, row) =>
    [
      String(row + 1).padStart(7),
      (6 + 4 * random() + moved(0.01)).toFixed(3).padStart(8),
      (105 + 25 * random() + moved(0.1)).toFixed(3).padStart(8),
      `+${(1e6 + 1e8 * random()).toExponential(6)}`,
      `R${row + 1}N-H`,
    ].join(" "),
  );
  const header = "VARS INDEX X_PPM Y_PPM HEIGHT ASS\nFORMAT %7d %8.3f %8.3f %+e %s\n";
  writeFileSync(path, `${header}${rows.join("\n")}\n`);
}

const milliseconds = (seconds: number): string => `${(1000 * seconds).toFixed(1)} ms`;

/** The heap and array buffers in use after a full garbage collection. */
function liveBytes(): number {
  // Buffers are given back by the collection after the one that finds them dead.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function memory(session: Session): Result {
  writePeaks("long.tab", LONG);
  const before = liveBytes();
  const { seconds } = timed(() => void session.run("set long [gdbRead table -in long.tab]"));
  const [held, size] = [liveBytes() - before, statSync("long.tab").size];
  return {
    what: `a table of ${LONG} rows, each with its own label, in under ${TIMES_FILE_SIZE} times its file's size`,
    figures: `${(held / size).toFixed(2)} times: ${(held / 2 ** 20).toFixed()} MB for ${(size / 2 ** 20).toFixed()} MB, read in ${formatSeconds(seconds)}`,
    meetsTarget: held < TIMES_FILE_SIZE * size,
  };
}

function plainLoop(x: Float64Array, y: Float64Array, heights: Float64Array): number {
  const found = new Int32Array(x.length);
  let count = 0;
  for (let row = 0; row < x.length; row++) {
    if (Math.abs(x[row] - 8.5) <= 0.1005 && Math.abs(y[row] - 122) <= 4.0005 && heights[row] > 3e7)
      found[count++] = row;
  }
  return count;
}

function selections(session: Session): Result[] {
  const table = session.run("set long") as Table;
  const [x, y, heights] = ["X_PPM", "Y_PPM", "HEIGHT"].map((name) => numbersOf(table, name));
  const inM = "-M -cond {near(X_PPM, 8.5, 0.1005) && near(Y_PPM, 122, 4.0005) && HEIGHT > 3e7}";
  const inTcl =
    "-cond {abs($X_PPM - 8.5) <= 0.1005 && abs($Y_PPM - 122) <= 4.0005 && $HEIGHT > 3e7}";
  const inJavaScript = (limit: string): string =>
    `gdbSelect(long, (row) => Math.abs(row.X_PPM - 8.5) <= 0.1005 && Math.abs(row.Y_PPM - 122) <= 4.0005 && row.HEIGHT > ${limit})`;
  session.run("const lowest = 3e7");
  const forms = {
    "-M": `gdbSelect -from $long ${inM}`,
    "-M -inPlace": `gdbSelect -from $long ${inM} -inPlace`,
    "-tcl": `gdbSelect -from $long ${inTcl}`,
    "with a JavaScript function of comparisons and arithmetic": inJavaScript("lowest"),
    "with a JavaScript function that must be called for each row": inJavaScript("Number(lowest)"),
  };
  const expected = plainLoop(x, y, heights);
  // There are too few selections for gdbSelect to build an index, so each scans the rows.
  return Object.entries(forms).map(([name, line]) => {
    const select = (): void => {
      const result = session.run(line) as Table | number[];
      // A selection's columns are built on first use, so ask for them to time that too.
      const count = Array.isArray(result) || result.columns.length > 0 ? result.length : 0;
      if (count !== expected) throw new Error(`${name} found ${count} rows, not ${expected}`);
    };
    const [ours, plain] = medianSecondsOf(11, select, () => plainLoop(x, y, heights));
    return {
      what: `gdbSelect ${name} over ${LONG} rows within ${TIMES_PLAIN_LOOP} times a plain typed-array loop`,
      figures: `${(ours / plain).toFixed(2)} times: ${milliseconds(ours)} against ${milliseconds(plain)}`,
      meetsTarget: ours <= TIMES_PLAIN_LOOP * plain,
    };
  });
}

function everyPair([x0, y0, x1, y1]: readonly Float64Array[]): number {
  let count = 0;
  for (let a = 0; a < x0.length; a++) {
    for (let b = 0; b < x1.length; b++)
      if (Math.abs(x0[a] - x1[b]) <= 0.0105 && Math.abs(y0[a] - y1[b]) <= 0.1005) count++;
  }
  return count;
}

function matches(session: Session): Result[] {
  const shifts = ["a", "b"].flatMap((name, seed) => {
    writePeaks(`${name}.tab`, LIST, 2 * seed);
    const table = session.run(`set ${name} [gdbRead table -in ${name}.tab]`) as Table;
    return [numbersOf(table, "X_PPM"), numbersOf(table, "Y_PPM")];
  });
  let nearPairs = 0;
  const [pairs] = medianSecondsOf(1, () => (nearPairs = everyPair(shifts)));
  const forms = [
    [
      "near()",
      "-M -cond {near(X_PPM_0, X_PPM_1, 0.0105) && near(Y_PPM_0, Y_PPM_1, 0.1005)}",
      nearPairs,
    ],
    ["equal labels", "-cond {$ASS_0 == $ASS_1}", LIST],
  ] as const;
  return forms.map(([name, options, expected]) => {
    const [ours] = medianSecondsOf(5, () => {
      const { length } = session.run(`gdbSelect -from [list $a $b] ${options}`) as Table;
      if (length !== expected) throw new Error(`${name} found ${length} pairs, not ${expected}`);
    });
    return {
      what: `two tables of ${LIST} rows matched by ${name} in a tenth of a plain loop over every pair`,
      figures: `${formatSeconds(ours)} against ${formatSeconds(pairs)}, for ${expected} matches`,
      meetsTarget: ours < pairs / 10,
    };
  });
}

function cellLoop(session: Session): Result {
  const loop = (length: number): (() => unknown) => {
    session.run(`set t${length} [gdbSelect -from $long -cond {$INDEX <= ${length}}]`);
    const body = "gdbSet $e X_PPM [expr {[gdbGet $e X_PPM] + 0.001}]";
    return () =>
      session.run(`for {set e [gdbFirst $t${length}]} {$e} {set e [gdbNext $e]} {${body}}`);
  };
  const [short, long] = medianSecondsOf(3, loop(10_000), loop(100_000));
  return {
    what: "a Tcl loop of gdbNext, gdbGet and gdbSet over ten times the rows in under 15 times the time",
    figures: `${(long / short).toFixed(1)} times: ${formatSeconds(long)} for 100000 rows`,
    meetsTarget: long < 15 * short,
  };
}

export const benchmark: Benchmark = async () => {
  // The built library: tsx adds calls of its own to the functions that are sent to QuickJS.
  const built = new URL("../../../dist/index.js", import.meta.url).href;
  const session = await (
    (await import(built)) as { createSession(): Promise<Session> }
  ).createSession();
  return [memory(session), ...selections(session), ...matches(session), cellLoop(session)];
};
