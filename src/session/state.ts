import { EMPTY_HIERARCHY, type Hierarchy } from "../gdb/hierarchy.js";
import type { Table } from "../gdb/table.js";
import type { Palette } from "../render/palette.js";
import { fullRange, type PpmRange } from "../spectrum/axis.js";
import { LOWEST_CLEVEL } from "../spectrum/noise.js";
import { planeOf, type AxisRoles, type Plane } from "../spectrum/plane.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import type { LoadedSpectrum } from "./loaded-spectrum.js";
import {
  DEFAULT_CONTOURS,
  DEFAULT_DRAWING,
  DEFAULT_SETTINGS,
  entriesLike,
  NO_COLOURS,
  type AxisName,
  type Contours,
  type Drawing,
  type Preferences,
  type Settings,
} from "./settings.js";

export type { Contours, Settings };

/** The part of a spectrum that is shown. */
export interface View {
  readonly w1?: PpmRange;
  readonly w2: PpmRange;
  /** Top of a 1D intensity scale. The default is the spectrum's maximum. */
  readonly top?: number;
}

/** A spectrum's data, with its view, contour settings and peak list. */
export interface OpenSpectrum {
  readonly name: string;
  readonly data: LoadedSpectrum;
  readonly roles: AxisRoles;
  /** The 0-based point in view on each of `roles.planes`. */
  readonly position: readonly number[];
  readonly view: View;
  readonly contours: Contours;
  readonly colours: Partial<Palette>;
  readonly drawing?: Partial<Drawing>;
  readonly peaks?: Table;
  /** A row (along w2) or column (along w1) to draw over the contours, by its shift on the other axis. */
  readonly slice?: { readonly along: AxisName; readonly ppm: number };
  /** Set if the spectrum is overlaid. Overlays are drawn in rising order of rank. */
  readonly overlayRank?: number;
  /** Left out of the ROI grid and of summaries. */
  readonly isInactive?: boolean;
}

/**
 * All that commands can change. It is never changed in place, so undo only keeps old values.
 * A job that keeps results of a type of its own adds their fields here, from its state.ts.
 * Every field is stored in workspaces and backups: see store/boundary.ts.
 */
export interface State {
  readonly spectra: readonly OpenSpectrum[];
  readonly currentName?: string;
  /** Earlier views of the current spectrum, oldest first. */
  readonly previousViews: readonly View[];
  readonly settings: Settings;
  /** Only the preferences that the user has set. */
  readonly preferences: Partial<Preferences>;
  readonly rois?: Table;
  /** The ROI names that end in a number which nmrsh added, not the user. */
  readonly numberedRois?: readonly string[];
  /** The ROI summary, from `rSum`. */
  readonly summary?: Table;
  /** The dBases, and the edits of other tables. */
  readonly gdb: Hierarchy;
}

export const EMPTY_STATE: State = {
  spectra: [],
  previousViews: [],
  settings: DEFAULT_SETTINGS,
  preferences: {},
  gdb: EMPTY_HIERARCHY,
};

/** The lowest contour in σ for newly opened spectra. Undefined if it is to be chosen from the data. */
export function preferredClevel({ preferences: { clevel } }: State): number | undefined {
  return clevel === "auto" ? undefined : clevel;
}

/** The contours, colours and plot type that the preferences give a newly opened spectrum. */
export function initialAppearance(
  state: State,
): Pick<OpenSpectrum, "contours" | "colours" | "drawing"> {
  const { preferences } = state;
  return {
    contours: {
      clevel: preferredClevel(state) ?? LOWEST_CLEVEL,
      ...DEFAULT_CONTOURS,
      ...entriesLike(DEFAULT_CONTOURS, preferences),
    },
    colours: entriesLike(NO_COLOURS, preferences),
    drawing: entriesLike(DEFAULT_DRAWING, preferences),
  };
}

export function fullView({ axes }: Spectrum, { w1, w2 }: AxisRoles): View {
  return { w1: w1 === undefined ? undefined : fullRange(axes[w1]), w2: fullRange(axes[w2]) };
}

/** A newly opened spectrum, with the whole of its first plane in view. */
export function asOpened(
  state: State,
  name: string,
  data: LoadedSpectrum,
  roles: AxisRoles,
): OpenSpectrum {
  const [position, view] = [roles.planes.map(() => 0), fullView(data.spectrum, roles)];
  return { name, data, roles, position, view, ...initialAppearance(state) };
}

export function planeInView({ data, roles, position }: OpenSpectrum): Plane {
  return planeOf(data.spectrum, roles, position);
}

/**
 * The positive contour levels as intensities, rising and distinct. Level k = 0 … nlevels − 1 is
 * clevel · unit · factor^k or, with linear spacing, clevel · unit · (k + 1). `unit` is normally σ.
 */
export function contourLevels(
  { clevel, nlevels, spacing, factor }: Contours,
  unit: number,
): number[] {
  const multiple = (step: number): number => (spacing === "linear" ? step + 1 : factor ** step);
  const levels = Array.from({ length: nlevels }, (_, step) => clevel * unit * multiple(step));
  return [...new Set(levels.filter(Number.isFinite))];
}
