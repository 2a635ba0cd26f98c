// The `namespace` command.
import { UserError } from "../../../base/errors.js";
import { builtin, ensemble, wrongArgs, type Builtins, type Compile } from "../builtin.js";
import type { Binding } from "../command-table.js";
import type { ScriptStart } from "../compile/compiler.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matchesGlob } from "../matching.js";
import { isQualified, NamespaceFrame, splitQualified, type Namespace } from "../namespace.js";
import { chooseKeyword } from "../options.js";
import type { ScriptSource } from "../parser.js";
import { NOTHING, toText, type TclValue } from "../values.js";
import { evaluate } from "./evaluation.js";
import { link, linkTarget } from "./levels.js";

/** The namespace at `path`; without a path, the current namespace. */
function namespaceNamed(path: TclValue | undefined, { scope }: CallFrame): Namespace {
  const text = toText(path ?? "");
  const found = scope.namespace.find(text);
  if (found) return found;
  const where = text.startsWith("::") ? "" : ` in "${scope.namespace.name}"`;
  throw new UserError(`namespace "${text}" not found${where}`);
}

/** `namespace eval`. `source` is the script with its file and line, if it is a literal. */
function evaluateIn(
  args: TclValue[],
  caller: CallFrame,
  tcl: TclInterpreter,
  source?: ScriptSource & ScriptStart,
): TclValue | undefined {
  const namespace = caller.scope.namespace.make(toText(args[0]));
  const frame = new NamespaceFrame(namespace, caller, ["eval", ...args]);
  if (!source) return evaluate(args.slice(1), frame, tcl);
  const kind = `script at ${source.file}:${source.line}`;
  const code = tcl.cachedCode(
    kind,
    source.text,
    frame,
    (compiler) => compiler.script(source),
    source,
  );
  return tcl.nested(() => code(frame));
}

const compileEval: Compile = (args, compiler) => {
  const source = args.length === 2 ? compiler.sourceOf(args[1]) : undefined;
  if (!source) return undefined;
  return compiler.invocation(
    compiler.js`${evaluateIn}(${compiler.values(args)}, frame, ${compiler.tcl}, ${source})`,
  );
};

function remove(namespace: Namespace, { commands }: TclInterpreter): void {
  if (!namespace.parent) throw new UserError("the global namespace cannot be deleted");
  for (const name of commands.names())
    if (name.startsWith(namespace.prefix)) commands.delete(commands.binding(name));
  namespace.delete();
}

function exportCommands(args: TclValue[], { scope: { namespace } }: CallFrame): TclValue {
  const patterns = args.map(toText);
  if (patterns.length === 0) return new TclList([...namespace.exports]);
  const clears = patterns[0] === "-clear";
  if (clears) namespace.exports = [];
  for (const pattern of patterns.slice(Number(clears))) {
    if (isQualified(pattern))
      throw new UserError(`invalid export pattern "${pattern}": pattern can't specify a namespace`);
    if (!namespace.exports.includes(pattern)) namespace.exports.push(pattern);
  }
  return NOTHING;
}

const originOf = (binding: Binding): Binding =>
  binding.origin ? originOf(binding.origin) : binding;

function comesFrom(binding: Binding | undefined, source: Binding): boolean {
  return binding !== undefined && (binding === source || comesFrom(binding.origin, source));
}

function importMatching(
  pattern: string,
  isForced: boolean,
  into: Namespace,
  tcl: TclInterpreter,
): void {
  const { commands, limits } = tcl;
  const [home, wanted] = into.homeOf(pattern);
  if (pattern === "") throw new UserError("empty import pattern");
  if (!isQualified(pattern))
    throw new UserError(`no namespace specified in import pattern "${pattern}"`);
  if (!home) throw new UserError(`unknown namespace in import pattern "${pattern}"`);
  if (home === into)
    throw new UserError(
      `import pattern "${pattern}" tries to import from namespace "${home.tail}" into itself`,
    );
  for (const source of commands.within(home)) {
    const matches = (glob: string): boolean => matchesGlob(glob, source.tail, limits);
    if (!matches(wanted) || !home.exports.some(matches)) continue;
    const target = commands.binding(into.prefix + source.tail);
    // An import may shadow a command of nmrsh, as a proc may: the script's author cannot have known of it.
    if (!isForced && (target.proc ?? target.builtin) && target.origin !== source)
      throw new UserError(`can't import command "${source.tail}": already exists`);
    if (comesFrom(source, target))
      throw new UserError(
        `import pattern "${pattern}" would create a loop containing command "::${target.name}"`,
      );
    commands.define(target, source, source);
  }
}

function importCommands(args: TclValue[], { scope }: CallFrame, tcl: TclInterpreter): TclValue {
  const patterns = args.map(toText);
  if (patterns.length === 0) {
    const imported = tcl.commands.within(scope.namespace).filter(({ origin }) => origin);
    return new TclList(imported.map(({ tail }) => tail));
  }
  const isForced = patterns[0] === "-force";
  for (const pattern of patterns.slice(Number(isForced)))
    importMatching(pattern, isForced, scope.namespace, tcl);
  return NOTHING;
}

function forget(
  args: TclValue[],
  { scope }: CallFrame,
  { commands, limits }: TclInterpreter,
): TclValue {
  for (const pattern of args.map(toText)) {
    const [home, wanted] = scope.namespace.homeOf(pattern);
    if (!home) throw new UserError(`unknown namespace in namespace forget pattern "${pattern}"`);
    for (const binding of commands.within(scope.namespace)) {
      if (!binding.origin) continue;
      const named = isQualified(pattern) ? [binding.origin, originOf(binding)] : [binding];
      const isMeant = ({ name, tail }: Binding): boolean =>
        name === home.prefix + tail && matchesGlob(wanted, tail, limits);
      if (named.some(isMeant)) commands.delete(binding);
    }
  }
  return NOTHING;
}

const WHICH_USAGE = "?-command? ?-variable? name";

function which(
  args: TclValue[],
  { scope: { namespace } }: CallFrame,
  tcl: TclInterpreter,
): TclValue {
  if (args.length > 2) throw wrongArgs("namespace which", WHICH_USAGE);
  const name = toText(args[args.length - 1]);
  if (args.length === 1 || chooseKeyword(args[0], ["-command", "-variable"]) === "-command") {
    const binding = tcl.commands.resolve(name, namespace);
    return binding.isDefined ? `::${binding.name}` : "";
  }
  for (const start of [namespace, namespace.root]) {
    const [home, tail] = start.homeOf(name);
    if (home?.variableNames().includes(tail)) return `::${home.prefix}${tail}`;
  }
  return "";
}

const UPVAR_USAGE = "ns ?otherVar myVar ...?";

const NAMESPACE: Builtins = {
  eval: builtin("name arg ?arg...?", evaluateIn, compileEval),
  inscope: builtin("name arg ?arg...?", (args, caller, tcl) => {
    const frame = new NamespaceFrame(namespaceNamed(args[0], caller), caller, ["inscope", ...args]);
    return evaluate([args[1], new TclList(args.slice(2))], frame, tcl);
  }),
  code: builtin("arg", ([script], { scope }) =>
    toText(script).startsWith("::namespace inscope ")
      ? script
      : new TclList(["::namespace", "inscope", scope.namespace.name, script]),
  ),
  current: builtin("", (_, { scope }) => scope.namespace.name),
  exists: builtin("name", ([path], { scope }) => (scope.namespace.find(toText(path)) ? 1 : 0)),
  parent: builtin("?name?", ([path], frame) => namespaceNamed(path, frame).parent?.name ?? ""),
  children: builtin("?name? ?pattern?", ([path, written = "*"], frame, { limits }) => {
    const { children, prefix } = namespaceNamed(path, frame);
    const pattern = toText(written).startsWith("::")
      ? toText(written)
      : `::${prefix}${toText(written)}`;
    const names = [...children.values()].map(({ name }) => name);
    return new TclList(names.filter((name) => matchesGlob(pattern, name, limits)));
  }),
  delete: builtin("?name name...?", (args, { scope }, tcl) => {
    const namespaces = args.map(toText).map((path) => {
      const namespace = scope.namespace.find(path);
      if (!namespace)
        throw new UserError(`unknown namespace "${path}" in namespace delete command`);
      return namespace;
    });
    for (const namespace of namespaces) remove(namespace, tcl);
    return NOTHING;
  }),
  qualifiers: builtin("string", ([name]) => splitQualified(toText(name))[0]),
  tail: builtin("string", ([name]) => splitQualified(toText(name))[1]),
  export: builtin("?-clear? ?pattern pattern...?", exportCommands),
  import: builtin("?-force? ?pattern pattern...?", importCommands),
  forget: builtin("?pattern pattern...?", forget),
  origin: builtin("name", ([name], { scope }, { commands }) => {
    const binding = commands.resolve(toText(name), scope.namespace);
    if (!binding.isDefined) throw new UserError(`invalid command name "${toText(name)}"`);
    return `::${originOf(binding).name}`;
  }),
  which: builtin(WHICH_USAGE, which),
  upvar: builtin(UPVAR_USAGE, ([path, ...names], frame) => {
    if (names.length % 2 === 1) throw wrongArgs("namespace upvar", UPVAR_USAGE);
    const { prefix } = namespaceNamed(path, frame);
    for (let at = 0; at < names.length; at += 2)
      link(toText(names[at + 1]), linkTarget(frame, `::${prefix}${toText(names[at])}`), frame);
    return NOTHING;
  }),
};

export const NAMESPACES: Builtins = {
  namespace: ensemble("namespace", NAMESPACE, ["ensemble", "path", "unknown"]),
};
