import { batchCommands } from "./batch.js";
import { chartCommands } from "./charts.js";
import { namesOf, type Command, type Family } from "./command.js";
import { displayCommands } from "./display.js";
import { fileCommands } from "./files.js";
import { fitnmrCommands } from "./fitnmr/index.js";
import { fittingFamilies } from "./fitting/index.js";
import { gdbFamilies } from "./gdb/index.js";
import { panelCommands } from "./panels.js";
import { peakCommands } from "./peaks.js";
import { planeCommands } from "./planes.js";
import { pointingCommands } from "./pointing.js";
import { processingFamilies } from "./processing/index.js";
import { regionFamilies } from "./regions/index.js";
import { roiFamilies } from "./rois/index.js";
import { seriesCommands } from "./series.js";
import { sessionCommands } from "./session.js";
import { spectrumCommands } from "./spectra.js";
import { workspaceCommands } from "./workspace.js";
import { zoomCommands } from "./zoom.js";

export const FAMILIES: readonly Family[] = [
  spectrumCommands,
  zoomCommands,
  planeCommands,
  displayCommands,
  peakCommands,
  ...roiFamilies,
  ...regionFamilies,
  ...fittingFamilies,
  fitnmrCommands,
  seriesCommands,
  ...processingFamilies,
  ...gdbFamilies,
  chartCommands,
  pointingCommands,
  panelCommands,
  fileCommands,
  workspaceCommands,
  batchCommands,
  sessionCommands,
];

/** By name and by alias. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  FAMILIES.flatMap((family) => family.commands).flatMap((command) =>
    namesOf(command).map((name) => [name, command] as const),
  ),
);
