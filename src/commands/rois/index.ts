import type { Family } from "../command.js";
import { roiFileCommands } from "./files.js";
import { roiMakingCommands } from "./making.js";
import { roiStepCommands } from "./steps.js";
import { rSum } from "./summary.js";
import { roiTableCommands } from "./table.js";
import { roiViewCommands } from "./views.js";

export const roiCommands: Family = {
  title: "ROIs",
  commands: [
    ...roiMakingCommands,
    ...roiTableCommands,
    ...roiStepCommands,
    ...roiViewCommands,
    rSum,
    ...roiFileCommands,
  ],
  typings: `
interface RoiData extends SpectrumData { name: string }`,
};
