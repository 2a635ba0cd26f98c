// Options and defaults that commands have lost but that old logs rely on. A log must replay as it was recorded.
import { findParam } from "../../commands/arguments.js";
import { withDefault, type Command } from "../../commands/command.js";
import { withPreferences } from "../../commands/params/preference-values.js";
import * as is from "../../commands/types.js";
import type { Preferences } from "../../session/settings.js";

/** What version 1 meant where it says nothing. */
export const VERSION_1_PREFERENCES: Partial<Preferences> = {
  noise: "rnmr",
  prominence: 0,
  roiNoiseFilter: 2,
};

type ByCommand<T> = Readonly<Record<string, Readonly<Record<string, T>> | undefined>>;

/** The defaults of version 1 for the parameters that have others since. */
const VERSION_1_DEFAULTS: ByCommand<unknown> = {
  fitClusters: { scale: false, order: "given" },
  fitSeries: { headingUnit: false, order: "given" },
  plotClusters: { scale: false },
  autoProcess: {
    standard: "tallest",
    skip: [
      "shift",
      "solvent",
      "prediction",
      "reverse",
      "reference",
      "magnitude",
      "baseline",
      "unsupported",
    ],
  },
  baseline: { method: "clip" },
  ra: { multiplets: false },
  readROI: { points: true },
  sr: { check: false },
  strips: { points: true },
  fo: { timeStamps: false, names: "short" },
  rSum: { scale: false },
  timeCourse: { scale: false },
  deconv: { scale: false, baseline: "none" },
  refitPeaks2D: { scale: false },
  fitPeaks2D: { check: false, scale: false, noise: "histogram" },
};

/** In version 1, these gave the original tools' tables, as they do with `-original`. */
const ORIGINAL_TABLES = new Set(
  "pa paAll pw pwAll pReg pm ph rp rpAll importPeaks pkFindROI clusterPeaks fitClusters fitPeaks2D refitPeaks2D assignPeaks2D deconv".split(
    " ",
  ),
);

/** The switches that only version 1 has, and the arguments that each stands for. */
const RETIRED_SWITCHES: ByCommand<object> = {
  deconv: { negative: { signs: "both" } },
  fitSeries: { scaleErrors: { errors: "scatter" } },
};

function asInVersion1(command: Command): Command {
  const ignoresOverwrite = findParam(command, "out") && !findParam(command, "ov");
  const switches = Object.entries({
    ...RETIRED_SWITCHES[command.name],
    ...(ignoresOverwrite && { ov: {} }),
  });
  const params = [
    ...switches.map(([name]) => [name, withDefault(is.boolean, false, "")] as const),
    ...Object.entries<unknown>({
      ...VERSION_1_DEFAULTS[command.name],
      ...(ORIGINAL_TABLES.has(command.name) && { original: true }),
    }).map(([name, fallback]) => [name, { ...command.params[name], fallback }] as const),
  ];
  return {
    ...command,
    params: { ...command.params, ...Object.fromEntries<Command["params"][string]>(params) },
    run(args, session, shell) {
      const meant = switches.flatMap(([name, change]) =>
        args[name] ? Object.entries(change) : [],
      );
      // The options of peakipy's steps stand among its words, and their defaults are the steps' own.
      if (command.name === "peakipy" && args.action === "fit" && args.errors === undefined)
        if (!(args.words as string[]).some((word) => /^--?errors\b/i.test(word)))
          meant.push(["errors", "fit"]);
      const kept = Object.entries(args).filter(([name]) => name in command.params);
      // Version 1 wrote a peak list of any other name as rNMR's table.
      if (command.name === "exportPeaks" && !/\.(list|sparky|tab)$/i.test(String(args.file)))
        meant.push(["format", args.format ?? "rnmr"]);
      const result = command.run(Object.fromEntries([...kept, ...meant]), session, shell);
      // Version 1 went back to its own defaults.
      if (command.name === "ep" && args.defaults)
        session.update(withPreferences(session.state, VERSION_1_PREFERENCES));
      return result;
    },
  };
}

const migrated = new WeakMap<Command, Command>();

/** The command as the lines of a log of that version call it. */
export function commandInLog(command: Command, version: number): Command {
  if (version > 1) return command;
  const known = migrated.get(command) ?? asInVersion1(command);
  migrated.set(command, known);
  return known;
}
