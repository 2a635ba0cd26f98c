// The apodisation and acquisition time of each dimension: from the NMRPipe header, or as the user
// states them.
import { UserError } from "../../../base/errors.js";
import { parseDecimal, shortNumber } from "../../../base/numbers.js";
import { DIRECT_SLOT, PipeHeader, WORD } from "../../../formats/pipe/header.js";
import type { Axis } from "../../../spectrum/axis.js";
import type { Spectrum } from "../../../spectrum/spectrum.js";
import { byDimension, type DecayWindow, type Dimension, type Pair } from "./math/spectra.js";

/** What takes the place of the header's entries. */
export interface StatedProcessing {
  readonly windows: Pair<DecayWindow | undefined>;
  readonly seconds: Pair<number | undefined>;
}

export const WINDOW_CODES = { none: 0, sp: 1, em: 2 } as const;
const OTHER_WINDOWS: Readonly<Record<number, string>> = {
  3: "Lorentz-to-Gauss (GM)",
  4: "trapezoid (TM)",
  6: "triangle (TRI)",
  7: "Gauss (GMB)",
  8: "J-modulation (JMOD)",
};
const HALF_DWELL_SLACK_DEGREES = 10;

function sineWindow(off: number, end: number, power: number): DecayWindow | undefined {
  const isBell = off >= 0 && end <= 1 && off < end;
  return isBell && (power === 1 || power === 2) ? { shape: "sp", off, end, power } : undefined;
}

/** From `none`, `em LB` or `sp OFF END POWER`, split into words. */
export function parseWindow([name = "", ...words]: readonly string[]): DecayWindow | undefined {
  const figures = words.map(parseDecimal).filter((figure) => figure !== undefined);
  if (figures.length < words.length) return undefined;
  const form = `${name.toLowerCase()} ${figures.length}`;
  if (form === "none 0") return { shape: "none" };
  if (form === "em 1") return { shape: "em", lbHz: figures[0] };
  return form === "sp 3" ? sineWindow(figures[0], figures[1], figures[2]) : undefined;
}

export function describeWindow(window: DecayWindow): string {
  if (window.shape === "none") return "no window";
  const figures = window.shape === "em" ? [window.lbHz] : [window.off, window.end, window.power];
  return [window.shape, ...figures.map((figure) => shortNumber(figure, 4))].join(" ");
}

/** What a header holds of one axis. */
interface RecordedProcessing {
  /** The window, or the name of one that has no model. */
  readonly window: DecayWindow | string;
  readonly timePoints: number;
  readonly transformPoints: number;
  /** The digital filter's group delay, which shortens the decay. */
  readonly delayPoints: number;
}

function recordedIn(header: PipeHeader, slot: number, axis: Axis): RecordedProcessing {
  const code = header.field(slot, "windowCode");
  const [q1, q2, q3] = (["windowQ1", "windowQ2", "windowQ3"] as const).map((name) =>
    header.field(slot, name),
  );
  const windows: Readonly<Record<number, DecayWindow | string>> = {
    ...OTHER_WINDOWS,
    [WINDOW_CODES.none]: { shape: "none" },
    [WINDOW_CODES.em]: { shape: "em", lbHz: q1 },
    [WINDOW_CODES.sp]:
      sineWindow(q1, q2, q3) ?? `SP ${[q1, q2, q3].map((q) => shortNumber(q, 4)).join(" ")}`,
  };
  return {
    window: windows[code] ?? `code ${code}`,
    timePoints: header.field(slot, "acquiredPoints"),
    transformPoints: Math.max(axis.size, header.field(slot, "transformSize")),
    delayPoints: slot === DIRECT_SLOT ? Math.max(0, header.get(WORD.groupDelay)) : 0,
  };
}

/**
 * The acquisition time: (N − c)/SW·(1 − group delay/N), for N time points and the unextracted SW. A
 * sine bell ends on the last point, so c = 1; otherwise that point stands for half a dwell time
 * more, and c = ½.
 */
function recordedSeconds(
  { timePoints, transformPoints, delayPoints }: RecordedProcessing,
  window: DecayWindow,
  axis: Axis,
): number {
  const sweepHz = (axis.swHz * transformPoints) / axis.size;
  const steps = timePoints - (window.shape === "sp" ? 1 : 0.5);
  return timePoints > Math.max(1, delayPoints)
    ? (steps / sweepHz) * (1 - delayPoints / timePoints)
    : NaN;
}

function refusal(problem: string): UserError {
  return new UserError(
    problem,
    "state the processing with -window_1 and -window_2 ({sp OFF END POWER}, {em LB} or none) and the acquisition times with -aq {SECONDS SECONDS}",
  );
}

/** `stored` has the index of each dimension among the spectrum's axes. */
export function dimensionsOf(
  name: string,
  spectrum: Spectrum,
  stored: Pair<number>,
  stated: StatedProcessing,
): Pair<Dimension> {
  const { pipeHeader } = spectrum.details;
  const header = pipeHeader && new PipeHeader(Buffer.from(pipeHeader));
  const slots = header?.slots(spectrum.axes.length).reverse() ?? [];
  const axes = byDimension((d) => spectrum.axes[stored[d]]);
  const recorded = byDimension((d) => header && recordedIn(header, slots[stored[d]], axes[d]));
  // The dimension with the most time points is taken for the detected one, whose filter stops aliasing.
  const unfolded = Number((recorded[1]?.timePoints ?? 0) > (recorded[0]?.timePoints ?? 0));
  return byDimension((d): Dimension => {
    const [axis, record] = [axes[d], recorded[d]];
    const where = `dimension ${d + 1} (${axis.label})`;
    const window = stated.windows[d] ?? record?.window;
    if (window === undefined) throw refusal(`${name} does not record the window of ${where}`);
    if (typeof window === "string")
      throw refusal(
        `${name}: the window of ${where}, ${window}, has no lineshape here; sine bells of power 1 or 2 and the exponential have`,
      );
    const seconds = stated.seconds[d] ?? (record ? recordedSeconds(record, window, axis) : NaN);
    if (!(seconds > 0)) throw refusal(`${name} does not record the acquisition time of ${where}`);
    const periodPoints = record?.transformPoints ?? (axis.isCropped ? undefined : axis.size);
    const measuredShare =
      record && stated.seconds[d] === undefined
        ? record.timePoints / record.transformPoints
        : (seconds * axis.swHz) / axis.size;
    return {
      axis,
      window,
      seconds,
      periodPoints: d === unfolded ? undefined : periodPoints,
      foldsInverted:
        Math.abs(Math.abs(axis.firstOrderDegrees ?? 0) - 180) <= HALF_DWELL_SLACK_DEGREES,
      independentShare: Math.min(1, 2 * measuredShare),
    };
  });
}
