import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { peaksAt } from "../../gdb/peak-list.js";
import { everySpectrum, requireOneKind } from "../../session/selection.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { asPlaceholder } from "../../session/table-slots.js";
import { pointNear } from "../../session/view.js";
import { ppmToPoint } from "../../spectrum/axis.js";
import { command, optional, required, withDefault, type Command, type Family } from "../command.js";
import { RNMR_LABELS } from "../params/original.js";
import { APPEND, noiseFilter, PICKING } from "../params/picking.js";
import { settingsCommand } from "../params/preferences.js";
import { requireTable, tableEditor } from "../params/table-editor.js";
import { ALL, BOX, boxIn, POINT, pointIn, SPECTRA, targetsOf } from "../params/targets.js";
import { buttons, lacksShifts } from "../screens.js";
import * as is from "../types.js";
import {
  exportPeaks,
  importPeaks,
  LABEL_TYPINGS,
  mmcd,
  parseLabel,
  readPeaks,
  writePeaks,
} from "./file-commands.js";
import { measurePeaks } from "./measure-command.js";
import { addPickedPeak, pickAll, pickEach, pickSpectra } from "./picking.js";

const NOISE_FILTER_DETAILS =
  "In 2D, filter 1 needs both neighbours along w2 to reach the threshold, and filter 2 all eight. In 1D either needs a point " +
  "within w2Gran that is down to 85% of the height, which drops broad lines.";

const pa = command({
  name: "pa",
  summary: "Pick the whole of the current spectrum, replacing its peak list",
  details:
    "A peak is a data point beyond the threshold and all its neighbours: the lowest contour in 2D, pp -thresh1D in 1D. " +
    "Of 3D data the plane in view is picked, and the list gains Plane, and w3 for its shift.",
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
    pickAll(session, everySpectrum(session, "shifts"), { ...args, append: false }),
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
    pickAll(session, everySpectrum(session, "same nuclei"), {
      ...args,
      view: session.current.view,
    }),
});

/** Declares a command that picks in a box. `label` names the mode in the viewer's status line. */
function boxPickCommand(name: string, summary: string, label: string, maxOnly: boolean): Command {
  return command({
    name,
    summary,
    details: "The result is the whole list; of several spectra, their lists with a File column.",
    params: { ...SPECTRA, ...APPEND, ...BOX, ...ALL, ...PICKING },
    returns: "Table",
    pointing: { asks: "box", label, isNeeded: lacksShifts },
    example: `${name} -w1 {124 114} -w2 {9 8}`,
    run(args, session) {
      const spectra = targetsOf(session, args, "same nuclei");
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
    label: optional(is.text, "its Assignment", "assignment"),
    ...RNMR_LABELS,
  },
  returns: "Table",
  pointing: { asks: "point", label: "add peaks", isNeeded: lacksShifts },
  example: "ph -w1 120.5 -w2 8.25 -label Gly12",
  run({ forcePoint, label, original, ...point }, session) {
    const place = pointIn(session.current, "ph", point);
    const nearest = pointNear(session.current, place);
    const { w1, w2 } = planeInView(session.current);
    const row = w1 && place.w1 !== undefined ? ppmToPoint(w1, place.w1) : 0;
    const exact = { ...nearest, row, column: ppmToPoint(w2, place.w2) };
    return addPickedPeak(session, forcePoint ? nearest : exact, label, original);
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
    return spectrum.peaks ?? asPlaceholder(peaksAt(planeInView(spectrum), []), spectrum.name);
  },
});

const deletePeaks = command({
  name: "deletePeaks",
  summary: "Delete peaks from the current list",
  details: "The others keep their Index. The rows of a multiplet share one, and go together.",
  params: { index: required(is.many(is.number()), "the Index of each") },
  example: "pa\ndeletePeaks 2 3",
  run({ index }, session) {
    const { peaks, name } = session.current;
    const indexes = peaks?.numbers("Index") ?? new Float64Array();
    const [present, doomed] = [new Set(indexes), new Set(index)];
    const missing = index.find((wanted) => !present.has(wanted));
    if (missing !== undefined)
      throw new UserError(
        `${name} has no peak with the Index ${missing}`,
        "peakList lists its peaks",
      );
    const kept = [...indexes.keys()].filter((row) => !doomed.has(indexes[row]));
    session.replace([{ ...session.current, peaks: peaks?.take(kept) }]);
    session.report.note(
      `deleted ${count(indexes.length - kept.length, "peak")}; ${kept.length} left`,
    );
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
  details: NOISE_FILTER_DETAILS,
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
    panel: {
      title: "Peak picking",
      menuPlace: 9,
      values: "result",
      buttons: {
        Pick: buttons("pa pw pReg pm ph rp paAll pwAll"),
        "Peak list": buttons("pe pv pDel importPeaks… exportPeaks…"),
      },
    },
    example: "pp -thresh1D 20",
  },
  {
    thresh1D: "thresh1D",
    noiseFilt: "noiseFilter",
    symbol: "peakSymbol",
    labelPosition: "peakLabelPosition",
    size: "peakSize",
    labelOffset: "peakLabelOffset",
    prominence: "prominence",
  },
);

export const pe = command({
  ...tableEditor("pe"),
  summary: "Edit the current spectrum's peak list",
  params: {},
  screen: () => ({
    kind: "table",
    source(session) {
      const { name } = session.current;
      return {
        title: `Peaks of ${name}`,
        reference: ["peakList", ...(name.startsWith("-") ? ["--"] : []), name],
        table: () =>
          requireTable(session.named(name).peaks, `${name} has no peak list`, "pa picks peaks"),
      };
    },
  }),
  example: "pa\npe",
});

export const peakCommands: Family = {
  title: "Peaks",
  typings: LABEL_TYPINGS,
  commands: [
    pa,
    paAll,
    pw,
    pwAll,
    boxPickCommand("pReg", "Pick the peaks in a box", "pick in a box", false),
    boxPickCommand("pm", "Pick the strongest peak in a box", "pick a box's largest", true),
    ph,
    peakList,
    deletePeaks,
    pDel,
    pDelAll,
    pv,
    nf,
    pp,
    importPeaks,
    exportPeaks,
    measurePeaks,
    readPeaks,
    writePeaks,
    parseLabel,
    mmcd,
  ],
};
