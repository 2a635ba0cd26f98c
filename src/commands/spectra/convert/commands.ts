// rNMR's file converters: `cf` for spectrometer and processed data, and `ca` for plain text.
import { UsageError, UserError } from "../../../base/errors.js";
import { listOf } from "../../../base/text.js";
import type { FileFormat } from "../../../formats/format.js";
import { FILE_FORMATS } from "../../../formats/spectrum-formats.js";
import { UCSF } from "../../../formats/ucsf.js";
import type { Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { command, optional, required, withDefault } from "../../command.js";
import { DECIMAL, tableOrFile } from "../../params/tables.js";
import * as is from "../../types.js";
import { convertAll, jobsFor, type ConversionOptions, type ConversionJob } from "./convert.js";
import { findDataSets } from "./data-sets.js";
import { renamedJobs } from "./output-names.js";
import { axisIdentityOf, textJobs } from "./text-jobs.js";

const ASSUMED_FIELD_MHZ = 600;

/** The output formats, by their keyword in -format: those that nmrsh both writes and reads. */
const OUTPUT_FORMATS = new Map(
  FILE_FORMATS.flatMap((format) =>
    format.reader && format.write ? [[format.keyword ?? format.id, format]] : [],
  ),
);
const outputFormatNamed = (keyword: string): FileFormat => OUTPUT_FORMATS.get(keyword) ?? UCSF;

const CONVERSION_PARAMS = {
  format: withDefault(is.choice(...OUTPUT_FORMATS.keys()), UCSF.id, "of the new files"),
  drift: withDefault(is.boolean, false, "subtract its median from each 1D spectrum"),
  appendPaths: withDefault(is.boolean, false, "put the folders above each data set into its name"),
  ov: withDefault(is.boolean, false, "overwrite files that exist"),
  allowFailures: withDefault(is.boolean, false, "return the table even if some data sets failed"),
  list: withDefault(is.boolean, false, "only show what would be written"),
  names: optional(
    tableOrFile,
    "a table of Input and Output, as -list gives it: only these are converted, under these names",
  ),
};

function convert(
  session: Session,
  jobs: readonly ConversionJob[],
  {
    names,
    ...options
  }: Omit<ConversionOptions, "format"> & { format: string; names?: Table | string },
): Table {
  const conversion = { ...options, format: outputFormatNamed(options.format) };
  const named = names === undefined ? jobs : renamedJobs(session, jobs, names, conversion);
  return convertAll(session, named, conversion);
}

export const cf = command({
  name: "cf",
  summary: "Convert all spectra in a tree of folders to UCSF or NMRPipe files",
  details:
    "It finds Bruker, Varian, Spinsolve, NMRPipe, UCSF and NMRView data. A file is named after its data set, with as many of the " +
    "folders above as keep names apart. Each element of a Varian array gets a file. A bad data set stops nothing: failures " +
    "are listed at the end, and then make the command fail.",
  params: {
    paths: required(is.many(is.path), "folders to search, files, globs or templates"),
    out: withDefault(
      { ...is.path, placeholder: "DIR" },
      ".",
      "the folder for the new files; it is made if need be",
    ),
    ...CONVERSION_PARAMS,
    nucleus: optional(
      is.text,
      "the indirect nucleus of Varian data, if procpar implies the wrong one",
    ),
    raw: withDefault(
      is.boolean,
      false,
      "convert the spectrometers' FIDs in place of spectra; needs -format pipe",
    ),
  },
  returns: "Table",
  panel: { title: "Convert spectra", menuPlace: 11, hasNoPicture: true },
  example: "specWrite hsqc.ft2\ncf . -out ucsf",
  run({ paths, nucleus, raw, appendPaths, ...conversion }, session) {
    const format = outputFormatNamed(conversion.format);
    if (raw && !format.holdsFids)
      throw new UsageError(`cf: ${format.name} cannot hold FIDs`, "add -format pipe");
    const searching = session.report.progress("looking for spectra");
    const sets = findDataSets(session.files, paths, { raw, nucleus }, () => searching(0));
    if (sets.length === 0)
      throw new UserError(
        `there is no ${raw ? "raw data" : "spectrum"} in or below ${listOf(paths, "or")}`,
      );
    return convert(session, jobsFor(session, sets, format, appendPaths), conversion);
  },
});

export const ca = command({
  name: "ca",
  summary: "Convert 1D and 2D spectra from plain text to UCSF or NMRPipe files",
  details:
    "1D: lines of shift and intensity. 2D: lines of w2, w1 and intensity in any order, or a matrix with w2 in its first row and " +
    "w1 in its first column. Every point must be there. Lines with words are skipped. Encoding, separator and decimal mark are found out.",
  params: {
    paths: required(is.many(is.path), "text files or globs"),
    w2: required(is.text, "the direct nucleus, such as 1H", "nucleus", "direct"),
    w1: optional(is.text, "the indirect nucleus, for 2D data", "indirect"),
    field: optional(
      is.number({ unit: "MHz", above: 1, max: 5000 }),
      `the 1H frequency; ${ASSUMED_FIELD_MHZ} is assumed`,
    ),
    obsMHz: optional(
      is.tuple(is.number({ above: 1, max: 5000 }), 1, 2, "{W2 W1}"),
      "each axis's own frequency, in place of -field",
    ),
    out: withDefault(
      is.path,
      ".",
      "the folder for the new files or, for one input, the .ucsf or .ft2 file",
    ),
    ...DECIMAL,
    ...CONVERSION_PARAMS,
  },
  returns: "Table",
  panel: { title: "Convert text", menuPlace: 12, hasNoPicture: true },
  example: "specWrite hsqc.txt\nca hsqc.txt -w2 1H -w1 15N -field 600.13",
  run({ paths, w1, w2, field, obsMHz, decimal, appendPaths, ...conversion }, session) {
    const nuclei = w1 === undefined ? [w2] : [w2, w1];
    if (obsMHz && obsMHz.length !== nuclei.length)
      throw new UsageError("ca: -obsMHz needs one frequency for each nucleus");
    const identities = nuclei
      .map((nucleus, axis) => axisIdentityOf(nucleus, field ?? ASSUMED_FIELD_MHZ, obsMHz?.[axis]))
      .reverse();
    const jobs = textJobs(session, paths, {
      identities,
      decimal,
      appendPaths,
      out: conversion.out,
    });
    if (field === undefined && !obsMHz)
      session.report.warn(
        `without -field, ${ASSUMED_FIELD_MHZ} MHz is assumed: shifts in ppm will be right, figures in Hz may not`,
      );
    return convert(session, jobs, conversion);
  },
});
