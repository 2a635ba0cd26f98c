// The data argument of rNMR's utility commands: an array from a script, in place of a spectrum.
import { UserError } from "../../../base/errors.js";
import { product } from "../../../base/numbers.js";
import { gather } from "../../../math/slab.js";
import type { Session } from "../../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../../session/state.js";
import { isList, isNumberArray, isRecord, type Value } from "../../../session/value.js";
import { boxInView, requireShifts } from "../../../session/view.js";
import type { Axis } from "../../../spectrum/axis.js";
import { wholeBox, type PlaneBox, type Plane } from "../../../spectrum/plane.js";
import * as is from "../../types.js";

/** Points that a script hands in. */
export interface GivenData {
  readonly plane: Plane;
  /** False if its axes only count points. */
  readonly hasShifts: boolean;
  /** The spectrum that it came from, if it says so. */
  readonly title?: string;
}

const anyNumber = is.tuple(is.number(), 1, Infinity, "{N...}");

export const numbers: is.Type<ArrayLike<number>> = {
  ...anyNumber,
  expectation: "a list of numbers",
  typeScript: "number[] | Float32Array | Float64Array",
  convert: (value, handles) => (isNumberArray(value) ? value : anyNumber.convert(value, handles)),
};

/**
 * A frequency axis through these shifts; undefined unless there is one for each point, evenly
 * spaced and descending.
 */
function axisThrough(shifts: ArrayLike<number> | undefined, size: number): Axis | undefined {
  const stepPpm = shifts && size > 1 ? (shifts[0] - shifts[size - 1]) / (size - 1) : 1;
  const firstPpm = shifts?.[0] ?? size;
  const isEven = (ppm: number, at: number): boolean =>
    Math.abs(firstPpm - at * stepPpm - ppm) < stepPpm / 100;
  if (shifts && (shifts.length !== size || !Array.from(shifts).every(isEven))) return undefined;
  return {
    label: "",
    domain: "frequency",
    size,
    imaginary: "none",
    obsMHz: 1,
    swHz: stepPpm * size,
    firstPpm,
  };
}

/** The part of a fileFolder entry, or of data, that names its spectrum. */
export function titleIn(value: Value): string | undefined {
  const parameters = isRecord(value) ? value["file.par"] : undefined;
  const title = isRecord(parameters) ? parameters.user_title : undefined;
  return typeof title === "string" ? title : undefined;
}

function asRecord(value: Value): Value {
  const isRow = (item: Value): boolean => isList(item) || isNumberArray(item);
  if (!isList(value) || !value.every(isRow)) return isRecord(value) ? value : { data: value };
  const rows = value.map((row) => Array.from(row as ArrayLike<Value>));
  if (rows.some((row) => row.length !== rows[0].length)) return undefined;
  return { shape: [rows.length, rows.at(0)?.length ?? 0], data: rows.flat() };
}

export const data: is.Type<GivenData> = {
  placeholder: "DATA",
  expectation: "data as ed gives it, or rows of numbers",
  typeScript: "ViewData | number[][] | number[]",
  convert(value, handles) {
    const record = asRecord(value);
    if (!isRecord(record)) return undefined;
    const [values, w1, w2, given] = [record.data, record.w1, record.w2, record.shape].map((part) =>
      numbers.convert(part, handles),
    );
    const shape = Array.from(given ?? [values?.length ?? 0]);
    const isWhole = shape.every((size) => Number.isInteger(size) && size > 0);
    if (!values || shape.length > 2 || !isWhole || product(shape) !== values.length)
      return undefined;
    const width = shape[shape.length - 1];
    const [rows, columns] = [
      shape.length > 1 ? axisThrough(w1, shape[0]) : undefined,
      axisThrough(w2, width),
    ];
    if (!columns || (shape.length > 1 && !rows)) return undefined;
    const points = Float32Array.from(values);
    return {
      plane: {
        w1: rows,
        w2: columns,
        read: (down, across) =>
          gather(
            points.subarray(down.start * width + across.start),
            [down.count, across.count],
            [width, 1],
          ),
      },
      hasShifts: w2 !== undefined && (!rows || w1 !== undefined),
      title: titleIn(record),
    };
  },
};

export function requireGivenShifts({ hasShifts }: GivenData): void {
  if (!hasShifts)
    throw new UserError("the data has no shifts", "give what ed, ucsf1D or ucsf2D returns");
}

/** The spectrum whose thresholds apply to data: the one that it came from, or else the current one. */
export function thresholdSpectrum(session: Session, { title, plane }: GivenData): OpenSpectrum {
  const source = title === undefined ? session.current : session.named(title);
  if (!plane.w1 !== (source.roles.w1 === undefined))
    throw new UserError(
      `the data is ${plane.w1 ? 2 : 1}D, but its thresholds would come from ${source.name}, which is not`,
    );
  return source;
}

/** All of the given data, or else what is in view. */
export function dataOrView(
  session: Session,
  given: GivenData | undefined,
): { plane: Plane; box: PlaneBox } {
  if (given) return { plane: given.plane, box: wholeBox(given.plane) };
  requireShifts(session.current);
  const plane = planeInView(session.current);
  return { plane, box: boxInView(plane, session.current.view) };
}
