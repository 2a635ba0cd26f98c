import { UserError } from "../../base/errors.js";
import { Table } from "../../gdb/table.js";
import { part, type ComplexArray } from "../../math/complex.js";
import { extended, predictionFilter, type Prediction } from "../../process/prediction/extend.js";
import { MAX_ORDER, modelLines, type LpSettings } from "../../process/prediction/model.js";
import { inSpectrum, predictionSteps, traceOf } from "../../process/prediction/of-fids.js";
import { MAX_POINTS } from "../../process/steps.js";
import type { Session } from "../../session/session.js";
import { isList, isNumberArray, isRecord, type Value } from "../../session/value.js";
import { command, optional, withDefault, type Family } from "../command.js";
import * as is from "../types.js";
import { COPIED_FIDS, fidNumber, flattened } from "./params.js";
import { applySteps, applyToAxis, chooseFids, fidInView } from "./processing.js";

/** Complex time-domain data, flat in row-major order. Each run along the last axis is one trace. */
interface Traces extends ComplexArray {
  readonly shape?: readonly number[];
}

/** Accepts a list, nested lists, {re, im}, {shape, data}, or a table with the columns re and im. */
const traces: is.Type<Traces> = {
  placeholder: "ARRAY",
  expectation: "a list of finite numbers, or {re, im} with two such lists of one length",
  typeScript:
    "ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table",
  convert(value, handles) {
    const numbers = (list: Value): Float64Array =>
      isNumberArray(list)
        ? Float64Array.from(list)
        : Float64Array.from(flattened(list), (item) => is.number().convert(item, handles) ?? NaN);
    const parts: Readonly<Record<string, Value>> =
      value instanceof Table
        ? { re: value.find("re")?.values, im: value.find("im")?.values }
        : isRecord(value)
          ? { ...value, ...(isRecord(value.data) ? value.data : { re: value.re ?? value.data }) }
          : { re: value };
    const re = numbers(parts.re);
    const im = parts.im === undefined ? new Float64Array(re.length) : numbers(parts.im);
    const rows = Array.isArray(parts.re) ? (parts.re as Value[]) : [];
    const nested = Array.isArray(rows[0]) ? [rows.length, rows[0].length] : undefined;
    const shape = parts.shape === undefined ? nested : [...numbers(parts.shape)];
    const fitsShape =
      !shape ||
      (shape.every((size) => Number.isInteger(size) && size > 0) &&
        shape.reduce((a, b) => a * b, 1) === re.length);
    const isSound =
      re.length > 1 &&
      im.length === re.length &&
      [re, im].every((one) => one.every(Number.isFinite));
    return isSound && fitsShape ? { re, im, shape } : undefined;
  },
};

const startAndStop = is.tuple(is.integer(), 1, 2, "{START STOP}");
const slice = optional<number[]>(
  {
    ...startAndStop,
    typeScript: "number | (number | null)[]",
    convert(value, handles) {
      if (!isList(value) || value.length === 0 || value.length > 3)
        return startAndStop.convert(value, handles);
      // As in Python's slice(None, 48) and slice(4, None, 1).
      const [start, stop = null, step = null] = value;
      if (step !== null && step !== 1) return undefined;
      return startAndStop.convert(stop === null ? [start ?? 0] : [start ?? 0, stop], handles);
    },
  },
  "the points to fit, as in Python: from 0, without STOP, negative from the end",
);
const order = withDefault(
  is.integer({ min: 1, max: MAX_ORDER }),
  8,
  "the number of coefficients, and so of lines",
);
const mirror = optional(
  is.choice(0, 180),
  "prepend the conjugate mirror image: 0 without delay, 180 for half a point",
);
const methods = is.choice("svd", "qr", "cholesky", "tls", "hsvd");
const method = withDefault<LpSettings["method"]>(
  // nmrglue's manual writes "choleskey".
  {
    ...methods,
    convert: (value, handles) =>
      methods.convert(value === "choleskey" ? "cholesky" : value, handles),
  },
  "svd",
  "how the equations are solved",
);

/**
 * Warns if linear prediction is underdetermined: the order exceeds half the fitted points, mirror
 * image included.
 */
function warnIfUnderdetermined(
  session: Session,
  length: number,
  { slice = [], mirror, order }: LpSettings,
): void {
  const points = new Uint8Array(length).subarray(slice.at(0), slice.at(1)).length;
  if (2 * order > (mirror === undefined ? points : 2 * points))
    session.report.warn(
      `order ${order} is more than half the points, which leaves the model undetermined`,
    );
}

const lpModel = command({
  name: "lpModel",
  aliases: ["lp_model"],
  summary: "Model a FID as damped lines, by linear prediction",
  details:
    "Returns a row for each line, by rising freq: damp and freq per point, with -full also amp and phase (radians), " +
    "and for the current FID also widthHz, offsetHz and ppm. A negative damp is a growing line.",
  params: {
    trace: optional(traces, "the points; the current FID if not given"),
    slice,
    order,
    mode: withDefault(is.choice("f", "b"), "f", "forward or backward"),
    mirror,
    method,
    full: withDefault(is.boolean, false, "also fit amplitudes and phases"),
    fid: optional(
      fidNumber,
      "which FID of the current array, from 0; the one in view if not given",
    ),
  },
  conflicts: [["trace", "fid"]],
  returns: "Table",
  example: "simulateFids -fids 1 -noise 0.01\nlpModel -order 4 -method hsvd -slice {0 512} -full",
  run({ trace, mode, fid, ...fitting }, session) {
    if (trace?.shape && trace.shape.at(-1) !== trace.re.length)
      throw new UserError(`lpModel takes one trace, not an array of ${trace.shape.join(" × ")}`);
    const model = (points: ComplexArray): ReturnType<typeof modelLines> => {
      const lines = modelLines(points, mode, fitting, () => session.report.poll());
      warnIfUnderdetermined(session, points.re.length, fitting);
      return lines;
    };
    if (trace) return Table.fromRows(model(trace).map((line) => ({ ...line })));
    const chosen = chooseFids(session, "lpModel", "FID", fid === undefined ? undefined : [fid]);
    const lines = model(traceOf(chosen.array, fid ?? fidInView(chosen)));
    return Table.fromRows(
      lines.map((line) => ({ ...line, ...inSpectrum(line, chosen.array.layout) })),
    );
  },
});

/**
 * Extends each trace by `points` predicted points, with coefficients fitted to that trace alone.
 */
function extendTraces(
  session: Session,
  data: Traces,
  points: number,
  prediction: Prediction,
): Value {
  const length = data.shape?.at(-1) ?? data.re.length;
  const rows = data.re.length / length;
  if (rows * (length + points) > 4 * MAX_POINTS)
    throw new UserError(
      `lp returns at most ${4 * MAX_POINTS} points, not ${rows * (length + points)}`,
    );
  const [re, im] = [0, 1].map(() => new Float64Array(rows * (length + points)));
  const progress = session.report.progress("predicting");
  for (let row = 0; row < rows; row++) {
    const trace = part(data, row * length, (row + 1) * length);
    const filter = predictionFilter(trace, prediction, () => progress(row / rows));
    const longer = extended(trace, filter, points, prediction.append);
    re.set(longer.re, row * (length + points));
    im.set(longer.im, row * (length + points));
  }
  warnIfUnderdetermined(session, length, prediction);
  return { re, im, ...(data.shape && { shape: data.shape.with(-1, length + points) }) };
}

const lp = command({
  name: "lp",
  summary: "Extend FIDs, or repair their first points, by linear prediction",
  details:
    "Changes the FIDs of the current array or, given data, returns it extended, each row by itself.",
  params: {
    data: optional(traces, "the points; the current FIDs if not given"),
    pred: optional(
      is.integer({ min: 1, max: MAX_POINTS }),
      "points to add; if not given, 1 to data, and as many again to FIDs",
    ),
    slice,
    order,
    mode: optional(
      is.choice("f", "b", "fb", "bf"),
      "forward, backward, or the mean of both; f if not given, b for -repair",
    ),
    append: withDefault(is.choice("after", "before"), "after", "the end to extend"),
    badRoots: withDefault(
      is.choice("auto", "incr", "decr", "none"),
      "auto",
      "the roots to mend; auto takes those of growing lines",
    ),
    fixMode: withDefault(
      is.choice("on", "reflect"),
      "on",
      "put them on the unit circle, or reflect them in it",
    ),
    mirror,
    method,
    repair: optional(
      is.integer({ min: 1, max: MAX_POINTS }),
      "replace this many first points, in place of adding any",
    ),
    ...COPIED_FIDS,
  },
  conflicts: [
    ["data", "fid"],
    ["repair", "pred"],
    ["repair", "mirror"],
  ],
  returns: "{ re: Float64Array; im: Float64Array; shape?: number[] } | undefined",
  example: "simulateFids -fids 2 -points 256 -noise 0.01\nlp -repair 2\nlp -pred 256 -order 16",
  run({ data, pred, repair, mode, append, fid, ...rest }, session) {
    const prediction: Prediction =
      repair === undefined
        ? { ...rest, mode: mode ?? "f", append }
        : { ...rest, mode: mode ?? "b", append: "before" };
    if (data) {
      if (repair === undefined) return extendTraces(session, data, pred ?? 1, prediction);
      const length = data.shape?.at(-1) ?? data.re.length;
      if (repair >= length)
        throw new UserError(`a trace of ${length} points has too few to repair ${repair}`);
      const [re, im] = [data.re, data.im].map((values) =>
        values.filter((_, at) => at % length >= repair),
      );
      return extendTraces(
        session,
        { re, im, shape: data.shape?.with(-1, length - repair) },
        repair,
        prediction,
      );
    }
    const chosen = chooseFids(session, "lp", "FID", fid);
    const { axis } = chosen.array.layout;
    const job = { points: repair ?? pred ?? axis.size, isRepair: repair !== undefined };
    const steps = predictionSteps(
      chosen.array,
      chosen.fids,
      job,
      prediction,
      session.report.progress("predicting"),
    );
    warnIfUnderdetermined(session, axis.size, prediction);
    if (steps.length > 1) session.report.note("the delay of the digital filter was removed first");
    return job.isRepair && steps.length === 1
      ? applySteps(session, ...steps)
      : applyToAxis(session, chosen, ...steps);
  },
});

export const predictionCommands: Family = { title: "Linear prediction", commands: [lpModel, lp] };
