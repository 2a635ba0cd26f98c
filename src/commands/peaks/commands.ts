import { peaksAt } from "../../gdb/peak-list.js";
import {
  joinedByFile,
  pickSpectra,
  addPeak,
  oneOrJoined,
  type PickRequest,
} from "./picking.js";
import { reportMixes } from "../rois/rows.js";
import { requireRois, roisNamed } from "../rois/table.js";
import { allSpectra, requireOneKind } from "../../session/selection.js";
import type { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { asStandIn } from "../../session/table-slots.js";
import { pointNear } from "../../session/view.js";
import { ppmToPoint } from "../../spectrum/axis.js";
import {
  command,
  optional,
  withDefault,
  type Arguments,
  type Command,
  type Family,
} from "../command.js";
import { exportPeaks, importPeaks, mmcd } from "./file-commands.js";
import { settingsCommand } from "../params/preferences.js";
import { roiName } from "../rois/params.js";
import { BOX, boxIn, POINT, pointIn, SPECTRA, ALL, targetsOf } from "../params/targets.js";
import * as is from "../types.js";
import { PICKING, noiseFilter } from "../params/picking.js";

const FILTER_MEANING =
  "In 2D, filter 1 needs both neighbours along w2 to reach the threshold, and filter 2 all eight. In 1D either needs a point " +
  "within w2Gran that is down to 85% of the height, which drops broad lines.";

const APPEND = {
  append: withDefault(is.boolean, true, "add to the peak list rather than replace it"),
};

function pickAll(session: Session, spectra: readonly OpenSpectrum[], request: PickRequest): Table {
  return joinedByFile(spectra, pickSpectra(session, spectra, request));
}

function pickEach(session: Session, spectra: readonly OpenSpectrum[], request: PickRequest): Table {
  return oneOrJoined(spectra, pickSpectra(session, spectra, request));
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
  run: (args, session) => pickSpectra(session, [session.current], { ...args, append: false })[0],
});

const paAll = command({
  name: "paAll",
  summary: "Pick the whole of every open spectrum",
  details: "Each is picked at its own threshold. The result joins the lists, with a File column.",
  params: PICKING,
  returns: "Table",
  example: "paAll",
  run: (args, session) =>
    pickAll(session, allSpectra(session, { alike: false }), { ...args, append: false }),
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
      ...args,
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
  run: (args, session) =>
    pickAll(session, allSpectra(session, { alike: true }), { ...args, view: session.current.view }),
});

function boxPicker(name: string, summary: string, maxOnly: boolean): Command {
  return command({
    name,
    summary,
    details: "The result is the whole list; of several spectra, their lists with a File column.",
    params: { ...SPECTRA, ...APPEND, ...BOX, ...ALL, ...PICKING },
    returns: "Table",
    example: `${name} -w1 {124 114} -w2 {9 8}`,
    run(args, session) {
      const spectra = targetsOf(session, args);
      requireOneKind(name, spectra);
      return pickEach(session, spectra, { ...args, view: boxIn(spectra[0], name, args), maxOnly });
    },
  });
}

const ph = command({
  name: "ph",
  summary: "Add a peak by hand, with the height of the nearest point",
  params: {
    forcePoint: withDefault(is.boolean, false, "also move it to that point's shifts"),
    ...POINT,
    label: optional(is.text, "its Assignment, in place of P<Index>", "assignment"),
  },
  returns: "Table",
  example: "ph -w1 120.5 -w2 8.25 -label Gly12",
  run({ forcePoint, label, ...point }, session) {
    const place = pointIn(session.current, "ph", point);
    const nearest = pointNear(session.current, place);
    const { w1, w2 } = planeInView(session.current);
    const row = w1 && place.w1 !== undefined ? ppmToPoint(w1, place.w1) : 0;
    const exact = { ...nearest, row, column: ppmToPoint(w2, place.w2) };
    return addPeak(session, forcePoint ? nearest : exact, label);
  },
});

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

const rp = command({
  name: "rp",
  summary: "Pick the peaks in the ROIs, or outside them",
  details: "The result is the whole list; of several spectra, their lists with a File column.",
  params: { ...SPECTRA, ...BY_ROIS, ...ALL },
  returns: "Table",
  example: "rn -w1 {124 114} -w2 {9 8}\nrp -keep max",
  run(args, session) {
    const spectra = targetsOf(session, args);
    return pickEach(session, spectra, roiRequest(session, spectra, args));
  },
});

const rpAll = command({
  name: "rpAll",
  summary: "Pick by the ROIs in every open spectrum",
  details: "The result joins the lists, with a File column.",
  params: BY_ROIS,
  returns: "Table",
  example: "rn -w1 {124 114} -w2 {9 8}\nrpAll",
  run(args, session) {
    const spectra = allSpectra(session, { alike: false });
    return pickAll(session, spectra, roiRequest(session, spectra, args));
  },
});

const peakList = command({
  name: "peakList",
  summary: "Return a spectrum's peak list",
  params: { name: optional(is.spectrumName, "the spectrum, if not the current one", "spectrum") },
  returns: "Table",
  example: 'pa\npeakList().column("Height")',
  run({ name }, session) {
    const spectrum = name === undefined ? session.current : session.named(name);
    return spectrum.peaks ?? asStandIn(peaksAt(planeInView(spectrum), []), spectrum.name);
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

const pp = settingsCommand(
  {
    name: "pp",
    summary: "Set or show the settings of peak picking and of peak markers",
    example: "pp -thresh1D 20",
  },
  {
    thresh1D: "thresh1D",
    noiseFilt: "noiseFilter",
    symbol: "peakSymbol",
    labelPosition: "peakLabelPosition",
    size: "peakSize",
    labelOffset: "peakLabelOffset",
  },
);

export const peakCommands: Family = {
  title: "Peaks",
  commands: [
    pa,
    paAll,
    pw,
    pwAll,
    boxPicker("pReg", "Pick the peaks in a box", false),
    boxPicker("pm", "Pick the strongest peak in a box", true),
    ph,
    rp,
    rpAll,
    peakList,
    pDel,
    pDelAll,
    pv,
    nf,
    pp,
    importPeaks,
    exportPeaks,
    mmcd,
  ],
};
