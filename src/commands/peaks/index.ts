// Picking peaks, and importing and exporting peak lists.
import type { Family } from "../command.js";
import { pe, peakCommands } from "./commands.js";

export const families: readonly Family[] = [peakCommands, { title: "Panels", commands: [pe] }];

export { loadPeaks, peakSource, peaksOn, shiftAxes, withRowPerPeak } from "./lists.js";
export { shiftsIn, shiftsOrPeaks } from "./shift-param.js";
export { pickList } from "./math/pick-list.js";
export {
  joinedByFile,
  meetsView,
  newPeaks,
  oneOrJoined,
  pickAll,
  pickEach,
  pickingOf,
  strongestInBox,
  widenedBox,
  type PickRequest,
} from "./picking.js";
export { describeThreshold, threshold1D, visibleIn } from "./thresholds.js";
