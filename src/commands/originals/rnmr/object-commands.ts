// rNMR's global objects (fileFolder, roiTable and others) and its readers ucsfHead, ucsf1D and
// ucsf2D.
import { UserError } from "../../../base/errors.js";
import { is1D } from "../../../session/selection.js";
import type { Session } from "../../../session/session.js";
import { DEFAULT_PREFERENCES } from "../../../session/settings.js";
import {
  asOpened,
  fullView,
  planeInView,
  type OpenSpectrum,
  type State,
  type View,
} from "../../../session/state.js";
import type { Value, ValueRecord } from "../../../session/value.js";
import { boxInView, requireShifts, requireW1 } from "../../../session/view.js";
import { assignRoles } from "../../../spectrum/plane.js";
import { command, optional, withDefault, type Command, type Family } from "../../command.js";
import { underRnmrNames } from "../../params/preferences.js";
import { W1_RANGE, W2_RANGE } from "../../params/targets.js";
import { meetsView } from "../../peaks/index.js";
import { roiTableIn } from "../../rois/index.js";
import {
  conDispOf,
  dataOfBox,
  fileParameters,
  findSource,
  graphicsParameters,
} from "../../spectra/index.js";
import * as is from "../../types.js";
import { overlaysIn } from "../../view/index.js";

/** Declares a command that JavaScript sees as a read-only variable. */
function variableCommand(
  name: string,
  summary: string,
  returns: string,
  example: string,
  read: (state: State) => Value,
): Command {
  return command({
    name,
    summary,
    details: `In JavaScript it is a variable that can only be read; in Tcl write [${name}].`,
    params: {},
    isVariable: true,
    returns,
    example,
    run: (_, { state }) => read(state),
  });
}

const fileFolder = command({
  name: "fileFolder",
  summary: "The open spectra by name, each with its file.par, graphics.par and peak.list",
  details:
    "In JavaScript it is a variable that can only be read. In Tcl [fileFolder] gives the names, and [fileFolder NAME] one entry.",
  params: { name: optional(is.spectrumName, "Tcl: the spectrum", "spectrum") },
  isVariable: true,
  returns: "Record<string, FileFolderEntry>",
  example: 'fileFolder[currentSpectrum]["file.par"].noise_est',
  run({ name }, session) {
    if (name === undefined) return session.state.spectra.map((spectrum) => spectrum.name);
    const spectrum = session.named(name);
    return {
      "file.par": fileParameters(session, spectrum),
      "graphics.par": graphicsParameters(spectrum),
      "peak.list": spectrum.peaks ?? null,
    };
  },
});

const wc = command({
  name: "wc",
  summary: "Return the current spectrum's key in fileFolder, which is its name",
  params: {},
  returns: "string",
  example: 'fileFolder[wc()]["file.par"].nucleus',
  run: (_, session) => session.current.name,
});

/** An open spectrum, or else a file, which is not added to the session. */
function openOrOnDisk(session: Session, name: string | undefined): OpenSpectrum {
  if (name === undefined) return session.current;
  const { data, open } = findSource(session, name, "open");
  if (open) return open;
  return asOpened(session.state, name, data, assignRoles(data.spectrum));
}

const FILE = {
  fileName: optional(
    { ...is.spectrumName, completions: "paths" },
    "an open spectrum or a file of any format, if not the current spectrum",
    "spectrum",
  ),
};
const RESULT_DETAILS = "The result is laid out as ed's, with file.par added.";

/** The points of the plane in view within `limits` (ppm), with rNMR's file.par. */
function readData(session: Session, spectrum: OpenSpectrum, limits: Partial<View>): ValueRecord {
  requireShifts(spectrum);
  const plane = planeInView(spectrum);
  const view = {
    w1: limits.w1,
    w2: limits.w2 ?? fullView(spectrum.data.spectrum, spectrum.roles).w2,
  };
  if (!meetsView(plane, view)) throw new UserError(`those limits lie outside ${spectrum.name}`);
  const data = dataOfBox(plane, boxInView(plane, view));
  return { "file.par": fileParameters(session, spectrum), ...data };
}

const ucsfHead = command({
  name: "ucsfHead",
  summary: "Read a spectrum's header, noise and extremes, under rNMR's names",
  params: { ...FILE, printInfo: withDefault(is.boolean, false, "rNMR's switch; it has no effect") },
  returns: '{ "file.par": Record<string, any> }',
  example: 'ucsfHead()["file.par"].matrix_size',
  run: ({ fileName }, session) => ({
    "file.par": fileParameters(session, openOrOnDisk(session, fileName)),
  }),
});

const ucsf1D = command({
  name: "ucsf1D",
  summary: "Read the points of a 1D spectrum",
  details: RESULT_DETAILS,
  params: { ...FILE, ...W2_RANGE },
  returns: "SpectrumData",
  example: "simulate -shape 1024\nucsf1D({w2Range: [4, 3]}).data.length",
  run({ fileName, w2Range }, session) {
    const spectrum = openOrOnDisk(session, fileName);
    if (!is1D(spectrum)) throw new UserError(`${spectrum.name} is 2D`, "read it with ucsf2D");
    return readData(session, spectrum, { w2: w2Range });
  },
});

const ucsf2D = command({
  name: "ucsf2D",
  summary: "Read the points of a 2D spectrum, or of a 1D one",
  details: RESULT_DETAILS,
  params: {
    ...FILE,
    ...W1_RANGE,
    ...W2_RANGE,
  },
  returns: "SpectrumData",
  example: "ucsf2D({w1Range: [122, 120], w2Range: [8.4, 8.2]}).shape",
  run({ fileName, w1Range, w2Range }, session) {
    const spectrum = openOrOnDisk(session, fileName);
    if (w1Range) requireW1(spectrum);
    return readData(session, spectrum, { w1: w1Range, w2: w2Range });
  },
});

const SETTINGS_TYPE = "Record<string, any>";

export const rnmrObjectCommands: Family = {
  title: "rNMR's objects",
  commands: [
    variableCommand(
      "currentSpectrum",
      "The name of the current spectrum",
      "string | null",
      "currentSpectrum",
      (state) => state.currentName ?? null,
    ),
    fileFolder,
    wc,
    variableCommand(
      "roiTable",
      "The ROI table",
      "Table",
      'ra -noiseFilt 0\nroiTable.column("Name")',
      roiTableIn,
    ),
    variableCommand(
      "roiSummary",
      "The last result of rSum",
      "Table | null",
      "ra -noiseFilt 0\nrSum\nroiSummary.rows()",
      (state) => state.summary ?? null,
    ),
    variableCommand(
      "overlayList",
      "The names of the overlaid spectra, in order",
      "string[]",
      "overlayList",
      (state) => overlaysIn(state).map(({ name }) => name),
    ),
    variableCommand(
      "globalSettings",
      "The settings that all spectra share, under rNMR's names",
      SETTINGS_TYPE,
      'globalSettings["thresh.1D"]',
      (state) => underRnmrNames(state.settings),
    ),
    variableCommand(
      "defaultSettings",
      "The preferences, under rNMR's names",
      SETTINGS_TYPE,
      "defaultSettings.nlevels",
      (state) => {
        const preferences = { ...DEFAULT_PREFERENCES, ...state.preferences };
        return { ...underRnmrNames(preferences), conDisp: conDispOf(preferences.signs) };
      },
    ),
    ucsfHead,
    ucsf1D,
    ucsf2D,
  ],
  typings: `
interface FileFolderEntry { "file.par": Record<string, any>; "graphics.par": Record<string, any>; "peak.list": Table | null }

interface SpectrumData extends ViewData { "file.par": Record<string, any> }`,
};
