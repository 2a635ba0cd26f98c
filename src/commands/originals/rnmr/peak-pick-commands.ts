import { UserError } from "../../../base/errors.js";
import { progressOfStep, type Progress } from "../../../base/progress.js";
import { appendPeaks } from "../../../gdb/peak-list.js";
import type { Table } from "../../../gdb/table.js";
import { is1D } from "../../../session/selection.js";
import type { Session } from "../../../session/session.js";
import { planeInView, type OpenSpectrum, type View } from "../../../session/state.js";
import { boxInView, requireW1 } from "../../../session/view.js";
import { fullRange, type PpmRange } from "../../../spectrum/axis.js";
import { command, optional, withDefault, type Command } from "../../command.js";
import { PICKING } from "../../params/picking.js";
import { SPECTRA, targetsOf, W1_RANGE, W2_RANGE } from "../../params/targets.js";
import {
  meetsView,
  newPeaks,
  oneOrJoined,
  pickingOf,
  pickList,
  type PickRequest,
} from "../../peaks/index.js";
import * as is from "../../types.js";
import { data, requireGivenShifts, thresholdSpectrum, type GivenData } from "./data-param.js";

const SOURCE = {
  // In rNMR's order other arguments follow, so the spectra take one position: a name, or a list.
  spectra: {
    ...SPECTRA.spectra,
    type: { ...SPECTRA.spectra.type, placeholder: "NAME", words: undefined },
  },
  inFile: optional(data, "data to pick in place of the spectrum, as ed gives it"),
};
const MAX_ONLY = { maxOnly: withDefault(is.boolean, false, "keep only the strongest peak") };

interface PeakPickArguments extends Omit<PickRequest, "append" | "view"> {
  readonly spectra?: string[];
  readonly inFile?: GivenData;
  readonly w1Range?: PpmRange;
  readonly w2Range?: PpmRange;
}

function spectraOf(
  session: Session,
  { spectra, inFile }: PeakPickArguments,
): readonly OpenSpectrum[] {
  if (!inFile) return targetsOf(session, { spectra, all: false });
  requireGivenShifts(inFile);
  if (spectra && spectra.length > 1)
    throw new UserError("inFile is the data of one spectrum, but several are named");
  return [thresholdSpectrum(session, { ...inFile, title: spectra?.[0] ?? inFile.title })];
}

/** Picks one spectrum, or the data given as `inFile`, within the requested limits. */
function unlabelledPeaks(
  session: Session,
  spectrum: OpenSpectrum,
  request: PeakPickArguments,
  progress: Progress,
): Table {
  const { inFile, w1Range, w2Range, noiseFilt } = request;
  if (w1Range) requireW1(spectrum);
  const plane = inFile?.plane ?? planeInView(spectrum);
  const view: View = { w1: w1Range, w2: w2Range ?? fullRange(plane.w2) };
  if (!meetsView(plane, view))
    session.report.warn(`the limits lie outside ${inFile ? "the data" : spectrum.name}`);
  if (!inFile) return newPeaks(session, spectrum, { ...request, view, append: false }, progress);
  const picking = pickingOf(session.state, spectrum, noiseFilt, progress);
  return pickList(plane, boxInView(plane, view), picking, request, progress);
}

/**
 * Picks each spectrum, and stores its list if `stores`. The lists of several spectra are returned
 * joined, with a File column.
 */
function pickInto(
  session: Session,
  request: PeakPickArguments,
  { append, stores }: { append: boolean; stores: boolean },
): Table {
  const spectra = spectraOf(session, request);
  const progress = session.report.progress("picking peaks");
  const lists = spectra.map((spectrum, index) => {
    const found = unlabelledPeaks(
      session,
      spectrum,
      request,
      progressOfStep(progress, index, spectra.length),
    );
    return appendPeaks(append ? spectrum.peaks : undefined, found, "all");
  });
  if (stores) {
    session.replace(spectra.map((spectrum, index) => ({ ...spectrum, peaks: lists[index] })));
    session.updateSettings({ showPeaks: true });
  }
  return oneOrJoined(spectra, lists);
}

/** Picks without storing, and refuses a spectrum that has not `nDim` dimensions. */
function pickWithoutStoring(nDim: 1 | 2, request: PeakPickArguments, session: Session): Table {
  const other = spectraOf(session, request).find((spectrum) => is1D(spectrum) !== (nDim === 1));
  if (other)
    throw new UserError(
      `${other.name} is ${3 - nDim}D`,
      `pick it with peakPick${3 - nDim}D or peakPick`,
    );
  return pickInto(session, request, { append: false, stores: false });
}

const peakPick = command({
  name: "peakPick",
  summary: "Pick 1D or 2D spectra within given limits, whatever is in view",
  params: {
    ...SOURCE,
    ...W1_RANGE,
    ...W2_RANGE,
    append: withDefault(is.boolean, false, "add to the peak list rather than replace it"),
    internal: withDefault(
      is.boolean,
      false,
      "only return the list, and leave the spectrum's own as it is",
    ),
    ...PICKING,
    ...MAX_ONLY,
  },
  returns: "Table",
  example: "peakPick(w2Range = c(9, 8), internal = TRUE)",
  run: (args, session) => pickInto(session, args, { append: args.append, stores: !args.internal }),
});

const { w1Gran, w2Gran, fancy, noiseFilt, interpolate } = PICKING;

const peakPick1D = command({
  name: "peakPick1D",
  summary: "Return the peaks of a 1D spectrum, without storing them",
  params: { ...SOURCE, ...W2_RANGE, w2Gran, noiseFilt, ...MAX_ONLY, interpolate },
  returns: "Table",
  example: "simulate -shape 4096\npeakPick1D(w2Range = c(4, 3))",
  run: (args, session) => pickWithoutStoring(1, args, session),
});

const peakPick2D = command({
  name: "peakPick2D",
  summary: "Return the peaks of a 2D spectrum, without storing them",
  params: {
    ...SOURCE,
    ...W1_RANGE,
    ...W2_RANGE,
    fancy,
    noiseFilt,
    ...MAX_ONLY,
    w1Gran,
    w2Gran,
    interpolate,
  },
  returns: "Table",
  example: "peakPick2D(fancy = TRUE)",
  run: (args, session) => pickWithoutStoring(2, args, session),
});

export const peakPickCommands: readonly Command[] = [peakPick, peakPick1D, peakPick2D];
