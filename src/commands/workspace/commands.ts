import { orFailure, UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_PREFERENCES } from "../../session/settings.js";
import { storedState } from "../../session/store/pack-state.js";
import type { StoredState } from "../../session/store/stored-state.js";
import { adoptState } from "../../session/store/unpack-state.js";
import { readWorkspace, saveWorkspace } from "../../session/store/workspace.js";
import type { ValueRecord } from "../../session/value.js";
import { LOWEST_CLEVEL } from "../../spectrum/noise.js";
import { command, optional, required, withDefault, type Family, type Shell } from "../command.js";
import { checkedPreferences } from "../params/preference-values.js";
import * as is from "../types.js";

/** What a workspace holds, such as "2 spectra, 5 ROIs". */
function describeContents({ spectra, dBases, variables, rois }: StoredState): string {
  const tables = new Set(
    [dBases.flatMap((dBase) => dBase.tables), variables].flat().map(({ table }) => table),
  );
  return [
    count(spectra.length, "spectrum", "spectra"),
    ...(rois && rois.length > 0 ? [count(rois.length, "ROI")] : []),
    ...(tables.size > 0 ? [count(tables.size, "table")] : []),
  ].join(", ");
}

/**
 * Validates a workspace's settings as the commands that set them would. An invalid one gets its
 * default, with a warning.
 */
function validatedSettings<T extends object>(session: Session, path: string, settings: T): T {
  const entries = Object.entries(settings as ValueRecord).map(([key, value]) => {
    const fault =
      value !== undefined && orFailure(() => checkedPreferences({ [key]: value }, () => undefined));
    if (!(fault instanceof UserError)) return [key, value] as const;
    session.report.warn(`${path}: ${fault.message}; it gets its default`);
    const fallback: unknown = DEFAULT_PREFERENCES[key as keyof typeof DEFAULT_PREFERENCES];
    return [key, key === "clevel" ? LOWEST_CLEVEL : fallback] as const;
  });
  return Object.fromEntries(entries) as T;
}

function checkedWorkspace(session: Session, path: string): StoredState {
  const state = readWorkspace(session, path);
  const checked = <T extends object>(settings: T): T => validatedSettings(session, path, settings);
  return {
    ...state,
    settings: checked(state.settings),
    spectra: state.spectra.map((spectrum) => ({
      ...spectrum,
      contours: checked(spectrum.contours),
      colours: checked(spectrum.colours),
      ...(spectrum.drawing && { drawing: checked(spectrum.drawing) }),
    })),
  };
}

/**
 * Replaces the session's state and table variables with stored ones, and reports what was loaded.
 */
function loadState(session: Session, shell: Shell, state: StoredState, verb: string): void {
  const names = shell.setTableVariables(adoptState(session, state));
  const variables = names.length > 0 ? `; variables: ${names.join(", ")}` : "";
  session.report.note(`${verb} ${describeContents(state)}${variables}`);
}

const ws = command({
  name: "ws",
  aliases: ["saveWorkspace"],
  summary: "Save the workspace",
  details:
    "Keeps spectra (files by their path and SHA-256), views, peaks, ROIs, overlays, fits, dBases, settings, " +
    "and the variables that hold a table.",
  params: { file: required(is.path, "the file to write, such as work.nmrw", "out", "fileName") },
  example: "pa\nws work.nmrw",
  run({ file }, session, shell) {
    const state = storedState(session, session.state, shell.tableVariables());
    saveWorkspace(session, state, file);
    session.report.note(`saved ${describeContents(state)} in ${file}`);
  },
});

const wl = command({
  name: "wl",
  aliases: ["loadWorkspace"],
  summary: "Load a workspace in place of the present one",
  details:
    "A spectrum whose file is missing or has changed is named, and the rest loads. ud brings back what was open before.",
  params: { file: required(is.path, "a file that ws wrote", "fileName") },
  example: "ws work.nmrw\nfc\nwl work.nmrw",
  run: ({ file }, session, shell) =>
    loadState(session, shell, checkedWorkspace(session, file), "loaded"),
});

const rb = command({
  name: "rb",
  aliases: ["restoreBackup"],
  summary: "Restore the backup of an earlier console",
  details:
    "Without a number it takes the newest backup, preferring a console that did not end by exit, and then one of this folder.",
  params: {
    number: optional(is.integer({ min: 1 }), "which backup, as -list counts them"),
    list: withDefault(is.boolean, false, "only list the backups"),
  },
  example: "rb -list",
  run({ number, list }, session, shell) {
    const { backups } = shell;
    if (list) return backups.show();
    const logged = backups.inLog();
    const state = logged === undefined ? backups.read(number) : checkedWorkspace(session, logged);
    return loadState(session, shell, state, "restored");
  },
});

export const workspaceCommands: Family = { title: "Workspace", commands: [ws, wl, rb] };
