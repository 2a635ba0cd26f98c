import { product } from "../../base/numbers.js";
import { pseudoAxis, type Axis } from "../../spectrum/axis.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import type { Experiment } from "../experiment.js";
import type { VendorFormat } from "../format.js";
import { unreadable } from "../header-checks.js";
import { rowReaders } from "../stored-rows.js";
import {
  readBlockHeaders,
  readBlocks,
  traceAt,
  writtenTraces,
  type BlockLayout,
} from "./blocks.js";
import { VARIAN_FID } from "./fid.js";
import {
  arrayedValues,
  arrayLoops,
  incrementsOf,
  lengthsOf,
  procparOf,
  varianAxis,
  type Procpar,
} from "./parameters.js";
import { varianRecording } from "./recording.js";

const transformed = (size: number): Pick<Axis, "domain" | "size" | "imaginary"> => ({
  domain: "frequency",
  size,
  imaginary: "none",
});

/** The header describes F1 traces. If VnmrJ never displayed those, they are empty and the F2 traces after them are read. */
function readPhasefile2D(experiment: Experiment, procpar: Procpar, blocks: BlockLayout): Spectrum {
  const { data, indirectNucleus } = experiment;
  const f1 = varianAxis(procpar, 1, transformed(blocks.numbersPerTrace), indirectNucleus);
  const f2 = varianAxis(procpar, 0, transformed(blocks.count * blocks.tracesPerBlock));
  const alongF2 = { ...blocks, numbersPerTrace: f2.size, tracesPerBlock: f1.size / blocks.count };
  const runs = [
    { axes: [f2, f1], layout: blocks, firstBlock: 0 },
    { axes: [f1, f2], layout: alongF2, firstBlock: blocks.count },
  ];
  for (const { axes, layout, firstBlock } of runs) {
    const headers = readBlockHeaders(data, layout, firstBlock);
    if (!Number.isInteger(layout.tracesPerBlock) || !headers.every(({ hasData }) => hasData))
      continue;
    return {
      format: VARIAN_PHASEFILE.id,
      axes,
      directAxis: axes.indexOf(f2),
      vendorParameters: () => procpar.all(),
      details: { recording: varianRecording(experiment, procpar, "processed") },
      ...rowReaders(data, axes[1], ([trace]) => traceAt(layout, headers, trace, firstBlock)),
    };
  }
  throw unreadable(
    data,
    "some of its blocks hold no data",
    "display the whole spectrum in VnmrJ (f full dconi), then run flush and copy the file again",
  );
}

function readPhasefile(experiment: Experiment): Spectrum {
  const { data } = experiment;
  const [blocks, procpar] = [readBlocks(data, true), procparOf(experiment)];
  const traces = blocks.count * blocks.tracesPerBlock;
  const loops = arrayLoops(procpar);
  const increments = incrementsOf(procpar, "ni");
  const halfOf = (name: string): number => (procpar.optional(name) ?? NaN) / 2;
  // After a transform of the direct axis alone, 2D data is an array of 1D spectra.
  const isHalfDone =
    traces === increments * product(lengthsOf(loops)) &&
    blocks.numbersPerTrace === halfOf("fn") &&
    !(traces === halfOf("fn") && blocks.numbersPerTrace === halfOf("fn1"));
  if (increments > 1 && traces > 1 && !isHalfDone)
    return readPhasefile2D(experiment, procpar, blocks);
  const headers = readBlockHeaders(data, blocks);
  const { rows, warnings } = writtenTraces(data, blocks, headers);
  if (rows < traces)
    warnings.push(`only ${rows} of the ${traces} spectra in ${data.path} hold data`);
  const direct = varianAxis(procpar, 0, transformed(blocks.numbersPerTrace));
  const own = increments === 1 && product(lengthsOf(loops)) === rows ? loops : [];
  const label = own.flatMap(({ names }) => names).join(",") || "ID";
  return {
    format: VARIAN_PHASEFILE.id,
    axes: traces > 1 ? [pseudoAxis(label, rows), direct] : [direct],
    vendorParameters: () => procpar.all(),
    details: {
      arrayed: arrayedValues(procpar, own),
      recording: varianRecording(experiment, procpar, "processed"),
    },
    warnings,
    ...rowReaders(data, direct, (position) => traceAt(blocks, headers, position.at(0) ?? 0)),
  };
}

export const VARIAN_PHASEFILE: VendorFormat = {
  id: "varian-phasefile",
  dataName: /^phasefile$/,
  inFolder: { processed: ["phasefile", "datdir/phasefile"] },
  parameterPlaces: VARIAN_FID.parameterPlaces,
  read: readPhasefile,
};
