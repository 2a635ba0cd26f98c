// The commands that centre, move and resize ROIs.
import { UserError } from "../../base/errors.js";
import { roisOf, withRois, type Roi } from "../../gdb/roi-table.js";
import { planeInView } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { command, optional, required, withDefault, type Command } from "../command.js";
import * as is from "../types.js";
import { centredRoi, steppedRoi, type EdgeStep } from "./math/edit.js";
import { roiName, ROIS } from "./params.js";
import { changeRois, namedOrActiveRois, roisNamed, warnOfRoisOutside } from "./table.js";

const EXAMPLE_SETUP = "rn -w1 {122 118} -w2 {8.5 8.1}";

const rc = command({
  name: "rc",
  summary: "Centre the active ROIs on their strongest point in the current spectrum",
  details: "Their size stays. In 2D only the signs on display count.",
  params: {
    massCenter: withDefault(
      is.boolean,
      true,
      "1D: smooth the data heavily first, to centre a multiplet; as in rNMR, this is no centre of mass and 2D ignores it",
    ),
    inTable: optional(
      is.table,
      "centre the active ROIs of this table and return it; the session's stay",
    ),
    ...ROIS,
  },
  conflicts: [["inTable", "rois"]],
  returns: "Table | undefined",
  example: `${EXAMPLE_SETUP}\nrc`,
  run({ massCenter, inTable, rois }, session) {
    const { current } = session;
    requireShifts(current);
    const plane = planeInView(current);
    const given = inTable ? roisOf(inTable, "inTable") : [];
    const chosen = inTable
      ? given.filter(({ isActive }) => isActive)
      : namedOrActiveRois(session.state, rois);
    const progress = session.report.progress("centring ROIs");
    let done = 0;
    const centred = (roi: Roi): Roi => {
      progress(done++ / chosen.length);
      return centredRoi(plane, roi, current.contours.signs, massCenter) ?? roi;
    };
    warnOfRoisOutside(session, chosen);
    if (!inTable) return void changeRois(session, chosen, centred);
    return withRois(
      inTable,
      given.map((roi) => (roi.isActive ? centred(roi) : roi)),
    );
  },
});

/** Declares a command that moves the two edges of ROIs along one axis. */
function roiStepCommand(name: string, summary: string, step: EdgeStep): Command {
  const in1D = step.upfieldEdge < 0 ? "raises" : "lowers";
  return command({
    name,
    summary,
    details:
      step.axis === "w1"
        ? `Of a 1D ROI it ${in1D} the top of the picture by 2p %, which rvm -scale roi shows and no summary depends on.`
        : undefined,
    params: {
      p: optional(
        is.number({ unit: "%", above: 0, max: 1e6 }),
        "how far each edge moves, as a share of the ROI's size; 1 unless given",
      ),
      ppm: optional(is.number({ unit: "ppm", above: 0, max: 1e6 }), "or as a shift"),
      ...ROIS,
    },
    conflicts: [["p", "ppm"]],
    example: `${EXAMPLE_SETUP}\n${name} 10\n${name} -ppm 0.01`,
    run({ p, ppm, rois }, session) {
      const size = ppm === undefined ? { percent: p ?? 1 } : { ppm };
      const sigma = (): number => session.current.data.noise().sigma;
      const chosen = namedOrActiveRois(session.state, rois);
      changeRois(session, chosen, (roi) => steppedRoi(roi, step, size, sigma));
      const isRescaled = step.axis === "w1" && chosen.some(({ nDim }) => nDim === 1);
      if (isRescaled && session.state.settings.roiScale !== "roi")
        session.report.note("rvs and rvm follow the heights of 1D ROIs after roi -scale roi");
    },
  });
}

const DOWNFIELD = { downfieldEdge: 1, upfieldEdge: 1 } as const;
const UPFIELD = { downfieldEdge: -1, upfieldEdge: -1 } as const;
const OUTWARD = { downfieldEdge: 1, upfieldEdge: -1 } as const;
const INWARD = { downfieldEdge: -1, upfieldEdge: 1 } as const;

const placeRoi = command({
  name: "placeRoi",
  summary: "Give an ROI new limits",
  params: {
    roi: required(roiName, "the ROI"),
    w1: optional(is.ppmRange, "its limits on the vertical axis, if they change"),
    w2: optional(is.ppmRange, "its limits on the horizontal axis, if they change"),
  },
  example: "rn Gly12 -w1 {111 109} -w2 {8.5 8.3}\nplaceRoi Gly12 -w2 {8.6 8.35}",
  run({ roi, w1, w2 }, session) {
    const chosen = roisNamed(session.state, [roi]);
    if (chosen.length > 1)
      throw new UserError(`placeRoi takes one ROI, but ${roi} names ${chosen.length}`);
    if (w1 && chosen[0].nDim === 1)
      throw new UserError(`${chosen[0].name} is a 1D ROI, so it has no limits on w1`);
    changeRois(session, chosen, (old) => ({ ...old, w1: w1 ?? old.w1, w2: w2 ?? old.w2 }));
  },
});

export const roiStepCommands: readonly Command[] = [
  rc,
  placeRoi,
  roiStepCommand("rml", "Move the active ROIs left, to higher w2", { axis: "w2", ...DOWNFIELD }),
  roiStepCommand("rmr", "Move the active ROIs right, to lower w2", { axis: "w2", ...UPFIELD }),
  roiStepCommand("rmu", "Move the active ROIs up, to lower w1", { axis: "w1", ...UPFIELD }),
  roiStepCommand("rmd", "Move the active ROIs down, to higher w1", { axis: "w1", ...DOWNFIELD }),
  roiStepCommand("red", "Expand the active ROIs along the direct axis", { axis: "w2", ...OUTWARD }),
  roiStepCommand("rcd", "Contract the active ROIs along the direct axis", {
    axis: "w2",
    ...INWARD,
  }),
  roiStepCommand("rei", "Expand the active ROIs along the indirect axis", {
    axis: "w1",
    ...OUTWARD,
  }),
  roiStepCommand("rci", "Contract the active ROIs along the indirect axis", {
    axis: "w1",
    ...INWARD,
  }),
];
