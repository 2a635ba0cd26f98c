import type { Family } from "../command.js";

export const processingFamilies: readonly Family[] = [];
