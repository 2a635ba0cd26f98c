import type { Family } from "../command.js";
import { roiFileCommands } from "./file-commands.js";
import { roiMakingCommands } from "./making-commands.js";
import { roiStepCommands } from "./step-commands.js";
import { rSum } from "./summary-command.js";
import { roiTableCommands } from "./table-commands.js";
import { roiViewCommands } from "./view-commands.js";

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
