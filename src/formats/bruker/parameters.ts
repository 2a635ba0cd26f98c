import { orFailure, UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { readDelayList } from "../delays/delay-list.js";
import { Parameters, parameterText, type Experiment } from "../experiment.js";
import type { SampleStorage } from "../stored-array.js";

export const ACQUISITION_FILES = ["acqus", "acqu2s", "acqu3s", "acqu4s", "vdlist"];
export const PROCESSING_FILES = ["procs", "proc2s", "proc3s", "proc4s", "title"];

/** The values of a record, from the text after its name: a list if it starts with (0..N). */
function jcampValues(text: string): string[] {
  const [head, range] = /^\s*(\(\d+\.\.\d+\))?/.exec(text) as (string | undefined)[];
  const tokens = text.slice(head?.length).match(/<[^>]*>?|\$\$.*|\S+/g) ?? [];
  const words = tokens
    .filter((token) => !token.startsWith("$$"))
    .map((token) => (token.startsWith("<") ? token.replace(/^<|>$/g, "") : token));
  return range === undefined ? [words.join(" ")] : words;
}

/** A JCAMP-DX parameter file, such as acqus or procs. Few of its hundreds of records are ever split into values. */
export function readJcamp(file: InputFile): Parameters {
  const texts = new Map<string, string>();
  const parameters = new Parameters(file, {
    keys: () => texts.keys(),
    get(name) {
      const text = texts.get(name);
      return text === undefined ? undefined : jcampValues(text);
    },
  });
  const records = `\n${parameterText(file)}`.split(/\n[ \t]*##/).slice(1);
  if (records.length === 0) throw parameters.fault("it is not a Bruker parameter file");
  if (!records.some((record) => /^END\s*=/i.test(record)))
    throw parameters.fault("it is cut off: it has no line ##END=");
  for (const record of records) {
    const head = /^\$(\w+)\s*=/.exec(record);
    if (head) texts.set(head[1], record.slice(head[0].length));
  }
  return parameters;
}

export function optionalJcamp(experiment: Experiment, name: string): Parameters | undefined {
  const file = experiment.parameterFiles[name];
  return file && readJcamp(file);
}

/** The parameter file of an axis, counted from the direct one: acqus, acqu2s, acqu3s… */
export function fileOfAxis(kind: "acqu" | "proc", axis: number): string {
  return `${kind}${axis === 0 ? "" : axis + 1}s`;
}

/** `suffix` is A for acquired and P for processed data. */
export function brukerSamples(parameters: Parameters, suffix: "A" | "P"): SampleStorage {
  return {
    byteOffset: 0,
    order: parameters.coded(`BYTORD${suffix}`, { 0: "LE", 1: "BE" } as const),
    type: parameters.coded(`DTYP${suffix}`, { 0: "int32", 2: "float64" } as const, 0),
  };
}

/** Beyond this, scaled 32-bit integers leave the range of float32. */
const MAX_EXPONENT = 96;

/** The intensity scale 2^exponent, for NC or NC_proc. */
export function powerOfTwo(parameters: Parameters, name: string, exponent: number): number {
  if (Number.isInteger(exponent) && Math.abs(exponent) <= MAX_EXPONENT) return 2 ** exponent;
  throw parameters.fault(`${name} is ${exponent}, not a whole number within ±${MAX_EXPONENT}`);
}

/** An unused channel's nucleus is `off`. */
export function nucleusIn(parameters: Parameters | undefined, name: string): string | undefined {
  const nucleus = parameters?.text(name);
  return nucleus === "off" ? undefined : nucleus;
}

/** The delays of vdlist in seconds, if it has exactly one for each member of a series. */
export function delayList(
  experiment: Experiment,
  members: number,
): Record<string, number[]> | undefined {
  const file = experiment.parameterFiles.vdlist;
  const list = orFailure(() => (file ? readDelayList(file).values : []));
  // The spectrum does not depend on the list, so a bad one is passed over.
  if (list instanceof UserError || list.length !== members) return undefined;
  return { vd: [...list] };
}

/** Group delays in points of the older digital filters. A row is DECIM, then DSPFVS 10, 11 and, if it differs, 12. */
const TABLED_DELAYS: readonly (readonly number[])[] = [
  [2, 44.75, 46],
  [3, 33.5, 36.5],
  [4, 66.625, 48],
  [6, 59.083333, 50.166667],
  [8, 68.5625, 53.25],
  [12, 60.375, 69.5],
  [16, 69.53125, 72.25, 71.625],
  [24, 61.020833, 70.166667],
  [32, 70.015625, 72.75, 72.125],
  [48, 61.34375, 70.5],
  [64, 70.257813, 73, 72.375],
  [96, 61.505208, 70.666667],
  [128, 70.378906, 72.5],
  [192, 61.585938, 71.333333],
  [256, 70.439453, 72.25],
  [384, 61.626302, 71.666667],
  [512, 70.469727, 72.125],
  [768, 61.646484, 71.833333],
  [1024, 70.484863, 72.0625],
  [1536, 61.656576, 71.916667],
  [2048, 70.492432, 72.03125],
];

const ANALOG_MODE = 0;

/**
 * The digital filter's group delay in points: none in analog mode, else GRPDLY if positive; otherwise from the table for DSPFVS
 * 10 to 12, 3 − 1 / (2 · DECIM) for DSPFVS 13, and 0 for other firmware or without decimation.
 */
export function groupDelayPoints(acqus: Parameters): number {
  if (acqus.optional("DIGMOD") === ANALOG_MODE) return 0;
  const recorded = acqus.optional("GRPDLY") ?? 0;
  if (recorded > 0) return recorded;
  const [firmware, decimation] = [acqus.optional("DSPFVS") ?? 0, acqus.optional("DECIM") ?? 1];
  if (firmware < 10 || firmware >= 14 || decimation <= 1) return 0;
  if (firmware === 13) return 3 - 1 / (2 * decimation);
  const row = TABLED_DELAYS.find(([tabled]) => tabled === decimation);
  if (!row)
    throw acqus.fault(`no digital filter is known with DSPFVS ${firmware} and DECIM ${decimation}`);
  // A filter's delay is a whole number of half points before decimation, which restores all digits.
  return Math.round(2 * decimation * (row.at(firmware - 9) ?? row[2])) / (2 * decimation);
}
