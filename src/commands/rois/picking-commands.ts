// Peak picking inside or outside the ROIs.
import { everySpectrum } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import { command, optional, withDefault, type Arguments } from "../command.js";
import { APPEND, PICKING } from "../params/picking.js";
import { ALL, SPECTRA, targetsOf } from "../params/targets.js";
import { pickAll, pickEach, type PickRequest } from "../peaks/index.js";
import * as is from "../types.js";
import { roiName } from "./params.js";
import { reportMixes } from "./rows.js";
import { requireRois, roisNamed } from "./table.js";

const BY_ROIS = {
  ...APPEND,
  keep: withDefault(
    is.choice("inside", "max", "outside"),
    "inside",
    "the peaks strictly inside an ROI, the strongest of each ROI, or those outside all",
  ),
  rois: optional(is.many(roiName), "the ROIs, if not all of them"),
  ...PICKING,
};

function roiRequest(
  session: Session,
  spectra: readonly OpenSpectrum[],
  { keep, rois: names, ...request }: Arguments<typeof BY_ROIS>,
): PickRequest {
  const rois = names ? roisNamed(session.state, names) : requireRois(session.state);
  reportMixes(session, spectra, rois);
  return { ...request, byRois: { rois, keep } };
}

export const rp = command({
  name: "rp",
  summary: "Pick the peaks in the ROIs, or outside them",
  details: "The result is the whole list; of several spectra, their lists with a File column.",
  params: { ...SPECTRA, ...BY_ROIS, ...ALL },
  returns: "Table",
  example: "rn -w1 {124 114} -w2 {9 8}\nrp -keep max",
  run(args, session) {
    const spectra = targetsOf(session, args, "shifts");
    return pickEach(session, spectra, roiRequest(session, spectra, args));
  },
});

export const rpAll = command({
  name: "rpAll",
  summary: "Pick by the ROIs in every open spectrum",
  details: "The result joins the lists, with a File column.",
  params: BY_ROIS,
  returns: "Table",
  example: "rn -w1 {124 114} -w2 {9 8}\nrpAll",
  run(args, session) {
    const spectra = everySpectrum(session, "shifts");
    return pickAll(session, spectra, roiRequest(session, spectra, args));
  },
});
