import { valuesOf, type Patch } from "../analysis/patches.js";
import { UserError } from "../base/errors.js";
import { paletteFor } from "../render/palette.js";
import { centrePpm, fullRange, pointCount, shiftsOf, type Axis } from "../spectrum/axis.js";
import type { Plane } from "../spectrum/plane.js";
import type { Session } from "./session.js";
import { DEFAULT_DRAWING, type Contours } from "./settings.js";
import { planeInView, type OpenSpectrum } from "./state.js";
import type { ValueRecord } from "./value.js";

/** The most that a script is handed at once: 512 MB. */
const MAX_EXTRACTED_POINTS = 2 ** 27;

/** rNMR's `file.par`, under its names. Lists go by axis: w1, then w2. */
export function fileParameters(session: Session, spectrum: OpenSpectrum): ValueRecord {
  const { name, data } = spectrum;
  const { w1, w2 } = planeInView(spectrum);
  const axes = w1 ? [w1, w2] : [w2];
  const each = (of: (axis: Axis) => number | string): (number | string)[] => axes.map(of);
  const { min, max } = data.extremes(session.report.progress(`scanning ${name}`));
  return {
    "file.name": "path" in data.origin ? data.origin.path : null,
    user_title: name,
    number_dimensions: axes.length,
    axis: w1 ? ["w1", "w2"] : ["w2"],
    nucleus: each(({ label }) => label),
    matrix_size: each(pointCount),
    block_size: data.spectrum.details.ucsfTileShape?.slice(-axes.length) ?? null,
    downfield_ppm: each((axis) => fullRange(axis)[0]),
    upfield_ppm: each((axis) => fullRange(axis)[1]),
    center_ppm: each(centrePpm),
    spectrum_width_Hz: each(({ swHz }) => swHz),
    transmitter_MHz: each(({ obsMHz }) => obsMHz),
    noise_est: data.noise().sigma,
    zero_offset: data.noise().zeroOffset,
    min_intensity: min,
    max_intensity: max,
  };
}

export function conDispOf(signs: Contours["signs"]): boolean[] {
  return [signs !== "negative", signs !== "positive"];
}

/** rNMR's `graphics.par`, under its names. `usr` holds the limits of w2, then of w1. */
export function graphicsParameters({
  contours,
  colours,
  drawing,
  view,
}: OpenSpectrum): ValueRecord {
  const palette = paletteFor("dark", colours);
  return {
    ...contours,
    conDisp: conDispOf(contours.signs),
    ...DEFAULT_DRAWING,
    ...drawing,
    "pos.color": palette.positive,
    "neg.color": palette.negative,
    "proj.color": palette.trace,
    "peak.color": palette.peaks,
    fg: palette.axes,
    bg: palette.background,
    usr: [...view.w2, ...(view.w1 ?? [])],
  };
}

export function checkExtractable({ rows, columns }: Pick<Patch, "rows" | "columns">): void {
  if (rows.count * columns.count > MAX_EXTRACTED_POINTS)
    throw new UserError(
      `${rows.count} × ${columns.count} points are too many for a script; the limit is ${MAX_EXTRACTED_POINTS}`,
      "choose narrower limits",
    );
}

/** The points of a patch, laid out as `ed` gives them. */
export function dataRecord({ w1, w2 }: Plane, patch: Patch, filePar: ValueRecord): ValueRecord {
  const { rows, columns } = patch;
  checkExtractable(patch);
  return {
    "file.par": filePar,
    shape: w1 ? [rows.count, columns.count] : [columns.count],
    data: valuesOf(patch),
    w1: w1 ? shiftsOf(w1, rows) : null,
    w2: shiftsOf(w2, columns),
  };
}
