import { isDeepStrictEqual } from "node:util";
import { UserError } from "../../base/errors.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_PREFERENCES, HIGH_CONTRAST, type Preferences } from "../../session/settings.js";
import { initialAppearance, preferredClevel } from "../../session/state.js";
import { toJson, type Value } from "../../session/value.js";
import { command, given, withDefault, type Family } from "../command.js";
import { withPreferences } from "../params/preference-values.js";
import { PREFERENCE_NAMES, preferenceParams } from "../params/preferences.js";
import * as is from "../types.js";

function applyToOpenSpectra(session: Session): void {
  const { state } = session;
  const look = initialAppearance(state);
  session.replace(
    state.spectra.map((spectrum) => ({
      ...spectrum,
      ...look,
      data:
        typeof spectrum.data.origin.noise === "object"
          ? spectrum.data
          : spectrum.data.withNoise(state.preferences.noise === "rnmr" ? "rnmr" : undefined),
      contours: { ...look.contours, clevel: preferredClevel(state) ?? spectrum.contours.clevel },
    })),
  );
}

/** Saves a change to the preference file, unless a macro or log made it: those are untrusted. */
function savePreferences({ host, files, report }: Session, change: Partial<Preferences>): void {
  const file = files.isSandboxed ? undefined : host.preferenceFile;
  if (!file)
    return report.note("this holds for the session; only ep typed at the console is saved");
  try {
    file.save(change);
    report.note(`saved in ${file.path}`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    report.warn(`this holds for the session, but is not saved: ${error.message}`);
  }
}

/**
 * Names the preference file, and shows its content if that differs from the preferences in force,
 * as it may outside the console or after another console's `ep`.
 */
function mentionFile({ host, files, report, state }: Session): void {
  const file = files.isSandboxed ? undefined : host.preferenceFile;
  if (!file) return;
  const saved = file.load((warning) => report.warn(warning));
  const isSame = isDeepStrictEqual(saved, state.preferences);
  report.note(
    isSame
      ? `preferences are kept in ${file.path}`
      : `a new console starts with ${toJson(saved)}, from ${file.path}`,
  );
}

const ep = command({
  name: "ep",
  summary: "Set or show the preferences",
  details:
    "They are saved for every later console. Settings that all spectra share change at once; levels, colours and the type of plot " +
    "hold for spectra that are opened afterwards. Macros, logs and nmrsh -c start from the defaults, so that they give everyone the same result.",
  params: {
    ...preferenceParams(PREFERENCE_NAMES),
    highContrast: withDefault(
      is.boolean,
      false,
      "first make all colours black on white; active ROIs stay red",
    ),
    reset: withDefault(
      is.many({
        ...is.choice(...PREFERENCE_NAMES),
        placeholder: "NAME",
        expectation: "the name of a preference",
        typeScript: "string",
      }),
      [],
      "first put these back to their defaults",
    ),
    defaults: withDefault(is.boolean, false, "first put all back to their defaults"),
    applyAll: withDefault(
      is.boolean,
      false,
      "also give levels, colours and type to the spectra that are open",
    ),
    save: withDefault(is.boolean, true, "false keeps the change to this session"),
  },
  returns: "Record<string, any> | undefined",
  panel: {
    title: "Preferences",
    menuPlace: 13,
    hidden: ["save"],
    values: ({ state }) => ({ ...DEFAULT_PREFERENCES, ...state.preferences }),
  },
  example: "ep -clevel 6 -spacing linear -applyAll -save false",
  run({ highContrast, reset, defaults, applyAll, save: saves, ...values }, session): Value {
    const change: Partial<Preferences> = {
      ...Object.fromEntries((defaults ? PREFERENCE_NAMES : reset).map((key) => [key, undefined])),
      ...(highContrast && HIGH_CONTRAST),
      ...given(values),
    };
    const isChange = Object.keys(change).length > 0;
    if (!isChange && !applyAll) {
      mentionFile(session);
      const all = { ...DEFAULT_PREFERENCES, ...session.state.preferences };
      return Object.fromEntries(PREFERENCE_NAMES.map((key) => [key, all[key] ?? null]));
    }
    session.update(withPreferences(session.state, change));
    if (applyAll) applyToOpenSpectra(session);
    if (isChange && saves) savePreferences(session, change);
    return undefined;
  },
});

export const preferenceCommands: Family = { title: "Preferences", commands: [ep] };
