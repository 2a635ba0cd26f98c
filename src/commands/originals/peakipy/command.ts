import { UsageError } from "../../../base/errors.js";
import { shellWord, wrap } from "../../../base/text.js";
import type { Session } from "../../../session/session.js";
import type { Value } from "../../../session/value.js";
import { bindArguments } from "../../arguments.js";
import {
  command,
  given,
  required,
  withDefault,
  type Arguments,
  type Param,
  type Params,
} from "../../command.js";
import { describeParam, textWidth, twoColumns } from "../../help-text.js";
import { kebab } from "../../spellings.js";
import * as is from "../../types.js";
import { check, edit, fit, read } from "./actions.js";
import { appendRunLog } from "./files.js";
import { peakipyCall } from "./words.js";

const ACTIONS = { read, edit, fit, check };
const USAGES = {
  read: "peakipy read LIST SPECTRUM... [FORMAT]",
  edit: "peakipy edit LIST SPECTRUM...",
  fit: "peakipy fit LIST SPECTRUM... OUTPUT",
  check: "peakipy check FITS SPECTRUM...",
};

/**
 * The options of all subcommands, so that JavaScript can name them and Tab complete them. They have
 * no defaults here: each subcommand applies its own.
 */
function allOptions(): Params {
  const options: Record<string, Param<unknown>> = {};
  const users: Record<string, string> = {};
  for (const [name, action] of Object.entries(ACTIONS)) {
    for (const key in action.params) {
      const { type, about, aliases, isRequired } = action.params[key];
      if (isRequired) continue;
      users[key] = key in users ? `${users[key]}, ${name}` : name;
      options[key] = { type, aliases, isRequired, about: `${users[key]}: ${about}` };
    }
  }
  return options;
}

function actionHelp(name: keyof typeof ACTIONS, width: number): string {
  const action = ACTIONS[name];
  const rows = Object.entries(action.params).map(([key, param]): [string, string] => {
    const value =
      param.type.words === "switch" ? "" : ` ${param.type.placeholder.replace(/[{}]/g, "")}`;
    return [param.isRequired ? key.toUpperCase() : `--${kebab(key)}${value}`, describeParam(param)];
  });
  const lines = [
    `${USAGES[name]} [OPTIONS]`,
    "",
    ...wrap(`${action.summary}.`, width),
    "",
    ...twoColumns(rows, width),
  ];
  return `${[...lines, "", "Example:", `  ${action.example}`].join("\n")}\n`;
}

/** Quotes a word for the Unix shell, if it needs quoting. */
const shellQuoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : shellWord(word);

const asksForHelp = (words: readonly string[]): boolean =>
  words.some((word) => word === "-h" || word === "--help");

/** Parses the words after `peakipy ACTION` into the arguments of that subcommand. */
export function peakipyArguments(
  { action: step, words, ...options }: Arguments<Params>,
  { handles }: Session,
): Arguments<Params> {
  const name = step as keyof typeof ACTIONS;
  const action = ACTIONS[name];
  const call = peakipyCall(action, words as string[]);
  const missing = Object.keys(action.params).find(
    (key) =>
      action.params[key].isRequired &&
      !call.named.some(([other, value]) => other === key && value !== undefined),
  );
  if (missing)
    throw new UsageError(`peakipy ${name}: the ${missing} is missing`, `usage: ${USAGES[name]}`);
  const named = Object.entries(given(options)) as [string, Value][];
  return bindArguments(action, { positional: [], named: [...call.named, ...named] }, handles);
}

export const peakipy = command({
  name: "peakipy",
  summary: "Cluster, edit, fit and check peaks with peakipy's arguments and files",
  details: `The forms are ${Object.values(USAGES).join("; ")} with options as in peakipy, and peakipy ACTION --help lists them. clusterPeaks, fitClusters and plotClusters do the same with tables.`,
  params: {
    action: required(is.choice("read", "edit", "fit", "check"), "the step"),
    words: withDefault(
      { ...is.many(is.text), placeholder: "ARG...", words: "verbatim" },
      [],
      "peakipy's arguments",
    ),
    ...allOptions(),
  },
  example:
    "pa\nexportPeaks peaks.tsv\nspecWrite hsqc.ft2\npeakipy read peaks.tsv hsqc.ft2\npeakipy fit peaks.csv hsqc.ft2 fits.csv --lineshape G",
  subcommands: Object.values(ACTIONS),
  screen: ({ action, words }) =>
    action === "edit" && !asksForHelp(words) ? { kind: "clusterEditor" } : undefined,
  run({ action: name, words, ...options }, session, shell) {
    if (asksForHelp(words)) return session.report.print(actionHelp(name, textWidth(session)));
    const named = Object.entries<Value>(given(options));
    const args = peakipyArguments({ action: name, words, ...options }, session);
    const written = ACTIONS[name].run(args, session, shell) as string;
    const spelt = named.map(([key, value]) => `--${kebab(key)}=${[value as string].flat().join()}`);
    appendRunLog(
      session,
      written,
      ["nmrsh", "peakipy", name, ...words, ...spelt].map(shellQuoted).join(" "),
    );
  },
});
