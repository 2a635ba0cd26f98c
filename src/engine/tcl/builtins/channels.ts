// The I/O commands: open, close, gets, read, puts, seek, tell, eof, flush and fconfigure.
import { UserError } from "../../../base/errors.js";
import { builtin, wrongArgs, type Builtins } from "../builtin.js";
import type { Channel } from "../channel.js";
import { accessFlags } from "../channels.js";
import { posixError } from "../file-errors.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { asNumber, toCount } from "../numbers.js";
import { chooseKeyword } from "../options.js";
import { checkedText, itemsOf, NOTHING, toText, type TclValue } from "../values.js";
import { openPipeline } from "./exec.js";

const PUTS_USAGE = "?-nonewline? ?channelId? string";
const ENCODINGS: Readonly<Record<string, Channel["encoding"]>> = {
  "utf-8": "utf8",
  ascii: "latin1",
  binary: "latin1",
  "iso8859-1": "latin1",
};
/** Options of `fconfigure` that are accepted and reported but have no effect, with their defaults. */
const IGNORED_OPTIONS = {
  "-blocking": "1",
  "-buffering": "full",
  "-buffersize": "4096",
  "-eofchar": "",
} as const;
const OPTIONS = [
  "-blocking",
  "-buffering",
  "-buffersize",
  "-encoding",
  "-eofchar",
  "-translation",
] as const;

function puts(args: TclValue[], _: CallFrame, { channels }: TclInterpreter): TclValue {
  // Scripts from before Tcl 8 put the option last.
  if (args.length === 3 && args[2] === "nonewline") args.unshift(`-${toText(args.pop() ?? "")}`);
  const first = args.length > 1 && args[0] === "-nonewline" ? 1 : 0;
  if (args.length - first > 2) throw wrongArgs("puts", PUTS_USAGE);
  const channel = channels.named(args.length - first === 2 ? args[first] : "stdout", "writing");
  channel.write(toText(args[args.length - 1]) + (first === 1 ? "" : "\n"));
  return NOTHING;
}

function gets(args: TclValue[], frame: CallFrame, { channels }: TclInterpreter): TclValue {
  const line = channels.named(args[0], "reading").readLine();
  if (args.length === 1) return line ?? "";
  frame.set(toText(args[1]), line ?? "");
  return line?.length ?? -1;
}

function read(args: TclValue[], _: CallFrame, { channels }: TclInterpreter): TclValue {
  const dropsLineEnd = args.length > 1 && args[0] === "-nonewline";
  const [name, count] = args.slice(Number(dropsLineEnd));
  const channel = channels.named(name, "reading");
  const size = count === undefined ? undefined : asNumber(count);
  if (count !== undefined && !(Number.isInteger(size) && (size as number) >= 0))
    throw new UserError(`expected non-negative integer but got "${toText(count)}"`);
  const text = checkedText(channel.read(size as number | undefined));
  return dropsLineEnd && text.endsWith("\n") ? text.slice(0, -1) : text;
}

function configure(channel: Channel, option: (typeof OPTIONS)[number], value: TclValue): void {
  if (option === "-translation") {
    // A list of two words gives the translation for input, then for output.
    const word = itemsOf(value).at(channel.device.canWrite ? -1 : 0) ?? "auto";
    channel.translation = chooseKeyword(
      word,
      ["auto", "binary", "cr", "crlf", "lf"],
      "value for -translation",
    );
    if (channel.translation === "binary") channel.encoding = "latin1";
  } else if (option === "-encoding") {
    if (!Object.hasOwn(ENCODINGS, toText(value)))
      throw new UserError(
        `unknown encoding "${toText(value)}"`,
        "without -encoding, UTF-8, UTF-16 and Windows-1252 are recognised",
      );
    channel.encoding = ENCODINGS[toText(value)];
  } else channel.settings.set(option, toText(value));
}

function fconfigure(
  [name, ...args]: TclValue[],
  _: CallFrame,
  { channels }: TclInterpreter,
): TclValue {
  const channel = channels.named(name);
  const valueOf = (option: (typeof OPTIONS)[number]): string => {
    if (option === "-translation") return channel.translation;
    if (option === "-encoding") return channel.encoding === "latin1" ? "iso8859-1" : "utf-8";
    return channel.settings.get(option) ?? IGNORED_OPTIONS[option];
  };
  if (args.length === 0) return new TclList(OPTIONS.flatMap((option) => [option, valueOf(option)]));
  if (args.length === 1) return valueOf(chooseKeyword(args[0], OPTIONS));
  if (args.length % 2 === 1) throw wrongArgs("fconfigure", "channelId ?-option value ...?");
  for (let at = 0; at < args.length; at += 2)
    configure(channel, chooseKeyword(args[at], OPTIONS), args[at + 1]);
  return NOTHING;
}

export const CHANNELS: Builtins = {
  open: builtin("fileName ?access? ?permissions?", ([file, access = "r"], _, tcl) => {
    const [path, flags] = [toText(file), accessFlags(access)];
    const name = path.startsWith("|")
      ? openPipeline(path.slice(1), flags, tcl)
      : tcl.channels.openFile(path, flags);
    if (flags.has("BINARY")) configure(tcl.channels.named(name), "-translation", "binary");
    return name;
  }),
  close: builtin("channelId", ([name], _, { channels }) => {
    channels.close(name);
    return NOTHING;
  }),
  flush: builtin("channelId", ([name], _, { channels }) => {
    channels.named(name, "writing").save();
    return NOTHING;
  }),
  seek: builtin(
    "channelId offset ?origin?",
    ([name, offset, origin = "start"], _, { channels }) => {
      if (
        channels
          .named(name)
          .seek(toCount(offset), chooseKeyword(origin, ["start", "current", "end"], "origin"))
      )
        return NOTHING;
      throw posixError(`error during seek on "${toText(name)}"`, "EINVAL");
    },
  ),
  tell: builtin("channelId", ([name], _, { channels }) => channels.named(name).tell()),
  eof: builtin("channelId", ([name], _, { channels }) => Number(channels.named(name).isAtEnd)),
  puts: builtin(PUTS_USAGE, puts),
  gets: builtin("channelId ?varName?", gets),
  read: builtin("channelId ?numChars?", read),
  fconfigure: builtin("channelId ?-option value ...?", fconfigure),
};
