// The cluster fit with peakipy's arguments and files.
import type { Family } from "../../command.js";
import { peakipy } from "./command.js";

export const families: readonly Family[] = [
  { title: "peakipy's command line", commands: [peakipy] },
];

export { check, edit, fit, read } from "./actions.js";
export { peakipyArguments } from "./command.js";
export { beside, configuredSeries, readConfig } from "./files.js";
export { kebab } from "./words.js";
