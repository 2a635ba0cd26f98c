// Opening, converting, simulating and writing spectra.
import type { Family } from "../command.js";
import { spectrumCommands } from "./commands.js";

export const families: readonly Family[] = [spectrumCommands];

export { dataOfBox, dataOfPatch } from "./extract.js";
export { findSpectra } from "./find.js";
export { openHeld, openSpectra, replaceData, warnAbout, withLevel } from "./open.js";
export { conDispOf, fileParameters, graphicsParameters } from "./rnmr-parameters.js";
export {
  deleteStrips,
  pipeSpectrum,
  refuseOverwriting,
  saveSpectrum,
  saveStrip,
  STANDARD_OUTPUT,
} from "./save.js";
export { recordedParameter } from "./parameters.js";
export { linesFromTable, lineTable } from "./simulated-tables.js";
export {
  findSource,
  forOnePass,
  findOpenSpectrum,
  asSourceSpectrum,
  type SourceSpectrum,
} from "./source.js";
export {
  chooseSeries,
  chooseSpectra,
  requirePlainOrder,
  seriesFrom,
  sourceOf,
  type SeriesChoice,
  type SeriesSpectrum,
} from "./series.js";
export { DELAY_COLUMN, seriesColumns, SOURCE_COLUMN, TIME_COLUMN } from "./series-columns.js";
