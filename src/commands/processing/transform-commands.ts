// Time-domain processing: apodisation, zero filling, group-delay removal and the Fourier transform.
import { STANDARD_CHOICES } from "../../process/automatic-reference.js";
import { byFid, checkWindow, type ProcessingStep } from "../../process/steps.js";
import { SETTING_KINDS } from "../../process/stored/settings.js";
import { exponential, type WindowFunction } from "../../process/windows.js";
import type { Session } from "../../session/session.js";
import { command, optional, withDefault, type Command } from "../command.js";
import { TARGETS, targetsOf } from "../params/targets.js";
import * as is from "../types.js";
import { processAutomatically } from "./auto-process.js";
import { COPIED_FIDS, pointCount, SOME_FIDS } from "./params.js";
import {
  applySteps,
  applyToAxis,
  chooseFids,
  chooseFromSeries,
  type ChosenFids,
} from "./processing.js";

const hertz = is.number({ unit: "Hz" });
const fraction = is.number({ min: 0, max: 1 });

function applyWindow(session: Session, chosen: ChosenFids, window: WindowFunction): void {
  checkWindow(chosen.array.layout, window);
  applySteps(session, { kind: "window", window, fids: byFid(chosen.fids, () => true) });
}

/**
 * The acquisition time in s, from the end of the digital filter's group delay to the last point
 * before zero filling: (points − 1 − group delay)/spectral width.
 */
function signalSeconds({ array: { layout } }: ChosenFids): number {
  return (layout.signalPoints - 1 - layout.delayPoints) / layout.axis.swHz;
}

/** Exponential line broadening: w(t) = exp(−π·lb·t), with lb in Hz. */
const emhz = command({
  name: "emhz",
  aliases: ["emhz_fids"],
  summary: "Multiply the FIDs by a decaying exponential",
  params: { lb: withDefault(hertz, 5, "how much broader each line becomes"), ...SOME_FIDS },
  example: "simulateFids -fids 4\nemhz 2",
  run: ({ lb, fid }, session) =>
    applyWindow(session, chooseFids(session, "emhz", "FID", fid), exponential(lb)),
});

/**
 * Lorentz-to-Gauss apodisation: w(t) = exp(−π·lb·t − (π·gb·(t − t₀))²/(4·ln 2)), with lb and gb in
 * Hz and t₀ = center × acquisition time.
 */
const gaussWindow = command({
  name: "gaussWindow",
  summary: "Multiply the FIDs by a Gaussian",
  details: "With -lb at minus the natural width, Lorentzian lines become Gaussians of width -gb.",
  params: {
    gb: withDefault(
      is.number({ unit: "Hz", min: 0 }),
      5,
      "the Gaussian broadening, as a full width at half height",
    ),
    lb: withDefault(hertz, 0, "exponential broadening; negative sharpens"),
    center: withDefault(fraction, 0, "the top of the Gaussian, as a share of the FID"),
    ...SOME_FIDS,
  },
  example: "simulateFids -fids 4\ngaussWindow 4 -lb -2",
  run({ gb, lb, center, fid }, session) {
    const chosen = chooseFids(session, "gaussWindow", "FID", fid);
    const centerSeconds = center * signalSeconds(chosen);
    applyWindow(session, chosen, { shape: "gauss", gbHz: gb, lbHz: lb, centerSeconds });
  },
});

const sineBell = command({
  name: "sineBell",
  summary: "Multiply the FIDs by a sine bell",
  details:
    "sin(π·x)^pow, with x running from -off to -end over the points before any zero filling, as in NMRPipe.",
  params: {
    off: withDefault(fraction, 0.5, "0 is a sine, 0.5 a cosine"),
    end: withDefault(fraction, 1, "1 brings the last point to zero"),
    pow: withDefault(is.number({ above: 0, max: 16 }), 1, "2 squares the bell", "power"),
    ...SOME_FIDS,
  },
  example: "simulateFids -fids 4\nsineBell -pow 2",
  run({ off, end, pow, fid }, session) {
    const chosen = chooseFids(session, "sineBell", "FID", fid);
    applyWindow(session, chosen, {
      shape: "sine",
      off,
      end,
      power: pow,
      endSeconds: signalSeconds(chosen),
    });
  },
});

const zeroFill = command({
  name: "zeroFill",
  aliases: ["zf_fids"],
  summary: "Add zeros to the end of the FIDs",
  params: {
    times: optional(
      is.integer({ min: 0, max: 20 }),
      "how often to double the length; once if not given",
    ),
    size: optional(
      pointCount,
      "the new length instead, which may be any; a shorter one cuts the FIDs",
    ),
    ...COPIED_FIDS,
  },
  conflicts: [["times", "size"]],
  example: "simulateFids -fids 4\nzeroFill",
  run({ times, size, fid }, session) {
    const chosen = chooseFids(session, "zeroFill", "FID", fid);
    const points = size ?? chosen.array.layout.axis.size * 2 ** (times ?? 1);
    applyToAxis(session, chosen, { kind: "resize", points });
  },
});

const removeFilter = command({
  name: "removeFilter",
  summary: "Take the delay of Bruker's digital filter out of the FIDs",
  details:
    "ft does this by itself, and without loss. Use this to get FIDs that start at time zero, or, with -method nmrpy " +
    "straight after fo, to repeat NMRPy's numbers; that leaves the delay's fraction as a first-order phase error.",
  params: {
    method: withDefault(
      is.choice("exact", "nmrpy"),
      "exact",
      "by the whole delay, or as NMRPy approximates it",
    ),
    ...COPIED_FIDS,
  },
  example: "simulateFids -fids 4\nremoveFilter",
  run({ method, fid }, session) {
    const chosen = chooseFids(session, "removeFilter", "FID", fid);
    if (chosen.array.layout.delayPoints === 0)
      session.report.note(`${chosen.open.name} has no filter delay`);
    else applyToAxis(session, chosen, { kind: "removeFilter", method });
  },
});

const ft = command({
  name: "ft",
  aliases: ["ft_fids"],
  summary: "Fourier transform the FIDs, at any length",
  details: "The transform is not scaled. The delay of a digital filter is removed exactly.",
  params: {
    size: optional(pointCount, "zero fill or cut to this length first"),
    firstPoint: withDefault(
      is.number({ min: 0, max: 2 }),
      1,
      "factor for the first point; 0.5 avoids a raised baseline",
    ),
    ...COPIED_FIDS,
  },
  example: "simulateFids -fids 4\nft",
  run({ size, firstPoint, fid }, session) {
    const resizing: ProcessingStep[] = size === undefined ? [] : [{ kind: "resize", points: size }];
    applyToAxis(session, chooseFids(session, "ft", "FID", fid), ...resizing, {
      kind: "transform",
      firstPoint,
    });
  },
});

const autoProcess = command({
  name: "autoProcess",
  summary: "Turn FIDs into spectra as the spectrometer did",
  details:
    "Repeats the processing that is stored with the data, the baseline correction included, and refuses a setting that it " +
    "cannot follow. Where no window, size, phase or reference is stored it chooses one, and says so. The FIDs of an array that have no stored phase all get the same.",
  params: {
    lb: optional(hertz, "exponential broadening, in place of the stored window"),
    size: optional(pointCount, "points of the spectrum, in place of the stored size"),
    autoPhase: withDefault(is.boolean, false, "find the phase even if one is stored"),
    complex: withDefault(is.boolean, false, "keep the imaginary part, to phase further"),
    standard: withDefault(
      is.choice(...STANDARD_CHOICES),
      "checked",
      "with no stored reference, the line that becomes 0 ppm: as in sr -auto, the tallest near 0, or none",
    ),
    ...COPIED_FIDS,
    ...TARGETS,
    skip: optional(
      is.tuple(
        is.choice(...SETTING_KINDS, "unsupported"),
        1,
        SETTING_KINDS.length + 1,
        "{KIND...}",
      ),
      `stored settings to leave out: ${SETTING_KINDS.join(", ")}, or unsupported for any that cannot be followed`,
    ),
  },
  conflicts: [
    ["fid", "all"],
    ["fid", "spectra"],
  ],
  example: "simulateFids -fids 1\nautoProcess",
  run(args, session) {
    const { fid, complex } = args;

    const targets = targetsOf(session, args, "1D FIDs");
    const chosen = targets.map((open) =>
      chooseFromSeries(session, "autoProcess", "FID", fid, open),
    );
    processAutomatically(session, chosen, { ...args, keepsImaginary: complex });
  },
});

export const transformCommands: readonly Command[] = [
  emhz,
  gaussWindow,
  sineBell,
  zeroFill,
  removeFilter,
  ft,
  autoProcess,
];
