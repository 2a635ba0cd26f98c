// The folder of backups. Each engine of a console has NAME.backup and NAME.ticket; the ticket is a
// JSON file that names the owning process, its working folder and how it ended.
import { join } from "node:path";
import { orFailure } from "../../base/errors.js";
import { namesInFolder, removeFile, statOf, writeWhole } from "../../session/files/disk.js";
import { isRunning, ownIdentity, readOwner } from "../process-identity.js";

const DAY_MS = 24 * 3600 * 1000;
/** The retention policy: the `newest` of each kind stay, and others are deleted after `days`. */
const RETENTION = {
  unfinished: { newest: 5, days: 30 },
  closed: { newest: 5, days: 1 },
  logs: { newest: 100, days: 365 },
} as const;

/**
 * How a ticket says that its engine ended. `abandoned`: it was killed while its process lived on.
 */
export type TicketStatus = "open" | "closed" | "abandoned";

export interface BackupEntry {
  readonly path: string;
  readonly workingFolder: string;
  readonly host: string;
  readonly savedMs: number;
  /** `elsewhere`: the owner is on another host, so it may be running or may have crashed. */
  readonly status: "unfinished" | "elsewhere" | "running" | "closed";
}

const ticketOf = (backup: string): string => backup.replace(/\.backup$/, ".ticket");
const namesIn = (folder: string): string[] => (statOf(folder) ? namesInFolder(folder, folder) : []);

export function writeTicket(backup: string, workingFolder: string, ending: TicketStatus): void {
  const path = ticketOf(backup);
  writeWhole(path, path, (write) =>
    write(JSON.stringify({ ...ownIdentity(), workingFolder, ending })),
  );
}

/**
 * Marks a backup as closed, so that no console offers it at start-up. A failure to write the ticket
 * is ignored: the backup is then merely offered again.
 */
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
  const [stats, ticket] = [statOf(path) ?? statOf(ticketOf(path)), readOwner(ticketOf(path))];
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

/** All entries, newest first, including tickets whose console has not written a backup. */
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

/**
 * The backups other than `own`, likeliest first: unfinished ones, then this folder's, then the
 * newest.
 */
export function listBackups(folder: string, workingFolder: string, own?: string): BackupEntry[] {
  const rank = (entry: BackupEntry): number =>
    (isUnfinished(entry) ? 0 : 2) + (entry.workingFolder === workingFolder ? 0 : 1);
  return allEntries(folder)
    .filter(({ path }) => path !== own && statOf(path))
    .sort((a, b) => rank(a) - rank(b));
}

function expired<T extends { savedMs: number }>(
  newestFirst: readonly T[],
  { newest, days }: { newest: number; days: number },
): T[] {
  return newestFirst.slice(newest).filter(({ savedMs }) => savedMs < Date.now() - days * DAY_MS);
}

/**
 * Deletes expired backups, and expired logs with their workspace copies, unless they are in use.
 */
export function prune(backups: string, logs: string): void {
  const entries = allEntries(backups);
  const [saved, empty] = [true, false].map((has) =>
    entries.filter(({ path }) => !!statOf(path) === has),
  );
  const old = [
    ...expired(saved.filter(isUnfinished), RETENTION.unfinished),
    ...expired(
      saved.filter(({ status }) => status === "closed"),
      RETENTION.closed,
    ),
    ...empty.filter(({ status }) => status === "closed" || status === "unfinished"),
  ];
  for (const { path } of old) removeBackup(path);
  const names = namesIn(logs);
  const dated = names
    .filter((name) => /^\d{4}-[\dT-]+\.log$/.test(name))
    .map((name) => ({ name, savedMs: statOf(join(logs, name))?.mtimeMs ?? Infinity }))
    .sort((a, b) => b.savedMs - a.savedMs);
  for (const { name } of expired(dated, RETENTION.logs)) {
    const holder = readOwner(join(logs, `.${name}.lock`));
    if (holder && isRunning(holder)) continue;
    for (const other of names.filter((other) => other.replace(/^\./, "").startsWith(name)))
      removeFile(join(logs, other));
  }
}
