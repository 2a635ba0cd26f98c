import { spectrumExtremes, type Extremes } from "../analysis/extremes.js";
import { estimateNoise, type Noise } from "../analysis/noise.js";
import { once } from "../base/lazy.js";
import type { Progress } from "../base/progress.js";
import { readPipeSeries } from "../formats/pipe-read.js";
import { readSpectrum } from "../formats/spectrum-formats.js";
import type { RegionCache } from "../spectrum/cache.js";
import { heldSpectrum, type HeldData } from "../spectrum/held.js";
import { ravel, stridesOf } from "../spectrum/region.js";
import { simulatedSpectrum, type Simulation } from "../spectrum/simulate.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import { diskFile, type FileVersion } from "./disk.js";

/** Plain data from which a spectrum can be loaded again. Several files are a plane series. */
export type Origin =
  | { readonly path: string; readonly files: readonly FileVersion[] }
  | { readonly simulation: Simulation }
  | { readonly held: HeldData };

/** In data without noise, levels count in this share of the largest magnitude instead of σ. */
const NOISELESS_UNIT = 1e-3;

function load(origin: Origin): Spectrum {
  if ("simulation" in origin) return simulatedSpectrum(origin.simulation);
  if ("held" in origin) return heldSpectrum(origin.held);
  const files = origin.files.map(diskFile);
  if (files.length === 1) return readSpectrum(files[0]);
  return readPipeSeries(files[0], (position, shape) => files[ravel(position, stridesOf(shape))]);
}

/** A spectrum with its statistics, each computed when first needed. */
export class LoadedSpectrum {
  /** For passes over all the data, which would only empty the cache. */
  readonly uncached: Spectrum;
  readonly spectrum: Spectrum;
  readonly realPaths: ReadonlySet<string>;
  readonly noise: () => Noise;
  private knownExtremes?: Extremes;

  constructor(
    readonly origin: Origin,
    cache: RegionCache,
  ) {
    this.uncached = load(origin);
    this.spectrum = "held" in origin ? this.uncached : cache.wrap(this.uncached);
    this.realPaths = new Set("files" in origin ? origin.files.map((file) => file.realPath) : []);
    this.noise = once(() => estimateNoise(this.uncached));
  }

  extremes(progress: Progress): Extremes {
    return (this.knownExtremes ??= spectrumExtremes(this.uncached, progress));
  }

  /** What contour levels and thresholds are multiples of: σ, unless that is 0. */
  levelUnit(progress: Progress): number {
    const { sigma } = this.noise();
    if (sigma > 0) return sigma;
    const { min, max } = this.extremes(progress);
    return NOISELESS_UNIT * Math.max(-min, max) || 1;
  }
}
