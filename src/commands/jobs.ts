// The build puts a module in this one's place that evaluates each job on first use: see scripts/bundle.ts.
import type { Family } from "./command.js";
import { families as fitting } from "./fitting/index.js";
import { families as peakipy } from "./originals/peakipy/index.js";
import { families as rnmr } from "./originals/rnmr/index.js";
import { families as peaks } from "./peaks/index.js";
import { families as processing } from "./processing/index.js";
import { families as referencing } from "./referencing/index.js";
import { families as regions } from "./regions/index.js";
import { families as rois } from "./rois/index.js";
import { families as series } from "./series/index.js";
import { families as spectra } from "./spectra/index.js";
import { families as tables } from "./tables/index.js";
import { families as view } from "./view/index.js";
import { families as workspace } from "./workspace/index.js";

/** The families of commands of each job, by its folder, in the order of the manual. */
export const JOBS: Readonly<Record<string, () => readonly Family[]>> = {
  spectra: () => spectra,
  view: () => view,
  peaks: () => peaks,
  rois: () => rois,
  referencing: () => referencing,
  regions: () => regions,
  processing: () => processing,
  fitting: () => fitting,
  series: () => series,
  tables: () => tables,
  "originals/rnmr": () => rnmr,
  "originals/peakipy": () => peakipy,
  workspace: () => workspace,
};
