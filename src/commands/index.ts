import { namesOf, type Command, type Family } from "./command.js";
import { displayCommands } from "./display.js";
import { fileCommands } from "./files.js";
import { gdbFamilies } from "./gdb/index.js";
import { peakCommands } from "./peaks.js";
import { planeCommands } from "./planes.js";
import { sessionCommands } from "./session.js";
import { spectrumCommands } from "./spectra.js";
import { zoomCommands } from "./zoom.js";

export const FAMILIES: readonly Family[] = [
  spectrumCommands,
  zoomCommands,
  planeCommands,
  displayCommands,
  peakCommands,
  ...gdbFamilies,
  fileCommands,
  sessionCommands,
];

/** By name and by alias. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  FAMILIES.flatMap((family) => family.commands).flatMap((command) =>
    namesOf(command).map((name) => [name, command] as const),
  ),
);
