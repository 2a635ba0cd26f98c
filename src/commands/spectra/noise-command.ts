import { UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import { count } from "../../base/text.js";
import type { Origin } from "../../session/loaded-spectrum.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { boxInView, describeRange, requireShifts, requireW1 } from "../../session/view.js";
import { overlaps, type PpmRange } from "../../spectrum/axis.js";
import type { EmptyBox } from "../../spectrum/spectrum.js";
import { command, optional } from "../command.js";
import { TARGETS, targetsOf } from "../params/targets.js";
import * as is from "../types.js";

/** With fewer, σ would be uncertain by more than 10%. */
const LEAST_POINTS = 50;

function emptyBoxOf(spectrum: OpenSpectrum, ranges: { w1?: PpmRange; w2?: PpmRange }): EmptyBox {
  requireShifts(spectrum);
  const { name, roles } = spectrum;
  const plane = planeInView(spectrum);
  for (const [axis, range] of [
    [ranges.w1 && requireW1(spectrum), ranges.w1],
    [plane.w2, ranges.w2],
  ] as const)
    if (axis && range && !overlaps(axis, range))
      throw new UserError(`${describeRange(range)} lies outside axis ${axis.label} of ${name}`);
  const box = boxInView(plane, { w1: ranges.w1, w2: ranges.w2 ?? [Infinity, -Infinity] });
  const points = box.rows.count * box.columns.count;
  if (points >= LEAST_POINTS) return { ...box, roles };
  throw new UserError(
    `that region holds ${count(points, "point")} of ${name}; the noise needs at least ${LEAST_POINTS}`,
  );
}

export const specNoise = command({
  name: "specNoise",
  summary: "Return the noise σ, or say where or how it is to be measured",
  details:
    "Contours, picking, signal to noise and fits all use it. With -w1 or -w2 it is the standard deviation in that region, " +
    "which must hold no signal. clevel stays as it is, so the contours move with σ.",
  params: {
    w1: optional(is.ppmRange, "an empty region's limits on the vertical axis, if not all of it"),
    w2: optional(is.ppmRange, "its limits on the horizontal axis, if not all of it"),
    method: optional(
      is.choice("measured", "rnmr"),
      "in place of a region: find the empty parts, or take rNMR's estimate",
    ),
    ...TARGETS,
  },
  conflicts: [
    ["w1", "method"],
    ["w2", "method"],
  ],
  returns: "number",
  example: "specNoise -w1 {134 132} -w2 {10.5 10}\nspecNoise -method measured",
  run({ w1, w2, method, ...targets }, session) {
    const sourceFor = (spectrum: OpenSpectrum): Origin["noise"] =>
      method === "rnmr" ? method : method ? undefined : emptyBoxOf(spectrum, { w1, w2 });
    const spectra = targetsOf(session, targets);
    if ((w1 ?? w2 ?? method) === undefined) return spectra[0].data.noise().sigma;
    const changed = spectra.map((spectrum) => ({
      ...spectrum,
      data: spectrum.data.withNoise(sourceFor(spectrum)),
    }));
    session.replace(changed);
    const [before, after] = [spectra, changed].map(([{ data }]) => data.noise().sigma);
    session.report.note(
      `${spectra[0].name}: noise ${shortNumber(after, 4)}, in place of ${shortNumber(before, 4)}`,
    );
    return after;
  },
});
