// The `info`, `package` and `pid` commands.
import { hostname } from "node:os";
import { UserError } from "../../../base/errors.js";
import { builtin, ensemble, type Builtin, type Builtins, type Compile } from "../builtin.js";
import { VariableAccess } from "../compile/variable-access.js";
import type { CallFrame } from "../frame.js";
import { TCL_VERSION } from "../globals.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matchesGlob } from "../matching.js";
import { MATH_FUNCTIONS } from "../math-functions.js";
import { isQualified, type Namespace } from "../namespace.js";
import { toCount } from "../numbers.js";
import { TclParser, UnfinishedScript } from "../parser.js";
import type { Proc } from "../proc.js";
import { NOTHING, toText, type TclValue } from "../values.js";
import { frameAt } from "./levels.js";

function listing(namesIn: (frame: CallFrame, tcl: TclInterpreter) => string[]): Builtin {
  return builtin(
    "?pattern?",
    ([pattern = "*"], frame, tcl) =>
      new TclList(
        namesIn(frame, tcl).filter((name) => matchesGlob(toText(pattern), name, tcl.limits)),
      ),
  );
}

/** A pattern such as `a::*` gives the full names of the members of that namespace. */
function listingMembers(
  membersOf: (namespace: Namespace, tcl: TclInterpreter) => string[],
  visibleIn: (frame: CallFrame, tcl: TclInterpreter) => string[],
): Builtin {
  const plain = listing(visibleIn);
  return builtin(plain.usage, (args, frame, tcl) => {
    if (!isQualified(toText(args.at(0) ?? ""))) return plain.run(args, frame, tcl);
    const [home, pattern] = frame.scope.namespace.homeOf(toText(args[0]));
    if (!home) return "";
    const names = membersOf(home, tcl).filter((name) => matchesGlob(pattern, name, tcl.limits));
    return new TclList(names.map((name) => `::${home.prefix}${name}`));
  });
}

function commandsOf(namespace: Namespace, { commands }: TclInterpreter): string[] {
  return commands.within(namespace).map(({ tail }) => tail);
}

function procsOf(namespace: Namespace, { commands }: TclInterpreter): string[] {
  return commands
    .within(namespace)
    .filter(({ proc }) => proc)
    .map(({ tail }) => tail);
}

function procNamed(name: TclValue, frame: CallFrame, tcl: TclInterpreter): Proc {
  const { proc } = tcl.commands.resolve(toText(name), frame.scope.namespace);
  if (!proc) throw new UserError(`"${toText(name)}" isn't a procedure`);
  return proc;
}

function isComplete(script: string): boolean {
  const parser = new TclParser(script);
  try {
    while (parser.nextCommand());
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return !(error instanceof UnfinishedScript);
  }
  return !/(?<!\\)(\\\\)*\\\n$/.test(script.slice(-100));
}

const compileExists: Compile = ([name], compiler) => {
  const target = VariableAccess.to(name, compiler);
  return target && compiler.store`${target.existing()}?.isSet ? 1 : 0`;
};

const INFO: Builtins = {
  args: builtin(
    "procname",
    ([name], frame, tcl) =>
      new TclList(procNamed(name, frame, tcl).parameters.map(({ name }) => name)),
  ),
  body: builtin("procname", ([name], frame, tcl) => procNamed(name, frame, tcl).bodyText),
  commands: listingMembers(commandsOf, ({ scope: { namespace } }, tcl) => [
    ...new Set([...commandsOf(namespace, tcl), ...commandsOf(namespace.root, tcl)]),
  ]),
  complete: builtin("command", ([script]) => Number(isComplete(toText(script)))),
  default: builtin("procname arg varname", ([procName, wanted, target], frame, tcl) => {
    const parameter = procNamed(procName, frame, tcl).parameters.find(
      ({ name }) => name === toText(wanted),
    );
    if (!parameter)
      throw new UserError(
        `procedure "${toText(procName)}" doesn't have an argument "${toText(wanted)}"`,
      );
    frame.set(toText(target), parameter.fallback ?? "");
    return Number(parameter.fallback !== undefined);
  }),
  exists: builtin(
    "varName",
    ([name], frame) => (frame.find(toText(name))?.isSet ? 1 : 0),
    compileExists,
  ),
  functions: listing(() => [...MATH_FUNCTIONS.keys()]),
  globals: listing((frame) => frame.top.names()),
  hostname: builtin("", (_, __, tcl) => (tcl.setup.mayRunPrograms ? hostname() : "localhost")),
  level: builtin("?number?", (args, frame) => {
    if (args.length === 0) return frame.level;
    const level = toCount(args[0]);
    const found = frameAt(level > 0 ? level : frame.level + level, frame);
    if (!found || found.level === 0) throw new UserError(`bad level "${toText(args[0])}"`);
    return new TclList([found.procName, ...found.args]);
  }),
  locals: listing((frame) =>
    !frame.isProc ? [] : frame.names().filter((name) => !frame.variable(name).isLinked),
  ),
  nameofexecutable: builtin("", () => "nmrsh"),
  patchlevel: builtin("", () => `${TCL_VERSION}.0`),
  procs: listingMembers(procsOf, ({ scope }, tcl) => procsOf(scope.namespace, tcl)),
  script: builtin("", (_, __, tcl) => tcl.scriptFile),
  tclversion: builtin("", () => TCL_VERSION),
  vars: listingMembers(
    (namespace) => namespace.variableNames(),
    (frame) => frame.names(),
  ),
};

const PACKAGE: Builtins = {
  provide: builtin("package ?version?", ([name, version], _, { packages }) => {
    if (version === undefined) return packages.get(toText(name)) ?? "";
    packages.set(toText(name), version);
    return NOTHING;
  }),
  require: builtin("?-exact? package ?requirement ...?", (args, _, { packages }) => {
    const name = toText(args[toText(args[0]) === "-exact" ? 1 : 0] ?? "");
    const version = packages.get(name);
    if (version !== undefined) return version;
    if (name === "Tk") throw new UserError("Tk is not supported");
    throw new UserError(
      `can't find package ${name}`,
      "packages are not searched for; source its file",
    );
  }),
};

export const INTROSPECTION: Builtins = {
  info: ensemble("info", INFO, [
    "class",
    "cmdcount",
    "coroutine",
    "errorstack",
    "frame",
    "library",
    "loaded",
    "object",
    "sharedlibextension",
  ]),
  package: ensemble("package", PACKAGE, [
    "forget",
    "ifneeded",
    "names",
    "present",
    "vcompare",
    "versions",
    "vsatisfies",
  ]),
  pid: builtin("", () => process.pid),
};
