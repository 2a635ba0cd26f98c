import { paletteFor } from "../../render/palette.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING, type Contours } from "../../session/settings.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import type { ValueRecord } from "../../session/value.js";
import { centrePpm, fullRange, pointCount, type Axis } from "../../spectrum/axis.js";

/** rNMR's `file.par`, under its names. Lists go by axis: w1, then w2. Intensities are multiplied by `scale`. */
export function fileParameters(session: Session, spectrum: OpenSpectrum, scale = 1): ValueRecord {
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
    noise_est: scale * data.noise().sigma,
    zero_offset: scale * data.noise().zeroOffset,
    min_intensity: scale * min,
    max_intensity: scale * max,
  };
}

/** rNMR's `conDisp`: whether positive, then negative, contours are shown. */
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
