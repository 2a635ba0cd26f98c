import type { Spectrum } from "./spectrum.js";

/** Keeps the regions read most recently, from any number of spectra, within a fixed size. */
export class RegionCache {
  // A Map iterates in insertion order, so its first key is the least recently used.
  private readonly regions = new Map<string, Float32Array>();
  private heldBytes = 0;
  private spectrumCount = 0;

  constructor(private readonly maxBytes: number) {}

  /** The same spectrum, read through this cache. */
  wrap(spectrum: Spectrum): Spectrum {
    const id = this.spectrumCount++;
    return {
      ...spectrum,
      read: (region, part = "real") => {
        const key = `${id} ${part} ${region.map((span) => `${span.start}+${span.count}`).join()}`;
        const values = this.remove(key) ?? spectrum.read(region, part);
        this.add(key, values);
        return values;
      },
    };
  }

  private add(key: string, values: Float32Array): void {
    this.regions.set(key, values);
    this.heldBytes += cost(values);
    for (const oldest of this.regions.keys()) {
      if (this.heldBytes <= this.maxBytes) break;
      this.remove(oldest);
    }
  }

  private remove(key: string): Float32Array | undefined {
    const values = this.regions.get(key);
    if (values && this.regions.delete(key)) this.heldBytes -= cost(values);
    return values;
  }
}

/** The constant covers the key and the objects, so that tiny regions are bounded too. */
function cost(values: Float32Array): number {
  return values.byteLength + 512;
}
