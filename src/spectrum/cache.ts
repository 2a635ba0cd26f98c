import { once } from "../base/lazy.js";
import { lruCache, type LruCache } from "../base/lru-cache.js";
import type { Spectrum } from "./spectrum.js";

/** Keeps the slabs read most recently, from any number of spectra, within `maxBytes`. */
export class SlabCache {
  /** Made on first use: every session has a `SlabCache`, and many read no spectrum. */
  private readonly slabs: () => LruCache<Float32Array>;
  private spectrumCount = 0;

  constructor(maxBytes: number) {
    this.slabs = once(() => lruCache(maxBytes, (values) => values.byteLength));
  }

  /** The same spectrum, read through this cache. */
  wrap(spectrum: Spectrum): Spectrum {
    const id = this.spectrumCount++;
    return {
      ...spectrum,
      read: (slab, part = "real") => {
        const key = `${id} ${part} ${slab.map((span) => `${span.start}+${span.count}`).join()}`;
        const values = this.slabs().get(key) ?? spectrum.read(slab, part);
        this.slabs().set(key, values);
        return values;
      },
    };
  }
}
