import type { Family } from "../command.js";
import { preferenceCommands } from "../preferences.js";
import { roiFileCommands } from "./files.js";
import { objectCommands } from "./objects.js";
import { pickUtilCommands } from "./pick-utils.js";
import { plotTypeCommands } from "./plot-types.js";
import { referencingCommands } from "./referencing.js";
import { roiStepCommands } from "./steps.js";
import { rSum } from "./summary.js";
import { roiTableCommands } from "./table.js";
import { roiViewCommands } from "./views.js";

const roiCommands: Family = {
  title: "ROIs",
  commands: [...roiTableCommands, ...roiStepCommands, ...roiViewCommands, rSum, ...roiFileCommands],
  typings: `
interface RoiData extends SpectrumData { name: string }`,
};

export const roiFamilies: readonly Family[] = [
  pickUtilCommands,
  plotTypeCommands,
  roiCommands,
  referencingCommands,
  objectCommands,
  preferenceCommands,
];
