// The cells of the ROI grid (one ROI in one spectrum): a cache of their contours and extremes, and
// 1D intensity scales.
import { ignoreProgress } from "../../base/progress.js";
import { boxOfRoi, type Roi } from "../../gdb/roi-table.js";
import type { Palette } from "../../render/palette.js";
import type { Layer, Size } from "../../render/scene.js";
import type { LoadedSpectrum } from "../../session/loaded-spectrum.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum, type View } from "../../session/state.js";
import { hasShifts } from "../../session/view.js";
import { fullRange } from "../../spectrum/axis.js";
import { patchExtremes } from "../../spectrum/patch-sums.js";
import { readPatch } from "../../spectrum/patches.js";
import { dataLayers } from "../view/index.js";
import { uncachedPlanes } from "./box-reader.js";
import { rowsOf, type SpectrumRow } from "./rows.js";

/** Enough for the contours of some 30,000 small ROIs. */
const CACHE_BYTES = 128 * 2 ** 20;
/** The estimated overhead of one cache entry: its key and its objects. */
const ENTRY_BYTES = 700;
/** The room above the tallest line of a 1D plot, as a fraction of its intensity range. */
const HEADROOM = 0.15;

type PatchExtremes = ReturnType<typeof patchExtremes>;

const bytesOf = (layer: Layer): number =>
  "cells" in layer
    ? layer.cells.length
    : "lines" in layer
      ? layer.lines.coordinates.buffer.byteLength
      : 0;

/** The limits of an ROI's picture. A 1D ROI spans all of w1. */
export function viewOfRoi(spectrum: OpenSpectrum, roi: Roi): View {
  const { w1 } = planeInView(spectrum);
  return { w2: roi.w2, w1: w1 && (roi.nDim === 2 ? roi.w1 : fullRange(w1)) };
}

/**
 * An LRU cache of what is computed for one ROI in one spectrum, keyed by all that it depends on. A
 * change to an ROI or a spectrum recomputes only its own column or row of the grid.
 */
class CellCache {
  // A Map iterates in insertion order, so its first key is the least recently used.
  private readonly entries = new Map<string, { readonly value: unknown; readonly bytes: number }>();
  private readonly dataNumbers = new WeakMap<LoadedSpectrum, number>();
  private readonly planeOf = uncachedPlanes();
  private dataCount = 0;
  private heldBytes = 0;

  /** Undefined if the ROI lies outside. */
  extremes(spectrum: OpenSpectrum, roi: Roi): PatchExtremes | undefined {
    const box = boxOfRoi(planeInView(spectrum), roi);
    return (
      box &&
      this.keep(spectrum, roi, "extremes", () => [
        patchExtremes(readPatch(this.planeOf(spectrum), box)),
        0,
      ])
    );
  }

  layers(
    spectrum: OpenSpectrum,
    roi: Roi,
    palette: Palette,
    { width, height }: Size,
  ): readonly Layer[] {
    const resolution = { width, height };
    const parts = [spectrum.contours, palette, resolution].map((part) =>
      Object.values(part).join(),
    );
    const look = [...parts, spectrum.drawing?.type].join();
    return this.keep(spectrum, roi, look, () => {
      const layers = dataLayers(
        spectrum,
        viewOfRoi(spectrum, roi),
        palette,
        resolution,
        ignoreProgress,
      );
      return [layers, layers.reduce((bytes, layer) => bytes + ENTRY_BYTES + bytesOf(layer), 0)];
    });
  }

  private keep<T>(
    spectrum: OpenSpectrum,
    roi: Roi,
    aspect: string,
    compute: () => [value: T, bytes: number],
  ): T {
    const { data, position, roles } = spectrum;
    if (!this.dataNumbers.has(data)) this.dataNumbers.set(data, this.dataCount++);
    const { w1, w2 } = viewOfRoi(spectrum, roi);
    const key = [this.dataNumbers.get(data), roles.w1, roles.w2, position, w1, w2, aspect].join(
      " ",
    );
    let entry = this.entries.get(key);
    if (entry) this.entries.delete(key);
    else {
      const [value, bytes] = compute();
      entry = { value, bytes: bytes + ENTRY_BYTES };
      this.heldBytes += entry.bytes;
    }
    this.entries.set(key, entry);
    if (this.heldBytes > CACHE_BYTES) this.shrink();
    return entry.value as T;
  }

  private shrink(): void {
    for (const [key, { bytes }] of this.entries) {
      if (this.heldBytes <= 0.9 * CACHE_BYTES) break;
      this.entries.delete(key);
      this.heldBytes -= bytes;
    }
  }
}

const caches = new WeakMap<Session, CellCache>();

export function cellCacheOf(session: Session): CellCache {
  const cache = caches.get(session) ?? new CellCache();
  caches.set(session, cache);
  return cache;
}

/**
 * The bottom and top of an intensity scale that holds zero and the ROI's data in every 1D row;
 * undefined if there is no such data.
 */
export function fittingScale(
  session: Session,
  rows: readonly SpectrumRow[],
  roi: Roi,
): [number, number] | undefined {
  const progress = session.report.progress(`scaling ${roi.name}`);
  let [low, high] = [0, 0];
  rows.forEach(({ spectrum }, index) => {
    progress(index / rows.length);
    const { min = 0, max = 0 } =
      (is1D(spectrum) && cellCacheOf(session).extremes(spectrum, roi)) || {};
    if (Number.isFinite(max - min)) [low, high] = [Math.min(low, min), Math.max(high, max)];
  });
  return high > low ? [low, high + HEADROOM * (high - low)] : undefined;
}

export function scaleOverActiveSpectra(session: Session, roi: Roi): [number, number] | undefined {
  const spectra = session.state.spectra.filter(
    (spectrum) => !spectrum.isInactive && is1D(spectrum) && hasShifts(spectrum),
  );
  return fittingScale(session, rowsOf(spectra, undefined, 1), roi);
}
