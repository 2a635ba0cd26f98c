import { isDeepStrictEqual } from "node:util";
import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { quoted } from "../../base/text.js";
import { Handles } from "../../gdb/handles.js";
import { DEFAULT_PREFERENCES, DEFAULT_SETTINGS, type Preferences } from "../../session/settings.js";
import type { State } from "../../session/state.js";
import { toJson, type ValueRecord } from "../../session/value.js";
import { PREFERENCE_NAMES, preferenceParam, type PreferenceName } from "./preferences.js";

/**
 * Validates preferences from a file or a log. A wrong value is an error; an unknown name is skipped
 * and reported to `onUnknown`.
 */
export function checkedPreferences(
  values: ValueRecord,
  onUnknown: (complaint: string) => void,
): Partial<Preferences> {
  const handles = new Handles();
  const entries = Object.entries(values).flatMap(([name, value]) => {
    const key = PREFERENCE_NAMES.find((known) => known === name);
    if (key === undefined) {
      const hint = didYouMean(name, PREFERENCE_NAMES);
      onUnknown(`there is no preference ${quoted(name)}${hint === undefined ? "" : ` (${hint})`}`);
      return [];
    }
    const { type } = preferenceParam(key);
    const converted = type.convert(value, handles);
    if (converted === undefined)
      throw new UserError(`${key} must be ${type.expectation}, not ${quoted(toJson(value))}`);
    return [[key, converted] as const];
  });
  return Object.fromEntries(entries);
}

/**
 * `values` with `change` applied, where undefined resets a preference. Values equal to the default
 * are left out.
 */
export function changedPreferences<T extends object>(values: T, change: Partial<Preferences>): T {
  return Object.fromEntries(
    Object.entries({ ...values, ...change }).filter(
      ([key, value]) =>
        value !== undefined &&
        !isDeepStrictEqual(value, DEFAULT_PREFERENCES[key as PreferenceName]),
    ),
  ) as T;
}

/**
 * Applies changed preferences. Settings that all spectra share change at once; the others apply to
 * spectra opened later.
 */
export function withPreferences(state: State, change: Partial<Preferences>): State {
  const preferences = changedPreferences(state.preferences, change);
  const all = { ...DEFAULT_PREFERENCES, ...preferences };
  const live = PREFERENCE_NAMES.filter((key) => key in change && key in DEFAULT_SETTINGS);
  return {
    ...state,
    preferences,
    settings: { ...state.settings, ...Object.fromEntries(live.map((key) => [key, all[key]])) },
  };
}
