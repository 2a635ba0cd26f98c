import { UserError } from "../../../base/errors.js";
import { sleep } from "../../../base/progress.js";
import { builtin, ensemble, type Builtins } from "../builtin.js";
import { tooLargeInteger, unsupported } from "../errors.js";
import { asNumber, isInteger, toTclBoolean, toCount } from "../numbers.js";
import { takeOptions } from "../options.js";
import { NOTHING, toText, type TclValue } from "../values.js";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS =
  "January February March April May June July August September October November December";
const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%Y",
  h: "%b",
  r: "%I:%M:%S %P",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%Y",
  X: "%H:%M:%S",
};
/** tclsh knows these too. Any other letter stays as it is written. */
const LACKING_CODES = "CEgGJNOQUVW";
const DAY_MS = 86_400_000;
const SLEEP_STEP_MS = 20;

function zoneName(moment: Date): string {
  const parts = new Intl.DateTimeFormat("en-US", { timeZoneName: "short" }).formatToParts(moment);
  return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
}

function formatTime(seconds: number, format: string, isGmt: boolean): string {
  const moment = new Date(1000 * seconds);
  if (Number.isNaN(moment.getTime())) throw tooLargeInteger();
  const offsetMinutes = isGmt ? 0 : -moment.getTimezoneOffset();
  const local = new Date(moment.getTime() + 60_000 * offsetMinutes);
  const [year, hour, weekday] = [local.getUTCFullYear(), local.getUTCHours(), local.getUTCDay()];
  const [day, month] = [DAYS.split(" ")[weekday], MONTHS.split(" ")[local.getUTCMonth()]];
  const two = (value: number, filler = "0"): string => String(value).padStart(2, filler);
  const offsetSize = Math.abs(offsetMinutes);
  const fields: Record<string, string | number> = {
    ...{ a: day.slice(0, 3), A: day, b: month.slice(0, 3), B: month, u: weekday || 7, w: weekday },
    ...{
      d: two(local.getUTCDate()),
      e: two(local.getUTCDate(), " "),
      m: two(local.getUTCMonth() + 1),
    },
    ...{ y: two(year % 100), Y: year, H: two(hour), k: two(hour, " "), I: two(hour % 12 || 12) },
    ...{
      l: two(hour % 12 || 12, " "),
      M: two(local.getUTCMinutes()),
      S: two(local.getUTCSeconds()),
    },
    ...{
      p: hour < 12 ? "AM" : "PM",
      P: hour < 12 ? "am" : "pm",
      s: seconds,
      n: "\n",
      t: "\t",
      "%": "%",
    },
    j: String(Math.floor((local.getTime() - Date.UTC(year, 0)) / DAY_MS) + 1).padStart(3, "0"),
    z: `${offsetMinutes < 0 ? "-" : "+"}${two(Math.floor(offsetSize / 60))}${two(offsetSize % 60)}`,
  };
  const expand = (text: string): string =>
    text.replace(/%([A-Za-z%])/g, (code, letter: string) => {
      if (LACKING_CODES.includes(letter)) throw unsupported(`clock format's ${code}`);
      if (letter === "Z") return isGmt ? "GMT" : zoneName(moment);
      return letter in SHORTHANDS ? expand(SHORTHANDS[letter]) : String(fields[letter] ?? code);
    });
  return expand(format);
}

const microseconds = (): number => Math.round(1000 * (performance.timeOrigin + performance.now()));

const CLOCK: Builtins = {
  seconds: builtin("", () => Math.floor(Date.now() / 1000)),
  milliseconds: builtin("", () => Date.now()),
  microseconds: builtin("", microseconds),
  clicks: builtin("?-switch?", (args) =>
    takeOptions(args, ["-milliseconds", "-microseconds"]).has("-milliseconds")
      ? Date.now()
      : microseconds(),
  ),
  format: builtin("clockval ?-format string? ?-gmt boolean?", ([seconds, ...args]) => {
    const options = takeOptions(args, ["-format", "-gmt"], ["-format", "-gmt"]);
    const format = toText(options.get("-format") ?? "%a %b %d %H:%M:%S %Z %Y");
    return formatTime(toCount(seconds), format, toTclBoolean(options.get("-gmt") ?? 0));
  }),
};

export const TIME: Builtins = {
  clock: ensemble("clock", CLOCK, ["add", "scan"]),
  after: builtin("option ?arg ...?", (args, _, { setup }): TclValue => {
    if (args.length > 1 || !isInteger(asNumber(args[0])))
      throw new UserError(
        "after can only wait: there is no event loop",
        "usage: after MILLISECONDS",
      );
    for (const endMs = Date.now() + toCount(args[0]); Date.now() < endMs; setup.poll())
      sleep(Math.min(SLEEP_STEP_MS, endMs - Date.now()));
    return NOTHING;
  }),
};
