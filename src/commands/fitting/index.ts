import type { Family } from "../command.js";
import { regionFitCommands } from "./region.js";

export const fittingFamilies: readonly Family[] = [regionFitCommands];
