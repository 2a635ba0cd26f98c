import { UserError } from "../base/errors.js";
import { product } from "../base/numbers.js";
import { axesAboutCarrier } from "../formats/pipe/carrier.js";
import { norm } from "../math/complex.js";
import { pointsIn, ravel, shapeOf, stridesOf, unravel } from "../math/slab.js";
import type { FidRecord } from "../spectrum/acquisition.js";
import { pseudoAxis, type Axis } from "../spectrum/axis.js";
import type { Recording } from "../spectrum/recording.js";
import {
  filterDelayOf,
  readersFrom,
  readInto,
  spectrumShape,
  type ComplexPart,
  type FileDetails,
  type Spectrum,
} from "../spectrum/spectrum.js";
import { RowCache } from "./row-cache.js";
import {
  applyStep,
  byFid,
  layoutAfter,
  NO_IMAGINARY,
  type FidLayout,
  type FidRow,
  type ProcessingStep,
} from "./steps.js";

/** Holds 240 complex spectra of 32768 points. Beyond that, rows are computed again when needed. */
const rows = new RowCache(128 * 2 ** 20);

function layoutOf(source: Spectrum): FidLayout {
  const { acquisition } = source.details;
  const axis = axesAboutCarrier(source)[source.axes.length - 1];
  const fids = Array.from({ length: product(spectrumShape(source).slice(0, -1)) }, (_, fid) => fid);
  return {
    axis,
    sense: acquisition && acquisition.vendor !== "bruker" ? -1 : 1,
    delayPoints: axis.domain === "time" ? filterDelayOf(source.details) : 0,
    signalPoints: (axis.domain === "time" && source.details.signalPoints) || axis.size,
    fids,
    minutes: byFid(fids, (fid) => {
      const record = acquisition?.fids.at(fid);
      return record ? (record.startSeconds + record.durationSeconds / 2) / 60 : NaN;
    }),
  };
}

/**
 * The FIDs of a spectrum after some processing steps, computed on demand in double precision. Since
 * only the steps are kept, an undo step or a backup costs next to nothing.
 */
export class FidArray {
  readonly sourceLayout: FidLayout;
  readonly layout: FidLayout;
  /** The layout before each step. */
  private readonly layouts: FidLayout[] = [];

  constructor(
    readonly source: Spectrum,
    readonly steps: readonly ProcessingStep[],
  ) {
    this.sourceLayout = layoutOf(source);
    this.layout = steps.reduce((layout, step) => {
      this.layouts.push(layout);
      return layoutAfter(layout, step);
    }, this.sourceLayout);
  }

  with(...steps: ProcessingStep[]): FidArray {
    return new FidArray(this.source, [...this.steps, ...steps]);
  }

  /** One processed FID. Do not change or keep it: later steps on that FID reuse its memory. */
  row(fid: number): FidRow {
    const { steps } = this;
    if (steps.length === 0) return this.sourceRow(fid);
    const last = steps[steps.length - 1];
    const known = steps.findLastIndex((step) => rows.has(step, fid));
    // Only the latest stage of a FID stays in the cache.
    let row = known < 0 ? this.sourceRow(fid) : rows.take(steps[known], fid);
    for (let at = known + 1; at < steps.length; at++)
      row = applyStep(row, fid, steps[at], this.layouts[at]);
    rows.put(last, fid, row);
    return row;
  }

  /** `row`, but refuses NaN and infinity, for calculations that one such value would spoil. */
  finiteRow(fid: number): FidRow {
    const row = this.row(fid);
    if (Number.isFinite(norm(row))) return row;
    throw new UserError(
      `FID ${fid} holds NaN or infinite values`,
      `leave it out with delFid ${fid}`,
    );
  }

  private sourceRow(fid: number): FidRow {
    const { source } = this;
    const axis = source.axes[source.axes.length - 1];
    const slab = [
      ...unravel(fid, spectrumShape(source).slice(0, -1)).map((start) => ({ start, count: 1 })),
      { start: 0, count: axis.size },
    ];
    const room = Math.max(axis.size, this.layout.axis.size);
    const read = (part: ComplexPart): Float64Array => {
      // With room for the zero filling, which then needs no second array.
      const values = new Float64Array(room).subarray(0, axis.size);
      readInto(source, values, slab, part);
      return values;
    };
    return { re: read("real"), im: axis.imaginary === "paired" ? read("imaginary") : NO_IMAGINARY };
  }

  private outerAxes(): Axis[] {
    const outer = axesAboutCarrier(this.source).slice(0, -1);
    const { length } = this.layout.fids;
    if (length === product(outer.map(({ size }) => size))) return outer;
    return length === 1 ? [] : [pseudoAxis(outer.length === 1 ? outer[0].label : "ID", length)];
  }

  /** A FID's record, with the time that the user may have set with `fidTimes`. */
  private timed(record: FidRecord, fid: number): FidRecord {
    const minutes = this.layout.minutes[fid] ?? NaN;
    if (Object.is(minutes, this.sourceLayout.minutes[fid])) return record;
    const durationSeconds = record.durationSeconds || 0;
    return { ...record, durationSeconds, startSeconds: 60 * minutes - durationSeconds / 2 };
  }

  /**
   * A scale step either undoes the spectrometer's own scaling, or normalises. FIDs that were
   * normalised together can still be compared with each other, but with nothing else.
   */
  private recording(): Recording | undefined {
    const { recording, acquisition } = this.source.details;
    return this.steps.reduce((before, step) => {
      if (!before || step.kind !== "scale") return before;
      const [factor, ...others] = new Set(this.layout.fids.map((fid) => step.factors[fid] ?? 1));
      if (others.length > 0) return { ...before, unit: undefined, growsWith: [] };
      const { unit } = before;
      return { ...before, unit: unit && factor === acquisition?.scale ? unit * factor : undefined };
    }, recording);
  }

  private details(): FileDetails {
    const { acquisition, arrayed } = this.source.details;
    const { fids, delayPoints, signalPoints } = this.layout;
    const kept = <T>(values: readonly T[]): T[] => fids.flatMap((fid) => values[fid] ?? []);
    return {
      recording: this.recording(),
      acquisition: acquisition && {
        ...acquisition,
        groupDelayPoints: delayPoints,
        fids: kept(acquisition.fids.map((record, fid) => this.timed(record, fid))),
      },
      quadrature:
        fids.length === this.sourceLayout.fids.length ? this.source.details.quadrature : undefined,
      signalPoints: this.sourceLayout.axis.domain === "time" ? signalPoints : undefined,
      filterDelayPoints: acquisition || delayPoints === 0 ? undefined : delayPoints,
      arrayed:
        arrayed &&
        Object.fromEntries(Object.entries(arrayed).map(([name, values]) => [name, kept(values)])),
    };
  }

  asSpectrum(): Spectrum {
    const outer = this.outerAxes();
    const strides = stridesOf(outer.map(({ size }) => size));
    const { directAxis, axes } = this.source;
    return {
      format: this.source.format,
      axes: [...outer, this.layout.axis],
      directAxis: outer.length === axes.length - 1 ? directAxis : outer.length,
      details: this.details(),
      ...readersFrom((target, slab, part) => {
        const [box, { start, count }] = [slab.slice(0, -1), slab[slab.length - 1]];
        for (let line = 0; line < pointsIn(box); line++) {
          const index = unravel(line, shapeOf(box)).map((offset, axis) => box[axis].start + offset);
          const { re, im } = this.row(this.layout.fids[ravel(index, strides)]);
          target.set((part === "real" ? re : im).subarray(start, start + count), line * count);
        }
      }),
    };
  }
}
