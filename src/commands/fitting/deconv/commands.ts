// NMRPy's deconvolution of arrayed 1D spectra, and concentrations from its integrals.
import { UsageError, UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { didYouMean } from "../../../base/suggest.js";
import { listOf, quoted } from "../../../base/text.js";
import type { OpenSpectrum } from "../../../session/state.js";
import { hzPerPoint, ppmPerPoint } from "../../../spectrum/axis.js";
import { planeNoise } from "../../../spectrum/noise.js";
import type { Plane } from "../../../spectrum/plane.js";
import { command, optional, withDefault, type Command } from "../../command.js";
import { originalColumns } from "../../params/original.js";
import { SCALE } from "../../params/series.js";
import { shiftsIn, shiftsOrPeaks } from "../../peaks/index.js";
import {
  chooseFromSeries,
  rangeList,
  shiftList,
  SOME_FIDS,
  speciesList,
} from "../../processing/index.js";
import * as is from "../../types.js";
import { withAutomaticRanges } from "./mark-commands.js";
import { deconvolve, stillValid } from "./math/deconvolve.js";
import { peaksIn, rangeText, withPeaks, withRanges } from "./math/marks.js";
import { fittedPeaks, standardOutlier, timeCourse as courseOf } from "./math/time-course.js";
import { describeSpecies, warnOfDeconvFlags } from "./messages.js";
import { asInNmrpy, deconvolutionAsPeaks } from "./peak-columns.js";
import { onOneScale } from "./scaling.js";
import { deconvolutionOf, marksOf } from "./state.js";
import { deconvolutionTable } from "./table.js";

/**
 * The default lower bound on a line's FWHM, in points: a narrower line falls between the points.
 */
const MIN_WIDTH_POINTS = 0.5;

/** Lines that start an example by making a deconvolved array. */
export const DECONV_EXAMPLE =
  "simulateFids -fids 6\nautoProcess\ndeconv -peaks {4.75 4.62 4.15 0.57} -ranges {{5.9 3.2} {1.2 0}}";

/** The Gaussian fraction of a pseudo-Voigt line: fixed, or fitted ("fit", or NMRPy's None). */
const gaussianFraction: is.Type<number | "fit"> = {
  placeholder: "N|fit",
  expectation: "a number from 0 to 1, or fit",
  typeScript: 'number | "fit"',
  completions: ["fit"],
  convert: (value, handles) =>
    is.choice("fit", "none").convert(value, handles)
      ? "fit"
      : is.number({ min: 0, max: 1 }).convert(value, handles),
};

/** The noise σ of one real spectrum of an array. */
function sigmaOfRow({ data, roles }: OpenSpectrum, row: Float64Array): number | undefined {
  const plane: Plane = {
    w2: data.spectrum.axes[roles.w2],
    read: (_, { start, count }) => new Float32Array(row.subarray(start, start + count)),
  };
  return planeNoise(data.spectrum, { ...roles, w1: undefined }, plane)?.sigma;
}

const deconv = command({
  name: "deconv",
  aliases: ["deconv_fids"],
  summary: "Fit lines to the marked peaks of each spectrum, and return their integrals",
  details:
    "Returns fid, t (min), peak, ppm, width (full, in Hz) and integral (intensity × points), with errors and flags. " +
    "Peaks count from 0, by range and then in the order given. Each range is fitted by itself, on a baseline of its own. A shift given twice is a sharp line on a broad one.",
  params: {
    peaks: optional(shiftsOrPeaks(shiftList), "shifts or a peak list, in place of those marked"),
    ranges: optional(
      rangeList,
      "in place of those marked; with neither, they are put around the peaks",
    ),
    fracGauss: withDefault(
      gaussianFraction,
      0,
      "the Gaussian share of each line's height; 0 is Lorentzian",
    ),
    maxShift: optional(
      is.number({ unit: "ppm", min: 0 }),
      "how far a peak may move; anywhere in its range if not given",
    ),
    minWidth: optional(is.number({ unit: "Hz", above: 0 }), "half a point if not given"),
    maxWidth: optional(is.number({ unit: "Hz", above: 0 }), "half the range if not given"),
    signs: withDefault(
      is.choice("positive", "negative", "both"),
      "positive",
      "the heights allowed",
    ),
    ...SOME_FIDS,
    mp: withDefault(is.boolean, true, "use several threads where that is faster"),
    ...SCALE,
    ...originalColumns("NMRPy"),
    baseline: withDefault(
      is.choice("linear", "constant", "none"),
      "linear",
      "what is fitted under the lines of each range; none is NMRPy's way",
    ),
  },
  returns: "Table",
  example: DECONV_EXAMPLE,
  run(
    { peaks, ranges, fracGauss, maxShift = Infinity, minWidth, maxWidth, signs, fid, ...rest },
    session,
  ) {
    const chosen = chooseFromSeries(session, "deconv", "spectrum", fid);
    const { open, array, fids } = chosen;
    const { axis } = array.layout;
    let marks = marksOf(chosen);
    if (peaks) marks = withPeaks(marks, fids, shiftsIn(session, peaks));
    if (ranges) marks = withRanges(marks, fids, () => ranges);
    if (fids.every((one) => peaksIn(marks, one).length === 0))
      throw new UserError(
        "no peaks are marked",
        "give -peaks, or mark them with fidPeaks, findFidPeaks or fidTrace",
      );
    // Automatic ranges are not stored, so that they are chosen anew when the marked peaks change.
    const hasRanges = fids.some((one) => marks.ranges[one]?.length);
    const complete = hasRanges
      ? marks
      : withAutomaticRanges(session, chosen, marks, rest.baseline !== "none");
    if (!hasRanges)
      session.report.note(
        `ranges ${listOf((complete.ranges[fids[0]] ?? []).map(rangeText), "and")}`,
      );

    // The fit works in points: widths are converted from Hz, and the shift from ppm.
    const limits = {
      fracGauss,
      minWidth: minWidth === undefined ? MIN_WIDTH_POINTS : minWidth / hzPerPoint(axis),
      maxWidth: maxWidth && maxWidth / hzPerPoint(axis),
      maxShift: maxShift / ppmPerPoint(axis),
      signs,
      baseline: rest.baseline,
    };
    if (limits.maxWidth !== undefined && limits.maxWidth < limits.minWidth)
      throw new UserError(
        "-maxWidth is less than the least width",
        "lower -minWidth, which is half a point unless given",
      );
    const fitted = deconvolve(
      array,
      fids,
      complete,
      { limits, sigmaOf: (row) => sigmaOfRow(open, row), mostThreads: rest.mp ? session.jobs : 1 },
      session.report.progress("deconvolving"),
    );
    const earlier = stillValid(open.deconvolution ?? {}, complete, array.layout.fids);
    session.replace([{ ...open, marks, deconvolution: { ...earlier, ...fitted } }]);
    warnOfDeconvFlags(session, chosen, complete, fitted);
    const table = deconvolutionTable(
      onOneScale(session, chosen, fitted, rest.scale),
      array.layout,
      fids,
    );
    return rest.original ? asInNmrpy(table) : deconvolutionAsPeaks(table);
  },
});

const timeCourse = command({
  name: "timeCourse",
  summary: "Turn the last deconvolution into concentrations against time",
  details:
    "Returns a row for each FID: fid, t (min), each species with its _err, and the flags of its peaks. The errors allow " +
    "for the overlap of peaks and for the standard's own. Without a standard the values are integrals.",
  params: {
    species: optional(speciesList, "compounds and their peaks; each peak by itself if not given"),
    standard: optional(
      { ...is.text, placeholder: "NAME|PEAK", typeScript: "string | number" },
      "the internal standard",
    ),
    concentration: optional(is.number({ above: 0 }), "that of the standard; 1 if not given"),
    perFid: withDefault(
      is.boolean,
      false,
      "scale each FID by its own standard, not by the mean over the array",
    ),
    ...SCALE,
  },
  returns: "Table",
  example: `${DECONV_EXAMPLE}\ntimeCourse product=0+1 substrate=2 standard=3 -standard standard -concentration 5`,
  run({ species: named, standard, concentration, perFid, scale }, session) {
    const chosen = chooseFromSeries(session, "timeCourse", "spectrum");
    const fitted = onOneScale(session, chosen, deconvolutionOf(chosen), scale);
    const species =
      named ??
      fittedPeaks(fitted, chosen.fids).map((peak) => ({ name: `peak${peak}`, peaks: [peak] }));
    if (standard === undefined) {
      if (concentration !== undefined || perFid)
        throw new UsageError("timeCourse: -concentration and -perFid need a -standard");
      const integrals = courseOf(fitted, chosen.array.layout, species);
      describeSpecies(session, fitted, chosen.fids, species);
      return integrals;
    }
    const peaks =
      species.find(({ name }) => name === standard)?.peaks ??
      (/^\d+$/.test(standard) ? [Number(standard)] : undefined);
    if (!peaks) {
      const names = species.map(({ name }) => name);
      throw new UserError(
        `no species is called ${quoted(standard)}`,
        didYouMean(standard, names) ?? `give ${listOf(names, "or")}, or a peak's number`,
      );
    }
    // Concentration = C·I/R, for the species' summed integral I and the internal standard's
    // concentration C and integral R (its mean over the FIDs, unless -perFid).
    const course = courseOf(fitted, chosen.array.layout, species, {
      peaks,
      concentration: concentration ?? 1,
      isPerFid: perFid,
    });
    describeSpecies(session, fitted, chosen.fids, [...species, { name: "the standard", peaks }]);
    const stray = perFid ? undefined : standardOutlier(fitted, chosen.fids, peaks);
    if (stray)
      session.report.warn(
        `the standard is not steady: in FID ${stray.fid} it is ${shortNumber(stray.ratio, 3)} times its mean, which scales every value; ` +
          "check its peak, leave such FIDs out with delFid, or add -perFid",
      );
    return course;
  },
});

export const deconvCommands: readonly Command[] = [deconv, timeCourse];
