import { UsageError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import { planeCount } from "../../session/planes.js";
import { is1D, namesOf, requireOneKind } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { pointNear, requireShifts, requireW1 } from "../../session/view.js";
import { ppmToHz, ppmToPoint } from "../../spectrum/axis.js";
import { command, optional, withDefault, type Arguments, type Family } from "../command.js";
import { POINT, pointIn, requirePosition, TARGETS, targetsOf } from "../params/targets.js";
import { lacking, lacksShifts } from "../screens.js";
import * as is from "../types.js";
import {
  offsetsOf,
  offsetTable,
  reference,
  stepsByBox,
  stepsByPoint,
  stepsByStandard,
  warnOfUnlikeLines,
} from "./referencing.js";

const ppm = is.number({ unit: "ppm", min: -1e6, max: 1e6 });

const REFERENCING = {
  w1: optional(ppm, "the standard's true vertical shift"),
  w2: optional(ppm, "its true horizontal shift"),
  w1From: optional(ppm, "by point: where the standard lies now in the current spectrum"),
  w2From: optional(ppm, "the same on w2"),
  w1Range: optional(is.ppmRange, "by region: a box about the standard in the current spectrum"),
  w2Range: optional(is.ppmRange, "the same on w2"),
  w1Step: optional(ppm, "by step: what to add to the vertical shifts"),
  w2Step: optional(ppm, "the same on w2"),
  auto: withDefault(is.boolean, false, "1D: find the standard's line; w2 is 0 unless given"),
  check: withDefault(
    is.boolean,
    true,
    "auto: check it against satellites, impurities and the solvent; if not, it is the most upfield line, as in rNMR",
  ),
  original: withDefault(is.boolean, false, "go back to the shifts of the file", "default"),
  interpolate: withDefault(is.boolean, false, "by region or auto: find the top between the points"),
};

type ReferencingArguments = Arguments<typeof REFERENCING>;

/**
 * The one referencing method that the arguments ask for; undefined if `sr` is only to list offsets.
 */
function methodOf(
  args: ReferencingArguments,
): "point" | "region" | "step" | "auto" | "original" | undefined {
  const isGiven = {
    point: (args.w1From ?? args.w2From) !== undefined,
    region: (args.w1Range ?? args.w2Range) !== undefined,
    step: (args.w1Step ?? args.w2Step) !== undefined,
    auto: args.auto,
    original: args.original,
  };
  const methods = (Object.keys(isGiven) as (keyof typeof isGiven)[]).filter(
    (name) => isGiven[name],
  );
  if (methods.length > 1)
    throw new UsageError(`sr: give one method, not ${listOf(methods, "and")}`);
  const method = methods.at(0);
  const hasTarget = (args.w1 ?? args.w2) !== undefined;
  if (hasTarget && method === undefined)
    throw new UsageError(
      "sr needs the place of the standard",
      "give -w2From PPM, -w2Range {HI LO} or -auto; in 2D also -w1From or -w1Range",
    );
  if (hasTarget && (method === "step" || method === "original"))
    throw new UsageError(
      `sr takes no -w1 or -w2 with ${method === "step" ? "a step" : "-original"}`,
    );
  if (!hasTarget && (method === "point" || method === "region"))
    throw new UsageError(
      "sr needs the true shift of the standard",
      "give -w2 PPM, -w1 PPM or both",
    );
  return method;
}

function applyReferencing(
  session: Session,
  spectra: readonly OpenSpectrum[],
  args: ReferencingArguments,
): void {
  const { w1, w2, interpolate } = args;
  // -w1From, -w2From and the box are shifts in the current spectrum.
  const model = session.current;
  const method = methodOf(args);
  if (method === "point" || method === "region")
    requireOneKind("sr", [...new Set([model, ...spectra])]);
  else if (method) spectra.forEach(requireShifts);
  const series = spectra.filter((spectrum) => is1D(spectrum) && planeCount(spectrum) > 1);
  if ((method === "region" || method === "auto") && series.length > 0)
    session.report.note(
      `all planes of ${namesOf(series)} move as the one in view does; calibrate -each aligns each by itself`,
    );
  if (method === "point") {
    const from = { w1: args.w1From, w2: args.w2From };
    for (const axis of ["w1", "w2"] as const)
      if ((args[axis] === undefined) !== (from[axis] === undefined))
        throw new UsageError(`sr needs -${axis} and -${axis}From together`);
    reference(session, spectra, (spectrum) => stepsByPoint(spectrum, model, from, { w1, w2 }));
  } else if (method === "region") {
    const limits = { w1: args.w1Range, w2: args.w2Range };
    const box = requirePosition(model, limits, "sr needs a box", (axis) => `-${axis}Range {HI LO}`);
    const standard = { target: { w1, w2 }, interpolate };
    reference(session, spectra, (spectrum, progress) =>
      stepsByBox(session, spectrum, { model, box }, standard, progress),
    );
  } else if (method === "auto") {
    reference(session, spectra, (spectrum, progress) =>
      stepsByStandard(session, spectrum, args, progress),
    );
    warnOfUnlikeLines(session, spectra);
  } else if (method === "step")
    reference(session, spectra, () => ({ w1: args.w1Step, w2: args.w2Step }));
  else if (method === "original")
    reference(session, spectra, (spectrum) => {
      const offsets = offsetsOf(spectrum);
      return { w1: offsets.w1 && -offsets.w1, w2: offsets.w2 && -offsets.w2 };
    });
}

const lacksMethod = lacking(
  "w1From",
  "w2From",
  "w1Range",
  "w2Range",
  "w1Step",
  "w2Step",
  "auto",
  "original",
);

const sr = command({
  name: "sr",
  summary: "Reference chemical shifts: by point, by region, by step or automatically",
  details:
    "It adds a constant to an axis. The view and the peaks follow; ROIs and the file do not. By region, each spectrum's own " +
    "strongest point gets the true shift. The result lists what has been added to the shifts of the files.",
  params: { ...REFERENCING, ...TARGETS },
  returns: "Table",
  panel: {
    title: "Referencing",
    menuPlace: 8,
    spectra: "target",
    needsSpectrum: true,
    buttons: { Measure: ["loc"] },
  },
  // Without a true shift, sr only lists the offsets.
  pointing: { asks: "standard", isNeeded: (args) => !lacksShifts(args) && lacksMethod(args) },
  example:
    "sr -w2From 8.25 -w2 8.3\nsr -w1 120 -w2 8.5 -w1Range {130 110} -w2Range {9 7}\nsr -original",
  run(args, session) {
    const method = methodOf(args);
    const isByPlace = method === "point" || method === "region";
    const spectra = targetsOf(session, args, isByPlace ? "same nuclei" : method && "shifts");
    applyReferencing(session, spectra, args);
    const names = new Map(session.state.spectra.map((spectrum) => [spectrum.name, spectrum]));
    return offsetTable(spectra.map((spectrum) => names.get(spectrum.name) ?? spectrum));
  },
});

const toFourDecimals = (value: number): number => Number(value.toFixed(4));

const loc = command({
  name: "loc",
  summary: "Describe a place: its shifts in ppm, Hz and points, and the intensity there",
  details: "Points count from 1 at the downfield end. The intensity is that of the nearest point.",
  params: POINT,
  returns: "Record<string, number>",
  pointing: { asks: "point", label: "describe a place", reports: true, isNeeded: lacksShifts },
  example: "loc -w1 120.5 -w2 8.25",
  run(point, session) {
    const place = pointIn(session.current, "loc", point);
    const { height } = pointNear(session.current, place);
    const plane = planeInView(session.current);
    const parts = (["w1", "w2"] as const).flatMap((name): [string, number][] => {
      const [axis, shift] = [plane[name], place[name]];
      if (!axis || shift === undefined) return [];
      return [
        [name, shift],
        [`${name}Hz`, toFourDecimals(ppmToHz(axis, shift))],
        [`${name}Point`, toFourDecimals(1 + ppmToPoint(axis, shift))],
      ];
    });
    return { ...Object.fromEntries(parts), Height: height };
  },
});

const twoShifts = is.tuple(ppm, 2, 2, "{PPM PPM}");

const delta = command({
  name: "delta",
  summary: "Measure the distance between two places, in ppm and Hz",
  params: {
    w1: optional(twoShifts, "their vertical shifts"),
    w2: optional(twoShifts, "their horizontal shifts"),
  },
  returns: "Record<string, number>",
  pointing: { asks: "distance", isNeeded: lacksShifts },
  example: "delta -w2 {8.262 8.25}",
  run(places, session) {
    if (!places.w1 && !places.w2)
      throw new UsageError("delta needs two places", "give -w2 {PPM PPM}, -w1 {PPM PPM} or both");
    const plane = planeInView(session.current);
    requireShifts(session.current);
    if (places.w1) requireW1(session.current);
    return Object.fromEntries(
      (["w1", "w2"] as const).flatMap((name) => {
        const [axis, shifts] = [plane[name], places[name]];
        if (!axis || !shifts) return [];
        // Δppm = |a − b|, and ΔHz = Δppm × observe frequency in MHz.
        const distance = Math.abs(shifts[0] - shifts[1]);
        return [
          [name, toFourDecimals(distance)],
          [`${name}Hz`, toFourDecimals(ppmToHz(axis, distance))],
        ];
      }),
    );
  },
});

export const referencingCommands: Family = { title: "Referencing", commands: [sr, loc, delta] };
