import { once } from "../base/lazy.js";
import { mergedByTitle, namesOf, type Command, type Family } from "./command.js";
import { families as fitting } from "./fitting/index.js";
import { families as peakipy } from "./originals/peakipy/index.js";
import { families as rnmr } from "./originals/rnmr/index.js";
import { families as peaks } from "./peaks/index.js";
import { families as processing } from "./processing/index.js";
import { families as referencing } from "./referencing/index.js";
import { families as regions } from "./regions/index.js";
import { families as rois } from "./rois/index.js";
import { families as series } from "./series/index.js";
import { families as spectra } from "./spectra/index.js";
import { families as tables } from "./tables/index.js";
import { families as view } from "./view/index.js";
import { families as workspace } from "./workspace/index.js";

/** In the order of the manual. They are functions so that the executable loads only those that a run uses. */
const GROUPS: readonly (() => readonly Family[])[] = [
  () => spectra,
  () => view,
  () => peaks,
  () => rois,
  () => referencing,
  () => regions,
  () => processing,
  () => fitting,
  () => series,
  () => tables,
  () => rnmr,
  () => peakipy,
  () => workspace,
];

export const allFamilies = once((): readonly Family[] =>
  mergedByTitle(GROUPS.flatMap((group) => group())),
);

const commandsInGroup = (group: number): Command[] =>
  GROUPS[group]().flatMap((family) => family.commands);

interface CommandIndex {
  readonly groupOfName: Readonly<Record<string, number>>;
  /** The commands that JavaScript reads as variables, and whether each is a record with keys. */
  readonly variables: readonly (readonly [name: string, isKeyed: boolean])[];
}

export function indexOfCommands(): CommandIndex {
  const groups = GROUPS.map((_, group) => commandsInGroup(group));
  return {
    groupOfName: Object.fromEntries(
      groups.flatMap((commands, group) => commands.flatMap(namesOf).map((name) => [name, group])),
    ),
    variables: groups
      .flat()
      .filter(({ isVariable }) => isVariable)
      .map(({ name, params }) => [name, Object.keys(params).length > 0]),
  };
}

/** The build works it out beforehand, as JSON. */
declare const BUILT_COMMAND_INDEX: string | undefined;
const index =
  typeof BUILT_COMMAND_INDEX === "string"
    ? (JSON.parse(BUILT_COMMAND_INDEX) as CommandIndex)
    : indexOfCommands();
const found = new Map<string, Command | undefined>();

export const VARIABLE_COMMANDS = index.variables;

/** The commands of nmrsh itself, by name and by alias. A running engine has them in its `Registry`. */
export const COMMANDS = {
  keys: (): string[] => Object.keys(index.groupOfName),
  has: (name: string): boolean => Object.hasOwn(index.groupOfName, name),
  get(name: string): Command | undefined {
    if (!found.has(name) && COMMANDS.has(name)) {
      const commands = commandsInGroup(index.groupOfName[name]);
      found.set(
        name,
        commands.find((command) => namesOf(command).includes(name)),
      );
    }
    return found.get(name);
  },
};
