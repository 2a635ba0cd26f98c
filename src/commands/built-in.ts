import { once } from "../base/lazy.js";
import { mergedByTitle, namesOf, type Command, type Family } from "./command.js";
import { JOBS } from "./jobs.js";

export const allFamilies = once((): readonly Family[] =>
  mergedByTitle(Object.values(JOBS).flatMap((families) => families())),
);

const commandsOfJob = (job: string): Command[] => JOBS[job]().flatMap((family) => family.commands);

/** What a run must know of all commands before it evaluates any job. */
interface CommandIndex {
  readonly jobOfName: Readonly<Record<string, string>>;
  /** The commands that JavaScript reads as variables, and whether each is a record with keys. */
  readonly variables: readonly (readonly [name: string, isKeyed: boolean])[];
}

export function indexOfCommands(): CommandIndex {
  const jobs = Object.keys(JOBS);
  return {
    jobOfName: Object.fromEntries(
      jobs.flatMap((job) =>
        commandsOfJob(job)
          .flatMap(namesOf)
          .map((name) => [name, job]),
      ),
    ),
    variables: jobs
      .flatMap(commandsOfJob)
      .filter(({ isVariable }) => isVariable)
      .map(({ name, params }) => [name, Object.keys(params).length > 0]),
  };
}

/** In the executable, the build has made the index. */
declare const BUILT_COMMAND_INDEX: CommandIndex | undefined;
const index = typeof BUILT_COMMAND_INDEX === "object" ? BUILT_COMMAND_INDEX : indexOfCommands();
const found = new Map<string, Command | undefined>();

export const VARIABLE_COMMANDS = index.variables;

/** The commands of nmrsh itself, by name and by alias. A running engine has them in its `Registry`. */
export const COMMANDS = {
  keys: (): string[] => Object.keys(index.jobOfName),
  has: (name: string): boolean => Object.hasOwn(index.jobOfName, name),
  get(name: string): Command | undefined {
    if (!found.has(name) && COMMANDS.has(name)) {
      const commands = commandsOfJob(index.jobOfName[name]);
      found.set(
        name,
        commands.find((command) => namesOf(command).includes(name)),
      );
    }
    return found.get(name);
  },
};
