// The metadata that a region inherits from its source: header, noise, acquisition records and group delay.
import { shortNumber } from "../../base/numbers.js";
import { regionPipeHeader } from "../../formats/pipe/new-header.js";
import { indicesIn, ravel, stridesOf } from "../../math/slab.js";
import type { FidRecord } from "../../spectrum/acquisition.js";
import { pointCount, pointToPpm, type Axis } from "../../spectrum/axis.js";
import { addsUp, type Cut } from "../../spectrum/cut.js";
import { cutSpectrum } from "../../spectrum/cut-spectrum.js";
import type { FileDetails, Spectrum } from "../../spectrum/spectrum.js";
import type { SourceSpectrum } from "../spectra/index.js";

/** FIDs that are added up count as one, from the start of the first to the end of the last. */
function spanning(first: FidRecord, last: FidRecord): FidRecord {
  if (first === last) return first;
  const durationSeconds = last.startSeconds + last.durationSeconds - first.startSeconds;
  return { ...first, durationSeconds };
}

/**
 * The acquisition record of the region's FIDs; undefined unless its rows are still FIDs or their
 * spectra.
 */
function acquisitionAfter(
  { axes, details: { acquisition } }: Spectrum,
  cut: Cut,
): FileDetails["acquisition"] {
  const fastest = cut.kept[cut.kept.length - 1];
  if (!acquisition || fastest.axis !== axes.length - 1) return undefined;
  // Once an indirect axis is transformed, a row no longer belongs to a single FID.
  if (axes.slice(0, -1).some(({ domain }) => domain === "frequency")) return undefined;
  const skippedPoints = axes[fastest.axis].domain === "time" ? fastest.first : 0;
  const strides = stridesOf(axes.slice(0, -1).map((axis) => axis.size)).map(
    (stride, axis) => stride * (axes[axis].imaginary === "interleaved" ? 2 : 1),
  );
  const corner = cut.dropped.reduce((row, { axis, first }) => row + first * strides[axis], 0);
  const toLast = cut.dropped.reduce(
    (rows, { axis, count: added }) => rows + (added - 1) * strides[axis],
    0,
  );
  const slower = cut.kept.slice(0, -1);
  const slowerStrides = slower.map(({ axis }) => strides[axis]);
  const rows = indicesIn(
    slower.map(({ first, count: rowCount }) => ({ start: first, count: rowCount })),
  );
  return {
    ...acquisition,
    groupDelayPoints: acquisition.groupDelayPoints - skippedPoints,
    fids: Array.from(rows, (row) => {
      const first = corner + ravel(row, slowerStrides);
      return spanning(acquisition.fids[first], acquisition.fids[first + toLast]);
    }),
  };
}

function filterDelayAfter({ axes, details }: Spectrum, cut: Cut): number | undefined {
  const { axis, first } = cut.kept[cut.kept.length - 1];
  if (details.filterDelayPoints === undefined || axis !== axes.length - 1) return undefined;
  return details.filterDelayPoints - first;
}

function describeDropped(
  axis: Axis,
  { first, step, count, weight }: Cut["dropped"][number],
): string {
  const ends = (count === 1 ? [first] : [first, first + step * (count - 1)]).map((point) =>
    shortNumber(axis.domain === "frequency" ? pointToPpm(axis, point) : point + 1, 5),
  );
  const place = `${axis.label} ${ends.join(" to ")}${axis.domain === "frequency" ? " ppm" : ""}`;
  if (count === 1) return place;
  const isWhole = first === 0 && count === pointCount(axis);
  return `${weight === 1 ? "sum" : "mean"} over ${isWhole ? axis.label : place}`;
}

export function detailsOf(
  { name, data }: SourceSpectrum,
  cut: Cut,
  key: Readonly<Record<string, string>>,
): FileDetails {
  const source = data.uncached;
  const parents = cut.kept.map(({ axis, first, step }) => ({
    axis: source.axes[axis],
    first,
    step,
  }));
  const across = cut.dropped.map((along) => describeDropped(source.axes[along.axis], along));
  return {
    pipeHeader:
      source.details.pipeHeader && regionPipeHeader(source, cutSpectrum(source, cut, {}), cut),
    // The region inherits its source's noise σ, unless points were summed: a small region around a
    // peak would overestimate it.
    inheritedNoise: (!addsUp(cut) && data.noise().sigma) || undefined,
    recording: source.details.recording,
    acquisition: acquisitionAfter(source, cut),
    filterDelayPoints: filterDelayAfter(source, cut),
    region: { source: name, parents, across: across.join(", ") || undefined, key },
  };
}
