// What referencing knows of deuterated solvents. All shifts are in ppm from TMS.
// The solvents' lines are those of UCLA's WebSpectra, "Notes on NMR Solvents"
// (chem.ucla.edu/~webspectra/NotesOnSolvents.html). Those of silicone grease are from the tables of
// impurities in the package nmr-processing 9.

/** The signal by which a solvent is known on one nucleus: its residual ¹H, or its own ¹³C. */
export interface SolventSignal {
  readonly solvent: string;
  readonly ppm: number;
  /** How far the lines that coupling to ²H makes may lie from the tallest. */
  readonly spreadHz: number;
  readonly greasePpm: number;
}

type Shifts = readonly [solventPpm: number, greasePpm: number];

interface Solvent {
  readonly name: string;
  /** How spectrometers spell it, in lower case and with only letters and digits. */
  readonly spelt: RegExp;
  readonly proton: Shifts;
  readonly carbon: Shifts;
  /** The residual proton has no ²H on its own carbon. */
  readonly isSinglet?: boolean;
}

/** Where the tables give no shift for grease, that in CDCl₃ stands in. */
const USUAL_GREASE = { proton: 0.07, carbon: 1.19 } as const;

const SOLVENTS: readonly Solvent[] = [
  {
    name: "CDCl3",
    spelt: /^(cdcl3|chloroform)/,
    proton: [7.26, 0.07],
    carbon: [77.2, 1.19],
    isSinglet: true,
  },
  {
    name: "DMSO-d6",
    spelt: /^(dmso|dimethylsul)/,
    proton: [2.5, -0.06],
    carbon: [39.5, USUAL_GREASE.carbon],
  },
  {
    name: "CD3OD",
    spelt: /^(cd3o[dh]|meo[dh]|methanol)/,
    proton: [3.31, 0.1],
    carbon: [49.1, 2.1],
  },
  {
    name: "acetone-d6",
    spelt: /^(acetone?(d6)?$|cd3cocd3|cd32co)/,
    proton: [2.05, 0.13],
    carbon: [29.9, 1.4],
  },
  {
    name: "CD3CN",
    spelt: /^(cd3cn|acetonitril|mecn)/,
    proton: [1.94, 0.08],
    carbon: [118.7, USUAL_GREASE.carbon],
  },
  {
    name: "C6D6",
    spelt: /^(c6d6|benzene)/,
    proton: [7.16, 0.29],
    carbon: [128.4, 1.38],
    isSinglet: true,
  },
  {
    name: "CD2Cl2",
    spelt: /^(cd2cl2|dichloromethane|methylenechloride)/,
    proton: [5.32, 0.09],
    carbon: [54, 1.22],
  },
];

const AQUEOUS = /[hd]2o|water|deuteriumoxide|urine|plasma|serum/;
const SPREAD_HZ = { singlet: 1, proton: 5, carbon: 70 } as const;

const plainly = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** Water is no reference: its line moves with temperature, and is mostly suppressed. */
export const isAqueous = (name = ""): boolean => AQUEOUS.test(plainly(name));

/** Undefined for water and its mixtures, and for a solvent or a nucleus that is not listed. */
export function solventSignal(name = "", nucleus?: string): SolventSignal | undefined {
  const found = SOLVENTS.find(({ spelt }) => spelt.test(plainly(name)));
  const kind = nucleus === "1H" ? "proton" : nucleus === "13C" ? "carbon" : undefined;
  if (!found || !kind || isAqueous(name)) return undefined;
  const [ppm, greasePpm] = found[kind];
  const spreadHz = SPREAD_HZ[kind === "proton" && found.isSinglet ? "singlet" : kind];
  return { solvent: found.name, ppm, spreadHz, greasePpm };
}
