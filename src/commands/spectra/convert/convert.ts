// Batch conversion of spectra to another file format, for cf and ca.
import { dirname, join } from "node:path";
import { messageWithHint, orFailure, UserError } from "../../../base/errors.js";
import type { Write } from "../../../base/files.js";
import { once } from "../../../base/lazy.js";
import { progressOfStep, type Progress } from "../../../base/progress.js";
import { count } from "../../../base/text.js";
import type { FileFormat } from "../../../formats/format.js";
import { hasSpectrumExtension, spectrumWriterFor } from "../../../formats/spectrum-formats.js";
import { columnOf, Table } from "../../../gdb/table.js";
import { wholeSlab } from "../../../math/slab.js";
import { loadOrigin } from "../../../session/loaded-spectrum.js";
import type { Session } from "../../../session/session.js";
import { noiseOfSample } from "../../../spectrum/rnmr-noise.js";
import { spectrumShape, type Spectrum } from "../../../spectrum/spectrum.js";
import { refuseOverwriting } from "../save.js";
import { distinctNames, type DataSet } from "./data-sets.js";

export interface ConversionOptions {
  /** The folder for the new files. */
  readonly out: string;
  readonly format: FileFormat;
  readonly drift: boolean;
  readonly ov: boolean;
  /** A dry run: only report what would be done. */
  readonly list?: boolean;
  readonly allowFailures: boolean;
}

export interface ConversionJob {
  readonly input: string;
  /** The output's file name, without its extension. */
  readonly name: string;
  /**
   * Names given by the user, one for each output file: a path with its extension, or a bare name in
   * `out`.
   */
  readonly chosen?: readonly string[];
  load(progress: Progress): Spectrum;
}

interface ConversionResult {
  readonly input: string;
  readonly status: "converted" | "found" | "skipped" | "failed";
  readonly output?: string;
  readonly spectrum?: Spectrum;
  readonly note?: string;
}

/** rNMR's drift correction for a 1D spectrum: subtracts the median (the zero offset) from the real part. */
function withoutDrift(spectrum: Spectrum): Spectrum {
  const { format, axes, details } = spectrum;
  if (axes.length > 1 || axes[0].domain !== "frequency") return spectrum;
  const { zeroOffset } = noiseOfSample(spectrum.read(wholeSlab([axes[0].size])));
  return {
    format,
    axes,
    details,
    read: (slab, part) =>
      spectrum.read(slab, part).map((value) => (part === "imaginary" ? value : value - zeroOffset)),
  };
}

/** For a format that has no room for the imaginary part of a transformed spectrum. */
function realPart(spectrum: Spectrum): Spectrum {
  const axes = spectrum.axes.map((axis) =>
    axis.imaginary === "paired" ? { ...axis, imaginary: "none" as const } : axis,
  );
  return { ...spectrum, axes };
}

interface ArrayElement {
  readonly suffix: string;
  readonly spectrum: Spectrum;
}

/**
 * Splits a Varian array into its elements, with suffixes numbered from 1. Any other spectrum stays
 * whole.
 */
function elementsOf(spectrum: Spectrum): ArrayElement[] {
  const { format, axes, details } = spectrum;
  if (!format.startsWith("varian") || axes[0].domain !== "pseudo")
    return [{ suffix: "", spectrum }];
  const elements = Array.from({ length: axes[0].size }, (_, start): ArrayElement => ({
    suffix: `_${String(start + 1).padStart(String(axes[0].size).length, "0")}`,
    spectrum: {
      format,
      axes: axes.slice(1),
      details: { acquisition: details.acquisition },
      read: (slab, part) => spectrum.read([{ start, count: 1 }, ...slab], part),
    },
  }));
  const corner = wholeSlab(axes.slice(1).map(() => 1));
  // An element that was never written reads as NaN.
  return elements.filter((element) => !Number.isNaN(element.spectrum.read(corner)[0]));
}

function reasonToSkip(spectrum: Spectrum, format: FileFormat): string | undefined {
  if (spectrum.format === format.id) return "it has this format already";
  const isRaw = spectrum.axes.some(({ domain }) => domain === "time");
  return isRaw && !format.holdsFids
    ? "it is not transformed; -format pipe converts FIDs"
    : undefined;
}

/**
 * A job for each data set. One that will be skipped takes no name, so that the outputs of an
 * earlier run do not change the names of this one.
 */
export function jobsFor(
  session: Session,
  sets: readonly DataSet[],
  format: FileFormat,
  withPaths: boolean,
): ConversionJob[] {
  const progress = session.report.progress("reading headers");
  const loads = sets.map((set) => once(() => loadOrigin(set.origin())));
  const named = sets.filter((_, index) => {
    progress(index / sets.length);
    const spectrum = orFailure(loads[index]);
    return spectrum instanceof UserError || !reasonToSkip(spectrum, format);
  });
  const names = new Map(distinctNames(named, withPaths).map((name, index) => [named[index], name]));
  return sets.map((set, index) => ({
    input: set.path,
    name: names.get(set) ?? "",
    load: loads[index],
  }));
}

/**
 * Converts one data set. `names` holds every output name in use, in lower case; an array's elements
 * are added to it.
 */
function convert(
  session: Session,
  job: ConversionJob,
  conversion: ConversionOptions,
  names: Set<string>,
  progress: Progress,
): ConversionResult[] {
  const { input } = job;
  const { format, out, drift, list } = conversion;
  const whole = job.load(progress);
  const reason = reasonToSkip(whole, format);
  if (reason) return [{ input, status: "skipped", spectrum: whole, note: reason }];
  const elements = elementsOf(format.holdsFids ? whole : realPart(whole));
  let stem = job.name;
  const collides = ({ suffix }: { suffix: string }): boolean =>
    suffix !== "" && names.has((stem + suffix).toLowerCase());
  while (elements.some(collides)) stem += "_array";
  if (job.chosen && job.chosen.length !== elements.length)
    throw new UserError(
      `${input} gives ${count(elements.length, "file")}, but has ${count(job.chosen.length, "name")}`,
    );
  const outputs = elements.map(({ suffix, spectrum }, index) => {
    names.add((stem + suffix).toLowerCase());
    const name = job.chosen?.[index] ?? stem + suffix;
    const extension = format.extensionFor?.(spectrum) ?? format.extensions[0];
    const isPath = job.chosen && hasSpectrumExtension(name);
    return { spectrum, output: isPath ? name : join(out, name + extension) };
  });
  const isUnsorted =
    whole.details.acquisition && whole.axes.slice(0, -1).some(({ domain }) => domain === "time");
  const asAcquired = `the increments of ${input} are copied as acquired, without sorting echoes or changing signs`;
  const note =
    [...(whole.warnings ?? []), ...(isUnsorted ? [asAcquired] : [])].join("; ") || undefined;
  if (list) return outputs.map((made) => ({ input, status: "found", ...made, note }));
  if (!conversion.ov)
    refuseOverwriting(
      session,
      outputs.map(({ output }) => output),
    );
  for (const folder of new Set(outputs.map(({ output }) => dirname(output))))
    if (!session.files.exists(folder)) session.files.makeFolder(folder);
  session.files.writeTogether(
    outputs.map(({ spectrum, output }, index) => ({
      path: output,
      produce: (write: Write) =>
        spectrumWriterFor(output)(
          drift ? withoutDrift(spectrum) : spectrum,
          write,
          progressOfStep(progress, index, outputs.length),
        ),
    })),
  );
  if (note) session.report.warn(note);
  return outputs.map((made) => ({ input, status: "converted", ...made, note }));
}

function rowOf({ input, status, output, spectrum, note }: ConversionResult): (string | null)[] {
  const shape = spectrum ? spectrumShape(spectrum).join("×") : null;
  return [input, spectrum?.format ?? null, shape, output ?? null, status, note ?? null];
}

const COLUMNS = ["Input", "Format", "Shape", "Output", "Status", "Note"];

/**
 * Runs every job, even after a failure. Failures are listed at the end and then, unless allowed,
 * thrown as one error.
 */
export function convertAll(
  session: Session,
  jobs: readonly ConversionJob[],
  conversion: ConversionOptions,
): Table {
  const { report } = session;
  const progress = report.progress(conversion.list ? "reading headers" : "converting");
  const names = new Set(jobs.map(({ name }) => name.toLowerCase()));
  const failures: UserError[] = [];
  const tally = { converted: 0, found: 0, skipped: 0, failed: 0 };
  const rows = jobs.flatMap((job, index) => {
    progress(index / jobs.length);
    const result = orFailure(() =>
      convert(session, job, conversion, names, progressOfStep(progress, index, jobs.length)),
    );
    if (result instanceof UserError) failures.push(result);
    const outcomes: ConversionResult[] =
      result instanceof UserError
        ? [{ input: job.input, status: "failed", note: result.message }]
        : result;
    tally[outcomes[0].status]++;
    return outcomes.map(rowOf);
  });
  const table = new Table(
    COLUMNS.map((name, column) =>
      columnOf(
        name,
        rows.map((row) => row[column]),
      ),
    ),
  );
  if (conversion.list) return table;
  if (jobs.length === 1 && failures.length === 1 && !conversion.allowFailures) throw failures[0];
  const skipped = tally.skipped > 0 ? `, skipped ${tally.skipped}` : "";
  report.note(`converted ${tally.converted} of ${count(jobs.length, "data set")}${skipped}`);
  const failed = rows.filter((row) => row[4] === "failed");
  failures.forEach((failure, index) => {
    const input = failed[index][0] ?? "";
    report.warn(
      `${failure.message.includes(input) ? "" : `${input}: `}${messageWithHint(failure)}`,
    );
  });
  if (failures.length === 0 || conversion.allowFailures) return table;
  throw new UserError(
    `${failures.length} of ${count(jobs.length, "data set")} could not be converted, as listed above`,
    "the others are done; with -allowFailures this is no error",
  );
}
