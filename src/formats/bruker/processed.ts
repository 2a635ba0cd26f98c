// Bruker's processed data (1r, 2rr, 3rrr, 4rrrr), stored in submatrices. Intensity = stored value · 2^NC_proc.
import { basename } from "node:path";
import { orFailure, UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { pseudoAxis, type Axis } from "../../spectrum/axis.js";
import { readersFrom, type Spectrum } from "../../spectrum/spectrum.js";
import { neededFile, type Experiment, type Parameters } from "../experiment.js";
import { inFolders, type VendorFormat } from "../format.js";
import { checkCalibration, wrongLength } from "../header-checks.js";
import { readTiled, scaleValues, tiledByteLength } from "../stored-array.js";
import {
  ACQUISITION_FILES,
  brukerSamples,
  delayList,
  fileOfAxis,
  nucleusIn,
  optionalJcamp,
  powerOfTwo,
  PROCESSING_FILES,
  readJcamp,
} from "./parameters.js";
import { brukerParameters, brukerRecording } from "./recording.js";

/** `index` counts from the direct axis. */
function describeAxis(experiment: Experiment, procs: Parameters, index: number): Axis {
  const label =
    nucleusIn(procs, "AXNUC") ??
    nucleusIn(optionalJcamp(experiment, fileOfAxis("acqu", index)), "NUC1") ??
    `dim${index + 1}`;
  const size = procs.size("SI");
  if (index > 0 && procs.optional("FT_mod") === 0) {
    // The rows after the first TDeff are padding. A TDeff of 0 means all TD rows.
    const acquired =
      procs.optional("TDeff") === 0 || procs.optional("TDeff") === undefined
        ? optionalJcamp(experiment, fileOfAxis("acqu", index))?.size("TD")
        : procs.size("TDeff");
    return pseudoAxis(label, Math.min(size, acquired ?? size));
  }
  const [isPhased, firstOrderDegrees] = [procs.optional("PH_mod") === 1, procs.optional("PHC1")];
  return checkCalibration(procs.file, label, {
    label,
    domain: "frequency",
    size,
    imaginary: "none",
    obsMHz: procs.positive("SF"),
    swHz: procs.positive("SW_p"),
    firstPpm: procs.number("OFFSET"),
    ...(isPhased && firstOrderDegrees && { firstOrderDegrees }),
    ...(size < (procs.optional("FTSIZE") ?? 0) && { isCropped: true }),
  });
}

function submatrixLength(procs: Parameters): number {
  const size = procs.size("SI");
  const length = procs.number("XDIM") === 0 ? size : Math.min(size, procs.size("XDIM"));
  if (size % length !== 0) throw procs.fault(`SI (${size}) is not a multiple of XDIM (${length})`);
  return length;
}

/** The number of FIDs behind the spectrum, as far as the acquisition files tell. */
function acquiredRows(experiment: Experiment, axisCount: number): number {
  const sizes = Array.from({ length: axisCount - 1 }, (_, axis) =>
    orFailure(() => optionalJcamp(experiment, fileOfAxis("acqu", axis + 1))?.size("TD")),
  );
  return product(sizes.map((size) => (typeof size === "number" ? size : 1)));
}

function readBrukerProcessed(experiment: Experiment): Spectrum {
  const { data } = experiment;
  const axisCount = Number(basename(data.path)[0]);
  const fastestFirst = Array.from({ length: axisCount }, (_, axis) =>
    readJcamp(neededFile(experiment, fileOfAxis("proc", axis), "the size, shifts and scale")),
  );
  const [procs] = fastestFirst;
  const axes = fastestFirst.map((file, index) => describeAxis(experiment, file, index)).reverse();
  const shape = fastestFirst.map((file) => file.size("SI")).reverse();
  const tileShape = axisCount === 1 ? shape : fastestFirst.map(submatrixLength).reverse();
  const [tiling, samples] = [{ shape, tileShape }, brukerSamples(procs, "P")];
  const expectedBytes = tiledByteLength(tiling, samples.type);
  if (data.byteLength !== expectedBytes) throw wrongLength(data, shape, expectedBytes, "procs");
  const scale = powerOfTwo(procs, "NC_proc", procs.number("NC_proc"));
  const series = axes.filter((axis) => axis.domain === "pseudo");
  const isPadded = product(axes.map((axis) => axis.size)) < product(shape);
  // The spectrum does not depend on acqus, so a bad one is passed over.
  const acqus = orFailure(() => optionalJcamp(experiment, "acqus"));
  const isUnread = acqus instanceof UserError;
  return {
    format: BRUKER_PROCESSED.id,
    vendorParameters: brukerParameters(experiment),
    axes,
    directAxis: axisCount - 1,
    details: {
      recording: brukerRecording(experiment, isUnread ? undefined : acqus, {
        unit: 1,
        rows: acquiredRows(experiment, axisCount),
      }),
      tileShape: axisCount > 1 ? tileShape : undefined,
      storedShape: isPadded ? shape : undefined,
      arrayed: series.length === 1 ? delayList(experiment, series[0].size) : undefined,
    },
    warnings:
      procs.optional("FT_mod") === 0
        ? [`${data.path} was not transformed (FT_mod is 0), so its shifts mean nothing`]
        : [],
    ...readersFrom((target, slab) =>
      scaleValues(readTiled(data, samples, tiling, slab, target), scale),
    ),
  };
}

export const BRUKER_PROCESSED: VendorFormat = {
  id: "bruker-processed",
  // 1r, 2ri, 3rrr…: the number of axes, then r or i for each.
  dataName: /^(1[ri]|2[ri]{2}|3[ri]{3}|4[ri]{4})$/,
  inFolder: { processed: ["4rrrr", "3rrr", "2rr", "1r"] },
  parameterPlaces: {
    ...inFolders(PROCESSING_FILES, "."),
    ...inFolders(ACQUISITION_FILES, ".", "../.."),
  },
  read: readBrukerProcessed,
};
