// From FID to spectrum: windows, transforms, phasing, baselines and linear prediction.
import type { Family } from "../command.js";
import { arrayCommands } from "./array-commands.js";
import { correctionCommands } from "./correction-commands.js";
import { predictionCommands } from "./prediction-commands.js";
import { transformCommands } from "./transform-commands.js";

export const families: readonly Family[] = [
  arrayCommands,
  { title: "From FID to spectrum", commands: [...transformCommands, ...correctionCommands] },
  predictionCommands,
];

export { fidList, pairList, rangeList, shiftList, SOME_FIDS, speciesList } from "./params.js";
export {
  chooseFids,
  chooseFromSeries,
  fidInView,
  fidName,
  someFids,
  type ChosenFids,
} from "./processing.js";
