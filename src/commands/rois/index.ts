// Regions of interest (ROIs): making, editing, drawing and summarising them across spectra.
import type { Family } from "../command.js";
import { re, se } from "./editor-commands.js";
import { roiFileCommands } from "./file-commands.js";
import { roiMakingCommands } from "./making-commands.js";
import { rp, rpAll } from "./picking-commands.js";
import { roiStepCommands } from "./step-commands.js";
import { rSum } from "./summary-command.js";
import { roiTableCommands } from "./table-commands.js";
import { roiViewCommands } from "./view-commands.js";

const roiCommands: Family = {
  title: "ROIs",
  commands: [
    ...roiMakingCommands,
    ...roiTableCommands,
    ...roiStepCommands,
    ...roiViewCommands,
    rp,
    rpAll,
    rSum,
    ...roiFileCommands,
  ],
  typings: `
interface RoiData extends SpectrumData { name: string }`,
};

export const families: readonly Family[] = [roiCommands, { title: "Panels", commands: [re, se] }];

export { viewOfRoi } from "./cells.js";
export { roisOfSpectrum, spectraByRois } from "./grid.js";
export { rowInView, rowsOf } from "./rows.js";
export { namedOrActiveRois, requireRois, roiTableIn } from "./table.js";
