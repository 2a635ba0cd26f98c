import { ExitRequest, UserError } from "../../base/errors.js";
import { readStart } from "../../base/files.js";
import type { Session } from "../../session/session.js";
import { Channel, type Device } from "./channel.js";
import { withTclFileErrors, posixError } from "./file-errors.js";
import { itemsOf, toText, type TclValue } from "./values.js";

const MAX_CHANNELS = 4096;
export const MAX_FILE_BYTES = 2 ** 28;
export const NULL_DEVICE = "/dev/null";

const MODES: Readonly<Record<string, string>> = {
  r: "RDONLY",
  "r+": "RDWR",
  w: "WRONLY CREAT TRUNC",
  "w+": "RDWR CREAT TRUNC",
  a: "WRONLY CREAT APPEND",
  "a+": "RDWR CREAT APPEND",
};
const FLAGS = [
  "RDONLY",
  "WRONLY",
  "RDWR",
  "APPEND",
  "BINARY",
  "CREAT",
  "EXCL",
  "NOCTTY",
  "NONBLOCK",
  "TRUNC",
];

/** The POSIX flags of an access mode of `open`, given as a string such as `w+` or as a list of flags. */
export function accessFlags(access: TclValue): ReadonlySet<string> {
  const text = toText(access);
  const mode = text.replace(/(?<=.)b/, "");
  if (Object.hasOwn(MODES, mode))
    return new Set([...MODES[mode].split(" "), mode === text ? "" : "BINARY"]);
  const flags = itemsOf(text).map(toText);
  if (flags.some((flag) => !FLAGS.includes(flag)))
    throw new UserError(`illegal access mode "${text}"`);
  if (!flags.some((flag) => FLAGS.indexOf(flag) < 3))
    throw new UserError("access mode must include either RDONLY, WRONLY, or RDWR");
  return new Set(flags);
}

/** The open channels of an interpreter, by name. */
export class Channels {
  private readonly open = new Map<string, Channel>();

  constructor(
    private readonly session: Session,
    private readonly memoryMB: number,
  ) {
    const { host, report } = session;
    const fill = (): Buffer => {
      if (host.readInput) return host.readInput();
      throw new UserError("standard input cannot be read here", "start the script with nmrsh run");
    };
    this.add({ label: "stdin", canRead: true, canWrite: false, fill }, "stdin");
    for (const label of ["stdout", "stderr"] as const)
      this.add(
        { label, canRead: false, canWrite: true, print: (text) => report.print(text, label) },
        label,
      );
  }

  names(): string[] {
    return [...this.open.keys()];
  }

  named(name: TclValue, use?: "reading" | "writing"): Channel {
    const channel = this.open.get(toText(name));
    if (!channel) throw new UserError(`can not find channel named "${toText(name)}"`);
    if (use === undefined || (use === "reading" ? channel.device.canRead : channel.device.canWrite))
      return channel;
    throw new UserError(`channel "${toText(name)}" wasn't opened for ${use}`);
  }

  /** Returns the channel's name. */
  add(device: Device, name = this.freeName()): string {
    this.open.set(
      name,
      new Channel(device, (length, growth) => this.reserve(device.label, length, growth)),
    );
    return name;
  }

  /** Returns the channel's name. Nothing on the disk changes until the channel is saved. */
  openFile(path: string, flags: ReadonlySet<string>): string {
    const [canRead, canWrite] = [!flags.has("WRONLY"), !flags.has("RDONLY")];
    if (path === NULL_DEVICE)
      return this.add({ label: path, canRead, canWrite, print: () => undefined });
    const { files } = this.session;
    const failed = `couldn't open "${path}"`;
    if (path === "") throw posixError(failed, "ENOENT");
    return withTclFileErrors(failed, () => {
      this.save(path);
      const realPath = canWrite ? files.writablePath(path) : files.realPath(path);
      const size = files.stats(path)?.size;
      if (size !== undefined && flags.has("EXCL")) throw posixError(failed, "EEXIST");
      const startsAnew = canWrite && flags.has(size === undefined ? "CREAT" : "TRUNC");
      const isUnread = startsAnew || (size !== undefined && flags.has("APPEND") && !canRead);
      if (!isUnread) this.reserve(path, size ?? 0, size ?? 0);
      const content = isUnread ? undefined : readStart(files.read(path), Infinity);
      const appendsAfter = !flags.has("APPEND") ? undefined : isUnread && !startsAnew ? size : 0;
      // Append even to a new file, since another process may have created it meanwhile.
      const onlyGrows = flags.has("APPEND") && !flags.has("TRUNC");
      const save = (bytes: Buffer, isAddition: boolean): void =>
        isAddition || onlyGrows
          ? files.append(path, bytes)
          : files.overwrite(path, (write) => write(bytes));
      return this.add({
        label: path,
        canRead,
        canWrite,
        content,
        appendsAfter,
        realPath,
        startsAnew,
        save: canWrite ? save : undefined,
      });
    });
  }

  close(name: TclValue): void {
    const channel = this.named(name);
    // The standard channels stay open: the session needs them after the script.
    if (toText(name).startsWith("std")) return;
    this.open.delete(toText(name));
    channel.close();
  }

  /** Flushes the unsaved output to this file, or to all files. */
  save(path?: string): void {
    for (const [name, channel] of this.open) {
      if (!channel.isUnsaved) continue;
      if (path !== undefined && channel.device.realPath !== this.session.files.realPath(path))
        continue;
      try {
        channel.save();
      } catch (error) {
        // Drop the channel, or the flush would fail again after every line.
        this.open.delete(name);
        throw error;
      }
    }
  }

  /**
   * Runs a macro and flushes its channels. If it fails, the channels that it opened are dropped,
   * and their files stay as last flushed.
   */
  forMacro<T>(run: () => T): T {
    const before = new Set(this.open.values());
    try {
      const result = run();
      this.save();
      return result;
    } catch (error) {
      if (error instanceof ExitRequest) throw error;
      for (const [name, channel] of this.open) {
        if (before.has(channel)) continue;
        if (channel.isUnsaved)
          this.session.report.warn(
            `the unfinished output to ${channel.device.label} was not saved`,
          );
        this.open.delete(name);
      }
      throw error;
    }
  }

  private freeName(): string {
    if (this.open.size >= MAX_CHANNELS)
      throw new UserError(
        `at most ${MAX_CHANNELS} channels may be open`,
        "close those that are done with",
      );
    let number = 3;
    while (this.open.has(`file${number}`)) number++;
    return `file${number}`;
  }

  private reserve(label: string, length: number, growth: number): void {
    if (length > MAX_FILE_BYTES)
      throw new UserError(
        `${label} is too large for Tcl: a channel may hold ${MAX_FILE_BYTES / 2 ** 20} MB`,
      );
    let total = growth;
    for (const channel of this.open.values()) total += channel.length;
    if (total > this.memoryMB * 2 ** 20)
      throw new UserError(
        `open channels may hold ${this.memoryMB} MB together`,
        "close some, or raise the limit with --memory MB",
      );
  }
}
