import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { parseDecimal } from "../../base/numbers.js";
import { listOf, quoted } from "../../base/text.js";
import { indicesIn, wholeSlab } from "../../math/slab.js";
import type { Axis } from "../../spectrum/axis.js";
import { FREQUENCY_RATIOS, isotopeNamed } from "../../spectrum/nucleus.js";
import type { FileDetails } from "../../spectrum/spectrum.js";
import { neededFile, Parameters, parameterText, type Experiment } from "../experiment.js";
import { checkCalibration } from "../header-checks.js";

const HEAD_FIELDS = 11;
const ACTIVE_FIELD = 9;

export class Procpar extends Parameters {
  constructor(
    file: InputFile,
    values: ReadonlyMap<string, readonly string[]>,
    private readonly switchedOff: ReadonlySet<string>,
  ) {
    super(file, values);
  }

  isActive(name: string): boolean {
    return this.list(name).length > 0 && !this.switchedOff.has(name);
  }
}

/** Each parameter is 11 fields, then a count and its values, then a count and the allowed choices. */
function readProcpar(file: InputFile): Procpar {
  const text = parameterText(file);
  const [values, switchedOff] = [new Map<string, string[]>(), new Set<string>()];
  const procpar = new Procpar(file, values, switchedOff);
  const words = text.match(/"[^"\\]*(?:\\[^][^"\\]*)*"?|\S+/g) ?? [];
  let [at, name] = [0, ""];
  const take = (count: number): string[] => {
    if (at + count > words.length)
      throw procpar.fault(`it is cut off inside the parameter ${quoted(name)}`);
    return words.slice(at, (at += count));
  };
  const takeCounted = (): string[] => {
    const [count] = take(1);
    if (/^\d+$/.test(count)) return take(Number(count));
    throw procpar.fault(`the parameter ${quoted(name)} has ${quoted(count)} in place of a count`);
  };
  const unquoted = (word: string): string =>
    word.startsWith('"') ? word.slice(1, -1).replace(/\\(["\\])/g, "$1") : word;
  while (at < words.length) {
    name = words[at];
    if (take(HEAD_FIELDS)[ACTIVE_FIELD] === "0") switchedOff.add(name);
    values.set(name, takeCounted().map(unquoted));
    takeCounted();
  }
  return procpar;
}

/** The transmitter and the decouplers, with the letter that stands for each in `axis`. */
const CHANNELS = [
  { nucleus: "tn", frequency: "sfrq", letters: "p" },
  { nucleus: "dn", frequency: "dfrq", letters: "d1" },
  { nucleus: "dn2", frequency: "dfrq2", letters: "2" },
  { nucleus: "dn3", frequency: "dfrq3", letters: "3" },
] as const;

/** Within 0.5%: a channel's frequency and its reference frequency differ only by the carrier's shift. */
const isSameNucleus = (aMHz: number, bMHz: number): boolean => Math.abs(aMHz / bMHz - 1) < 0.005;

/** The nucleus and frequency of indirect axis 1, 2 or 3. */
function indirectChannel(
  procpar: Procpar,
  index: number,
  chosen: string | undefined,
): { label: string; frequencyMHz: number } {
  const channels = CHANNELS.flatMap((channel) => {
    const [label, frequencyMHz] = [
      procpar.text(channel.nucleus),
      procpar.optional(channel.frequency),
    ];
    return label && frequencyMHz ? [{ ...channel, label, frequencyMHz }] : [];
  });
  if (channels.length === 0) throw procpar.fault("it has no parameters tn and sfrq");
  if (chosen === undefined) {
    const [source, letter] = [procpar.text(`refsource${index}`), procpar.text("axis")?.at(index)];
    const referenceMHz = procpar.optional(`reffrq${index}`) ?? NaN;
    return (
      channels.find(({ frequency }) => frequency === source) ??
      channels.find(({ letters }) => letter !== undefined && letters.includes(letter)) ??
      channels.find(({ frequencyMHz }) => isSameNucleus(frequencyMHz, referenceMHz)) ??
      channels.at(1) ??
      channels[0]
    );
  }
  const isotope = isotopeNamed(chosen);
  const channel = channels.find(({ label }) => isotopeNamed(label) === isotope);
  if (channel) return channel;
  const [wanted, observed] = [isotope, isotopeNamed(channels[0].label)].map((name) =>
    FREQUENCY_RATIOS.get(name),
  );
  if (wanted && observed)
    return { label: isotope, frequencyMHz: (channels[0].frequencyMHz * wanted) / observed };
  const labels = channels.map(({ label }) => label);
  throw new UserError(
    `${procpar.file.path} gives no frequency for the nucleus ${quoted(chosen)}`,
    `its channels are ${listOf(labels, "and")}`,
  );
}

/** Axis 0 is the direct one. `nucleus` overrides what procpar implies for an indirect axis. */
export function varianAxis(
  procpar: Procpar,
  index: number,
  extent: Pick<Axis, "domain" | "size" | "imaginary">,
  nucleus?: string,
): Axis {
  const suffix = index === 0 ? "" : String(index);
  const { label, frequencyMHz } =
    index === 0
      ? { label: procpar.text("tn") ?? "dim1", frequencyMHz: procpar.positive("sfrq") }
      : indirectChannel(procpar, index, nucleus);
  const referenceMHz = procpar.optional(`reffrq${suffix}`) ?? NaN;
  const obsMHz = isSameNucleus(referenceMHz, frequencyMHz) ? referenceMHz : frequencyMHz;
  const swHz = procpar.positive(`sw${suffix}`);
  // The downfield edge: (sw − rfl + rfp) / reffrq, with the channel's frequency if reffrq is not of this nucleus.
  const firstPpm =
    (swHz - procpar.number(`rfl${suffix}`) + procpar.number(`rfp${suffix}`)) / obsMHz;
  const firstOrderDegrees = extent.domain === "frequency" && procpar.optional(`lp${suffix}`);
  const axis = { label, ...extent, obsMHz, swHz, firstPpm };
  return checkCalibration(
    procpar.file,
    label,
    firstOrderDegrees ? { ...axis, firstOrderDegrees } : axis,
  );
}

/** Jointly arrayed parameters, and how many values they take. */
export interface Loop {
  readonly names: readonly string[];
  readonly length: number;
}

/** The loops in procpar's `array`, slowest first. */
export function arrayLoops(procpar: Procpar): Loop[] {
  return (procpar.text("array")?.match(/\([^()]*\)|\w+/g) ?? [])
    .map((group) => {
      const names = group.match(/\w+/g) ?? [];
      return { names, length: procpar.list(names.at(0) ?? "").length };
    })
    .filter(({ length }) => length > 1);
}

export const procparOf = (experiment: Experiment): Procpar =>
  readProcpar(neededFile(experiment, "procpar", "the width, frequency and reference"));

export const lengthsOf = (loops: readonly Loop[]): number[] => loops.map((loop) => loop.length);

export const incrementsOf = (procpar: Procpar, name: string): number =>
  procpar.isActive(name) && procpar.number(name) > 1 ? procpar.size(name) : 1;

/** The value that each arrayed parameter has in each member of a series. */
export function arrayedValues(procpar: Procpar, loops: readonly Loop[]): FileDetails["arrayed"] {
  const steps = [...indicesIn(wholeSlab(lengthsOf(loops)))];
  const entries = loops.flatMap(({ names }, loop) =>
    names.map((name) => {
      const values = procpar.list(name).map((text) => parseDecimal(text) ?? text);
      return [name, steps.map((step) => values.at(step[loop]) ?? NaN)] as const;
    }),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
