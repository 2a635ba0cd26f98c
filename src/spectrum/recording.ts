/** What a spectrometer noted about an experiment, beside raw and processed data alike. */
export interface Recording {
  readonly vendor: "bruker" | "varian" | "spinsolve";
  readonly title?: string;
  readonly solvent?: string;
  readonly pulseProgram?: string;
  readonly scans?: number;
  /** As the vendor writes it: Bruker's is a factor, and the others' are in dB. */
  readonly receiverGain?: number;
  /** When the acquisition began, in seconds since 1970. Varian and Spinsolve name no time zone, so theirs count as UTC. */
  readonly startedAt?: number;
  readonly durationSeconds?: number;
  /** What the intensities are proportional to. Some software has divided by one or both already. */
  readonly growsWith: readonly ("scans" | "gain")[];
  /** One unit of the spectrometer's intensity scale, in the data's values. Absent once the user has normalised them. */
  readonly unit?: number;
}

/** The factor by which a receiver gain multiplies the signal: 10^(dB/20), or Bruker's RG itself. */
export function amplification({ vendor }: Recording, receiverGain: number): number {
  return vendor === "bruker" ? receiverGain : 10 ** (receiverGain / 20);
}

/** The acquisition parameters of one axis, under the vendor's names. An array has several values. */
export type VendorParameters = Readonly<Record<string, number | string | (number | string)[]>>;
