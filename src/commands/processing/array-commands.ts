import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { Table } from "../../gdb/table.js";
import { isomerisation } from "../../process/simulate-fids.js";
import { byFid } from "../../process/steps.js";
import { Series } from "../../spectrum/series.js";
import { command, optional, required, withDefault, type Family } from "../command.js";
import {
  linesFromTable,
  lineTable,
  openSpectra,
  SOURCE_COLUMN,
  sourceOf,
} from "../spectra/index.js";
import * as is from "../types.js";
import { fidList, numberList, pointCount } from "./params.js";
import { applySteps, chooseFids, chooseFromSeries, fidName, openCopy } from "./processing.js";

/** The limit on the table of true concentrations that simulateFids returns: FIDs × lines. */
const MAX_TRUTH_ROWS = 1_000_000;

const simulateFids = command({
  name: "simulateFids",
  summary: "Open a simulated array of raw FIDs, and return its true concentrations",
  details:
    "A 31P time course from 12 to −8 ppm: a substrate at 4.15 ppm turns into a product with lines at 4.75 and " +
    "4.62 ppm, beside 5 mM of a standard at 0.57 ppm. The same arguments give the same data.",
  params: {
    fids: withDefault(is.integer({ min: 1, max: 10_000 }), 24, "how many FIDs"),
    points: withDefault(pointCount, 4096, "complex points in each"),
    minutes: withDefault(
      is.number({ above: 0, max: 1e6, unit: "min" }),
      2,
      "the time that each takes",
    ),
    noise: withDefault(
      is.number({ min: 0, max: 1e30 }),
      0.5,
      "standard deviation of a point; 1 mM starts at 1",
    ),
    p0: withDefault(
      is.number({ unit: "°" }),
      40,
      "the zero-order phase that the spectra will need",
    ),
    p1: withDefault(is.number({ unit: "°" }), 0, "the first-order phase that they will need"),
    drift: withDefault(is.number({ unit: "ppm/min" }), 0, "of all lines but the standard"),
    seed: withDefault(is.seed, 1, "seed of the noise"),
    name: withDefault(is.text, "simulated FIDs", "the new spectrum's name"),
    table: optional(
      is.table,
      "other lines: columns ppm and start, and if wanted width (Hz), end, rate (1/min) and drift",
    ),
  },
  returns: "Table",
  example: "simulateFids -fids 6",
  run({ fids, points, minutes, noise, p0, p1, drift, seed, name, table }, session) {
    const lines = table ? linesFromTable(table) : isomerisation(drift);
    if (fids * lines.length > MAX_TRUTH_ROWS)
      throw new UserError(`FIDs times lines may be at most ${MAX_TRUTH_ROWS}`);
    const fidSimulation = {
      lines,
      fidCount: fids,
      points,
      minutesPerFid: minutes,
      noise,
      seed,
      p0,
      p1,
    };
    openSpectra(session, [session.load({ fidSimulation })], { name });
    return lineTable(fidSimulation);
  },
});

const fidTimes = command({
  name: "fidTimes",
  aliases: ["get_fids"],
  summary: "List the FIDs of the current array with their times, or set the times",
  details:
    "t is the middle of each acquisition, in minutes, by the time stamps or, where there are none, by the scans alone. NMRPipe files record no times.",
  params: {
    minutes: optional(numberList("min"), "the time of each FID, in place of those recorded"),
    every: optional(
      is.number({ above: 0, unit: "min" }),
      "the time that each FID took, the first starting at 0",
    ),
  },
  conflicts: [["minutes", "every"]],
  returns: "Table",
  example: "simulateFids -fids 4\nfidTimes",
  run({ minutes, every }, session) {
    const { fids } = chooseFromSeries(session, "fidTimes", "any");

    if (minutes && minutes.length !== fids.length)
      throw new UserError(
        `there are ${count(fids.length, "FID")}, but ${count(minutes.length, "time")}`,
      );
    // t is the middle of each acquisition: (fid + ½)·every, in minutes.
    const times = every === undefined ? minutes : fids.map((fid) => (fid + 0.5) * every);
    if (times) applySteps(session, { kind: "times", minutes: byFid(fids, (_, at) => times[at]) });
    const array = session.current.data.rows();
    const { members } = new Series([sourceOf(session.current)]);
    const isJoined = members.some(({ file, source }) => file !== source.name);
    return Table.fromRows(
      fids.map((fid, at) => ({
        fid,
        id: fidName(array, fid),
        t: array.layout.minutes[fid],
        ...(isJoined && { [SOURCE_COLUMN]: members[at].file }),
      })),
    );
  },
});

const delFid = command({
  name: "delFid",
  aliases: ["del_fid"],
  summary: "Leave FIDs out of the current array",
  details: "The others keep their numbers, times and fitted peaks. The files are not touched.",
  params: {
    fid: required(
      { ...fidList, placeholder: "FID...", words: "many" },
      "numbers from 0, or ids such as fid04",
    ),
  },
  example: "simulateFids -fids 6\ndelFid 0 4",
  run({ fid }, session) {
    const { array, fids } = chooseFromSeries(session, "delFid", "any", fid);
    const deleted = new Set(fids);
    const kept = array.layout.fids.filter((one) => !deleted.has(one));
    if (kept.length === 0) throw new UserError("that would leave no FID", "fc closes a spectrum");
    applySteps(session, { kind: "keep", fids: kept });
  },
});

const copyFid = command({
  name: "copyFid",
  summary: "Open some FIDs of the current array as a spectrum of their own",
  params: {
    fid: optional(fidList, "counted from 0; all if not given"),
    name: optional(is.text, "the copy's name"),
  },
  example: "simulateFids -fids 6\ncopyFid 3",
  run: ({ fid, name }, session) =>
    openCopy(session, chooseFids(session, "copyFid", "any", fid), name),
});

export const arrayCommands: Family = {
  title: "Arrays of FIDs",
  commands: [simulateFids, fidTimes, delFid, copyFid],
};
