import type { Family } from "../command.js";

export const regionFamilies: readonly Family[] = [];
