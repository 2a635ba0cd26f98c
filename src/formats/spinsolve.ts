import { basename } from "node:path";
import { readStart, type InputFile } from "../base/files.js";
import { product } from "../base/numbers.js";
import { ravel, stridesOf } from "../math/slab.js";
import { ppmPerPoint, pseudoAxis, sweepHzOver, type Axis } from "../spectrum/axis.js";
import type { Recording } from "../spectrum/recording.js";
import { readersFrom, type Spectrum } from "../spectrum/spectrum.js";
import {
  neededFile,
  Parameters,
  parameterText,
  secondsSince1970,
  type Experiment,
} from "./experiment.js";
import type { VendorFormat } from "./format.js";
import {
  checkAxisSize,
  checkCalibration,
  checkHeaderLength,
  checkRowCount,
  unreadable,
  wrongLength,
} from "./header-checks.js";
import { FLOAT_BYTES, sampleBytes, type SampleType } from "./stored-array.js";
import { rowReaders, withStartTimes } from "./stored-rows.js";

/** "PROS" and "DATA" as little-endian words; the version follows in the same way. */
const MAGIC = "SORPATAD";
const SIZES_BY_VERSION: Readonly<Partial<Record<string, number>>> = { "1.1V": 4, "0.1V": 3 };
const SIZES_AT = 16;
const TYPES: Readonly<Partial<Record<number, { type: SampleType; parts: number; hasX: boolean }>>> =
  {
    500: { type: "float32", parts: 1, hasX: false },
    501: { type: "float32", parts: 2, hasX: false },
    502: { type: "float64", parts: 1, hasX: false },
    503: { type: "float32", parts: 1, hasX: true },
    504: { type: "float32", parts: 2, hasX: true },
  };
/** From 0.1 s to 17 min, a repTime in this range is usable in either unit. */
const AMBIGUOUS_REP_TIMES = [100, 1000] as const;
/** What proc.par says of a complex FID that is transformed from its first point. */
const PLAIN_TRANSFORM = { ftOrigin: "Start", ftType: "Complex" } as const;
const AXIS_PARAMETERS = ["b1Freq", "bandwidth", "lowestFrequency"];

function isSpinsolve(start: Buffer): boolean {
  return start.toString("latin1", 0, MAGIC.length) === MAGIC;
}

/** A parameter file of `name = value` lines: acqu.par or proc.par. */
function readPar(file: InputFile): Parameters {
  const values = new Map<string, string[]>();
  const parameters = new Parameters(file, values);
  const lines = parameterText(file).split("\n");
  lines.forEach((line, index) => {
    const equals = line.indexOf("=");
    const isLast = index === lines.length - 1;
    if (equals < 0) {
      if (isLast && line.trim() !== "")
        throw parameters.fault("it may be cut off: it ends before a value");
      return;
    }
    const name = line.slice(0, equals).trim();
    if (isLast && AXIS_PARAMETERS.includes(name))
      throw parameters.fault(`it may be cut off: it ends inside the line of ${name}`);
    values.set(name, [
      line
        .slice(equals + 1)
        .trim()
        .replace(/^"(.*)"$/, "$1"),
    ]);
  });
  return parameters;
}

interface SpinsolveLayout {
  /** Slowest first, without the unused axes. */
  readonly shape: readonly number[];
  readonly type: SampleType;
  readonly parts: number;
  readonly dataAt: number;
  /** The first and the last x value, if they are stored. */
  readonly xEnds?: readonly number[];
}

function readLayout(file: InputFile): SpinsolveLayout {
  checkHeaderLength(file, "Spinsolve", SIZES_AT);
  const header = readStart(file, SIZES_AT + 16);
  if (!isSpinsolve(header)) throw unreadable(file, "it is not a Spinsolve file");
  const sizeCount = SIZES_BY_VERSION[header.toString("latin1", 8, 12)];
  if (!sizeCount) throw unreadable(file, "only Spinsolve versions 1.0 and 1.1 can be read");
  const headerBytes = SIZES_AT + 4 * sizeCount;
  checkHeaderLength(file, "Spinsolve", headerBytes);
  const kind = TYPES[header.readInt32LE(12)];
  if (!kind) throw unreadable(file, `its data type is ${header.readInt32LE(12)}, not 500 to 504`);
  const sizes = Array.from({ length: sizeCount }, (_, axis) =>
    checkAxisSize(file, String(axis + 1), header.readInt32LE(SIZES_AT + 4 * axis)),
  );
  const shape = sizes.filter((size, axis) => axis === 0 || size > 1).reverse();
  const dataAt = headerBytes + (kind.hasX ? sizes[0] * FLOAT_BYTES : 0);
  const expectedBytes = dataAt + product(shape) * kind.parts * sampleBytes(kind.type);
  if (file.byteLength !== expectedBytes) throw wrongLength(file, shape, expectedBytes);
  checkRowCount(file, product(shape.slice(0, -1)));
  const floatAt = (position: number): number => {
    const bytes = Buffer.alloc(FLOAT_BYTES);
    file.use((readAt) => readAt(bytes, position));
    return bytes.readFloatLE();
  };
  const xEnds = kind.hasX ? [headerBytes, dataAt - FLOAT_BYTES].map(floatAt) : undefined;
  return { ...kind, shape, dataAt, xEnds };
}

/** A spectrum's stored x values are its shifts in ppm, ascending, after any referencing and cropping. */
function spectrumAxis(acquired: Axis, xEnds: readonly number[] | undefined): Axis {
  const { size } = acquired;
  const stepPpm = ppmPerPoint(acquired);
  const [lowest, highest] = xEnds ?? [NaN, acquired.firstPpm - stepPpm];
  const spanPpm = highest - lowest;
  // Where the x values agree with the bandwidth to the precision of float32, the bandwidth is more exact.
  const isCropped = size > 1 && Math.abs(spanPpm - (size - 1) * stepPpm) > 1e-6 * Math.abs(spanPpm);
  if (isCropped)
    return {
      ...acquired,
      domain: "frequency",
      firstPpm: highest,
      swHz: sweepHzOver(acquired, spanPpm, size),
    };
  const firstPpm = xEnds ? (lowest + highest + (size - 1) * stepPpm) / 2 : highest;
  return { ...acquired, domain: "frequency", firstPpm };
}

/**
 * repTime in seconds. It is stored in s or ms, by software version, so the unit comes from what
 * else was recorded. NaN if nothing tells it.
 */
function repetitionSeconds(acqu: Parameters): number {
  const repTime = acqu.optional("repTime") ?? NaN;
  const { totalAcquisitionTime = 0, nrScans = 1 } = acqu.pick(["totalAcquisitionTime", "nrScans"]);
  const option = /RepetitionTime\(([\d.]+)\)/.exec(acqu.text("Options") ?? "")?.[1];
  // Both are in seconds. The two readings of repTime are a factor of 1000 apart.
  const roughSeconds = Number(option) || totalAcquisitionTime / nrScans;
  if (roughSeconds > 0) return repTime > 30 * roughSeconds ? repTime / 1000 : repTime;
  // Only Prospa's own experiments record acqTime, and they count in ms.
  if (repTime >= AMBIGUOUS_REP_TIMES[1] || acqu.text("acqTime")) return repTime / 1000;
  return repTime < AMBIGUOUS_REP_TIMES[0] ? repTime : NaN;
}

/** The processing that was asked for, in the form of `Acquisition.stored`. */
function storedProcessingIn(acqu: Parameters, proc?: Parameters): Record<string, number> {
  const numbers = [
    "lowestFrequency",
    "p0Phase",
    "p1Phase",
    "p1FixedPhase",
    "ppmOffset",
    "zf",
    "zeroFill",
  ];
  const methods = ["linearPrediction", "filter", "apodizationFunction", "baseLineCorrectionMethod"];
  const unusual = Object.entries(PLAIN_TRANSFORM).filter(
    ([name, plain]) => (proc?.text(name) ?? plain) !== plain,
  );
  const settings = Object.fromEntries(
    (proc ? [acqu, proc] : [acqu]).flatMap((file) => [
      ...Object.entries(file.pick(numbers)),
      ...methods
        .filter((name) => !/^(no|none|off|false)$/i.test(file.text(name) ?? "no"))
        .map((name) => [name, 1] as const),
    ]),
  );
  return {
    ...settings,
    ...proc?.pick(["shiftPoints"]),
    ...Object.fromEntries(unusual.map(([name]) => [name, 1])),
  };
}

/** The files do not say whether the software has divided by the scans and the gain, so nothing is scaled. */
function recordingOf(acqu: Parameters): Recording {
  const numbers: Partial<Record<string, number>> = acqu.pick([
    "nrScans",
    "rxGain",
    "totalAcquisitionTime",
  ]);
  return {
    vendor: "spinsolve",
    title: acqu.text("Sample"),
    solvent: acqu.text("Solvent"),
    pulseProgram: acqu.text("Protocol") ?? acqu.text("experiment"),
    scans: numbers.nrScans,
    receiverGain: numbers.rxGain,
    startedAt: secondsSince1970(acqu.text("startTime")),
    durationSeconds: numbers.totalAcquisitionTime,
    growsWith: [],
    unit: 1,
  };
}

function readSpinsolve(experiment: Experiment): Spectrum {
  const { data, parameterFiles } = experiment;
  const { shape, type, parts, dataAt, xEnds } = readLayout(data);
  const acqu = readPar(neededFile(experiment, "acqu.par", "the width, frequency and reference"));
  const size = shape[shape.length - 1];
  const [obsMHz, swHz] = [acqu.positive("b1Freq"), 1000 * acqu.positive("bandwidth")];
  const lowestHz = acqu.optional("lowestFrequency");
  const acquired: Axis = {
    label: acqu.text("rxChannel") ?? acqu.text("nucleus") ?? "dim1",
    domain: "time",
    size,
    imaginary: parts === 2 ? "paired" : "none",
    obsMHz,
    swHz,
    firstPpm: ((lowestHz ?? -swHz / 2) + swHz) / obsMHz,
  };
  const series = shape.slice(0, -1).map((length) => pseudoAxis("ID", length));
  const strides = stridesOf(shape).map((stride) => stride * parts * sampleBytes(type));
  const stored = rowReaders(data, acquired, (position) => ({
    byteOffset: dataAt + ravel(position, strides),
    type,
    order: "LE",
  }));
  const common = {
    format: SPINSOLVE.id,
    directAxis: series.length,
    vendorParameters: () => acqu.all(),
  };
  const recording = recordingOf(acqu);
  const warnings =
    lowestHz === undefined
      ? [`${acqu.file.path} has no lowestFrequency to reference it: the carrier is at 0 ppm`]
      : [];
  // A time axis starts at 0, so a negative first x value means a spectrum.
  if (/spectrum/i.test(basename(data.path)) || (xEnds && xEnds[0] < 0)) {
    const axis = checkCalibration(data, acquired.label, spectrumAxis(acquired, xEnds));
    const readers = readersFrom((target, slab, part) => {
      const { start, count } = slab[slab.length - 1];
      const mirrored = [...slab.slice(0, -1), { start: size - start - count, count }];
      target.set(stored.readDoubles(mirrored, part));
      for (let at = 0; at < target.length; at += count) target.subarray(at, at + count).reverse();
    });
    return {
      ...common,
      axes: [...series, axis],
      details: { recording },
      warnings: xEnds ? [] : warnings,
      ...readers,
    };
  }
  const scans = acqu.optional("nrScans") ?? NaN;
  const scanSeconds = repetitionSeconds(acqu);
  if (Number.isNaN(scanSeconds) && acqu.text("repTime"))
    warnings.push(
      `${acqu.file.path} does not tell whether repTime = ${acqu.number("repTime")} is in s or ms, so the FID's duration is unknown; fidTimes sets times`,
    );
  const fid = { scans, durationSeconds: scans * scanSeconds, firstPpm: acquired.firstPpm };
  const proc = parameterFiles["proc.par"];
  const acquisition = {
    vendor: "spinsolve",
    groupDelayPoints: 0,
    scale: 1,
    fids: withStartTimes(new Array<typeof fid>(product(shape) / size).fill(fid)),
    stored: storedProcessingIn(acqu, proc && readPar(proc)),
  } as const;
  const axes = [...series, checkCalibration(acqu.file, acquired.label, acquired)];
  return { ...common, axes, details: { acquisition, recording }, warnings, ...stored };
}

export const SPINSOLVE: VendorFormat = {
  id: "spinsolve",
  dataName: /\.[12]d$/,
  inFolder: { processed: ["spectrum.1d"], raw: ["data.1d", "fid.1d", "data.2d"] },
  parameterPlaces: { "acqu.par": ["."], "proc.par": ["."] },
  recognises: isSpinsolve,
  read: readSpinsolve,
};
