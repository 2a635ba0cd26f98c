// The processing that a spectrometer stored, in nmrsh's conventions.
import type { PpmRange } from "../../spectrum/axis.js";
import type { Phase } from "../phasing/phase.js";
import type { SolventFilter } from "../solvent.js";
import type { WindowFunction } from "../windows.js";

/** The kinds of stored setting that a user can leave out, in the order in which they act. */
export const SETTING_KINDS = [
  "shift",
  "offset",
  "solvent",
  "prediction",
  "window",
  "phase",
  "reverse",
  "reference",
  "strip",
  "magnitude",
  "baseline",
] as const;

export type SettingKind = (typeof SETTING_KINDS)[number];

/** Parameters under the vendor's names, as in `Acquisition.stored`. */
export type StoredParameters = Readonly<Partial<Record<string, number>>>;

/** Whether the user wants a kind of setting followed. */
export type Follows = (kind: SettingKind) => boolean;

/** Linear prediction, in complex points from 0. It is fitted to the points from `from` up to `to`. */
export interface StoredPrediction {
  /** `after` and `before` add points, and `first` replaces the first ones. */
  readonly place: "after" | "before" | "first";
  readonly points: number;
  readonly order: number;
  readonly from: number;
  readonly to: number;
  /** With `after`: the first point that is predicted. */
  readonly start?: number;
}

/** The settings that all FIDs of an array must share. */
export interface CommonSettings {
  /** How many complex points of the FID were used. */
  readonly usedPoints?: number;
  /** Points dropped from the start of the FID; if negative, zeros put before it. */
  readonly shiftPoints?: number;
  readonly removesOffset?: boolean;
  /** Moves all lines towards higher shifts. */
  readonly shiftHz?: number;
  readonly solventFilters?: readonly SolventFilter[];
  readonly predictions?: readonly StoredPrediction[];
  readonly firstPoint?: number;
  readonly isReversed?: boolean;
  /** The part of the spectrum that was kept: its two ends, as fractions of the width. */
  readonly strip?: readonly [number, number];
  /** 1 for a magnitude spectrum and 2 for a power spectrum. */
  readonly magnitudePower?: number;
}

export interface StoredBaseline {
  readonly degree: number;
  /** The part that was corrected; all if absent. */
  readonly range?: PpmRange;
}

export interface UnsupportedSetting {
  /** The kind whose skipping avoids it, if there is one. */
  readonly kind?: SettingKind;
  readonly setting: string;
}

export interface StoredProcessing {
  readonly common: CommonSettings;
  /** Apodisation; empty where the operator chose to have none. */
  readonly windows?: readonly WindowFunction[];
  /** The length of the Fourier transform. */
  readonly points?: number;
  readonly phase?: Phase;
  /** Where a search for the first-order phase should start, in degrees. */
  readonly expectedP1?: number;
  readonly baseline?: StoredBaseline;
  /** The shift scale is to be kept, and not set by a standard. */
  readonly isReferenced: boolean;
  /** That scale merely counts from the carrier. */
  readonly lacksReference?: boolean;
  readonly unsupported: readonly UnsupportedSetting[];
}

/** Notes a setting that cannot be followed, and stands in for its value. */
export type Refuse = (kind: SettingKind | undefined, setting: string) => undefined;
