// The cluster fit with peakipy's arguments and files.
import type { Family } from "../../command.js";
import { peakipy } from "./command.js";

export const families: readonly Family[] = [
  { title: "peakipy's command line", commands: [peakipy] },
];

export { peakipyArguments } from "./command.js";
export { beside, configuredSeries, readConfig } from "./files.js";
