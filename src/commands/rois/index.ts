import type { Family } from "../command.js";

export const roiFamilies: readonly Family[] = [];
