// NMRWish's commands for reading the NMRPipe header and for converting between points and units.
import { UsageError } from "../../base/errors.js";
import { formatValue } from "../../base/printf.js";
import { WORD } from "../../formats/pipe/header.js";
import { ownPipeHeader, USUAL_SLOTS } from "../../formats/pipe/new-header.js";
import { pipeParameter } from "../../formats/pipe/parameters.js";
import { parseFormat } from "../../gdb/notation.js";
import type { Session } from "../../session/session.js";
import type { Axis } from "../../spectrum/axis.js";
import { AXIS_LETTERS, findAxis } from "../../spectrum/axis-names.js";
import { fromPoint, parseMeasure, toPoint, UNITS } from "../../spectrum/units.js";
import { command, optional, required, withDefault } from "../command.js";
import { asReal } from "../params/reals.js";
import {
  asSourceSpectrum,
  findSource,
  recordedParameter,
  type SourceSpectrum,
} from "../spectra/index.js";
import * as is from "../types.js";
import { regionName } from "./cutting.js";

const SOURCE_ABOUT = "a file, an open spectrum, or a region's number";
const DIM_ABOUT = "the axis: CUR_XDIM to CUR_ADIM, X_AXIS to A_AXIS, 1 to 4, or its label";
const unit = is.choice(...UNITS);
const fmt = optional(
  {
    ...is.text,
    placeholder: "%CODE",
    expectation: "one printf code, such as %.3f",
    typeScript: "string",
    convert: (value) => (typeof value === "string" ? parseFormat(value) : undefined),
  },
  "return text, printed with this code",
);

/** Header parameters that are counts, flags or codes, which Tcl gets as integers. */
const INTEGER_PARAMETERS =
  /(SIZE|COUNT|SPECNUM|FLAG|ORDER\d|TRANSPOSED|2DPHASE|SCANS|CENTER|UNITS|AQSIGN|APOD|CODE|ZF|X1|XN)$/i;

/** What `-in` names: a file if one exists, else a region or an open spectrum. */
function headerSource(session: Session, name: string): SourceSpectrum {
  const region = session.files.exists(name) ? undefined : session.find(regionName(name));
  return region ? asSourceSpectrum(region) : findSource(session, name);
}

/**
 * The stored axis that `dim` names: 0 for X to 3 for A. ABS_XDIM is the axis that was X when the
 * data was acquired.
 */
function storedAxis({ name, data: { spectrum } }: SourceSpectrum, dim: string): number {
  const header = ownPipeHeader(spectrum);
  // The header of one plane of a 3D or 4D series describes all axes of the series.
  const slots = header.slots(header.get(WORD.axisCount));
  const typed = dim.toUpperCase();
  const found = slots.findIndex(
    (slot, axis) =>
      [String(axis + 1), `CUR_${AXIS_LETTERS[axis]}DIM`].includes(typed) ||
      typed === `ABS_${AXIS_LETTERS[USUAL_SLOTS.findIndex((usual) => usual === slot)]}DIM`,
  );
  return found >= 0 ? found : spectrum.axes.length - 1 - findAxis(spectrum, dim, name);
}

/** The axis that `dim` names, as a spectrometer counts: 0 for the direct one. */
function acquiredAxis(source: SourceSpectrum, dim: string): number {
  return /^(NULL_DIM|0)$/i.test(dim) ? 0 : storedAxis(source, dim);
}

function axisOf(session: Session, name: string, dim: string): Axis {
  const source = headerSource(session, name);
  const { spectrum } = source.data;
  return spectrum.axes[
    findAxis(spectrum, `${AXIS_LETTERS[storedAxis(source, dim)]}_AXIS`, source.name)
  ];
}

export const getParm = command({
  name: "getParm",
  summary: "Give a header or acquisition parameter of a spectrum",
  details:
    "Names of an axis start with ND: NDSIZE, NDSW, NDOBS, NDORIG, NDCAR, NDLABEL, NDP0, NDP1, NDAPOD, NDQUADFLAG and others. " +
    "Those of the file start with FD, such as FDDIMCOUNT and FDF2SW. Other formats answer as they would once converted. " +
    "Also title, solvent, pulseProgram, scans, receiverGain and date, and the vendor's own names, such as TE, D1 or d1; for Bruker data, -dim chooses among acqus, acqu2s and so on.",
  params: {
    in: required(is.path, SOURCE_ABOUT),
    parm: required(is.text, "the parameter"),
    dim: withDefault(is.text, "CUR_XDIM", DIM_ABOUT),
    fmt,
  },
  returns: "number | string | (number | string)[]",
  example: "getParm -in simulated -parm NDSW -dim CUR_XDIM -fmt %f",
  run(args, session, shell) {
    const source = headerSource(session, args.in);
    const recorded = recordedParameter(source, args.parm, () => acquiredAxis(source, args.dim));
    if (Array.isArray(recorded)) return recorded;
    if (recorded !== undefined) return args.fmt ? formatValue(args.fmt, recorded) : recorded;
    const value = pipeParameter(ownPipeHeader(source.data.spectrum), args.parm, () => {
      if (!/^(NULL_DIM|0)$/i.test(args.dim)) return storedAxis(source, args.dim);
      throw new UsageError(
        `getParm: ${args.parm} belongs to an axis`,
        "name it with -dim, such as CUR_XDIM",
      );
    });
    return args.fmt
      ? formatValue(args.fmt, value)
      : INTEGER_PARAMETERS.test(args.parm)
        ? value
        : asReal(value, shell);
  },
});

export const pnt2spec = command({
  name: "pnt2spec",
  summary: "Convert a point of an axis, counted from 1, to ppm, Hz or %",
  params: {
    in: required(is.path, SOURCE_ABOUT),
    dim: required(is.text, DIM_ABOUT),
    point: required(is.number(), "the point; it may be fractional, or lie off the axis"),
    unit: withDefault(unit, "ppm", "of the result"),
    fmt,
  },
  returns: "number | string",
  example: "pnt2spec simulated CUR_XDIM 1 ppm",
  run(args, session, shell) {
    const value = fromPoint(axisOf(session, args.in, args.dim), args.point - 1, args.unit);
    return args.fmt ? formatValue(args.fmt, value) : asReal(value, shell);
  },
});

export const spec2pnt = command({
  name: "spec2pnt",
  summary: "Convert a place in ppm, Hz or % to a fractional point, counted from 1",
  params: {
    in: required(is.path, SOURCE_ABOUT),
    dim: required(is.text, DIM_ABOUT),
    place: required({ ...is.text, typeScript: "string | number" }, "such as 8.2ppm, 4900hz or 50%"),
    unit: withDefault(unit, "ppm", "of a place that names none"),
    fmt,
  },
  returns: "number | string",
  example: "spec2pnt simulated CUR_XDIM 8.2ppm",
  run(args, session, shell) {
    const value =
      1 + toPoint(axisOf(session, args.in, args.dim), parseMeasure(args.place, args.unit));
    return args.fmt ? formatValue(args.fmt, value) : asReal(value, shell);
  },
});
