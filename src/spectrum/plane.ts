import { BAND_POINTS, gather, shapeOf, splitSpan, stridesOf, type Span } from "../math/slab.js";
import { pointCount, type Axis } from "./axis.js";
import { realRows, type Spectrum } from "./spectrum.js";

/** What each stored axis is used for on display. Values are indices into `Spectrum.axes`. */
export interface AxisRoles {
  /** Horizontal: the direct axis. */
  readonly w2: number;
  /** Vertical; absent for 1D data and series of 1D data. */
  readonly w1?: number;
  /** The axes that are stepped through, slowest first. */
  readonly planes: readonly number[];
}

/** Puts the direct axis on w2 and the fastest other spectral axis on w1, unless they are `chosen`. */
export function assignRoles(
  spectrum: Pick<Spectrum, "axes" | "directAxis">,
  chosen: { w1?: number; w2?: number } = {},
): AxisRoles {
  const all = spectrum.axes.map((_, index) => index);
  const free = all.filter((index) => {
    const axis = spectrum.axes[index];
    return axis.domain !== "pseudo" && pointCount(axis) > 1 && index !== chosen.w1;
  });
  const direct = free.find((index) => index === spectrum.directAxis);
  const w2 = chosen.w2 ?? direct ?? free.at(-1) ?? all.length - 1;
  const w1 = chosen.w1 ?? free.filter((index) => index !== w2).at(-1);
  return { w2, w1, planes: all.filter((index) => index !== w1 && index !== w2) };
}

/** One real 1D or 2D cut through a spectrum. Rows run along w2; 1D data has a single row. */
export interface Plane {
  readonly w1?: Axis;
  readonly w2: Axis;
  read(rows: Span, columns: Span): Float32Array;
}

export interface Plane2D extends Plane {
  readonly w1: Axis;
}

/** A rectangle of a plane's points. */
export interface PlaneBox {
  readonly rows: Span;
  readonly columns: Span;
}

export const ONLY_ROW: Span = { start: 0, count: 1 };

export function is2D(plane: Plane): plane is Plane2D {
  return plane.w1 !== undefined;
}

export function wholeBox(plane: Plane): PlaneBox {
  return {
    rows: plane.w1 ? { start: 0, count: pointCount(plane.w1) } : ONLY_ROW,
    columns: { start: 0, count: pointCount(plane.w2) },
  };
}

/** The rows of a box in bands that fit in memory. */
export function rowBands(box: PlaneBox): Span[] {
  return splitSpan(box.rows, Math.max(1, Math.floor(BAND_POINTS / box.columns.count)));
}

/** The axis of a series of 2D spectra is often left marked as complex, but each stored plane is an experiment. */
function withAllPlanes(spectrum: Spectrum, roles: AxisRoles): Spectrum {
  const isSeries = (axis: Axis, index: number): boolean =>
    axis.domain !== "frequency" && axis.imaginary === "interleaved" && roles.planes.includes(index);
  const isOfShifts = roles.w1 !== undefined && spectrum.axes[roles.w1].domain === "frequency";
  if (!isOfShifts || !spectrum.axes.some(isSeries)) return spectrum;
  const axes = spectrum.axes.map((axis, index): Axis =>
    isSeries(axis, index) ? { ...axis, imaginary: "none" } : axis,
  );
  return { ...spectrum, axes };
}

/** The axes of `roles.planes`, whose points are the planes. */
export function steppedAxes(spectrum: Spectrum, roles: AxisRoles): Axis[] {
  const { axes } = withAllPlanes(spectrum, roles);
  return roles.planes.map((index) => axes[index]);
}

/** The plane at 0-based `position`, one point for each of `roles.planes`. */
export function planeOf(spectrum: Spectrum, roles: AxisRoles, position: readonly number[]): Plane {
  const { w1, w2 } = roles;
  const real = realRows(withAllPlanes(spectrum, roles));
  return {
    w1: w1 === undefined ? undefined : spectrum.axes[w1],
    w2: spectrum.axes[w2],
    read(rows, columns) {
      const slab = spectrum.axes.map((_, axis) => {
        const fixed = { start: position[roles.planes.indexOf(axis)], count: 1 };
        return axis === w2 ? columns : axis === w1 ? rows : fixed;
      });
      const [stored, strides] = [real.read(slab), stridesOf(shapeOf(slab))];
      if (strides[w2] === 1) return stored;
      return gather(
        stored,
        [rows.count, columns.count],
        [w1 === undefined ? 0 : strides[w1], strides[w2]],
      );
    },
  };
}

/** The same plane, read from all its values in memory. */
export function planeHolding(plane: Plane, values: Float32Array): Plane {
  const width = pointCount(plane.w2);
  return {
    ...plane,
    read(rows, columns) {
      const from = values.subarray(rows.start * width + columns.start);
      return columns.count === width
        ? from.subarray(0, rows.count * width)
        : gather(from, [rows.count, columns.count], [width, 1]);
    },
  };
}
