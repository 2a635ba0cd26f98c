// Chemical-shift referencing, and reading shifts off a spectrum.
import type { Family } from "../command.js";
import { referencingCommands } from "./commands.js";

export const families: readonly Family[] = [referencingCommands];

export { reference } from "./referencing.js";
