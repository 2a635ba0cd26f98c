import { UserError } from "../../base/errors.js";
import { inNameOrder } from "../../base/name-order.js";
import { spectrumWriterFor } from "../../formats/spectrum-formats.js";
import { Table } from "../../gdb/table.js";
import { PLANE_AXIS_NAMES } from "../../session/planes.js";
import { spectraNamed } from "../../session/selection.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { boxInView } from "../../session/view.js";
import { fullRange } from "../../spectrum/axis.js";
import { assignRoles } from "../../spectrum/plane.js";
import { spectrumShape } from "../../spectrum/spectrum.js";
import { command, optional, required, withDefault, type Family } from "../command.js";
import { buttons } from "../screens.js";
import * as is from "../types.js";
import { ca, cf } from "./convert/commands.js";
import { dataOfBox } from "./extract.js";
import { loadHeaders } from "./load.js";
import { specNoise } from "./noise-command.js";
import { openSpectra } from "./open.js";
import { describeRecording, parametersNamed } from "./parameters.js";
import { saveSpectrum } from "./save.js";
import { seriesInfo } from "./series-command.js";
import { simulate } from "./simulate-command.js";
import { asSourceSpectrum, findSource, forOnePass } from "./source.js";

const fo = command({
  name: "fo",
  summary: "Open spectra; the last becomes current",
  details:
    "Reads NMRPipe, UCSF, NMRView, Bruker, Varian and Spinsolve data. An experiment folder gives its processed spectrum, or " +
    "else its FID. A folder of experiments gives each in numeric order or, if most are unprocessed, their FIDs as a series. A folder of such folders, as a study is, gives those of each. " +
    "Only headers and a sample of the data are read. Unless it is given, one clevel is " +
    "chosen from the data for all files of the call. Opening a file again resets its view, settings and peaks.",
  params: {
    paths: required(
      is.many(is.path),
      "files, folders, globs, or templates such as ft/%03d.ft3",
      "fileName",
    ),
    clevel: optional(is.number({ unit: "σ", min: 0 }), "the lowest contour"),
    w1: optional(is.text, "the axis to show vertically, by label or by number from 1"),
    w2: optional(is.text, "the axis to show horizontally, in place of the direct one"),
    raw: withDefault(
      is.boolean,
      false,
      "open the FIDs of a folder, also where they have been processed",
    ),
    arrayset: optional(
      is.integer({ min: 1 }),
      "of interleaved experiments, only this position in the cycle",
    ),
    nucleus: optional(
      is.text,
      "the indirect nucleus of Varian data, if procpar implies the wrong one",
    ),
    separate: withDefault(
      is.boolean,
      false,
      "open the FIDs of a folder one by one, under their own names, and not as a series",
    ),
    only: optional(
      { ...is.text, placeholder: "NUCLEUS" },
      "open only the data whose direct axis has this nucleus, such as 1H",
    ),
    timeStamps: withDefault(
      is.boolean,
      true,
      "time the FIDs of a series by their stamps; false takes them to follow each other without a pause",
    ),
    names: withDefault(
      is.choice("alike", "short"),
      "alike",
      "of files with one name: each is called by its path, or the first keeps the short name",
    ),
  },
  example: "specWrite hsqc.ft2\nfo hsqc.ft2",
  run({ paths, raw, arrayset, nucleus, separate, only, timeStamps, ...opening }, session) {
    if (paths.length === 0) throw new UserError("fo was given an empty list of files");
    openSpectra(
      session,
      loadHeaders(session, paths, { raw, arrayset, nucleus, separate, only, timeStamps }),
      opening,
    );
  },
});

const fc = command({
  name: "fc",
  summary: "Close spectra",
  details:
    "If the current spectrum is closed, the one before it becomes current, or else the next.",
  params: {
    spectra: optional(
      is.many(is.spectrumName),
      "the spectra to close, if not the current one; * in a name stands for any text",
      "names",
      "fileName",
    ),
    all: withDefault(is.boolean, false, "close every spectrum"),
  },
  conflicts: [["spectra", "all"]],
  example: "fc simulated",
  run({ spectra: names, all }, session) {
    const { spectra, currentName } = session.state;
    const closed = new Set(
      all ? spectra : names ? spectraNamed(session, names) : [session.current],
    );
    const isKept = (spectrum: OpenSpectrum): boolean => !closed.has(spectrum);
    const upToCurrent = spectra.slice(0, spectra.findIndex(({ name }) => name === currentName) + 1);
    session.update({
      spectra: spectra.filter(isKept),
      currentName: (upToCurrent.findLast(isKept) ?? spectra.find(isKept))?.name,
    });
  },
});

const ss = command({
  name: "ss",
  summary: "Switch to another open spectrum",
  params: {
    name: required(is.spectrumName, "its name, or its number in fs", "spectrum", "fileName"),
  },
  example: "ss 1",
  run: ({ name }, session) => session.update({ currentName: session.named(name).name }),
});

const pathOf = ({ data: { origin } }: OpenSpectrum): string | null =>
  "path" in origin ? origin.path : null;

/** The keys of `fs -sort`, as text for a natural sort, in which digits compare as numbers. */
const SORT_KEYS = {
  name: ({ name }: OpenSpectrum): string => name,
  path: (spectrum: OpenSpectrum): string => pathOf(spectrum) ?? "",
  size: ({ data }: OpenSpectrum): string =>
    String(spectrumShape(data.spectrum).reduce((points, size) => points * size)),
  date: ({ data: { origin } }: OpenSpectrum): string =>
    "files" in origin ? origin.files[0].modifiedMs.toFixed() : "",
};

const fs = command({
  name: "fs",
  summary: "List the open spectra, or sort them",
  params: {
    sort: optional(is.choice("name", "path", "size", "date"), "reorder the list by this"),
    reverse: withDefault(is.boolean, false, "turn the order round"),
  },
  returns: "Table",
  panel: {
    title: "Files",
    menuPlace: 1,
    values: () => ({}),
    spectra: "current",
    buttons: { Files: buttons("fo… fc specInfo ws… wl…") },
  },
  example: "fs -sort name",
  run({ sort, reverse }, session) {
    const open = session.state.spectra;
    const spectra = sort ? inNameOrder(open, SORT_KEYS[sort]) : [...open];
    if (reverse) spectra.reverse();
    if (sort || reverse) session.update({ spectra });
    return Table.fromRows(
      spectra.map((spectrum, index) => ({
        Index: index + 1,
        Current: spectrum.name === session.state.currentName ? "*" : null,
        Name: spectrum.name,
        Axes: spectrum.data.spectrum.axes.map((axis) => axis.label).join(" "),
        Shape: spectrumShape(spectrum.data.spectrum).join("×"),
        clevel: spectrum.roles.w1 === undefined ? null : spectrum.contours.clevel,
        Peaks: spectrum.peaks?.length ?? 0,
        Path: pathOf(spectrum),
      })),
    );
  },
});

const specInfo = command({
  name: "specInfo",
  summary: "Describe a spectrum: format, shape, noise, extremes, axes, and how it was recorded",
  details:
    "Axes are listed as stored, slowest first; role says which is w1 and w2. min and max cover the real part of all the data. " +
    "The ppm limits of a time axis are those of its transform; those of a pseudo axis mean nothing. Where a Bruker series is " +
    "stored with empty rows, acquired counts the real ones, and only those are used. arrayed has the values varied along a series.",
  params: {
    name: optional(
      is.spectrumName,
      "an open spectrum or a file, if not the current spectrum",
      "spectrum",
    ),
    parameters: optional(
      is.many(is.text),
      "also these acquisition parameters, by the vendor's names, such as TE D1; * stands for any text",
    ),
  },
  returns: "SpectrumInfo",
  example: "specInfo().axes[0].swHz",
  run(args, session) {
    const { name, data, open } =
      args.name === undefined ? asSourceSpectrum(session.current) : findSource(session, args.name);
    const roles = open?.roles ?? assignRoles(data.spectrum);
    const { format, axes, details } = data.spectrum;
    const shape = details.storedShape ?? spectrumShape(data.spectrum);
    const roleOf = (index: number): string =>
      index === roles.w2
        ? "w2"
        : index === roles.w1
          ? "w1"
          : PLANE_AXIS_NAMES[roles.planes.toReversed().indexOf(index)];
    return {
      name,
      format,
      ...describeRecording(data),
      shape,
      // The standard deviation σ of the noise, in the data's intensity units.
      noise: data.noise().sigma,
      zeroOffset: data.noise().zeroOffset,
      ...data.extremes(session.report.progress(`scanning ${name}`)),
      axes: axes.map((axis, index) => {
        const { label, obsMHz, swHz, domain } = axis;
        const [firstPpm, lastPpm] = fullRange(axis);
        return {
          label,
          size: shape[index],
          obsMHz,
          swHz,
          firstPpm,
          lastPpm,
          domain,
          complex: axis.imaginary !== "none",
          role: roleOf(index),
          ...(details.storedShape && { acquired: axis.size }),
        };
      }),
      ...(details.arrayed && { arrayed: details.arrayed }),
      ...(args.parameters && { parameters: parametersNamed({ name, data }, args.parameters) }),
    };
  },
});

const ed = command({
  name: "ed",
  summary: "Extract the data in view",
  details:
    "data is flat, with w2 running fastest and both axes from high to low ppm; w1 and w2 hold the shift of each row and column. " +
    "An axis without shifts is null. Of complex data it gives the real part.",
  params: {},
  returns: "ViewData",
  example: "zz -w1 {122 120} -w2 {8.4 8.2}\nMath.max(...ed().data)",
  run(_, session) {
    const plane = planeInView(session.current);
    return dataOfBox(plane, boxInView(plane, session.current.view));
  },
});

const specWrite = command({
  name: "specWrite",
  summary: "Write the whole of the current spectrum to a file",
  details:
    "The extension picks the format: .ucsf, NMRPipe (.ft1 to .ft4, .ft, .fid) or .txt, which has a line for each point.",
  params: {
    file: required(
      is.path,
      "the file to write, or a template such as ft/%03d.ft3 for NMRPipe planes",
      "out",
    ),
    ov: withDefault(is.boolean, false, "overwrite a file that exists"),
  },
  example: "specWrite hsqc.ucsf",
  run({ file, ov }, session) {
    saveSpectrum(session, forOnePass(session.current), file, spectrumWriterFor(file), ov);
    session.report.note(`wrote ${file}`);
  },
});

export const spectrumCommands: Family = {
  title: "Spectra",
  commands: [fo, fc, ss, fs, specInfo, seriesInfo, specNoise, ed, specWrite, cf, ca, simulate],
  typings: `
interface SpectrumInfo {
  name: string; format: string; shape: number[]; noise: number; zeroOffset: number; min: number; max: number;
  title: string | null; solvent: string | null; pulseProgram: string | null; scans: number | null; receiverGain: number | null; date: string | null;
  parameters?: Record<string, any>;
  axes: {
    label: string; size: number; obsMHz: number; swHz: number; firstPpm: number; lastPpm: number;
    domain: "frequency" | "time" | "pseudo"; complex: boolean; role: string; acquired?: number;
  }[];
  arrayed?: Record<string, (number | string)[]>;
}

interface ViewData { shape: number[]; data: Float32Array; w1: number[] | null; w2: number[] | null }`,
};
