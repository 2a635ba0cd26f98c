// Fits of relaxation, diffusion and binding curves.
import type { Family } from "../command.js";
import { browseSeries, seriesCommands } from "./commands.js";

export const families: readonly Family[] = [
  seriesCommands,
  { title: "Panels", commands: [browseSeries] },
];

export { labelOf, STATUS_OK, type FittedCurve, type SeriesFit } from "./math/series-fit.js";
export { curveScene, residualScene, withError } from "./scenes.js";
