import { once } from "../base/lazy.js";
import { batchCommands } from "./workspace/batch-command.js";
import { chartCommands } from "./tables/chart-command.js";
import { namesOf, type Command, type Family } from "./command.js";
import { displayCommands } from "./view/display-commands.js";
import { fileCommands } from "./workspace/file-commands.js";
import { fitnmrCommands } from "./fitting/search/family.js";
import { fittingFamilies } from "./fitting/index.js";
import { gdbFamilies } from "./tables/index.js";
import { panelCommands } from "./workspace/panel-commands.js";
import { peakCommands } from "./peaks/commands.js";
import { pickUtilCommands } from "./originals/rnmr/pick-util-commands.js";
import { planeCommands } from "./view/plane-commands.js";
import { pointingCommands } from "./view/pointing-commands.js";
import { preferenceCommands } from "./workspace/preference-command.js";
import { processingFamilies } from "./processing/index.js";
import { referencingCommands } from "./referencing/commands.js";
import { regionFamilies } from "./regions/index.js";
import { rnmrObjectCommands } from "./originals/rnmr/object-commands.js";
import { roiCommands } from "./rois/index.js";
import { seriesCommands } from "./series/commands.js";
import { sessionCommands } from "./workspace/session-commands.js";
import { spectrumCommands } from "./spectra/commands.js";
import { viewCommands } from "./view/view-commands.js";
import { workspaceCommands } from "./workspace/commands.js";
import { zoomCommands } from "./view/zoom-commands.js";

/** In the order of the manual. They are functions so that the executable loads only those that a run uses. */
const GROUPS: readonly (() => readonly Family[])[] = [
  () => [spectrumCommands],
  () => [zoomCommands],
  () => [planeCommands],
  () => [displayCommands],
  () => [peakCommands],
  () => [pickUtilCommands],
  () => [viewCommands],
  () => [roiCommands],
  () => [referencingCommands],
  () => [rnmrObjectCommands],
  () => [preferenceCommands],
  () => regionFamilies,
  () => fittingFamilies,
  () => [fitnmrCommands],
  () => [seriesCommands],
  () => processingFamilies,
  () => gdbFamilies,
  () => [chartCommands],
  () => [pointingCommands],
  () => [panelCommands],
  () => [fileCommands],
  () => [workspaceCommands],
  () => [batchCommands],
  () => [sessionCommands],
];

export const allFamilies = once((): readonly Family[] => GROUPS.flatMap((group) => group()));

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

/** By name and by alias. */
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
