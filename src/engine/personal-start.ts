import { mendable } from "../base/errors.js";
import { checkedPreferences, withPreferences } from "../commands/params/preference-values.js";
import { statOf } from "../session/files/disk.js";
import { isRecord, toJson, type Value } from "../session/value.js";
import { damagedNote, formatNote, type Note } from "./log/format.js";
import type { ReplayTarget } from "./log/line-runner.js";
import type { LogRecord } from "./log/record.js";
import { attempt } from "./outcome.js";
import { configPath, readConfigFile } from "./preference-file.js";

export type PersonalNote = Extract<Note, { kind: "preferences" | "init" }>;

function applyPreferences({ session }: ReplayTarget, json: string): void {
  const { value } = attempt(() => JSON.parse(json) as Value);
  if (!isRecord(value)) throw damagedNote();
  const preferences = checkedPreferences(value, (complaint) => session.report.warn(complaint));
  session.update(withPreferences(session.state, preferences));
}

/**
 * Does what the console did at its start, from the log alone. An init.js that fails is reported, and
 * what it had done until then stays.
 */
export function heedPersonalNote(engine: ReplayTarget, note: PersonalNote): void {
  if (note.kind === "preferences") return applyPreferences(engine, note.json);
  const { error } = attempt(() => engine.runInitScript(note.text, note.path));
  if (!error) return;
  const { places, message } = mendable(error);
  engine.session.report.warn(`${places.at(0) ?? note.path}: ${message}`);
}

export function hasPersonalStart(): boolean {
  return (["preferences.json", "init.js"] as const).some((name) => statOf(configPath(name)));
}

/** Applies the user's preferences and runs their init.js. The log gets a copy of both. */
export function startPersonally(
  engine: ReplayTarget,
  seed: number,
  log: (record: LogRecord) => void,
): void {
  const { host, report, files } = engine.session;
  const preferences = host.preferenceFile?.load((warning) => report.warn(warning)) ?? {};
  if (Object.keys(preferences).length > 0) {
    const note = { kind: "preferences", json: toJson(preferences) } as const;
    heedPersonalNote(engine, note);
    log({ text: formatNote(note), inputs: [] });
  }
  const path = configPath("init.js");
  const text = readConfigFile(path);
  if (text === undefined) return;
  const before = engine.session.state;
  const fileUse = engine.fileUse();
  try {
    heedPersonalNote(engine, { kind: "init", path, text });
    log({ text: formatNote({ kind: "init", path, text }), inputs: fileUse.take().inputs });
  } catch (error) {
    // No replay could stop at the same place, so nothing of it may stay.
    engine.session.reset(before);
    engine.resetLanguages(seed);
    throw error;
  } finally {
    // What the user's own start-up file loads is theirs too.
    files.hasRunMacro = false;
  }
}
