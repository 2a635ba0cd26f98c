/** How one row of raw data was recorded. */
export interface FidRecord {
  /** From the start of the first FID, counting any experiments that ran in between. */
  readonly startSeconds: number;
  readonly durationSeconds: number;
  readonly scans: number;
  /** Where it is not the same for all FIDs. */
  readonly receiverGain?: number;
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
  readonly pulseProgram?: string;
  readonly receiverGain?: number;
  /**
   * The processing stored for the direct axis, under the vendor's names and in its conventions.
   * What is absent or switched off is left out; yes and no are 1 and 0.
   * Bruker: WDW LB GB SSB TM1 TM2 SI TDeff FCOR BC_mod PKNL PH_mod PHC0 PHC1 REVERSE OFFSET SF.
   * Varian: lb gf gfs sb sbs awc fn rp lp lsfid fpmult. Spinsolve: p0Phase p1Phase zf.
   */
  readonly stored: Readonly<Record<string, number>>;
}
