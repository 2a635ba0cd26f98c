import type { Family } from "../command.js";

export const fittingFamilies: readonly Family[] = [];
