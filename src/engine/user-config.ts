// The user's preferences and init.js: applied when a console starts, and copied into its log.
import { recoverableError } from "../base/errors.js";
import { checkedPreferences, withPreferences } from "../commands/params/preference-values.js";
import { statOf } from "../session/files/disk.js";
import { isRecord, toJson, type Value } from "../session/value.js";
import { damagedNote, formatNote, type Note } from "./log/format.js";
import type { ReplayTarget } from "./log/line-runner.js";
import type { LogRecord } from "./log/record.js";
import { attempt } from "./outcome.js";
import { configPath, readConfigFile } from "./preference-file.js";

export type UserConfigNote = Extract<Note, { kind: "preferences" | "init" }>;

function applyPreferences({ session }: ReplayTarget, json: string): void {
  const { value } = attempt(() => JSON.parse(json) as Value);
  if (!isRecord(value)) throw damagedNote();
  const preferences = checkedPreferences(value, (complaint) => session.report.warn(complaint));
  session.update(withPreferences(session.state, preferences));
}

/**
 * Applies a `#@ preferences` or `#@ init` note, from the note alone. An error in init.js is a
 * warning, and what the script had done until then stays.
 */
export function applyUserConfigNote(engine: ReplayTarget, note: UserConfigNote): void {
  if (note.kind === "preferences") return applyPreferences(engine, note.json);
  const { error } = attempt(() => engine.runInitScript(note.text, note.path));
  if (!error) return;
  const { places, message } = recoverableError(error);
  engine.session.report.warn(`${places.at(0) ?? note.path}: ${message}`);
}

export function hasUserConfig(): boolean {
  return (["preferences.json", "init.js"] as const).some((name) => statOf(configPath(name)));
}

/** Applies the user's preferences and runs their init.js. The log gets a copy of both. */
export function loadUserConfig(
  engine: ReplayTarget,
  seed: number,
  log: (record: LogRecord) => void,
): void {
  const { host, report, files } = engine.session;
  const preferences = host.preferenceFile?.load((warning) => report.warn(warning)) ?? {};
  if (Object.keys(preferences).length > 0) {
    const note = { kind: "preferences", json: toJson(preferences) } as const;
    applyUserConfigNote(engine, note);
    log({ text: formatNote(note), inputs: [] });
  }
  const path = configPath("init.js");
  const text = readConfigFile(path);
  if (text === undefined) return;
  const before = engine.session.state;
  const fileUse = engine.fileUse();
  try {
    applyUserConfigNote(engine, { kind: "init", path, text });
    log({ text: formatNote({ kind: "init", path, text }), inputs: fileUse.take().inputs });
  } catch (error) {
    // init.js was interrupted. No replay could stop at the same place, so roll back all that it
    // did.
    engine.session.reset(before);
    engine.resetLanguages(seed);
    throw error;
  } finally {
    // Macros that init.js loads are trusted, so they do not put later lines into the sandbox.
    files.hasRunMacro = false;
  }
}
