import { withoutMembers } from "../../analysis/peak-list.js";
import { roisAtShifts } from "../../analysis/roi-auto.js";
import {
  checkRoiName,
  roisOf,
  roiTableOf,
  UNNAMED,
  withRois,
  withUniqueNames,
  type Roi,
} from "../../analysis/roi-table.js";
import { UsageError, UserError } from "../../base/errors.js";
import { count, quoted } from "../../base/text.js";
import type { Table } from "../../gdb/table.js";
import { scaleOverActiveSpectra } from "../../session/roi-cells.js";
import { roisOutside } from "../../session/roi-rows.js";
import {
  appendRois,
  changeRois,
  findRois,
  namedOrActiveRois,
  replaceRois,
  requireRois,
  roisIn,
  roisNamed,
  roiTableIn,
  storeRois,
} from "../../session/rois.js";
import { is1D, someOf, spectraNamed } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { describeThreshold } from "../../session/thresholds.js";
import type { PpmRange } from "../../spectrum/axis.js";
import { command, optional, required, withDefault, type Command } from "../command.js";
import { ALL } from "../targets.js";
import * as is from "../types.js";
import { noiseFilter, roiName, roiPadding, ROIS, roiSize } from "./params.js";

export function warnOfRoisOutside(session: Session, rois: readonly Roi[]): void {
  if (session.state.currentName === undefined) return;
  const outside = roisOutside(session.current, rois).map(({ name }) => quoted(name));
  if (outside.length > 0)
    session.report.warn(
      `${someOf(outside)} ${outside.length > 1 ? "lie" : "lies"} outside ${session.current.name}`,
    );
}

/** Adds to the ROI table or replaces it, and says so if repeated rows were dropped. */
export function takeRois(session: Session, table: Table, append: boolean, source: string): Table {
  const rois = roisOf(table, source);
  const offered = rois.length + (append ? roisIn(session.state).length : 0);
  const stored = (append ? appendRois : replaceRois)(session, withRois(table, rois));
  if (stored.length < offered)
    session.report.note(
      `left out ${count(offered - stored.length, "ROI")} that the table has already`,
    );
  warnOfRoisOutside(session, rois);
  return stored;
}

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
  returns: "Table",
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}",
  run({ name, w1, w2, top }, session) {
    const spectrum = session.state.currentName === undefined ? undefined : session.current;
    const isFlat = spectrum && is1D(spectrum);
    if (!w2)
      throw new UsageError(
        "rn needs limits",
        `give ${isFlat ? "" : "-w1 {HI LO} and "}-w2 {HI LO}`,
      );
    if (w1 && top !== undefined) throw new UsageError("rn takes -w1 or -top, not both");
    if (w1 && isFlat)
      session.report.warn(
        `${spectrum.name} is 1D, so only the w2 limits of this 2D ROI count on it`,
      );
    const roi: Roi = {
      name: checkRoiName(name),
      w2,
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
    "The thresholds are those of picking. New ROIs are active and are added to the table, which is the result; overlapping ones " +
    "are not merged, and the peak list is left alone. What is not given comes from the settings of roi.",
  params: {
    w1Delta: optional(roiSize, "the height of each ROI; 0 follows the peak"),
    w2Delta: optional(
      roiSize,
      "the width; 0 follows the peak in 2D, and is 0.05 (1H) or 0.5 in 1D",
    ),
    p: optional(roiPadding, "2D: the padding on each side, as a share of the peak's width"),
    noiseFilt: optional(noiseFilter, "the noise filter, as in nf"),
  },
  returns: "Table",
  example: "zz -w1 {124 114} -w2 {9 8}\nra -noiseFilt 1",
  run({ w1Delta, w2Delta, p, noiseFilt }, session) {
    const { settings } = session.state;
    const filter = noiseFilt ?? settings.roiNoiseFilter;
    const found = findRois(session, {
      w1Ppm: w1Delta ?? settings.roiW1,
      w2Ppm: w2Delta ?? settings.roiW2,
      padPercent: p ?? settings.roiPad,
      noiseFilter: filter,
    });
    session.report.note(
      `found ${count(found.length, "ROI")} at ${describeThreshold(session.state, session.current)}, noise filter ${filter}`,
    );
    return takeRois(session, found, true, "ra");
  },
});

const rr = command({
  name: "rr",
  summary: "Rename the active ROIs",
  details: "One name for several ROIs is numbered .1, .2 and so on; or give a name for each.",
  params: { names: required(is.many(is.text), "the new name or names", "name"), ...ROIS },
  example: "rn -w1 {111 109} -w2 {8.5 8.3}\nrr Gly12",
  run({ names, rois }, session) {
    const { state } = session;
    const chosen = namedOrActiveRois(state, rois);
    if (names.length !== 1 && names.length !== chosen.length)
      throw new UserError(
        `rr was given ${count(names.length, "name")} for ${count(chosen.length, "ROI")}`,
        "give one name, or one for each",
      );
    const newNames = new Map(
      chosen.map((roi, at) => [roi, checkRoiName(names[at % names.length])]),
    );
    const renamed = roisIn(state).map((roi) => ({ ...roi, name: newNames.get(roi) ?? roi.name }));
    const usersOwn = new Set(newNames.values());
    const numbered = state.numberedRois?.filter((name) => !usersOwn.has(name));
    storeRois(session, withRois(roiTableIn(state), renamed), numbered);
  },
});

const rDel = command({
  name: "rDel",
  summary: "Delete ROIs",
  details: "As in rNMR, the numbered names that remain are numbered anew.",
  params: { ...ROIS, all: withDefault(is.boolean, false, "delete every ROI") },
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}\nrDel Gly12",
  run({ rois, all }, session) {
    const { state } = session;
    if (all) return session.update({ rois: undefined, numberedRois: undefined });
    const deleted = new Set(namedOrActiveRois(state, rois));
    const kept = roisIn(state).flatMap((roi, row) => (deleted.has(roi) ? [] : row));
    storeRois(session, roiTableIn(state).take(kept));
    session.report.note(
      `deleted ${count(deleted.size, "ROI")}; ${roisIn(session.state).length} left`,
    );
  },
});

const place = is.tuple(is.number({ unit: "ppm" }), 1, 2, "PPM|{HI LO}");

/** Those that hold a point, or that overlap a box. */
function roisAt(session: Session, w1: number[] | undefined, w2: number[] | undefined): Roi[] {
  const meets = ([downfield, upfield]: PpmRange, ppm: number[] | undefined): boolean =>
    !ppm || (Math.min(...ppm) <= downfield && Math.max(...ppm) >= upfield);
  const found = requireRois(session.state).filter(
    (roi) => meets(roi.w2, w2) && (roi.nDim === 1 || meets(roi.w1, w1)),
  );
  if (found.length === 0) throw new UserError("there is no ROI at that place");
  return found;
}

const rs = command({
  name: "rs",
  summary: "Select ROIs: make them the active ones",
  details: "Editing, rvm and rSum work on the active ROIs. The result is their names.",
  params: {
    rois: optional(is.many(roiName), "the ROIs; * in a name stands for any text", "roiNames"),
    w1: optional(place, "or those at this vertical shift or range…"),
    w2: optional(place, "…and this horizontal one"),
    mode: withDefault(
      is.choice("only", "add", "remove", "toggle"),
      "only",
      "what becomes of the selection so far",
    ),
    preSel: optional(
      is.choice(1, 2, 3, 4),
      "at a terminal, without names or a place: choose in the table (1), the spectrum (2), rvs (3) or rvm (4)",
    ),
    parent: optional(is.text, "rNMR's Tk window; it has no effect"),
  },
  returns: "string[]",
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}\nrs Gly*",
  run({ rois, w1, w2, mode }, session) {
    if (!rois === !(w1 ?? w2))
      throw new UsageError(
        "rs needs either names or a place",
        "give ROI names, or -w1 and -w2, each a shift or {HI LO}",
      );
    const chosen = new Set(rois ? roisNamed(session.state, rois) : roisAt(session, w1, w2));
    changeRois(session, roisIn(session.state), (roi) => ({
      ...roi,
      isActive: chosen.has(roi)
        ? mode !== "remove" && !(mode === "toggle" && roi.isActive)
        : mode !== "only" && roi.isActive,
    }));
    return roisIn(session.state).flatMap(({ name, isActive }) => (isActive ? name : []));
  },
});

function selectAll(name: string, summary: string, isActive: boolean): Command {
  return command({
    name,
    summary,
    params: {},
    example: `rn -w1 {111 109} -w2 {8.5 8.3}\n${name}`,
    run: (_, session) =>
      changeRois(session, requireRois(session.state), (roi) => ({ ...roi, isActive })),
  });
}

const rsf = command({
  name: "rsf",
  summary: "Choose the active spectra, which rvm and rSum work on",
  details: "A spectrum is active when it is opened. The result is the names of the active ones.",
  params: {
    spectra: optional(
      is.many(is.spectrumName),
      "the spectra; * in a name stands for any text",
      "fileName",
    ),
    ...ALL,
  },
  returns: "string[]",
  example: "rsf sim*",
  run({ spectra, all }, session) {
    const open = session.state.spectra;
    const chosen = all ? open : spectra && spectraNamed(session, spectra);
    const active = new Set(chosen);
    if (chosen) session.replace(open.map((each) => ({ ...each, isInactive: !active.has(each) })));
    return session.state.spectra.flatMap(({ name, isInactive }) => (isInactive ? [] : name));
  },
});

const shiftToROI = command({
  name: "shiftToROI",
  summary: "Turn a list of shifts into a table of ROIs",
  details:
    "The list needs w2, and w1 for 2D ROIs. Names come from its Assignment or Code column. The session's ROI table changes only with -add.",
  params: {
    shiftList: optional(is.table, "the list, if not the current spectrum's peaks"),
    w1Delta: withDefault(is.number({ unit: "ppm", above: 0 }), 1, "the full height of each ROI"),
    w2Delta: withDefault(is.number({ unit: "ppm", above: 0 }), 0.05, "the full width"),
    add: withDefault(is.boolean, false, "also add them to the ROI table, and return that"),
  },
  returns: "Table",
  example: "shiftToROI([{w1: 110, w2: 8.4, Assignment: 'Gly12'}], {add: true})",
  run({ shiftList, w1Delta, w2Delta, add }, session) {
    const shifts = shiftList ?? session.current.peaks;
    if (!shifts)
      throw new UserError(
        `${session.current.name} has no peak list`,
        "pick one with pa, or give a table",
      );
    const table = roiTableOf(
      roisAtShifts(withoutMembers(shifts), { w1Ppm: w1Delta, w2Ppm: w2Delta }),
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

export const roiTableCommands: readonly Command[] = [
  rn,
  ra,
  shiftToROI,
  setRois,
  rr,
  rDel,
  rs,
  selectAll("rsAll", "Select all ROIs", true),
  selectAll("rdAll", "Deselect all ROIs", false),
  rsf,
];
