// Bruker's time-domain data: fid and ser.
import { basename } from "node:path";
import type { InputFile } from "../../base/files.js";
import { product } from "../../base/numbers.js";
import { ravel, stridesOf } from "../../math/slab.js";
import type { Quadrature } from "../../spectrum/acquisition.js";
import { pseudoAxis, type Axis } from "../../spectrum/axis.js";
import { MAX_AXES, type Spectrum } from "../../spectrum/spectrum.js";
import { neededFile, type Experiment, type Parameters } from "../experiment.js";
import { inFolders, type VendorFormat } from "../format.js";
import { checkCalibration, checkRowCount, unreadable, wrongLength } from "../header-checks.js";
import { sampleBytes } from "../stored-array.js";
import { rowReaders, stoppedRunWarning, withStartTimes } from "../stored-rows.js";
import {
  ACQUISITION_FILES,
  brukerSamples,
  delayList,
  fileOfAxis,
  groupDelayPoints,
  nucleusIn,
  optionalJcamp,
  powerOfTwo,
  PROCESSING_FILES,
  readJcamp,
} from "./parameters.js";
import { brukerParameters, brukerRecording } from "./recording.js";

const ROW_ALIGNMENT_BYTES = 1024;
/** The most |SF / BF1 − 1| that referencing explains. Beyond it, procs is left over from another nucleus. */
const MAX_REFERENCE_SHIFT = 0.02;
const FN_MODE = { magnitude: 1, firstComplex: 4 } as const;
const QUADRATURE_BY_FN_MODE: Readonly<Partial<Record<number, Quadrature>>> = {
  2: { mode: "sequential" },
  3: { mode: "tppi" },
  4: { mode: "states" },
  5: { mode: "states-tppi" },
  // Echo-antiecho: A − B and j·(A + B), as bruk2pipe combines them.
  6: { mode: "states", pairWeights: [1, 0, -1, 0, 0, 1, 0, 1] },
};
const SEQUENTIAL_AQ_MOD = 2;
const NON_UNIFORM_SAMPLING = 2;
const STORED_PROCESSING = [
  ...["TDeff", "TDoff", "BC_mod", "BCFW", "COROFFS", "ME_mod", "NCOEF", "LPBIN"],
  ...["WDW", "LB", "GB", "SSB", "TM1", "TM2", "SI", "FTSIZE", "STSR", "STSI", "SW_p", "FCOR"],
  ...[
    "PKNL",
    "PH_mod",
    "PHC0",
    "PHC1",
    "REVERSE",
    "OFFSET",
    "SF",
    "ABSG",
    "ABSL",
    "ABSF1",
    "ABSF2",
  ],
];

/** The procs of an axis, unless its SF shows that it belongs to another nucleus. */
function matchingProcs(acqus: Parameters, procs: Parameters | undefined): Parameters | undefined {
  const ratio = (procs?.optional("SF") ?? 0) / acqus.positive("BF1");
  return Math.abs(ratio - 1) <= MAX_REFERENCE_SHIFT ? procs : undefined;
}

function timeAxis(
  acqus: Parameters,
  procs: Parameters | undefined,
  extent: Pick<Axis, "size" | "imaginary">,
): Axis {
  const obsMHz = matchingProcs(acqus, procs)?.positive("SF") ?? acqus.positive("BF1");
  const carrierMHz = acqus.positive("SFO1");
  // In the files of indirect axes, older software keeps only SW up to date.
  const isDirect = basename(acqus.file.path).toLowerCase() === "acqus";
  const swHz = isDirect ? acqus.positive("SW_h") : acqus.positive("SW") * carrierMHz;
  const label = nucleusIn(acqus, "NUC1") ?? "dim";
  // The downfield edge: (10⁶ · (SFO1 − SF) + sw / 2) / SF, with BF1 for SF if there is no procs.
  const firstPpm = (1e6 * (carrierMHz - obsMHz) + swHz / 2) / obsMHz;
  return checkCalibration(acqus.file, label, {
    label,
    domain: "time",
    ...extent,
    obsMHz,
    swHz,
    firstPpm,
  });
}

/** Before there was FnMODE, the processing parameter MC2 told the mode, counting from 0. */
function fnModeOf(acqus: Parameters, procs: Parameters | undefined): number {
  return acqus.optional("FnMODE") || (procs?.optional("MC2") ?? -1) + 1;
}

/** An indirect axis: time-domain by its quadrature mode (FnMODE), or else a pseudo axis. */
function indirectAxis(acqus: Parameters, procs: Parameters | undefined): Axis {
  const size = acqus.size("TD");
  const mode = fnModeOf(acqus, procs);
  const isTransformed = (procs?.optional("FT_mod") ?? 0) !== 0;
  if (mode <= FN_MODE.magnitude && !isTransformed)
    return pseudoAxis(nucleusIn(acqus, "NUC1") ?? "ID", size);
  const imaginary = mode >= FN_MODE.firstComplex ? "interleaved" : "none";
  return timeAxis(acqus, procs, { size, imaginary });
}

function indirectQuadrature(acqus: Parameters, procs: Parameters | undefined): Quadrature {
  return QUADRATURE_BY_FN_MODE[fnModeOf(acqus, procs)] ?? { mode: "magnitude" };
}

/** Something of each indirect axis, from acqu2s, acqu3s and acqu4s, slowest first. */
function ofIndirectAxes<T>(
  experiment: Experiment,
  acqus: Parameters,
  describe: (acqus: Parameters, procs: Parameters | undefined) => T,
): T[] {
  const axes: T[] = [];
  // Files of further axes may be left from another experiment.
  const slowerAxes = Math.min(acqus.optional("PARMODE") || MAX_AXES, MAX_AXES - 1);
  for (let index = 1; index <= slowerAxes; index++) {
    const acquired = optionalJcamp(experiment, fileOfAxis("acqu", index));
    if (!acquired) break;
    axes.unshift(describe(acquired, optionalJcamp(experiment, fileOfAxis("proc", index))));
  }
  // AQSEQ 1 is the order 312: the axis of acqu3s is the inner loop.
  return axes.length === 2 && acqus.optional("AQSEQ") === 1 ? axes.reverse() : axes;
}

function isBlank(file: InputFile, byteOffset: number, byteLength: number): boolean {
  const bytes = Buffer.alloc(byteLength);
  file.use((readAt) => readAt(bytes, byteOffset));
  return bytes.every((byte) => byte === 0);
}

/** The bytes from one FID of a ser file to the next, and how many FIDs there is room for. */
function serLayout(file: InputFile, rowBytes: number, plannedRows: number): [number, number] {
  const padded = Math.ceil(rowBytes / ROW_ALIGNMENT_BYTES) * ROW_ALIGNMENT_BYTES;
  const { byteLength } = file;
  const isWhole = byteLength % padded === 0;
  // Where the length allows both, the zeros after the first FID tell padded rows from unpadded.
  if (
    byteLength === plannedRows * rowBytes &&
    !(isWhole && isBlank(file, rowBytes, padded - rowBytes))
  )
    return [rowBytes, plannedRows];
  if (isWhole) return [padded, byteLength / padded];
  if (byteLength === (plannedRows - 1) * padded + rowBytes) return [padded, plannedRows];
  throw unreadable(
    file,
    `it is cut off inside FID ${Math.ceil(byteLength / padded)}: by TD in acqus each takes ${padded} bytes, and the file has ${byteLength}`,
    "copy the file again",
  );
}

/** The number of FIDs acquired, by bisection. The ser file is preallocated, so a stopped run ends in rows of zeros. */
function filledRows(rows: number, isEmpty: (row: number) => boolean): number {
  if (!isEmpty(rows - 1)) return rows;
  let [filled, firstEmpty] = [0, rows - 1];
  while (filled < firstEmpty) {
    const middle = Math.floor((filled + firstEmpty) / 2);
    if (isEmpty(middle)) firstEmpty = middle;
    else filled = middle + 1;
  }
  return filled;
}

interface Rows {
  readonly axes: readonly Axis[];
  readonly strideBytes: number;
  readonly warnings: readonly string[];
}

function serRows(experiment: Experiment, acqus: Parameters, rowBytes: number): Rows {
  const { data } = experiment;
  const planned = ofIndirectAxes(experiment, acqus, indirectAxis);
  const plannedRows = product(planned.map((axis) => axis.size));
  const [strideBytes, room] = serLayout(data, rowBytes, plannedRows);
  const rows = filledRows(checkRowCount(data, room), (row) =>
    isBlank(data, row * strideBytes, rowBytes),
  );
  if (rows === 0) throw unreadable(data, "it holds only zeros: no FID was acquired");
  const asSeries = (cause: string): Rows => ({
    axes: [pseudoAxis("ID", rows)],
    strideBytes,
    warnings: [`${data.path} is read as a plain series of ${rows} FIDs: ${cause}`],
  });
  if (planned.length === 0) return asSeries("acqu2s is missing");
  if (acqus.optional("FnTYPE") === NON_UNIFORM_SAMPLING)
    return asSeries("it was sampled non-uniformly, at the increments in nuslist");
  if (rows > plannedRows) return asSeries(`its parameters announce only ${plannedRows}`);
  if (rows === plannedRows) return { axes: planned, strideBytes, warnings: [] };
  const [slowest, ...others] = planned;
  const step = slowest.imaginary === "interleaved" ? 2 : 1;
  const size = step * Math.floor(rows / (plannedRows / slowest.size) / step);
  if (size === 0) return asSeries(`the run was stopped within the first increment`);
  const shortened =
    slowest.domain === "pseudo" ? pseudoAxis(slowest.label, size) : { ...slowest, size };
  const warnings = [stoppedRunWarning(data, rows, plannedRows)];
  return { axes: [shortened, ...others], strideBytes, warnings };
}

function loneRow(file: InputFile, rowBytes: number, points: number): Rows {
  const padded = Math.ceil(rowBytes / ROW_ALIGNMENT_BYTES) * ROW_ALIGNMENT_BYTES;
  if (file.byteLength !== rowBytes && file.byteLength !== padded)
    throw wrongLength(file, [points], file.byteLength < rowBytes ? rowBytes : padded, "acqus");
  return { axes: [], strideBytes: padded, warnings: [] };
}

function readBrukerRaw(experiment: Experiment): Spectrum {
  const { data } = experiment;
  const acqus = readJcamp(neededFile(experiment, "acqus", "the size, width and byte order"));
  const procs = matchingProcs(acqus, optionalJcamp(experiment, "procs"));
  const samples = brukerSamples(acqus, "A");
  const numbers = acqus.size("TD");
  const imaginary = acqus.coded("AQ_mod", {
    0: "none",
    1: "paired",
    2: "none",
    3: "paired",
  } as const);
  if (imaginary === "paired" && numbers < 2)
    throw acqus.fault("TD is 1, less than a complex point");
  const size = imaginary === "paired" ? Math.floor(numbers / 2) : numbers;
  const direct = timeAxis(acqus, procs, { size, imaginary });
  const rowBytes = numbers * sampleBytes(samples.type);
  const { axes, strideBytes, warnings } =
    basename(data.path).toLowerCase() === "ser"
      ? serRows(experiment, acqus, rowBytes)
      : loneRow(data, rowBytes, size);

  const shape = axes.map((axis) => axis.size);
  const strides = stridesOf(shape);
  const scans = acqus.optional("NS") ?? NaN;
  // Acquisition time TD / (2 · sw) plus the relaxation delay D1. Other delays are not counted.
  const scanSeconds = numbers / (2 * direct.swHz) + (acqus.optional("D", 1) ?? NaN);
  const fid = { scans, durationSeconds: scans * scanSeconds, firstPpm: direct.firstPpm };
  const isSeries = axes.length === 1 && axes[0].domain === "pseudo";
  const unreferenced = `${data.path} has no procs to reference it: its shifts count from BF1`;
  const scale = powerOfTwo(acqus, "NC", acqus.optional("NC") ?? 0);
  return {
    format: BRUKER_RAW.id,
    vendorParameters: brukerParameters(experiment),
    axes: [...axes, direct],
    directAxis: axes.length,
    details: {
      recording: brukerRecording(experiment, acqus, { unit: 1 / scale, rows: product(shape) }),
      arrayed: isSeries ? delayList(experiment, shape[0]) : undefined,
      quadrature: [
        ...(axes.some(({ domain }) => domain === "time")
          ? ofIndirectAxes(experiment, acqus, indirectQuadrature)
          : axes.map((): Quadrature => ({ mode: "states" }))),
        { mode: acqus.number("AQ_mod") === SEQUENTIAL_AQ_MOD ? "sequential" : "states" },
      ],
      acquisition: {
        vendor: "bruker",
        groupDelayPoints: groupDelayPoints(acqus),
        scale,
        fids: withStartTimes(new Array<typeof fid>(product(shape)).fill(fid)),
        stored: procs?.pick(STORED_PROCESSING) ?? {},
      },
    },
    warnings: procs ? warnings : [...warnings, unreferenced],
    ...rowReaders(data, direct, (position) => ({
      ...samples,
      byteOffset: ravel(position, strides) * strideBytes,
    })),
  };
}

export const BRUKER_RAW: VendorFormat = {
  id: "bruker-raw",
  dataName: /^(ser|fid)$/,
  inFolder: { raw: ["ser", "fid"] },
  parameterPlaces: {
    ...inFolders(ACQUISITION_FILES, "."),
    ...inFolders(PROCESSING_FILES, "pdata/1"),
  },
  read: readBrukerRaw,
};
