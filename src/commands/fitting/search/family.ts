import type { Family } from "../../command.js";
import { assignPeaks2D, fitPeaks2D, refitPeaks2D } from "./commands.js";
import { simPeaks2D } from "./simulate-command.js";

export const fitnmrCommands: Family = {
  title: "Finding overlapped peaks (FitNMR)",
  commands: [fitPeaks2D, refitPeaks2D, assignPeaks2D, simPeaks2D],
};
