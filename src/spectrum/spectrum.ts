import type { Progress } from "../base/progress.js";
import {
  gather,
  pointsIn,
  shapeOf,
  splitSlab,
  stridesOf,
  wholeSlab,
  type Slab,
  type Values,
} from "../math/slab.js";
import type { Acquisition, Quadrature } from "./acquisition.js";
import type { Axis } from "./axis.js";
import type { AxisRoles, PlaneBox } from "./plane.js";
import type { Recording, VendorParameters } from "./recording.js";

export const MAX_AXES = 4;
export const MAX_AXIS_POINTS = 2 ** 24;

export type ComplexPart = "real" | "imaginary";

/** Where a region was cut from. */
export interface RegionDetails {
  /** The name or path of the parent spectrum. */
  readonly source: string;
  /** For each axis: the parent's axis, the 0-based point on it of point 0, and the step. */
  readonly parents: readonly {
    readonly axis: Axis;
    readonly first: number;
    readonly step: number;
  }[];
  /** What became of the other axes, such as `sum over 13C` or `15N 118.27 ppm`. */
  readonly across?: string;
  /** The user's own labels and values. */
  readonly key: Readonly<Record<string, string>>;
}

/** What a file holds beyond axes and data. Writers keep it; the noise estimate depends on it. */
export interface FileDetails {
  /** The 512 NMRPipe header words, little-endian. */
  readonly pipeHeader?: Uint8Array;
  readonly ucsfTileShape?: readonly number[];
  /** A noise level that rNMR stored in a UCSF header. */
  readonly storedNoise?: number;
  /** The σ of the spectrum that this one was cut or modelled from, and that it is too small or too smooth to show. */
  readonly inheritedNoise?: number;
  readonly recording?: Recording;
  /** Present for raw data from a spectrometer. */
  readonly acquisition?: Acquisition;
  /** For a FID without an `acquisition`: the group delay of a digital filter still in the data. */
  readonly filterDelayPoints?: number;
  /** For each axis, if known. It means something only on a time axis. */
  readonly quadrature?: readonly Quadrature[];
  /** After processing: how many points of the fastest axis are not zero filling. */
  readonly signalPoints?: number;
  /** The values of each parameter that was varied along a series, one for each of its members. */
  readonly arrayed?: Readonly<Record<string, readonly (number | string)[]>>;
  /** The shape in the file, where a series is followed by empty rows that are left out. */
  readonly storedShape?: readonly number[];
  /** The tiles of a file in another format than UCSF. Reading whole ones is fastest. */
  readonly tileShape?: readonly number[];
  /** A UCSF header holds the shifts of the first and the last point, as after rNMR's text import. */
  readonly hasExactEnds?: boolean;
  readonly region?: RegionDetails;
}

/** The digital filter's group delay: how many complex points of a FID come before time zero. */
export function filterDelayOf({ acquisition, filterDelayPoints }: FileDetails): number {
  return acquisition?.groupDelayPoints ?? filterDelayPoints ?? 0;
}

/** The points of each plane that the user says hold nothing but noise. */
export interface EmptyBox extends PlaneBox {
  readonly roles: AxisRoles;
}

/** 1 to 4 axes of float32 data, from any source. Nothing is read until a slab is asked for. */
export interface Spectrum {
  readonly format: string;
  /** In storage order, slowest first. */
  readonly axes: readonly Axis[];
  /** The directly detected axis, where the format records it. */
  readonly directAxis?: number;
  readonly details: FileDetails;
  /** What the user should know about how the files were read. */
  readonly warnings?: readonly string[];
  readonly emptyBox?: EmptyBox;
  /** Only as a vendor's files are read. `axis` is 0 for the direct one, 1 for the next, and so on. */
  readonly vendorParameters?: (axis: number) => VendorParameters;
  /** Row-major values, not to be changed. `part` applies to a `paired` fastest axis. */
  read(slab: Slab, part?: ComplexPart): Float32Array;
  /** `read` in double precision, where the source holds more than float32 does. */
  readDoubles?(slab: Slab, part?: ComplexPart): Float64Array;
  /** `read` into an array of the slab's size, which a pass over much data can use again. */
  readInto?(target: Values, slab: Slab, part: ComplexPart): void;
  /** Reads many small slabs, one after another. It is fastest when given the same list again. */
  readMany?(target: Float32Array, slabs: readonly Slab[]): void;
}

/** A spectrum's reading methods, from a function that fills an array of either precision. */
export function readersFrom(
  fill: (target: Values, slab: Slab, part: ComplexPart) => void,
): Required<Pick<Spectrum, "read" | "readDoubles" | "readInto">> {
  const filled = <T extends Values>(target: T, slab: Slab, part: ComplexPart = "real"): T => {
    fill(target, slab, part);
    return target;
  };
  return {
    readInto: fill,
    read: (slab, part) => filled(new Float32Array(pointsIn(slab)), slab, part),
    readDoubles: (slab, part) => filled(new Float64Array(pointsIn(slab)), slab, part),
  };
}

/** Fills `target`, which has the slab's size. */
export function readInto(spectrum: Spectrum, target: Values, slab: Slab, part: ComplexPart): void {
  if (spectrum.readInto) spectrum.readInto(target, slab, part);
  else target.set(spectrum.read(slab, part));
}

/** All real values in a new array. They are read in bands, so that little more memory is needed. */
export function readWhole(spectrum: Spectrum, progress: Progress): Float32Array {
  const whole = wholeSlab(spectrumShape(spectrum));
  const values = new Float32Array(pointsIn(whole));
  let filled = 0;
  for (const band of splitSlab(whole)) {
    progress(filled / values.length);
    readInto(spectrum, values.subarray(filled, (filled += pointsIn(band))), band, "real");
  }
  return values;
}

/** A new array of a slab's values, as exact as the source has them. */
export function readExactly(spectrum: Spectrum, slab: Slab, part?: ComplexPart): Float64Array {
  return spectrum.readDoubles?.(slab, part) ?? new Float64Array(spectrum.read(slab, part));
}

export function spectrumShape(spectrum: Spectrum): number[] {
  return spectrum.axes.map((axis) => axis.size);
}

export function hasImaginaryPart(spectrum: Spectrum): boolean {
  return spectrum.axes.at(-1)?.imaginary === "paired";
}

/**
 * A spectrum that is read without the imaginary rows of its slower axes. Slabs then count complex
 * points, not stored rows.
 */
export function realRows(spectrum: Spectrum): Spectrum {
  const steps = spectrum.axes.map((axis) => (axis.imaginary === "interleaved" ? 2 : 1));
  if (!steps.includes(2)) return spectrum;
  const read = (slab: Slab, part?: ComplexPart): Float32Array => {
    const stored = slab.map(({ start, count }, axis) => ({
      start: start * steps[axis],
      count: (count - 1) * steps[axis] + 1,
    }));
    const strides = stridesOf(shapeOf(stored)).map((stride, axis) => stride * steps[axis]);
    return gather(spectrum.read(stored, part), shapeOf(slab), strides);
  };
  return { format: spectrum.format, axes: spectrum.axes, details: {}, read };
}

/** A real spectrum whose axis `k` is axis `order[k]` of the original. */
export function reordered(spectrum: Spectrum, order: readonly number[]): Spectrum {
  if (order.every((axis, position) => axis === position)) return spectrum;
  return {
    format: spectrum.format,
    axes: order.map((axis) => spectrum.axes[axis]),
    details: {
      recording: spectrum.details.recording,
      storedNoise: spectrum.details.storedNoise,
      inheritedNoise: spectrum.details.inheritedNoise,
    },
    read(slab) {
      const stored = spectrum.axes.map((_, axis) => slab[order.indexOf(axis)]);
      const strides = stridesOf(shapeOf(stored));
      return gather(
        spectrum.read(stored),
        shapeOf(slab),
        order.map((axis) => strides[axis]),
      );
    },
  };
}
