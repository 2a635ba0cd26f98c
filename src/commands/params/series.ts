// The parameters of every command that takes several spectra or planes; `chooseSeries` resolves them.
import { optional, withDefault } from "../command.js";
import * as is from "../types.js";
import { DELAY_UNIT_PARAM, fileOrDelays } from "./delays.js";
import { ALL } from "./targets.js";

export const SCALE = {
  scale: withDefault(
    is.boolean,
    true,
    "bring intensities to the first spectrum's scans and receiver gain, where those are recorded",
  ),
};

export const ORDER = {
  order: optional(
    is.choice("given", "name"),
    "name sorts the spectra by the numbers in their names, as a pattern is sorted anyway",
  ),
};

export const SERIES_SWITCHES = { ...ALL, ...ORDER, ...SCALE };

export const SERIES = {
  spectra: optional(
    is.many(is.path),
    "open spectra, files, folders or patterns, whose planes are taken in turn, if not the current spectrum",
  ),
  ...SERIES_SWITCHES,
};

export const DELAYS = {
  vclist: optional(
    fileOrDelays,
    "a file or list with a value for each plane, such as its delay; with a unit (50m, or a heading such as t/ms) they become seconds",
    "vdlist",
    "delays",
  ),
  delayUnit: DELAY_UNIT_PARAM,
};
