import type { NoiseFilter, Signs } from "../analysis/pick.js";
import type { Table } from "../gdb/table.js";
import type { Palette } from "../render/palette.js";
import { fullRange, type PpmRange } from "../spectrum/axis.js";
import { planeOf, type AxisRoles, type Plane } from "../spectrum/plane.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import type { LoadedSpectrum } from "./loaded-spectrum.js";

export interface View {
  readonly w1?: PpmRange;
  readonly w2: PpmRange;
  /** Top of a 1D intensity scale; absent, it is the spectrum's maximum. */
  readonly top?: number;
}

export interface Contours {
  /** The lowest contour, in σ. */
  readonly clevel: number;
  readonly nlevels: number;
  readonly spacing: "geometric" | "linear";
  /** The ratio of neighbouring levels, if geometric. */
  readonly factor: number;
  readonly signs: Signs;
}

export interface OpenSpectrum {
  readonly name: string;
  readonly data: LoadedSpectrum;
  readonly roles: AxisRoles;
  /** The 0-based point in view on each of `roles.planes`. */
  readonly position: readonly number[];
  readonly view: View;
  readonly contours: Contours;
  readonly colours: Partial<Palette>;
  readonly peaks?: Table;
}

/** Settings that all spectra share. */
export interface Settings {
  /** The 1D picking threshold, in σ above the zero offset. */
  readonly thresh1D: number;
  readonly noiseFilter: NoiseFilter;
  readonly showPeaks: boolean;
  /** The room below a 1D baseline, as a multiple of the room above it. */
  readonly roomBelow: number;
}

/** All that commands can change. It is never changed in place, so undo only keeps old values. */
export interface State {
  readonly spectra: readonly OpenSpectrum[];
  readonly currentName?: string;
  /** Earlier views of the current spectrum, oldest first. */
  readonly previousViews: readonly View[];
  readonly settings: Settings;
}

export const DEFAULT_CONTOURS: Omit<Contours, "clevel"> = {
  nlevels: 20,
  spacing: "geometric",
  factor: 1.4,
  signs: "both",
};

export const EMPTY_STATE: State = {
  spectra: [],
  previousViews: [],
  settings: { thresh1D: 6, noiseFilter: 0, showPeaks: false, roomBelow: 0.1 },
};

export function fullView({ axes }: Spectrum, { w1, w2 }: AxisRoles): View {
  return { w1: w1 === undefined ? undefined : fullRange(axes[w1]), w2: fullRange(axes[w2]) };
}

export function planeInView({ data, roles, position }: OpenSpectrum): Plane {
  return planeOf(data.spectrum, roles, position);
}

/** Positive, rising and distinct. `unit` is the intensity of clevel 1. */
export function contourLevels(
  { clevel, nlevels, spacing, factor }: Contours,
  unit: number,
): number[] {
  const multiple = (step: number): number => (spacing === "linear" ? step + 1 : factor ** step);
  const levels = Array.from({ length: nlevels }, (_, step) => clevel * unit * multiple(step));
  return [...new Set(levels.filter(Number.isFinite))];
}
