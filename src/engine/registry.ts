import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { allFamilies, COMMANDS } from "../commands/built-in.js";
import { mergedByTitle, namesOf, type Command, type Family } from "../commands/command.js";
import { BUILTINS } from "./tcl/builtins.js";

/** A name that both Tcl and JavaScript can call. */
const COMMAND_NAME = /^[A-Za-z]\w*$/;

/** The commands of one engine: those of nmrsh, and those added while it runs. By name and by alias. */
export class Registry {
  private readonly added = new Map<string, { readonly command: Command; readonly title: string }>();

  has(name: string): boolean {
    return COMMANDS.has(name) || this.added.has(name);
  }

  find(name: string): Command | undefined {
    return COMMANDS.get(name) ?? this.added.get(name)?.command;
  }

  named(name: string): Command {
    const command = this.find(name);
    if (command) return command;
    throw new UserError(`there is no command called ${name}`, didYouMean(name, this.names()));
  }

  names(): string[] {
    return [...COMMANDS.keys(), ...this.added.keys()];
  }

  /** The groups of `help`. */
  families(): readonly Family[] {
    const added = [...new Set(this.added.values())];
    return mergedByTitle([
      ...allFamilies(),
      ...added.map(({ command, title }) => ({ title, commands: [command] })),
    ]);
  }

  /**
   * Adds a command, replacing an earlier added one of the same name. `title` is its group in
   * `help`.
   */
  add(command: Command, title: string): void {
    for (const name of namesOf(command)) {
      if (!COMMAND_NAME.test(name))
        throw new UserError(
          `${quoted(name)} cannot be a command's name`,
          "use letters, digits and _, with a letter first",
        );
      const owner = this.added.get(name)?.command.name ?? command.name;
      if (COMMANDS.has(name) || BUILTINS.has(name) || owner !== command.name)
        throw new UserError(`there is a command called ${name} already`, "choose another name");
    }
    for (const [name, earlier] of this.added)
      if (earlier.command.name === command.name) this.added.delete(name);
    const entry = { command, title };
    for (const name of namesOf(command)) this.added.set(name, entry);
  }
}
