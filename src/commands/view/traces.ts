import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { numberColumn, Table } from "../../gdb/table.js";
import type { Span } from "../../math/slab.js";
import type { AxisName, Settings } from "../../session/settings.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { boxInView } from "../../session/view.js";
import { nearestPoint, pointToPpm, shiftsOf, type Axis } from "../../spectrum/axis.js";
import { is2D, type Plane2D } from "../../spectrum/plane.js";
import { projection } from "../../spectrum/projection.js";

/** A 1D trace taken from the 2D data in view. */
export interface Trace {
  readonly along: AxisName;
  readonly axis: Axis;
  readonly span: Span;
  readonly values: Float32Array;
  /** For a slice: the shift, on the other axis, of the row or column. */
  readonly atPpm?: number;
}

export function require2D(spectrum: OpenSpectrum, need: string): Plane2D {
  const plane = planeInView(spectrum);
  if (is2D(plane)) return plane;
  throw new UserError(`${need} needs 2D data, but ${spectrum.name} is 1D`);
}

export function projectionOf(
  spectrum: OpenSpectrum,
  { projectionAxis: along, projectionType }: Settings,
  progress: Progress,
): Trace {
  const plane = require2D(spectrum, "a projection");
  const box = boxInView(plane, spectrum.view);
  return {
    along,
    axis: plane[along],
    span: along === "w2" ? box.columns : box.rows,
    values: projection(plane, box, along, projectionType, progress),
  };
}

export function sliceOf(
  spectrum: OpenSpectrum,
  { along, ppm }: NonNullable<OpenSpectrum["slice"]>,
): Trace {
  const plane = require2D(spectrum, "a slice");
  const { rows, columns } = boxInView(plane, spectrum.view);
  const other = along === "w2" ? plane.w1 : plane.w2;
  const line = { start: nearestPoint(other, ppm), count: 1 };
  return {
    along,
    axis: plane[along],
    span: along === "w2" ? columns : rows,
    values: along === "w2" ? plane.read(line, columns) : plane.read(rows, line),
    atPpm: pointToPpm(other, line.start),
  };
}

export function traceTable({ along, axis, span, values }: Trace): Table {
  return new Table([numberColumn(along, shiftsOf(axis, span)), numberColumn("Height", values)]);
}
