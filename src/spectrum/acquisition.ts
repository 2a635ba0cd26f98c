/** How one row of raw data was recorded. */
export interface FidRecord {
  /** From the start of the first FID, counting any experiments that ran in between. */
  readonly startSeconds: number;
  readonly durationSeconds: number;
  readonly scans: number;
  /** Where it is not the same for all FIDs. */
  readonly receiverGain?: number;
  /** Where a FID is an experiment of its own: its folder. */
  readonly experiment?: string;
  /** The left edge by this FID's own parameters. The spectrum's axis has that of the first FID. */
  readonly firstPpm: number;
  /** Where a FID is an experiment of its own: its processing, in place of `Acquisition.stored`. */
  readonly stored?: Readonly<Record<string, number>>;
}

/** What a spectrometer recorded beside its raw data, as far as processing needs it. */
export interface Acquisition {
  /**
   * With X the plain DFT, spectrum point i is X[(⌊N/2⌋ − i) mod N] for Bruker and
   * X[(⌊N/2⌋ + i) mod N] for the others.
   */
  readonly vendor: "bruker" | "varian" | "spinsolve";
  /** The group delay of a digital filter that is still in the data, in complex points. */
  readonly groupDelayPoints: number;
  /** The factor that brings the stored values to the scale of the spectrometer's own spectra. */
  readonly scale: number;
  /** One for each row, in row-major order. A duration is NaN where its parameters are missing. */
  readonly fids: readonly FidRecord[];
  /**
   * The processing stored for the direct axis, under the vendor's names and in its conventions.
   * What is absent or switched off is left out; yes and no are 1 and 0.
   * Later values of an array are `NAME[1]`, `NAME[2]`…, and a word is `NAME=WORD` with the value 1.
   */
  readonly stored: Readonly<Record<string, number>>;
}

/** How the points along a time axis tell the sign of a frequency. */
export interface Quadrature {
  /**
   * `states` has a real and an imaginary part for each time. `states-tppi` also negates every second
   * time. The others have one value for each: `sequential` is Bruker's QSEQ.
   */
  readonly mode: "states" | "states-tppi" | "magnitude" | "tppi" | "sequential";
  /** The imaginary parts are stored with the opposite sign. */
  readonly isNegated?: boolean;
  /**
   * Where the two rows A and B of a time are not yet its real and imaginary row, as with echo and
   * antiecho: those are w₀·A + w₁·B and w₂·A + w₃·B, with the FIDs in Bruker's sense of rotation.
   * These are the real and imaginary part of each w in turn, like Varian's f1coef.
   */
  readonly pairWeights?: readonly number[];
}
