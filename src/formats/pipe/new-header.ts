import { product } from "../../base/numbers.js";
import {
  fullRange,
  hzToPpm,
  pointCount,
  pointToPpm,
  ppmToHz,
  type Axis,
} from "../../spectrum/axis.js";
import type { Cut } from "../../spectrum/cut.js";
import { assignRoles } from "../../spectrum/plane.js";
import { filterDelayOf, type Spectrum } from "../../spectrum/spectrum.js";
import { FLOAT_BYTES } from "../stored-array.js";
import { withCarrierOnPoint } from "./carrier.js";
import {
  BYTE_ORDER_MARK,
  DIRECT_SLOT,
  LABEL_BYTES,
  PipeHeader,
  SIZE_WORDS,
  SLOT_WORDS,
  WORD,
  type SlotField,
} from "./header.js";
import { describeQuadrature } from "./quadrature.js";

const IEEE_FLOAT_FORMAT = 4008636160;
const STATES_MODE = 2;
/** The slots of X, Y, Z and A in a file that is not transposed. */
export const USUAL_SLOTS = [2, 1, 3, 4] as const;

/** NMRPipe's ORIG belongs to the last point. */
const originHz = (axis: Axis): number => ppmToHz(axis, fullRange(axis)[1]);

function setLabel(header: PipeHeader, slot: number, label: string): void {
  const at = SLOT_WORDS.label[slot - 1] * FLOAT_BYTES;
  header.bytes.fill(0, at, at + LABEL_BYTES).write(label, at, LABEL_BYTES, "latin1");
}

function describeAxis(header: PipeHeader, slot: number, axis: Axis): void {
  const lastPointHz = Math.fround(originHz(axis));
  // Referencing shifts the carrier (CAR) as far as the origin (ORIG).
  const movedPpm = hzToPpm(axis, lastPointHz - header.field(slot, "lastPointHz"));
  setLabel(header, slot, axis.label);
  header.setFields(slot, {
    swHz: axis.swHz,
    obsMHz: axis.obsMHz,
    lastPointHz,
    carrierPpm: header.field(slot, "carrierPpm") + movedPpm,
    isFrequency: Number(axis.domain === "frequency"),
    isReal: Number(axis.imaginary === "none"),
  });
}

/** A header for a spectrum that was not read from an NMRPipe file. `axes` is fastest first. */
function newHeader(spectrum: Spectrum, axes: readonly Axis[]): PipeHeader {
  const header = new PipeHeader();
  const { quadrature, signalPoints } = spectrum.details;
  header.set(WORD.indirectMode, STATES_MODE);
  const slots = [1, 3, 4];
  slots.splice(axes.length - 1 - assignRoles(spectrum).w2, 0, DIRECT_SLOT);
  slots.forEach((slot, index) => {
    header.set(WORD.axisOrder + index, slot);
    header.setFields(slot, { isReal: 1 });
  });
  axes.forEach((axis, index) => {
    const points = pointCount(axis);
    const centre = Math.floor(points / 2);
    const isFrequency = axis.domain === "frequency";
    const recorded = index === 0 ? signalPoints : undefined;
    const timePoints = recorded ?? (isFrequency ? Math.ceil(points / 2) : points);
    header.setFields(slots[index], {
      carrierPoint: centre + 1,
      carrierPpm: pointToPpm(axis, centre),
      lastPointHz: originHz(axis),
      transformSize: isFrequency ? points : 0,
      acquiredPoints: timePoints,
      validTimePoints: timePoints,
      zeroFilledSize: recorded !== undefined && recorded < points ? -points : 0,
      firstOrderDegrees: axis.firstOrderDegrees ?? 0,
    });
    const own = quadrature?.at(-1 - index);
    if (own && axis.domain === "time") describeQuadrature(header, slots[index], own);
  });
  header.set(WORD.acquiredSize, axes[0].size);
  header.set(WORD.transposed, Number(axes.length > 1 && slots[1] === DIRECT_SLOT));
  if (axes[0].domain === "time") header.set(WORD.groupDelay, filterDelayOf(spectrum.details));
  return header;
}

/** The header of one file with all of a spectrum. Words that its own header had are kept. */
export function pipeHeaderFor(spectrum: Spectrum): PipeHeader {
  const original = spectrum.details.pipeHeader;
  const axes = (original ? spectrum.axes : spectrum.axes.map(withCarrierOnPoint)).toReversed();
  const header = original ? new PipeHeader(Buffer.from(original)) : newHeader(spectrum, axes);
  header.set(WORD.floatFormat, IEEE_FLOAT_FORMAT);
  header.set(WORD.byteOrder, BYTE_ORDER_MARK);
  header.set(WORD.axisCount, axes.length);
  header.set(WORD.stream, Number(axes.length > 2));
  header.set(WORD.fileCount, product(axes.slice(2).map((axis) => axis.size)));
  header.set(WORD.allReal, Number(axes.every((axis) => axis.imaginary === "none")));
  // Stored extremes may be those of one plane of a series.
  header.set(WORD.extremesValid, 0);
  SIZE_WORDS.forEach((word, index) => header.set(word, axes.at(index)?.size ?? 1));
  if (axes.length > 1 && axes[0].imaginary === "none")
    header.set(SIZE_WORDS[1], pointCount(axes[1]));

  header.slots(axes.length).forEach((slot, index) => describeAxis(header, slot, axes[index]));
  return header;
}

/** The header that a spectrum was read with, under its present referencing; else the one that writing would give it. */
export function ownPipeHeader(spectrum: Spectrum): PipeHeader {
  const { pipeHeader } = spectrum.details;
  if (!pipeHeader) return pipeHeaderFor(spectrum);
  const header = new PipeHeader(Buffer.from(pipeHeader));
  const axes = spectrum.axes.toReversed();
  header.slots(axes.length).forEach((slot, index) => describeAxis(header, slot, axes[index]));
  return header;
}

/**
 * The header of a region, from that of its source: each kept axis takes all its words along to the
 * slot that is usual for its new place, and is marked as extracted, as NMRPipe's EXT does.
 */
export function regionPipeHeader(source: Spectrum, region: Spectrum, cut: Cut): Uint8Array {
  const [parent, axes] = [ownPipeHeader(source), region.axes.toReversed()];
  const header = new PipeHeader(Buffer.from(parent.bytes));
  const parentSlots = parent.slots(source.axes.length).reverse();
  const kept = cut.kept.toReversed();
  USUAL_SLOTS.forEach((slot, index) => {
    header.set(WORD.axisOrder + index, slot);
    const from = index < kept.length ? parentSlots[kept[index].axis] : undefined;
    header.copySlot(slot, parent, from);
    if (!from) return header.setFields(slot, { isReal: 1 });
    const [{ first, count }, axis] = [kept[index], axes[index]];
    const [start, parentPoints] = [Math.round(first), pointCount(source.axes[kept[index].axis])];
    const old = (name: SlotField): number => parent.field(from, name);
    if (axis.domain !== "frequency") {
      const [carrierPoint, acquiredPoints] = [
        Math.floor(count / 2) + 1,
        Math.min(count, old("acquiredPoints")),
      ];
      header.setFields(slot, { carrierPoint, acquiredPoints, validTimePoints: acquiredPoints });
    } else if (start !== 0 || count !== parentPoints) {
      const firstKept = (old("firstKept") || 1) + start;
      const transformSize = old("transformSize") || parentPoints;
      const isInside = firstKept >= 1 && firstKept + count - 1 <= transformSize;
      header.setFields(slot, {
        transformSize,
        firstKept: isInside ? firstKept : 0,
        lastKept: isInside ? firstKept + count - 1 : 0,
        carrierPoint: old("carrierPoint") - start,
        validTimePoints: Math.floor((old("validTimePoints") * count) / parentPoints),
      });
    }
    header.setFields(slot, {
      // Cutting a FID does not move its carrier.
      carrierPpm:
        axis.domain === "time"
          ? old("carrierPpm")
          : pointToPpm(axis, header.field(slot, "carrierPoint") - 1),
      lastPointHz: originHz(axis),
    });
  });
  header.set(WORD.transposed, 0);
  if (parentSlots[kept[0].axis] !== DIRECT_SLOT)
    for (const word of [WORD.groupDelay, WORD.groupDelayRemoved]) header.set(word, 0);
  else if (source.details.filterDelayPoints !== undefined)
    header.set(WORD.groupDelay, Math.max(0, source.details.filterDelayPoints - kept[0].first));
  return pipeHeaderFor({ ...region, details: { pipeHeader: header.bytes } }).bytes;
}
