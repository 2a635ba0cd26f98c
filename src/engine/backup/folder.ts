// Each engine of a console has a backup and a ticket, which says whose it is and how it ended.
import { join } from "node:path";
import { orFailure } from "../../base/errors.js";
import { namesInFolder, removeFile, statOf, writeWhole } from "../../session/files/disk.js";
import { isRunning, ownMark, readMark } from "../process-mark.js";

const DAY_MS = 24 * 3600 * 1000;
/** The newest of each kind stay however old they are. */
const KEPT = {
  unfinished: { newest: 5, days: 30 },
  closed: { newest: 5, days: 1 },
  logs: { newest: 100, days: 365 },
} as const;

/** `abandoned` is for an engine that was ended while its process still lived. */
export type Ending = "open" | "closed" | "abandoned";

export interface BackupEntry {
  readonly path: string;
  readonly workingFolder: string;
  readonly host: string;
  readonly savedMs: number;
  /** `elsewhere` is unfinished or running: only its own machine can tell. */
  readonly status: "unfinished" | "elsewhere" | "running" | "closed";
}

const ticketOf = (backup: string): string => backup.replace(/\.backup$/, ".ticket");
const namesIn = (folder: string): string[] => (statOf(folder) ? namesInFolder(folder, folder) : []);

export function writeTicket(backup: string, workingFolder: string, ending: Ending): void {
  const path = ticketOf(backup);
  writeWhole(path, path, (write) => write(JSON.stringify({ ...ownMark(), workingFolder, ending })));
}

/** It is offered no more. Where that cannot be written down, it is only offered again. */
export function closeBackup({
  path,
  workingFolder,
}: Pick<BackupEntry, "path" | "workingFolder">): void {
  if (statOf(path)) orFailure(() => writeTicket(path, workingFolder, "closed"));
  else removeBackup(path);
}

function removeBackup(path: string): void {
  removeFile(path);
  removeFile(ticketOf(path));
}

function entryOf(path: string): BackupEntry | undefined {
  const [stats, ticket] = [statOf(path) ?? statOf(ticketOf(path)), readMark(ticketOf(path))];
  if (!stats) return undefined;
  const isAlive = ticket?.ending === "open" && isRunning(ticket);
  const open = isAlive === undefined ? "elsewhere" : isAlive ? "running" : "unfinished";
  return {
    path,
    workingFolder: typeof ticket?.workingFolder === "string" ? ticket.workingFolder : "",
    host: ticket?.host ?? "",
    savedMs: stats.mtimeMs,
    status: ticket?.ending === "closed" ? "closed" : open,
  };
}

/** Newest first, with those of consoles that have had nothing to back up. */
function allEntries(folder: string): BackupEntry[] {
  const names = namesIn(folder).flatMap(
    (name) => /^(.*)\.(?:backup|ticket)$/.exec(name)?.[1] ?? [],
  );
  return [...new Set(names)]
    .flatMap((name) => entryOf(join(folder, `${name}.backup`)) ?? [])
    .sort((a, b) => b.savedMs - a.savedMs);
}

export const isUnfinished = ({ status }: BackupEntry): boolean =>
  status === "unfinished" || status === "elsewhere";

/** The one that the user most likely wants comes first. */
export function listBackups(folder: string, workingFolder: string, own?: string): BackupEntry[] {
  const rank = (entry: BackupEntry): number =>
    (isUnfinished(entry) ? 0 : 2) + (entry.workingFolder === workingFolder ? 0 : 1);
  return allEntries(folder)
    .filter(({ path }) => path !== own && statOf(path))
    .sort((a, b) => rank(a) - rank(b));
}

function outdated<T extends { savedMs: number }>(
  newestFirst: readonly T[],
  { newest, days }: { newest: number; days: number },
): T[] {
  return newestFirst.slice(newest).filter(({ savedMs }) => savedMs < Date.now() - days * DAY_MS);
}

/** Removes old backups, and old logs with the copies that belong to them. Nothing in use is touched. */
export function prune(backups: string, logs: string): void {
  const entries = allEntries(backups);
  const [saved, empty] = [true, false].map((has) =>
    entries.filter(({ path }) => !!statOf(path) === has),
  );
  const old = [
    ...outdated(saved.filter(isUnfinished), KEPT.unfinished),
    ...outdated(
      saved.filter(({ status }) => status === "closed"),
      KEPT.closed,
    ),
    ...empty.filter(({ status }) => status === "closed" || status === "unfinished"),
  ];
  for (const { path } of old) removeBackup(path);
  const names = namesIn(logs);
  const dated = names
    .filter((name) => /^\d{4}-[\dT-]+\.log$/.test(name))
    .map((name) => ({ name, savedMs: statOf(join(logs, name))?.mtimeMs ?? Infinity }))
    .sort((a, b) => b.savedMs - a.savedMs);
  for (const { name } of outdated(dated, KEPT.logs)) {
    const holder = readMark(join(logs, `.${name}.lock`));
    if (holder && isRunning(holder)) continue;
    for (const other of names.filter((other) => other.replace(/^\./, "").startsWith(name)))
      removeFile(join(logs, other));
  }
}
