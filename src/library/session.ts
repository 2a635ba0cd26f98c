// The library's `createSession`.
import { UsageError, UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { COMMANDS } from "../commands/built-in.js";
import * as is from "../commands/types.js";
import { LIMIT_TYPES } from "../engine/limits.js";
import { Handles } from "../gdb/handles.js";
import { statOf } from "../session/files/disk.js";
import { embedSession, type SessionOptions } from "./embedding.js";
import { toInternal, toPublic } from "./values.js";

/** The types of the options, or null for a function. */
const OPTIONS: Record<keyof SessionOptions, is.Type<unknown> | null> = {
  workingFolder: is.path,
  onOutput: null,
  onMessage: null,
  ...LIMIT_TYPES,
  timeoutSeconds: is.number({ above: 0 }),
  allowRead: is.many(is.path),
  allowWrite: is.many(is.path),
};

function checked(options: SessionOptions): SessionOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]: [string, unknown]) => {
      if (!Object.hasOwn(OPTIONS, name))
        throw new UsageError(
          `createSession: there is no option ${quoted(name)}`,
          didYouMean(name, Object.keys(OPTIONS)),
        );
      const type = OPTIONS[name as keyof SessionOptions];
      if (!type && typeof value === "function") return [name, value];
      const converted = type?.convert(toInternal(value), new Handles());
      if (converted !== undefined) return [name, converted];
      throw new UsageError(`createSession: ${name} must be ${type?.expectation ?? "a function"}`);
    }),
  );
}

/** Each command is a method of the result. */
async function publicSession(options: SessionOptions): Promise<object> {
  const { workingFolder } = options;
  if (workingFolder !== undefined && !statOf(workingFolder)?.isDirectory())
    throw new UserError(`createSession: there is no folder ${workingFolder}`);
  const embedded = await embedSession(options);
  const { handles } = embedded.session;
  const call = (name: string, ...args: unknown[]): unknown =>
    toPublic(embedded.call(name, ...args.map((arg) => toInternal(arg, handles))), handles);
  return {
    ...Object.fromEntries([...COMMANDS.keys()].map((name) => [name, call.bind(null, name)])),
    run(lines: unknown) {
      if (typeof lines !== "string") throw new UsageError("run: the lines must be one string");
      return toPublic(embedded.run(lines), handles);
    },
    call,
  };
}

/** A wrong option rejects the promise. */
export async function createSession(options: SessionOptions = {}): Promise<object> {
  return publicSession(checked(options));
}
