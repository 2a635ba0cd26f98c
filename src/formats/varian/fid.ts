import { cumsum } from "d3-array";
import { product } from "../../base/numbers.js";
import { indicesIn, ravel, stridesOf, unravel, wholeSlab } from "../../math/slab.js";
import type { Quadrature } from "../../spectrum/acquisition.js";
import { pseudoAxis, type Axis } from "../../spectrum/axis.js";
import { MAX_AXES, type Spectrum } from "../../spectrum/spectrum.js";
import type { Experiment } from "../experiment.js";
import type { VendorFormat } from "../format.js";
import { unreadable } from "../header-checks.js";
import { rowReaders, stoppedRunWarning, withStartTimes } from "../stored-rows.js";
import { looksVarian, readBlockHeaders, readBlocks, traceAt, writtenTraces } from "./blocks.js";
import {
  arrayedValues,
  arrayLoops,
  incrementsOf,
  lengthsOf,
  procparOf,
  varianAxis,
  type Loop,
  type Procpar,
} from "./parameters.js";
import { indirectQuadrature, storedProcessingIn } from "./processing.js";
import { varianRecording } from "./recording.js";

const STATES: Quadrature = { mode: "states" };
/** The increments and the quadrature loop of indirect axes 3, 2 and 1: the order of acquisition. */
const INDIRECT = [
  { index: 3, increments: "ni3", phase: "phase3" },
  { index: 2, increments: "ni2", phase: "phase2" },
  { index: 1, increments: "ni", phase: "phase" },
] as const;

/** The acquisition loops, slowest first, cut to the `rows` FIDs that exist. One unnamed loop if procpar does not fit. */
function loopsOver(rows: number, planned: readonly Loop[]): Loop[] {
  const plannedRows = product(lengthsOf(planned));
  if (rows === plannedRows) return [...planned];
  const length = rows < plannedRows ? Math.floor((rows * planned[0].length) / plannedRows) : 0;
  return length > 0
    ? [{ ...planned[0], length }, ...planned.slice(1)]
    : [{ names: [], length: rows }];
}

/** An axis, and the loops that run along it, slowest first. */
interface LoopedAxis {
  readonly axis: Axis;
  readonly loops: readonly Loop[];
  readonly quadrature?: Quadrature;
}

/** The ni and phase loops make the indirect time axes. All other arrayed parameters make one pseudo axis, the slowest. */
function slowerAxes(
  experiment: Experiment,
  procpar: Procpar,
  loops: readonly Loop[],
): LoopedAxis[] {
  const loopOf = (name: string): Loop | undefined => loops.find(({ names }) => names[0] === name);
  const timeAxes = INDIRECT.flatMap(({ index, increments, phase }) => {
    const [outer, inner] = [loopOf(increments), loopOf(phase)];
    if (!outer) return [];
    const own = inner?.length === 2 ? [outer, inner] : [outer];
    const imaginary = own.length === 2 ? "interleaved" : "none";
    const extent = { domain: "time", size: product(lengthsOf(own)), imaginary } as const;
    const nucleus = index === 1 ? experiment.indirectNucleus : undefined;
    const quadrature = indirectQuadrature(procpar, index, phase, own.length === 2);
    return [{ axis: varianAxis(procpar, index, extent, nucleus), loops: own, quadrature }];
  });
  const others = loops.filter((loop) => !timeAxes.some((axis) => axis.loops.includes(loop)));
  if (others.length === 0) return timeAxes;
  if (timeAxes.length + 2 > MAX_AXES)
    throw unreadable(experiment.data, `it is an array of 4D data; ${MAX_AXES} axes can be read`);
  const label = others.flatMap(({ names }) => names).join(",") || "ID";
  return [{ axis: pseudoAxis(label, product(lengthsOf(others))), loops: others }, ...timeAxes];
}

function readVarianFid(experiment: Experiment): Spectrum {
  const { data } = experiment;
  const [blocks, procpar] = [readBlocks(data, false), procparOf(experiment)];
  if (blocks.isSpectrum) throw unreadable(data, "its header marks it as a spectrum, not a FID");
  if (blocks.numbersPerTrace % 2 !== 0)
    throw unreadable(data, `its header is damaged: np is ${blocks.numbersPerTrace}, an odd number`);
  const headers = readBlockHeaders(data, blocks);
  const { rows, warnings } = writtenTraces(data, blocks, headers);
  const planned = [
    ...INDIRECT.map(({ increments }) => ({
      names: [increments],
      length: incrementsOf(procpar, increments),
    })),
    ...arrayLoops(procpar),
  ].filter(({ length }) => length > 1);
  const plannedRows = Math.max(product(lengthsOf(planned)), blocks.count * blocks.tracesPerBlock);
  if (rows < plannedRows) warnings.push(stoppedRunWarning(data, rows, plannedRows));
  const loops = loopsOver(rows, planned);
  const slower = slowerAxes(experiment, procpar, loops);
  const size = blocks.numbersPerTrace / 2;
  const direct = varianAxis(procpar, 0, { domain: "time", size, imaginary: "paired" });

  const loopStrides = stridesOf(lengthsOf(loops));
  const rowAt = (position: readonly number[]): number =>
    slower.reduce((row, { loops: own }, axis) => {
      const strides = own.map((loop) => loopStrides[loops.indexOf(loop)]);
      return row + ravel(unravel(position[axis], lengthsOf(own)), strides);
    }, 0);
  const valueIn = (name: string, row: number): number => {
    const loop = loops.findIndex(({ names }) => names.includes(name));
    const step = loop < 0 ? 0 : Math.floor(row / loopStrides[loop]) % loops[loop].length;
    return procpar.optional(name, step) ?? NaN;
  };
  const isGainArrayed = loops.some(({ names }) => names.includes("gain"));
  const inTime = withStartTimes(
    Array.from({ length: product(lengthsOf(loops)) }, (_, row) => {
      // The last FID of a stopped run has fewer scans than nt.
      const scans =
        headers[Math.floor(row / blocks.tracesPerBlock)].scansDone || valueIn("nt", row);
      // Each scan takes the acquisition time plus the relaxation delay. Other delays are not counted.
      const durationSeconds = scans * (valueIn("at", row) + valueIn("d1", row));
      const gain = isGainArrayed && { receiverGain: valueIn("gain", row) };
      return { scans, durationSeconds, firstPpm: direct.firstPpm, ...gain };
    }),
  );
  // An arrayed pad is the wait before each FID of a time course.
  const isPadded = loops.some(({ names }) => names.includes("pad"));
  const waits = cumsum(inTime, (_, row) => (isPadded ? valueIn("pad", row) : 0));
  const timed = inTime.map((fid, row) => ({ ...fid, startSeconds: fid.startSeconds + waits[row] }));
  const positions = indicesIn(wholeSlab(slower.map(({ axis }) => axis.size)));
  const series = slower.find(({ axis }) => axis.domain === "pseudo");
  return {
    format: VARIAN_FID.id,
    axes: [...slower.map(({ axis }) => axis), direct],
    directAxis: slower.length,
    vendorParameters: () => procpar.all(),
    details: {
      recording: varianRecording(experiment, procpar, "raw"),
      arrayed: series && arrayedValues(procpar, series.loops),
      quadrature: [...slower.map(({ quadrature }) => quadrature ?? STATES), STATES],
      acquisition: {
        vendor: "varian",
        groupDelayPoints: 0,
        scale: 1,
        fids: Array.from(positions, (position) => timed[rowAt(position)]),
        stored: storedProcessingIn(procpar),
      },
    },
    warnings,
    ...rowReaders(data, direct, (position) => traceAt(blocks, headers, rowAt(position))),
  };
}

export const VARIAN_FID: VendorFormat = {
  id: "varian-fid",
  dataName: /^fid$/,
  inFolder: { raw: ["fid", "acqfil/fid"] },
  parameterPlaces: { procpar: [".", ".."], text: [".", ".."] },
  claims: (file, isBeside) => looksVarian(file) || (isBeside("procpar") && !isBeside("acqus")),
  read: readVarianFid,
};
