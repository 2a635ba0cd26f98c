// NMRWish's regions: parts cut from a spectrum, their projections, strips and peaks.
import type { Family } from "../command.js";
import { getParm, pnt2spec, spec2pnt } from "./header-commands.js";
import { pkFindROI } from "./pick-command.js";
import { getROI, readROI, writeROI } from "./read-write-commands.js";
import { strips } from "./strips-command.js";

const regionCommands: Family = {
  title: "Regions and strips",
  commands: [readROI, writeROI, getROI, pkFindROI, strips, getParm, pnt2spec, spec2pnt],
  typings: `
interface RegionData {
  name: string; shape: number[]; labels: string[]; ppm: (number[] | null)[]; data: Float32Array; key: Record<string, string>;
}`,
};

export const families: readonly Family[] = [regionCommands];
