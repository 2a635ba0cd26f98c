import { peaksAt } from "../analysis/peak-list.js";
import { listOf } from "../base/text.js";
import { Table, textColumn } from "../gdb/table.js";
import { pickSpectra, type PickRequest } from "../session/picking.js";
import type { Session } from "../session/session.js";
import { planeInView, type OpenSpectrum } from "../session/state.js";
import { sameNucleus } from "../spectrum/nucleus.js";
import { command, given, optional, withDefault, type Arguments, type Family } from "./command.js";
import { exportPeaks, importPeaks } from "./peak-files.js";
import * as is from "./types.js";

const noiseFilter = is.choice(0, 1, 2);
const FILTER_MEANING =
  "In 2D, filter 1 needs both neighbours along w2 to reach the threshold, and filter 2 all eight. In 1D either needs a point " +
  "within w2Gran that is down to 85% of the height, which drops broad lines.";

const PICKING = {
  noiseFilt: optional(noiseFilter, "the noise filter for this call, in place of nf's"),
  w2Gran: withDefault(
    is.integer({ unit: "points", min: 1, max: 10_000 }),
    2,
    "1D: a peak is the largest value this far to each side",
  ),
};
const APPEND = {
  append: withDefault(is.boolean, true, "add to the peak list rather than replace it"),
};

function requestFrom(
  { noiseFilt, w2Gran }: Arguments<typeof PICKING>,
  append: boolean,
): PickRequest {
  return { noiseFilter: noiseFilt, w2Gran, append };
}

/** Picks the spectra that `fits` accepts, names the others, and joins the lists under a File column. */
function pickAll(
  session: Session,
  request: PickRequest,
  fits: (spectrum: OpenSpectrum) => boolean,
  reason: string,
): Table {
  const { current, state } = session;
  const isPicked = (spectrum: OpenSpectrum): boolean => spectrum === current || fits(spectrum);
  const spectra = state.spectra.filter(isPicked);
  const skipped = state.spectra.filter((spectrum) => !isPicked(spectrum)).map(({ name }) => name);
  const lists = pickSpectra(session, spectra, request);
  if (skipped.length > 0) session.report.warn(`left out ${listOf(skipped, "and")}: ${reason}`);
  return Table.joined(
    lists.map((list, index) =>
      new Table([
        textColumn("File", new Array<string>(list.length).fill(spectra[index].name)),
      ]).withColumns(list.columns),
    ),
  );
}

function hasShifts(spectrum: OpenSpectrum): boolean {
  const { w1, w2 } = planeInView(spectrum);
  return w2.domain === "frequency" && (w1?.domain ?? "frequency") === "frequency";
}

const pa = command({
  name: "pa",
  summary: "Pick the whole of the current spectrum, replacing its peak list",
  details:
    "A peak is a data point beyond the threshold and all its neighbours: the lowest contour in 2D, pp -thresh1D in 1D. " +
    "Of 3D data the plane in view is picked, and the list gains a Plane column.",
  params: PICKING,
  returns: "Table",
  example: "const peaks = pa()\npeaks.length",
  run: (args, session) => pickSpectra(session, [session.current], requestFrom(args, false))[0],
});

const paAll = command({
  name: "paAll",
  summary: "Pick the whole of every open spectrum",
  details: "Each is picked at its own threshold. The result joins the lists, with a File column.",
  params: PICKING,
  returns: "Table",
  example: "paAll",
  run: (args, session) =>
    pickAll(session, requestFrom(args, false), hasShifts, "no chemical shifts"),
});

const pw = command({
  name: "pw",
  summary: "Pick the peaks in view",
  details: "Peaks that the list has already are not added again. The result is the whole list.",
  params: { ...APPEND, ...PICKING },
  returns: "Table",
  example: "zz -w1 {124 114} -w2 {9 8}\npw",
  run: (args, session) =>
    pickSpectra(session, [session.current], {
      ...requestFrom(args, args.append),
      view: session.current.view,
    })[0],
});

const pwAll = command({
  name: "pwAll",
  summary: "Pick the current view's shifts in every open spectrum of the same nuclei",
  details: "The result joins the lists, with a File column.",
  params: { ...APPEND, ...PICKING },
  returns: "Table",
  example: "zz -w1 {124 114} -w2 {9 8}\npwAll",
  run(args, session) {
    const ours = planeInView(session.current);
    const fits = (spectrum: OpenSpectrum): boolean => {
      const { w1, w2 } = planeInView(spectrum);
      return (
        hasShifts(spectrum) &&
        sameNucleus(w2, ours.w2) &&
        (w1 && ours.w1 ? sameNucleus(w1, ours.w1) : w1 === ours.w1)
      );
    };
    return pickAll(
      session,
      { ...requestFrom(args, args.append), view: session.current.view },
      fits,
      "other nuclei",
    );
  },
});

const peakList = command({
  name: "peakList",
  summary: "Return a spectrum's peak list",
  params: { name: optional(is.spectrumName, "the spectrum, if not the current one") },
  returns: "Table",
  example: 'pa\npeakList().column("Height")',
  run({ name }, session) {
    const spectrum = name === undefined ? session.current : session.named(name);
    return spectrum.peaks ?? peaksAt(planeInView(spectrum), [], {});
  },
});

const withoutPeaks = (spectrum: OpenSpectrum): OpenSpectrum => ({ ...spectrum, peaks: undefined });

const pDel = command({
  name: "pDel",
  summary: "Clear the current spectrum's peak list",
  params: {},
  example: "pDel",
  run: (_, session) => session.replace([withoutPeaks(session.current)]),
});

const pDelAll = command({
  name: "pDelAll",
  summary: "Clear the peak lists of all spectra",
  params: {},
  example: "pDelAll",
  run: (_, session) => session.replace(session.state.spectra.map(withoutPeaks)),
});

const pv = command({
  name: "pv",
  summary: "Turn peak markers on or off",
  details: "Picking and importing turn them on.",
  params: { show: optional(is.boolean, "on or off, rather than the opposite of now") },
  example: "pa\npv",
  run: ({ show }, session) =>
    session.updateSettings({ showPeaks: show ?? !session.state.settings.showPeaks }),
});

const nf = command({
  name: "nf",
  summary: "Set or show the noise filter of peak picking",
  details: FILTER_MEANING,
  params: { filter: optional(noiseFilter, "0, as at first, is no filter", "noiseFilt", "filt") },
  returns: "number | undefined",
  example: "nf 2",
  run: ({ filter }, session) =>
    filter === undefined
      ? session.state.settings.noiseFilter
      : session.updateSettings({ noiseFilter: filter }),
});

const pp = command({
  name: "pp",
  summary: "Set or show the settings of peak picking",
  params: {
    thresh1D: optional(
      is.number({ unit: "σ", min: 0 }),
      "the 1D threshold above the zero offset; 6 at first",
    ),
    noiseFilt: optional(noiseFilter, "the noise filter, as in nf"),
  },
  returns: "{ thresh1D: number; noiseFilt: number } | undefined",
  example: "pp -thresh1D 20",
  run({ thresh1D, noiseFilt }, session) {
    const { settings } = session.state;
    if (thresh1D === undefined && noiseFilt === undefined)
      return { thresh1D: settings.thresh1D, noiseFilt: settings.noiseFilter };
    return session.updateSettings(given({ thresh1D, noiseFilter: noiseFilt }));
  },
});

export const peakCommands: Family = {
  title: "Peaks",
  commands: [pa, paAll, pw, pwAll, peakList, pDel, pDelAll, pv, nf, pp, importPeaks, exportPeaks],
};
