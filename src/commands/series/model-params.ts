import { UsageError, UserError } from "../../base/errors.js";
import { listOf, quoted } from "../../base/text.js";
import { isList, isRecord, ScriptFunction, type Value } from "../../session/value.js";
import { optional, required, withDefault, type Arguments } from "../command.js";
import * as is from "../types.js";
import { bindingModel, diffusionModel, PLAIN_MODELS, type SeriesModel } from "./math/models.js";
import { ownModel } from "./math/own-model.js";

const MAX_PARAMETERS = 20;
/** The gyromagnetic ratio of the bare proton in rad/s/T (CODATA 2018). */
const PROTON_GAMMA = 2.6752218744e8;
const TESLA_PER_METRE = { "T/m": 1, "G/cm": 0.01 } as const;

const modelName = is.choice(
  ...(Object.keys(PLAIN_MODELS) as (keyof typeof PLAIN_MODELS)[]),
  "diffusion",
  "binding",
);
type ModelName = NonNullable<ReturnType<typeof modelName.convert>>;

const model: is.Type<ModelName | ScriptFunction> = {
  ...modelName,
  placeholder: "MODEL",
  expectation: `a function or ${modelName.expectation}`,
  typeScript: `${modelName.typeScript} | ((x: number, ...parameters: number[]) => number)`,
  convert: (value, handles) =>
    value instanceof ScriptFunction ? value : modelName.convert(value, handles),
};

const wordsOf = (value: Value): readonly Value[] =>
  isList(value) ? value : typeof value === "string" ? value.trim().split(/\s+/) : [value];

const namedNumbers: is.Type<ReadonlyMap<string, number>> = {
  placeholder: "{NAME N...}",
  expectation: "names, each with a number, such as {offset 0}",
  typeScript: "Record<string, number>",
  convert(value, handles) {
    const words = isRecord(value) ? Object.entries(value).flat() : wordsOf(value);
    const pairs = new Map<string, number>();
    for (let at = 0; at < words.length; at += 2) {
      const [name, number] = [words[at], is.number().convert(words[at + 1], handles)];
      if (typeof name !== "string" || number === undefined) return undefined;
      pairs.set(name, number);
    }
    return pairs;
  },
};

export const MODEL_PARAM = required(
  model,
  `${listOf(modelName.completions as string[], "or")}, or a function (x, a, b, …) => y`,
);

export const MODEL_SETTINGS = {
  start: optional(namedNumbers, "starting values; those not given are found from the data"),
  fix: optional(namedNumbers, "parameters to hold, with their values"),
  parameters: optional(
    is.many(is.text),
    "the names of a function's parameters, in order, if start does not give them all",
  ),
  protein: optional(
    is.number({ above: 0 }),
    "binding: the protein's concentration, in the unit of x",
  ),
  pulseSeconds: optional(
    is.number({ unit: "s", above: 0, max: 1 }),
    "diffusion: δ, the length of a gradient pulse",
  ),
  diffusionSeconds: optional(
    is.number({ unit: "s", above: 0 }),
    "diffusion: Δ, from one pulse's start to the next",
  ),
  gradientUnit: optional(is.choice("T/m", "G/cm"), "diffusion: the unit of x"),
  gamma: withDefault(
    is.number({ unit: "rad/s/T" }),
    PROTON_GAMMA,
    "diffusion: the gyromagnetic ratio; that of 1H if not given",
  ),
};

type ModelArguments = Arguments<typeof MODEL_SETTINGS> & {
  readonly model: ModelName | ScriptFunction;
  readonly delayUnit?: number;
};

function functionModel(
  curve: ScriptFunction,
  { parameters, start = new Map(), fix = new Map() }: ModelArguments,
): SeriesModel {
  const names = parameters?.flatMap((words) => words.trim().split(/\s+/)) ?? [...start.keys()];
  if (names.length === 0 || names.length > MAX_PARAMETERS)
    throw new UsageError(
      `fitSeries: a function needs the names of its 1 to ${MAX_PARAMETERS} parameters`,
      'add parameters: ["a", "b"], or start: {a: 1, b: 2}',
    );
  const valueAt = (x: number, values: readonly number[]): number => {
    const y = curve.call(x, ...values);
    if (typeof y === "number") return y;
    throw new UserError(
      `the model must return a number, but gave ${y === null ? "null" : typeof y} at x = ${x}`,
    );
  };
  return ownModel(valueAt, names, new Map([...start, ...fix]));
}

function chosenModel(args: ModelArguments): SeriesModel {
  const { model, protein, pulseSeconds, diffusionSeconds, gradientUnit, gamma } = args;
  if (model instanceof ScriptFunction) return functionModel(model, args);
  if (model === "binding") {
    if (protein !== undefined) return bindingModel(protein);
    throw new UsageError("fitSeries: the binding model needs -protein, in the unit of x");
  }
  if (model !== "diffusion") return PLAIN_MODELS[model];
  if (pulseSeconds === undefined || diffusionSeconds === undefined || gradientUnit === undefined)
    throw new UsageError(
      "fitSeries: the diffusion model needs -pulseSeconds, -diffusionSeconds and -gradientUnit",
    );
  if (diffusionSeconds < pulseSeconds)
    throw new UsageError(
      `fitSeries: diffusionSeconds (${diffusionSeconds}) is shorter than pulseSeconds (${pulseSeconds})`,
    );
  return diffusionModel({
    pulseSeconds,
    diffusionSeconds,
    gammaRadPerSecondTesla: gamma,
    teslaPerMetre: TESLA_PER_METRE[gradientUnit],
  });
}

export function parameterNamed(
  { parameters }: Pick<SeriesModel, "parameters">,
  name: string,
): number {
  if (parameters.includes(name)) return parameters.indexOf(name);
  throw new UserError(
    `the model has no parameter ${quoted(name)}`,
    `it has ${listOf(parameters, "and")}`,
  );
}

export function modelFrom(args: ModelArguments): SeriesModel {
  if (args.delayUnit && (args.model === "binding" || args.model === "diffusion"))
    throw new UsageError(
      `fitSeries: -delayUnit does not go with ${args.model}, whose x is no delay`,
    );
  const chosen = chosenModel(args);
  for (const [name, value] of [...(args.start ?? []), ...(args.fix ?? [])]) {
    const parameter = parameterNamed(chosen, name);
    const lowest = chosen.lowest?.[parameter] ?? -Infinity;
    if (value < lowest) throw new UserError(`${name} cannot be below ${lowest}`);
  }
  return chosen;
}
