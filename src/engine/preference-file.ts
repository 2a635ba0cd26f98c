import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { explainingFailure, toError, UserError } from "../base/errors.js";
import { changedPreferences, checkedPreferences } from "../commands/params/preference-values.js";
import { readTextFile } from "../formats/text-encoding.js";
import { openFile, resolveLinks, statOf, writeWhole } from "../session/files/disk.js";
import type { PreferenceFile } from "../session/host.js";
import type { Preferences } from "../session/settings.js";
import { latestVersion, migrated, type Migrations } from "../session/store/versions.js";
import { isRecord, type Value, type ValueRecord } from "../session/value.js";

const MIGRATIONS: Migrations<ValueRecord> = [];
const VERSION = latestVersion(MIGRATIONS);
const MAX_BYTES = 2 ** 20;

export function configPath(name: "preferences.json" | "init.js"): string {
  return join(envPaths("nmrsh", { suffix: "" }).config, name);
}

/** Undefined if there is no such file. */
export function readConfigFile(path: string): string | undefined {
  if (!statOf(path)) return undefined;
  const file = openFile(path);
  if (file.byteLength > MAX_BYTES) throw new UserError(`${path} is larger than ${MAX_BYTES} bytes`);
  return readTextFile(file);
}

/** Every start reads this file, so its two fields are checked without loading zod. */
function parse(text: string): ValueRecord {
  let content: Value;
  try {
    content = JSON.parse(text) as Value;
  } catch (error) {
    throw new UserError(toError(error).message);
  }
  const { version, preferences } = isRecord(content) ? content : ({} as ValueRecord);
  if (typeof version === "number" && version > VERSION)
    throw new UserError(`it has version ${version}, and this nmrsh reads up to version ${VERSION}`);
  if (!Number.isInteger(version) || Number(version) < 1 || !isRecord(preferences))
    throw new UserError(`it must look like {"version": ${VERSION}, "preferences": {...}}`);
  return migrated(MIGRATIONS, Number(version), preferences);
}

/** The file's entries as they stand, and those that we know after checking. */
function read(
  path: string,
  onUnknown: (complaint: string) => void,
): { stored: ValueRecord; known: Partial<Preferences> } {
  const text = readConfigFile(path);
  if (text === undefined) return { stored: {}, known: {} };
  try {
    const stored = parse(text);
    return { stored, known: changedPreferences({}, checkedPreferences(stored, onUnknown)) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${path} cannot be used: ${error.message}; repair or delete it`);
  }
}

export function preferenceFile(path = configPath("preferences.json")): PreferenceFile {
  return {
    path,
    load(warn) {
      try {
        return read(path, (complaint) => warn(`${path}: ${complaint}`)).known;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        warn(`${error.message}. The defaults apply`);
        return {};
      }
    },
    // The file is read again, so that two consoles keep each other's changes and a damaged one stays.
    save(change) {
      const preferences = changedPreferences(read(path, () => undefined).stored, change);
      const realPath = explainingFailure("write", path, () => {
        mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
        return resolveLinks(path);
      });
      const text = `${JSON.stringify({ version: VERSION, preferences }, undefined, 2)}\n`;
      writeWhole(path, realPath, (write) => write(text));
    },
  };
}
