// The `file` and `pwd` commands. All disk access goes through `session.files`, which enforces the sandbox.
import { basename, dirname, join } from "node:path";
import { UserError } from "../../../base/errors.js";
import type { Stats } from "../../../session/files/disk.js";
import { builtin, ensemble, wrongArgs, type Builtin, type Builtins } from "../builtin.js";
import { withTclFileErrors, posixError } from "../file-errors.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matchesGlob } from "../matching.js";
import { takeOptions } from "../options.js";
import { extensionOf, folderOf, isAbsolutePath, joinPath, splitPath, tailOf } from "../paths.js";
import { NOTHING, toText, type TclValue } from "../values.js";

const TRANSFER_USAGE = "?-option value ...? source ?source ...? target";
const COPY_BYTES = 2 ** 22;

/** Undefined if there is no such file. Asking about one that the sandbox hides is an error. */
export function statsOf(
  path: string,
  { session: { files }, channels }: TclInterpreter,
  followsLink = true,
): Stats | undefined {
  try {
    files.realPath(path);
  } catch (error) {
    // The path is invalid, so no such file exists.
    if (error instanceof UserError) return undefined;
    throw error;
  }
  channels.save(path);
  return path === "" ? undefined : files.stats(path, followsLink);
}

function existingStats(path: string, tcl: TclInterpreter, followsLink = true): Stats {
  const stats = statsOf(path, tcl, followsLink);
  if (!stats) throw posixError(`could not read "${path}"`, "ENOENT");
  return stats;
}

function typeOf(stats: Stats): string {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "directory";
  if (stats.isSymbolicLink()) return "link";
  if (stats.isFIFO()) return "fifo";
  return stats.isSocket() ? "socket" : stats.isBlockDevice() ? "blockSpecial" : "characterSpecial";
}

const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);

function ofName(answer: (path: string, tcl: TclInterpreter) => TclValue): Builtin {
  return builtin("name", ([name], _, tcl) => answer(toText(name), tcl));
}

function fileTest(holds: (stats: Stats, path: string, tcl: TclInterpreter) => boolean): Builtin {
  return ofName((path, tcl) => {
    const stats = statsOf(path, tcl);
    return Number(stats !== undefined && holds(stats, path, tcl));
  });
}

function statInto(followsLink: boolean): Builtin {
  return builtin("name varName", ([name, array], frame, tcl) => {
    const stats = existingStats(toText(name), tcl, followsLink);
    const { dev, gid, ino, mode, nlink, size, uid } = stats;
    const times = {
      atime: seconds(stats.atimeMs),
      ctime: seconds(stats.ctimeMs),
      mtime: seconds(stats.mtimeMs),
    };
    for (const [key, value] of Object.entries({
      dev,
      gid,
      ino,
      mode,
      nlink,
      size,
      uid,
      ...times,
      type: typeOf(stats),
    }))
      frame.set(`${toText(array)}(${key})`, tcl.imported(value));
    return NOTHING;
  });
}

function remove(path: string, isForced: boolean, tcl: TclInterpreter): void {
  const { files } = tcl.session;
  const stats = statsOf(path, tcl, false);
  if (!stats) return;
  const failed = `error deleting "${path}"`;
  if (stats.isDirectory() && !isForced && files.names(path).length > 0)
    throw posixError(failed, "ENOTEMPTY");
  withTclFileErrors(failed, () => files.remove(path));
}

function copy(from: string, to: string, tcl: TclInterpreter): void {
  const { files, report } = tcl.session;
  if (files.kindOf(from) === "folder") {
    const names = files.names(from);
    if (`${files.realPath(to, "write")}/`.startsWith(`${files.realPath(from)}/`))
      throw new UserError(
        `error copying "${from}" to "${to}": trying to copy a directory into itself`,
      );
    files.makeFolder(to);
    for (const name of names) copy(`${from}/${name}`, `${to}/${name}`, tcl);
    return;
  }
  const [source, progress] = [files.read(from), report.progress(`copying ${from}`)];
  files.overwrite(to, (write) => {
    for (let at = 0; at < source.byteLength; at += COPY_BYTES) {
      const piece = Buffer.allocUnsafe(Math.min(COPY_BYTES, source.byteLength - at));
      source.use((readAt) => readAt(piece, at));
      write(piece);
      progress(at / source.byteLength);
    }
  });
}

function transferring(name: "copy" | "rename"): Builtin {
  const verb = name === "copy" ? "copying" : "renaming";
  return builtin(TRANSFER_USAGE, (args, _, tcl) => {
    const isForced = takeOptions(args, ["-force", "--"]).has("-force");
    if (args.length < 2) throw wrongArgs(`file ${name}`, TRANSFER_USAGE);
    const [sources, target] = [args.slice(0, -1).map(toText), toText(args[args.length - 1])];
    const isIntoFolder = statsOf(target, tcl)?.isDirectory() ?? false;
    if (sources.length > 1 && !isIntoFolder)
      throw new UserError(`error ${verb}: target "${target}" is not a directory`);
    for (const from of sources) {
      const to = isIntoFolder ? joinPath([target, tailOf(from)]) : target;
      const failed = `error ${verb} "${from}" to "${to}"`;
      if (!statsOf(from, tcl, false)) throw posixError(`error ${verb} "${from}"`, "ENOENT");
      const existing = statsOf(to, tcl);
      if (existing && (!isForced || existing.isDirectory())) throw posixError(failed, "EEXIST");
      withTclFileErrors(failed, () =>
        name === "copy" ? copy(from, to, tcl) : tcl.session.files.move(from, to),
      );
    }
    return NOTHING;
  });
}

/** `file normalize`. As in tclsh, a symbolic link in the last component is not resolved. */
function normalize(path: string, { session: { files } }: TclInterpreter): string {
  if (path === "") return "";
  const isPlainName = !["", ".", "..", "~"].includes(basename(path));
  return isPlainName ? join(files.realPath(dirname(path)), basename(path)) : files.realPath(path);
}

const FILE: Builtins = {
  dirname: ofName(folderOf),
  tail: ofName(tailOf),
  extension: ofName(extensionOf),
  rootname: ofName((path) => path.slice(0, path.length - extensionOf(path).length)),
  split: ofName((path) => new TclList(splitPath(path))),
  join: builtin("name ?name ...?", (args) => joinPath(args.map(toText))),
  pathtype: ofName((path) => (isAbsolutePath(path) ? "absolute" : "relative")),
  nativename: ofName((path, tcl) =>
    path.startsWith("~") ? normalize(path, tcl) : joinPath([path]),
  ),
  normalize: ofName(normalize),
  separator: builtin("?name?", () => "/"),
  exists: fileTest(() => true),
  isfile: fileTest((stats) => stats.isFile()),
  isdirectory: fileTest((stats) => stats.isDirectory()),
  owned: fileTest((stats) => stats.uid === process.getuid?.()),
  readable: fileTest((_, path, { session }) => session.files.permits(path, "read")),
  writable: fileTest((_, path, { session }) => session.files.permits(path, "write")),
  executable: fileTest((_, path, { session }) => session.files.permits(path, "run")),
  size: ofName((path, tcl) => existingStats(path, tcl).size),
  mtime: ofName((path, tcl) => seconds(existingStats(path, tcl).mtimeMs)),
  atime: ofName((path, tcl) => seconds(existingStats(path, tcl).atimeMs)),
  type: ofName((path, tcl) => typeOf(existingStats(path, tcl, false))),
  stat: statInto(true),
  lstat: statInto(false),
  copy: transferring("copy"),
  rename: transferring("rename"),
  delete: builtin("?-force? ?--? ?name ...?", (args, _, tcl) => {
    const isForced = takeOptions(args, ["-force", "--"]).has("-force");
    for (const path of args) remove(toText(path), isForced, tcl);
    return NOTHING;
  }),
  mkdir: builtin("?dir ...?", (args, _, tcl) => {
    for (const path of args.map(toText)) {
      const [failed, stats] = [`can't create directory "${path}"`, statsOf(path, tcl)];
      if (stats && !stats.isDirectory()) throw posixError(failed, "EEXIST");
      if (!stats) withTclFileErrors(failed, () => tcl.session.files.makeFolder(path));
    }
    return NOTHING;
  }),
  channels: builtin(
    "?pattern?",
    ([pattern = "*"], _, { channels, limits }) =>
      new TclList(channels.names().filter((name) => matchesGlob(toText(pattern), name, limits))),
  ),
};

export const FILE_COMMANDS: Builtins = {
  file: ensemble("file", FILE, ["attributes", "link", "readlink", "system", "tempfile", "volumes"]),
  pwd: builtin("", (_, __, { session }) => session.files.workingFolder),
};
