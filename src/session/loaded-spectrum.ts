import { dirname } from "node:path";
import type { Progress } from "../base/progress.js";
import { mapFiles, type Experiment } from "../formats/experiment.js";
import { joinFids, withRecordedPace } from "../formats/fid-series.js";
import { readPipeSeries } from "../formats/pipe/read.js";
import { readExperiment, readSpectrum } from "../formats/spectrum-formats.js";
import { ravel, stridesOf } from "../math/slab.js";
import { FidArray } from "../process/fid-array.js";
import { simulatedFids, type FidSimulation } from "../process/simulate-fids.js";
import type { ProcessingStep } from "../process/steps.js";
import { SlabCache } from "../spectrum/cache.js";
import type { Cut } from "../spectrum/cut.js";
import { cutSpectrum } from "../spectrum/cut-spectrum.js";
import { spectrumExtremes, type IntensityRange } from "../spectrum/extremes.js";
import { heldSpectrum, type HeldData } from "../spectrum/held.js";
import { spectrumNoise } from "../spectrum/noise.js";
import { rnmrNoise, type Noise } from "../spectrum/rnmr-noise.js";
import { simulatedSpectrum, type Simulation } from "../spectrum/simulate.js";
import type { EmptyBox, FileDetails, Spectrum } from "../spectrum/spectrum.js";
import { diskFile, type FileVersion } from "./files/disk.js";

/** A spectrum that is read from one or more files. */
export interface FileOrigin {
  /** As the user wrote it. */
  readonly path: string;
  /** Every file that is read. Without `experiments`, several are the planes of an NMRPipe series. */
  readonly files: readonly FileVersion[];
  /** Raw data from a spectrometer. Each file is given by its index in `files`. */
  readonly experiments?: readonly Experiment<number>[];
  /** The indices in `experiments` of the FIDs that are joined into a series. */
  readonly series?: readonly number[];
  /** The FIDs are timed by their scans alone. */
  readonly ignoresTimeStamps?: boolean;
  /** The spectrum's name, if the last part of the path (such as `fid`) would not identify it. */
  readonly name?: string;
}

/** A region too large to hold, which is cut from its source whenever a part of it is read. */
export interface CutOrigin {
  readonly source: Origin;
  readonly cut: Cut;
  readonly details: FileDetails;
}

/** Plain data from which a spectrum can be loaded again. */
export type Origin = (
  | FileOrigin
  | { readonly simulation: Simulation }
  | { readonly held: HeldData }
  | { readonly region: CutOrigin }
  | { readonly fidSimulation: FidSimulation }
) & {
  /** The processing steps, which are applied to each row (FID). */
  readonly steps?: readonly ProcessingStep[];
  /** Open beside another spectrum of the same files, not in its place. */
  readonly isCopy?: boolean;
  /** What referencing has added to the shifts of each stored axis. */
  readonly referencePpm?: readonly number[];
  /** rNMR's estimate, or a box that the user has named. Absent, the empty parts are found. */
  readonly noise?: "rnmr" | EmptyBox;
};

/** Where σ is 0, contour levels and thresholds are multiples of this fraction of the largest magnitude. */
export const NOISELESS_UNIT = 1e-3;

/** The data before any processing or referencing. */
export function loadOrigin(origin: Origin): Spectrum {
  if ("fidSimulation" in origin) return simulatedFids(origin.fidSimulation);
  if ("simulation" in origin) return simulatedSpectrum(origin.simulation);
  if ("held" in origin) return heldSpectrum(origin.held);
  if ("region" in origin) {
    const { source, cut, details } = origin.region;
    const { uncached } = loadContent(source, new SlabCache(0));
    return cutSpectrum(shifted(uncached, source.referencePpm), cut, details);
  }
  const files = origin.files.map(diskFile);
  const experiments = origin.experiments?.map((experiment) =>
    readExperiment(mapFiles(experiment, (place) => files[place])),
  );
  const { series, ignoresTimeStamps = false } = origin;
  if (experiments && series) {
    const paths = origin.experiments?.map(({ data }) => dirname(files[data].path)) ?? [];
    return joinFids(origin.name ?? origin.path, experiments, series, { paths, ignoresTimeStamps });
  }
  if (experiments) return ignoresTimeStamps ? experiments[0] : withRecordedPace(experiments[0]);
  if (files.length === 1) return readSpectrum(files[0]);
  return readPipeSeries(files[0], (position, shape) => files[ravel(position, stridesOf(shape))]);
}

function filesOf(origin: Origin): readonly FileVersion[] {
  return "files" in origin ? origin.files : "region" in origin ? filesOf(origin.region.source) : [];
}

/** The data and its statistics, which spectra that differ only in their referencing share. */
interface LoadedData {
  readonly source: Spectrum;
  readonly uncached: Spectrum;
  readonly cached: Spectrum;
  /** By `Origin.noise`. */
  readonly noises: Map<unknown, Noise>;
  extremes?: IntensityRange;
}

function loadContent(origin: Origin, cache: SlabCache, source = loadOrigin(origin)): LoadedData {
  const uncached = origin.steps ? new FidArray(source, origin.steps).asSpectrum() : source;
  const cached = "held" in origin || origin.steps ? uncached : cache.wrap(uncached);
  return { source, uncached, cached, noises: new Map() };
}

function shifted(spectrum: Spectrum, byPpm: readonly number[] | undefined): Spectrum {
  if (!byPpm) return spectrum;
  const axes = spectrum.axes.map((axis, at) => ({ ...axis, firstPpm: axis.firstPpm + byPpm[at] }));
  return { ...spectrum, axes };
}

/** A spectrum with its noise estimate and its extremes, each computed when first needed. */
export class LoadedSpectrum {
  /** For passes over all the data, which would only evict what the cache holds. */
  readonly uncached: Spectrum;
  readonly spectrum: Spectrum;
  readonly realPaths: ReadonlySet<string>;

  constructor(
    readonly origin: Origin,
    private readonly cache: SlabCache,
    private readonly content = loadContent(origin, cache),
  ) {
    const { referencePpm, noise } = origin;
    [this.uncached, this.spectrum] = [content.uncached, content.cached].map((data) =>
      shifted(typeof noise === "object" ? { ...data, emptyBox: noise } : data, referencePpm),
    );
    this.realPaths = new Set(filesOf(origin).map((file) => file.realPath));
  }

  /** The same data, with these amounts added to the original shifts of the stored axes. */
  referenced(referencePpm: readonly number[]): LoadedSpectrum {
    return new LoadedSpectrum({ ...this.origin, referencePpm }, this.cache, this.content);
  }

  noise(): Noise {
    const [{ noises }, source] = [this.content, this.origin.noise];
    const noise =
      noises.get(source) ?? (source === "rnmr" ? rnmrNoise : spectrumNoise)(this.uncached);
    noises.set(source, noise);
    return noise;
  }

  /** The same data, with its noise found in another way. */
  withNoise(noise: Origin["noise"]): LoadedSpectrum {
    return new LoadedSpectrum({ ...this.origin, noise }, this.cache, this.content);
  }

  /** The data row by row, in double precision. */
  rows(): FidArray {
    const { source } = this.content;
    const { steps = [], referencePpm } = this.origin;
    const last = source.axes.length - 1;
    const byPpm = source.axes.map((_, axis) => (axis === last ? (referencePpm?.at(-1) ?? 0) : 0));
    return new FidArray(shifted(source, byPpm), steps);
  }

  /** The same data after more processing steps. */
  processed(steps: readonly ProcessingStep[], change: Pick<Origin, "isCopy"> = {}): LoadedSpectrum {
    const origin = { ...this.origin, ...change, steps: [...(this.origin.steps ?? []), ...steps] };
    const content = loadContent(origin, this.cache, this.content.source);
    // Dropping FIDs can remove axes, so referencing is matched from the direct axis back. Pseudo axes get none.
    const referencePpm =
      origin.referencePpm &&
      content.uncached.axes.map(({ domain }, axis, { length }) =>
        domain === "pseudo" ? 0 : (origin.referencePpm?.at(axis - length) ?? 0),
      );
    // An empty box is a set of points, which mean something else on another axis.
    const [before, after] = [this.content, content].map(({ uncached }) =>
      uncached.axes.map(({ size, domain }) => `${domain} ${size}`).join(),
    );
    const noise = typeof origin.noise === "object" && before !== after ? undefined : origin.noise;
    return new LoadedSpectrum({ ...origin, referencePpm, noise }, this.cache, content);
  }

  extremes(progress: Progress): IntensityRange {
    return (this.content.extremes ??= spectrumExtremes(this.uncached, progress));
  }

  /** The unit of contour levels and thresholds: the noise σ or, if σ is 0, NOISELESS_UNIT · max |value|, or else 1. */
  levelUnit(progress: Progress): number {
    const { sigma } = this.noise();
    if (sigma > 0) return sigma;
    const { min, max } = this.extremes(progress);
    return NOISELESS_UNIT * Math.max(-min, max) || 1;
  }
}
