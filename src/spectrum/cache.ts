import { RecentlyUsed } from "../base/recently-used.js";
import type { Spectrum } from "./spectrum.js";

/** Keeps the regions read most recently, from any number of spectra, within a fixed size. */
export class SlabCache {
  private readonly regions: RecentlyUsed<Float32Array>;
  private spectrumCount = 0;

  constructor(maxBytes: number) {
    this.regions = new RecentlyUsed(maxBytes, (values) => values.byteLength);
  }

  /** The same spectrum, read through this cache. */
  wrap(spectrum: Spectrum): Spectrum {
    const id = this.spectrumCount++;
    return {
      ...spectrum,
      read: (slab, part = "real") => {
        const key = `${id} ${part} ${slab.map((span) => `${span.start}+${span.count}`).join()}`;
        const values = this.regions.take(key) ?? spectrum.read(slab, part);
        this.regions.put(key, values);
        return values;
      },
    };
  }
}
