import type { Family } from "../command.js";
import { clusterPeaks, fitClusters, plotClusters } from "./clusters/commands.js";
import { peakipy } from "../originals/peakipy/command.js";
import { fitRegionCommand, REGION_TYPINGS, simRegionCommand } from "./array/commands.js";

export const fittingFamilies: readonly Family[] = [
  {
    title: "Lineshapes",
    commands: [
      clusterPeaks,
      fitClusters,
      plotClusters,
      peakipy,
      fitRegionCommand,
      simRegionCommand,
    ],
    typings: REGION_TYPINGS,
  },
];
