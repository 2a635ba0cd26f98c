// FitNMR's three scripts: fit_peaks_2d, refit_peaks_2d and assign_peaks_2d.
import { command, optional, withDefault, type Param } from "../../command.js";
import { originalColumns } from "../../params/original.js";
import { SERIES_SWITCHES } from "../../params/series.js";
import { tableOrFile } from "../../params/tables.js";
import * as is from "../../types.js";
import { assignPeaks } from "./assign.js";
import { readAssignmentSource } from "./assignment-table.js";
import { fitPeaks } from "./fit.js";
import {
  FITTING_PARAMS,
  LONG_PARAM,
  OUTPUT_PARAMS,
  pair,
  pairWithGaps,
  requireWithin,
  SPECTRA_PARAMS,
  statedProcessing,
  tableSourceOf,
  withoutGaps,
} from "./params.js";
import { pathIn, usualFile } from "./planes.js";
import { readPeakSource } from "./read-tables.js";
import { refitPeaks } from "./refit.js";

const START_FILE = "start_volume.csv";
const EXAMPLE_SERIES = "fc -all\nset truth [simPeaks2D -peaks 4 -planes 3]";
const ASSIGNMENTS_HINT = "write it with a header and rows of label,ppm,ppm, or give -assignments";
const SHOW_ABOUT = "draw this picture in the terminal, or to -out";

/** The significance level of the F-test that decides whether a peak is needed. */
const significanceParam = (about: string): Param<number> =>
  withDefault(is.number({ above: 0, max: 1 }), 0.001, about);

export const fitPeaks2D = command({
  name: "fitPeaks2D",
  aliases: ["fit_peaks_2d"],
  summary: "Find and fit the peaks of 2D spectra, overlapped ones included",
  details:
    "Peaks are added one by one for as long as an F-test justifies them, with the lineshape that the spectrum's processing implies. Several spectra are fitted jointly. " +
    "Writes fit_volume.csv, noise_histograms.pdf, fit_iterations.pdf and fit_spectra.pdf. Ctrl-C writes the groups found so far. See docs/fitnmr.md.",
  params: {
    ...SPECTRA_PARAMS,
    noise_cutoff: withDefault(
      is.number({ unit: "σ", min: 0 }),
      15,
      "the height from which a new group is started",
    ),
    f_alpha: significanceParam("the p-value below which a peak is accepted"),
    iter_max: withDefault(is.integer({ min: 1, max: 20_000 }), 100, "the most groups to try"),
    r2_start: withDefault(
      is.number({ unit: "Hz", min: 0 }),
      5,
      "the half width that a group starts with",
    ),
    sc_start: withDefault(
      pairWithGaps(is.number({ unit: "Hz", above: 0 }), "{H X}"),
      [6, "NA"],
      "the coupling that a group starts with; NA for a singlet",
    ),
    signs: withDefault(
      is.choice("positive", "negative", "both"),
      "positive",
      "the peaks to look for",
    ),
    height_cutoff: withDefault(
      is.number({ unit: "σ", min: 0 }),
      4,
      "the least height of any peak; 0 leaves all to the F-test",
    ),
    ...FITTING_PARAMS,
    long: LONG_PARAM,
    show: optional(is.choice("spectra", "iterations", "noise"), SHOW_ABOUT),
    ...OUTPUT_PARAMS,
    ...SERIES_SWITCHES,
    ...originalColumns("FitNMR"),
    check: withDefault(
      is.boolean,
      true,
      "flag the peaks that are not needed once their neighbours have widths of their own",
    ),
  },
  returns: "Table",
  example: "simPeaks2D -peaks 4 -name hsqc\nfitPeaks2D hsqc -sc_start {6 NA} -show spectra",
  run(args, session) {
    const couplingStartHz = withoutGaps(args.sc_start);
    requireWithin("fitPeaks2D", "r2_start", args.r2_start, args.r2_bounds, "r2_bounds");
    for (const start of couplingStartHz)
      requireWithin("fitPeaks2D", "sc_start", start, args.sc_bounds, "sc_bounds");
    const growth = {
      alpha: args.f_alpha,
      noiseCutoff: args.noise_cutoff,
      heightCutoff: args.height_cutoff,
      reachPpm: args.omega0_plus,
      r2StartHz: args.r2_start,
      r2BoundsHz: args.r2_bounds,
      couplingStartHz,
      couplingBoundsHz: args.sc_bounds,
      signs: args.signs,
    };
    const request = {
      growth,
      mostAttempts: args.iter_max,
      stated: statedProcessing(args),
      wantsErrors: args.errors === "empirical",
      checksPeaks: args.check,
      isLong: args.long,
      isQuiet: args.quiet,
    };
    return fitPeaks(session, request, args);
  },
});

export const refitPeaks2D = command({
  name: "refitPeaks2D",
  aliases: ["refit_peaks_2d"],
  summary: "Fit a list of peaks to each spectrum of a series",
  details:
    "Writes NAME_volume.csv and NAME_fit.pdf for each spectrum. Returns a row for each peak and spectrum, with the columns Plane and Volume, as fitSeries takes it. " +
    "Rows with one fit number share the widths and couplings that are fitted. See docs/fitnmr.md.",
  params: {
    ...SPECTRA_PARAMS,
    start: optional(tableOrFile, `any peak list, if not ${START_FILE}`, "start_volume"),
    omega0_r2_factor: withDefault(
      is.number({ min: 0 }),
      1.5,
      "the most half widths that a peak may move",
    ),
    fit_omega0: withDefault(is.boolean, true, "fit the positions"),
    fit_r2: withDefault(is.boolean, true, "fit the widths"),
    fit_sc: withDefault(is.boolean, true, "fit the couplings"),
    preserve_m0_sign: withDefault(
      is.boolean,
      false,
      "keep each volume on the side of zero where it starts",
    ),
    ...FITTING_PARAMS,
    mc_cores: optional(
      is.integer({ min: 1, max: 256 }),
      "the most spectra to fit at once, in place of --jobs",
      "jobs",
    ),
    plot_omega0_bounds: withDefault(is.boolean, true, "draw the limits of each position"),
    show: optional(is.choice("spectra"), SHOW_ABOUT),
    ...OUTPUT_PARAMS,
    prune: withDefault(
      is.boolean,
      false,
      "give each peak widths of its own, and drop those that one spectrum then does not need",
    ),
    f_alpha: significanceParam("with -prune, the p-value below which a peak stays"),
    ...SERIES_SWITCHES,
    ...originalColumns("FitNMR"),
  },
  returns: "Table",
  example: `${EXAMPLE_SERIES}\nset volumes [refitPeaks2D -start [fitPeaks2D -planes 1] -fit_r2 false -fit_sc false -errors empirical]\nfitSeries $volumes -model exp -x Plane -y volume -by peak`,
  run(args, session) {
    const start =
      args.start ??
      usualFile(session, args, START_FILE, "copy fit_volume.csv to that name, or give -start");
    const request = {
      start: tableSourceOf(session, start, "peaks", readPeakSource),
      settings: {
        reachPpm: args.omega0_plus,
        shiftFactor: args.fit_omega0 ? args.omega0_r2_factor : undefined,
        r2BoundsHz: args.fit_r2 ? args.r2_bounds : undefined,
        couplingBoundsHz: args.fit_sc ? args.sc_bounds : undefined,
        wantsErrors: args.errors === "empirical",
      },
      pruningAlpha: args.prune ? args.f_alpha : undefined,
      keepsSigns: args.preserve_m0_sign,
      showsBounds: args.plot_omega0_bounds,
      stated: statedProcessing(args),
      jobs: args.mc_cores ?? session.jobs,
      isQuiet: args.quiet,
    };
    return refitPeaks(session, request, args);
  },
});

/** A referencing offset in ppm for each axis, added to the known assignments. */
const shiftOffset = pair(is.ppm, "{H X}");
const threshold = is.number({ above: 0 });

export const assignPeaks2D = command({
  name: "assignPeaks2D",
  aliases: ["assign_peaks_2d"],
  summary: "Transfer known assignments to refitted peaks",
  details:
    "A first, loose match finds the difference in referencing; a second, strict one assigns. Writes assign_volume.csv, " +
    "assign_stages.pdf and assign_omegas.pdf. See docs/fitnmr.md.",
  params: {
    ...SPECTRA_PARAMS,
    assignments: optional(
      tableOrFile,
      "an assigned peak list, or a label and two shifts in each row, if not assignments.csv",
    ),
    peaks: optional(tableOrFile, "any peak list, in place of each spectrum's NAME_volume.csv"),
    start: optional(
      tableOrFile,
      `the spectrum with volumes nearest to these is matched; else ${START_FILE}, or the first spectrum`,
      "start_volume",
    ),
    cs_adj_1: withDefault(shiftOffset, [0, 0], "added to the assignments before stage 1"),
    thresh_1: withDefault(
      threshold,
      0.1,
      "the largest distance in stage 1, as a share of the range of shifts",
    ),
    cs_adj_2: withDefault(shiftOffset, [0, 0], "added before stage 2, besides the median offset"),
    thresh_2: withDefault(threshold, 0.025, "the largest distance in stage 2"),
    long: LONG_PARAM,
    plot_thresh: withDefault(is.boolean, true, "draw the thresholds as ovals"),
    unmatched_col: withDefault(is.colour, "#a020f0", "the colour of what is not matched"),
    show: optional(is.choice("stages", "omegas"), SHOW_ABOUT),
    ...OUTPUT_PARAMS,
    ...SERIES_SWITCHES,
    ...originalColumns("FitNMR"),
  },
  returns: "Table",
  example: `${EXAMPLE_SERIES}\nrefitPeaks2D -start $truth\nconst known = truth.rows().map((row) => ({ res: \`A\${row.peak}\`, h: row.omega0_ppm_1, n: row.omega0_ppm_2 }))\nassignPeaks2D -assignments $known -show stages`,
  run(args, session) {
    const startFile = pathIn(args, START_FILE);
    const start =
      args.start ??
      (args.peaks === undefined && session.files.exists(startFile) ? startFile : undefined);
    const request = {
      assignments: tableSourceOf(
        session,
        args.assignments ?? usualFile(session, args, "assignments.csv", ASSIGNMENTS_HINT),
        "assignments",
        readAssignmentSource,
      ),
      peaks:
        args.peaks === undefined
          ? undefined
          : tableSourceOf(session, args.peaks, "peaks", readPeakSource),
      start:
        start === undefined
          ? undefined
          : tableSourceOf(session, start, "starting peaks", readPeakSource),
      adjustmentsPpm: [args.cs_adj_1, args.cs_adj_2] as const,
      thresholds: [args.thresh_1, args.thresh_2] as const,
      showsThresholds: args.plot_thresh,
      unmatchedColour: args.unmatched_col,
      isLong: args.long,
    };
    return assignPeaks(session, request, args);
  },
});
