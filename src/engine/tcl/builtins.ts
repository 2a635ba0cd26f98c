import type { Builtin } from "./builtin.js";
import { ARRAYS } from "./builtins/arrays.js";
import { CHANNELS } from "./builtins/channels.js";
import { TIME } from "./builtins/clock.js";
import { CONTROL } from "./builtins/control.js";
import { DICTS } from "./builtins/dicts.js";
import { EVALUATION } from "./builtins/evaluation.js";
import { EXEC } from "./builtins/exec.js";
import { FILE_COMMANDS } from "./builtins/files.js";
import { FORMAT } from "./builtins/format.js";
import { GLOB } from "./builtins/glob.js";
import { INTROSPECTION } from "./builtins/info.js";
import { LEVELS } from "./builtins/levels.js";
import { LISTS } from "./builtins/lists.js";
import { LOOPS } from "./builtins/loops.js";
import { NAMESPACES } from "./builtins/namespaces.js";
import { NMRWISH } from "./builtins/nmrwish.js";
import { REGEXP } from "./builtins/regexp.js";
import { SCAN } from "./builtins/scan.js";
import { SORTING } from "./builtins/sorting.js";
import { STRINGS } from "./builtins/strings.js";
import { SWITCH } from "./builtins/switch.js";
import { VARIABLES } from "./builtins/variables.js";

/** The commands of Tcl itself. In a command line they come before those of nmrsh. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [
    ...[CONTROL, LOOPS, SWITCH, EVALUATION, LEVELS, NAMESPACES],
    ...[VARIABLES, ARRAYS, DICTS, INTROSPECTION],
    ...[LISTS, SORTING, STRINGS, FORMAT, SCAN, REGEXP],
    ...[CHANNELS, FILE_COMMANDS, GLOB, EXEC, TIME, NMRWISH],
  ].flatMap((family) => Object.entries(family)),
);
