import type Strftime from "strftime";
import { UserError } from "../../../base/errors.js";
import { lazyPackage } from "../../../base/lazy.js";
import { sleep } from "../../../base/progress.js";
import { builtin, ensemble, type Builtins } from "../builtin.js";
import { tooLargeInteger, unsupported } from "../errors.js";
import { asNumber, isInteger, toTclBoolean, toCount } from "../numbers.js";
import { takeOptions } from "../options.js";
import { NOTHING, toText, type TclValue } from "../values.js";

const strftime = lazyPackage<typeof Strftime>("strftime");

/** The letters that mean the same to Tcl's `clock format` and to strftime. */
const COMMON_CODES = "aAbBdehHIklmMnpPRsStTuwyYz%";
/** Tcl's other letters, in strftime's codes. */
const TCL_CODES: Readonly<Partial<Record<string, string>>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%Y",
  r: "%I:%M:%S %P",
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

/**
 * A moment whose local time is GMT. `strftime.utc()` is an hour off when the GMT time does not
 * exist in the local zone, at the start of summer time.
 */
class GmtDate extends Date {
  override getFullYear = (): number => this.getUTCFullYear();
  override getMonth = (): number => this.getUTCMonth();
  override getDate = (): number => this.getUTCDate();
  override getDay = (): number => this.getUTCDay();
  override getHours = (): number => this.getUTCHours();
  override getMinutes = (): number => this.getUTCMinutes();
  override getSeconds = (): number => this.getUTCSeconds();
  override getTimezoneOffset = (): number => 0;
}

/** Three digits, from 001. */
function dayOfYear(moment: Date): string {
  const year = moment.getFullYear();
  const ms = Date.UTC(year, moment.getMonth(), moment.getDate()) - Date.UTC(year, 0, 0);
  return String(ms / DAY_MS).padStart(3, "0");
}

function formatTime(seconds: number, format: string, isGmt: boolean): string {
  const moment = new (isGmt ? GmtDate : Date)(1000 * seconds);
  if (Number.isNaN(moment.getTime())) throw tooLargeInteger();
  return format.replace(/%([A-Za-z%])/g, (code, letter: string) => {
    if (LACKING_CODES.includes(letter)) throw unsupported(`clock format's ${code}`);
    // strftime spells the zone's name out, and its day of the year is one short at midnight.
    if (letter === "Z") return isGmt ? "GMT" : zoneName(moment);
    if (letter === "j") return dayOfYear(moment);
    const translated = COMMON_CODES.includes(letter) ? code : TCL_CODES[letter];
    return translated === undefined ? code : strftime()(translated, moment);
  });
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
