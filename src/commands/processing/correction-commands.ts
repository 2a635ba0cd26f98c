// Corrections after the Fourier transform: phase, normalisation, referencing and baseline.
import { group } from "d3-array";
import { UsageError, UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import { count } from "../../base/text.js";
import { Table } from "../../gdb/table.js";
import { checkBaseline, MAX_DEGREE } from "../../process/baseline.js";
import { phasesOf } from "../../process/phasing/auto-phase.js";
import { doubtAbout } from "../../process/phasing/doubts.js";
import { combined, isNoPhase, NO_PHASE } from "../../process/phasing/phase.js";
import { byFid } from "../../process/steps.js";
import { highestIn } from "../../process/tops.js";
import { checkOnAxis, fullRange, ppmToPoint, spanInside } from "../../spectrum/axis.js";
import { rangeAround } from "../../spectrum/ranges.js";
import { command, optional, required, withDefault, type Command } from "../command.js";
import { needsTerminal } from "../screens.js";
import * as is from "../types.js";
import { COPIED_FIDS, numberList, rangeList, SOME_FIDS } from "./params.js";
import {
  applySteps,
  applyToAxis,
  chooseFids,
  fidInView,
  shiftAxis,
  someFids,
  tallestPeakPpm,
} from "./processing.js";

const angles = numberList("°", "DEGREES");

const phase = command({
  name: "phase",
  aliases: ["ps_fids"],
  summary: "Turn the phase of the spectra, or list the angles applied so far",
  details:
    "Point i of N turns by p0 + p1·i/N, as in NMRPy. A list gives each FID an angle of its own.",
  params: {
    p0: optional(angles, "the zero-order angle"),
    p1: optional(angles, "the first-order angle, across the whole spectrum"),
    pivot: optional(is.ppm, "where p1 turns nothing; the left edge if not given"),
    ...SOME_FIDS,
  },
  returns: "Table | undefined",
  example: "simulateFids -fids 4\nft\nphase 40 0",
  run({ p0, p1, pivot, fid }, session) {
    const isListing = !p0 && !p1;
    const { array, fids } = chooseFids(
      session,
      "phase",
      isListing ? "spectrum" : "complex spectrum",
      fid,
    );
    if (isListing) {
      const turns = array.steps.filter((step) => step.kind === "phase");
      return Table.fromRows(
        fids.map((one) => ({
          fid: one,
          ...turns.map(({ phases }) => phases[one] ?? NO_PHASE).reduce(combined, NO_PHASE),
        })),
      );
    }
    const [zeroOrder, firstOrder] = [p0, p1].map((list = [0]) => {
      if (list.length === 1 || list.length === fids.length) return list;
      throw new UserError(
        `there are ${count(fids.length, "FID")} to phase, but ${count(list.length, "angle")}`,
      );
    });
    const { axis } = array.layout;
    // The pivot as a fraction of the axis, from the left edge. The stored zero-order phase is p0 −
    // p1·place, so that the phase at the pivot is p0.
    const place = pivot === undefined ? 0 : ppmToPoint(axis, pivot) / axis.size;
    // A list of angles is matched to the FIDs in the order in which they were named.
    const phases = byFid([...new Set(fid ?? fids)], (_, at) => {
      const slope = firstOrder[at % firstOrder.length];
      return { p0: zeroOrder[at % zeroOrder.length] - slope * place, p1: slope };
    });
    return applySteps(session, { kind: "phase", phases });
  },
});

const autoPhase = command({
  name: "autoPhase",
  aliases: ["phase_correct_fids"],
  summary: "Phase the spectra automatically, and return the angles applied, with their errors",
  details:
    "auto reads the phase from the flanks of peaks and from the baseline, and turns only as far as they bear out. peaks " +
    "leaves the baseline out. area minimises the sum of the real part's magnitudes, as NMRPy does, whatever comes of it.",
  params: {
    common: withDefault(is.boolean, false, "find one phase for all the spectra"),
    method: withDefault(is.choice("auto", "area", "peaks"), "auto", "how to judge a phase"),
    order: withDefault(is.choice(0, 1), 1, "0 leaves the first-order phase alone"),
    ...SOME_FIDS,
  },
  returns: "Table",
  example: "simulateFids -fids 4\nemhz\nft\nautoPhase",
  run({ common, method, order, fid }, session) {
    const { array, fids } = chooseFids(session, "autoPhase", "complex spectrum", fid);
    const phasing = { method, fitsP1: order === 1, isCommon: common };
    const found = phasesOf(array, fids, phasing, session.report.progress("phasing"));
    const doubts = group(fids.keys(), (at) => doubtAbout(found[at]));
    for (const [doubt, places] of doubts)
      if (doubt) session.report.warn(`in ${someFids(places.map((at) => fids[at]))}, ${doubt}`);
    if (!found.every(isNoPhase))
      applySteps(session, {
        kind: "phase",
        phases: byFid(fids, (_, at) => ({ p0: found[at].p0, p1: found[at].p1 })),
      });
    return Table.fromRows(
      found.map(({ p0, p1, method, errors, status }, at) => ({
        fid: fids[at],
        p0,
        p1,
        method,
        p0_err: errors.p0 ?? NaN,
        p1_err: errors.p1 ?? NaN,
        phase_err: errors.atSignal ?? NaN,
        status,
      })),
    );
  },
});

const real = command({
  name: "real",
  aliases: ["real_fids"],
  summary: "Drop the imaginary part of the spectra",
  params: COPIED_FIDS,
  example: "simulateFids -fids 4\nft\nreal",
  run({ fid }, session) {
    const chosen = chooseFids(session, "real", "spectrum", fid);
    if (chosen.array.layout.axis.imaginary === "paired")
      applyToAxis(session, chosen, { kind: "real" });
    else session.report.note(`${chosen.open.name} is real already`);
  },
});

const normalize = command({
  name: "normalize",
  aliases: ["norm_fids"],
  summary: "Divide the spectra by the one largest real value among them, and return it",
  params: {
    each: withDefault(
      is.boolean,
      false,
      "divide each by its own, after which they no longer compare",
    ),
    ...SOME_FIDS,
  },
  returns: "number | number[]",
  example: "simulateFids -fids 4\nautoProcess\nnormalize",
  run({ each, fid }, session) {
    const { array, fids } = chooseFids(session, "normalize", "any", fid);
    const progress = session.report.progress("normalizing");
    const tops = fids.map((one, done) => {
      progress(done / fids.length);
      const { re } = array.finiteRow(one);
      return re[highestIn(re)];
    });
    // Each spectrum is divided by the largest real value of all chosen spectra or, with -each, by
    // its own largest.
    const largest = tops.reduce((a, b) => Math.max(a, b));
    const empty = fids.filter((_, at) => !((each ? tops[at] : largest) > 0));
    if (empty.length > 0)
      throw new UserError(`there is no positive value to divide by in ${someFids(empty)}`);
    applySteps(session, {
      kind: "scale",
      factors: byFid(fids, (_, at) => 1 / (each ? tops[at] : largest)),
    });
    return each ? tops : largest;
  },
});

const calibrate = command({
  name: "calibrate",
  summary: "Give a reference peak its known shift, and return the change",
  details:
    "The axis moves; the data, and the peaks and ranges marked for deconv, stay as they are. With -each or -fid the " +
    "axis stays, and the data of each FID slides along it.",
  params: {
    from: optional(
      is.ppm,
      "where the peak is now; the tallest peak of the FID in view if not given",
    ),
    to: required(is.ppm, "where it belongs"),
    within: optional(
      is.number({ unit: "ppm", above: 0 }),
      "take the top of the tallest peak this near to -from",
    ),
    each: withDefault(is.boolean, false, "find the peak in every FID, and align them all"),
    ...SOME_FIDS,
  },
  returns: "number | number[]",
  example: "simulateFids -fids 4\nautoProcess\ncalibrate 0.57 0.44 -within 0.1",
  run({ from, to, within, each, fid }, session) {
    // With -each or -fid the data of each FID is shifted along a fixed axis; otherwise the axis
    // moves.
    const isSliding = each || fid !== undefined;
    const seeks = from === undefined || within !== undefined;
    if (from === undefined ? within !== undefined : each && within === undefined)
      throw new UsageError("calibrate: to find the peak, give both -from and -within, or neither");
    const chosen = chooseFids(session, "calibrate", seeks || isSliding ? "spectrum" : "any", fid);
    const { axis } = chosen.array.layout;
    if (from !== undefined) checkOnAxis(axis, from);
    const progress = session.report.progress("calibrating");
    const sought = from === undefined ? fullRange(axis) : rangeAround(from, 2 * (within ?? 0));
    /** The referencing correction in ppm: the true shift minus the observed one. */
    const shiftIn = (one: number, done = 0): number => {
      progress(done / chosen.fids.length);
      return to - (seeks ? tallestPeakPpm(chosen.array, one, sought) : from);
    };
    if (!isSliding) {
      const byPpm = shiftIn(fidInView(chosen));
      shiftAxis(session, chosen.open, byPpm);
      if (seeks)
        session.report.note(`the peak at ${shortNumber(to - byPpm)} ppm is now at ${to} ppm`);
      return byPpm;
    }
    checkOnAxis(axis, to);
    const shifts = chosen.fids.map(shiftIn);
    applySteps(session, { kind: "slide", shiftsPpm: byFid(chosen.fids, (_, at) => shifts[at]) });
    return shifts;
  },
});

const baseline = command({
  name: "baseline",
  aliases: ["baseline_correct_fids"],
  summary: "Subtract a polynomial baseline from real spectra",
  params: {
    ranges: optional(
      rangeList,
      "stretches without peaks to fit it to; found in each spectrum if not given",
    ),
    deg: withDefault(
      is.integer({ min: 0, max: MAX_DEGREE }),
      2,
      "the polynomial's degree",
      "degree",
    ),
    ...SOME_FIDS,
    method: withDefault(
      is.choice("quiet", "clip"),
      "quiet",
      "without -ranges, fit the stretches that scatter least, or all points within 2.5 σ of the last fit",
    ),
  },
  example: "simulateFids -fids 4\nautoProcess\nbaseline {{11 7} {-2 -7}}",
  run({ ranges, deg, fid, method }, session) {
    const { array, fids } = chooseFids(session, "baseline", "real spectrum", fid);
    const { axis } = array.layout;
    const spans = ranges?.map((range) => spanInside(axis, range));
    checkBaseline(axis.size, deg, spans);
    applySteps(session, {
      kind: "baseline",
      degree: deg,
      spans,
      search: method,
      fids: byFid(fids, () => true),
    });
  },
});

const phaser = command({
  name: "phaser",
  summary: "Phase complex spectra by dragging",
  details: "Each drag is a phase command. They are listed with their angles afterwards.",
  params: SOME_FIDS,
  example: "simulateFids -fids 2\nft\nphaser",
  pointing: { asks: "phase", isNeeded: () => true },
  ...needsTerminal("phaser", "give the angles to phase -p0 DEGREES -p1 DEGREES"),
});

export const correctionCommands: readonly Command[] = [
  phase,
  phaser,
  autoPhase,
  real,
  normalize,
  calibrate,
  baseline,
];
