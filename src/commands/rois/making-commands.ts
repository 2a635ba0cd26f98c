import { UsageError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { withoutMultipletMembers } from "../../gdb/peak-list.js";
import { checkRoiName, roiTableOf, UNNAMED, type Roi } from "../../gdb/roi-table.js";
import { is1D, requireOneKind, requirePeaks } from "../../session/selection.js";
import { command, optional, required, withDefault, type Command } from "../command.js";
import { granularity, noiseFilter } from "../params/picking.js";
import { roiPadding, roiSize } from "../params/preferences.js";
import { tableOrFile } from "../params/tables.js";
import { ALL, SPECTRA, targetsOf } from "../params/targets.js";
import { describeThreshold, loadPeaks } from "../peaks/index.js";
import { lacksShifts } from "../screens.js";
import * as is from "../types.js";
import { scaleOverActiveSpectra } from "./cells.js";
import { findRois } from "./finding.js";
import { roisAtShifts } from "./math/automatic.js";
import { withUniqueNames } from "./math/names.js";
import { PLANES } from "./params.js";
import { rowsOf } from "./rows.js";
import { takeRois } from "./table.js";

const rn = command({
  name: "rn",
  summary: "Make a new, active ROI",
  details:
    "Without w1 it is a 1D ROI, which on a 2D spectrum spans all of w1. Shared names are numbered .1, .2 and so on. The result is the ROI table.",
  params: {
    name: withDefault(is.text, UNNAMED, "its name"),
    w1: optional(is.ppmRange, "limits on the vertical axis", "w1Range"),
    w2: optional(is.ppmRange, "limits on the horizontal axis; needed", "w2Range"),
    top: optional(
      is.number(),
      "1D: the intensity at the top of its picture, which otherwise fits the active spectra",
    ),
  },
  conflicts: [["w1", "top"]],
  returns: "Table",
  pointing: { asks: "box", label: "draw ROIs", isNeeded: lacksShifts },
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}",
  run({ name, w1, w2, top }, session) {
    const spectrum = session.state.currentName === undefined ? undefined : session.current;
    const isFlat = spectrum && is1D(spectrum);
    if (!w2)
      throw new UsageError(
        "rn needs limits",
        `give ${isFlat ? "" : "-w1 {HI LO} and "}-w2 {HI LO}`,
      );

    if (w1 && isFlat)
      session.report.warn(
        `${spectrum.name} is 1D, so only the w2 limits of this 2D ROI count on it`,
      );
    const roi: Roi = {
      name: checkRoiName(name),
      w2,
      // As in rNMR, a 1D ROI keeps the intensity limits of its picture in w1.
      w1: w1 ?? [0, top ?? NaN],
      isActive: true,
      nDim: w1 ? 2 : 1,
    };
    const fitted = !w1 && top === undefined ? scaleOverActiveSpectra(session, roi) : undefined;
    return takeRois(session, roiTableOf([{ ...roi, w1: fitted ?? roi.w1 }]), true, "rn");
  },
});

const ra = command({
  name: "ra",
  summary: "Make an ROI for each peak or multiplet in view",
  details:
    "The thresholds are those of picking. New ROIs are active and are added to the table, which is the result; the peak list is " +
    "left alone. With -all, -spectra or -planes it searches the shifts in view in each of them, and makes one ROI for each signal " +
    "that the table lacks. A 1D ROI holds a whole multiplet with its tails, and ends where its neighbour begins. What is not given comes from the settings of roi.",
  params: {
    w1Delta: optional(roiSize, "the height of each ROI; 0 follows the peak"),
    w2Delta: optional(roiSize, "the width; 0 follows the peak or multiplet"),
    p: optional(roiPadding, "2D: the padding on each side, as a share of the peak's width", "pad"),
    noiseFilt: optional(noiseFilter, "the noise filter, as in nf"),
    spectra: SPECTRA.spectra,
    ...ALL,
    ...PLANES,
    byShift: withDefault(is.boolean, false, "name each by its shift, such as 1.32ppm"),
    w1Gran: optional(granularity, "2D: a multiplet's reach along w1, if not 0.05 (1H) or 0.5 ppm"),
    w2Gran: optional(
      granularity,
      "the same on w2; in 1D, the least distance between signals, if not the widest coupling",
    ),
    multiplets: withDefault(
      is.boolean,
      true,
      "keep each multiplet whole; if not, ROIs are rNMR's, and in 1D all 0.05 (1H) or 0.5 ppm wide",
    ),
  },
  returns: "Table",
  example: "zz -w1 {124 114} -w2 {9 8}\nra -noiseFilt 1\nra -all -byShift",
  run({ w1Delta, w2Delta, p, noiseFilt, spectra, all, planes, ...search }, session) {
    const { current, state } = session;
    const { settings } = state;
    const searched = targetsOf(session, { spectra, all }, "same nuclei");
    requireOneKind("ra", [...new Set([current, ...searched])]);
    const rows = all || spectra || planes ? rowsOf(searched, planes, 1) : undefined;
    const filter = noiseFilt ?? settings.roiNoiseFilter;
    const found = findRois(session, {
      w1Ppm: w1Delta ?? settings.roiW1,
      w2Ppm: w2Delta ?? settings.roiW2,
      padPercent: p ?? settings.roiPad,
      noiseFilter: filter,
      ...search,
      rows,
    });
    const thresholds = new Set(searched.map((spectrum) => describeThreshold(state, spectrum)));
    const where = rows ? ` in ${count(rows.length, "spectrum", "spectra")}` : "";
    session.report.note(
      `found ${count(found.length, "ROI")}${where} at ${[...thresholds].join(", ")}, noise filter ${filter}`,
    );
    return takeRois(session, found, true, "ra");
  },
});

const shiftToROI = command({
  name: "shiftToROI",
  summary: "Turn a list of shifts into a table of ROIs",
  details:
    "The list needs w2, and w1 for 2D ROIs. Names come from its Assignment or Code column. The session's ROI table changes only with -add.",
  params: {
    shiftList: optional(tableOrFile, "any peak list, if not the current spectrum's peaks"),
    w1Delta: withDefault(is.number({ unit: "ppm", above: 0 }), 1, "the full height of each ROI"),
    w2Delta: withDefault(is.number({ unit: "ppm", above: 0 }), 0.05, "the full width"),
    add: withDefault(is.boolean, false, "also add them to the ROI table, and return that"),
  },
  returns: "Table",
  example: "shiftToROI([{w1: 110, w2: 8.4, Assignment: 'Gly12'}], {add: true})",
  run({ shiftList, w1Delta, w2Delta, add }, session) {
    const { peaks: shifts, headings } = loadPeaks(
      session,
      shiftList ?? requirePeaks(session.current),
    );
    const table = roiTableOf(
      roisAtShifts(
        withoutMultipletMembers(shifts),
        { w1Ppm: w1Delta, w2Ppm: w2Delta },
        headings.has("Index"),
      ),
    );
    return add
      ? takeRois(session, table, true, "shiftToROI")
      : withUniqueNames({ table, numbered: [] }).table;
  },
});

const setRois = command({
  name: "setRois",
  summary: "Make a table the ROI table",
  details: "It is checked as importRois checks a file.",
  params: {
    table: required(is.table, "the ROIs, with the columns of roiTable"),
    append: withDefault(is.boolean, false, "add to the ROI table rather than replace it"),
  },
  returns: "Table",
  example: "ra -noiseFilt 0\nsetRois(roiTable.rows().filter(roi => roi.w2_upfield > 8))",
  run: ({ table, append }, session) => takeRois(session, table, append, "the table"),
});

export const roiMakingCommands: readonly Command[] = [rn, ra, shiftToROI, setRois];
