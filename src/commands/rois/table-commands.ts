import { UsageError, UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { checkRoiName, withRois, type Roi } from "../../gdb/roi-table.js";
import { roisIn } from "../../session/roi-rows.js";
import type { Session } from "../../session/session.js";
import type { PpmRange } from "../../spectrum/axis.js";
import { command, optional, required, withDefault, type Command } from "../command.js";
import { ALL, targetsOf } from "../params/targets.js";
import { lacking } from "../screens.js";
import * as is from "../types.js";
import { ROI_EDITOR } from "./editor-commands.js";
import { roiName, ROIS } from "./params.js";
import {
  changeRois,
  namedOrActiveRois,
  requireRois,
  roisNamed,
  roiTableIn,
  storeRois,
} from "./table.js";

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

const place = is.tuple(is.ppm, 1, 2, "PPM|{HI LO}");

/**
 * The ROIs that contain a point, or that overlap a box, in ppm. It is an error if there are none.
 */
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
  pointing: {
    asks: "roi",
    isNeeded: lacking("w1", "w2", "rois"),
    screen: ({ preSel }) =>
      preSel === 1
        ? ROI_EDITOR
        : { kind: "viewer", shows: preSel === 3 ? "rvs" : preSel === 4 ? "rvm" : undefined },
  },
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
    const chosen = all || spectra ? targetsOf(session, { spectra, all }) : undefined;
    const active = new Set(chosen);
    if (chosen) session.replace(open.map((each) => ({ ...each, isInactive: !active.has(each) })));
    return session.state.spectra.flatMap(({ name, isInactive }) => (isInactive ? [] : name));
  },
});

export const roiTableCommands: readonly Command[] = [
  rr,
  rDel,
  rs,
  selectAll("rsAll", "Select all ROIs", true),
  selectAll("rdAll", "Deselect all ROIs", false),
  rsf,
];
