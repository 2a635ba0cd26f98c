import type { Handles } from "../../gdb/handles.js";
import { isRecord, type Value } from "../../session/value.js";
import { ArrayElements } from "./elements.js";
import { recordEntries, forJavaScript, fromValue, isSameValue } from "./exchange.js";
import { CallFrame } from "./frame.js";
import { isQualified, MissingNamespaceVariable, Namespace } from "./namespace.js";
import type { TclValue } from "./values.js";
import { TclVariable } from "./variables.js";

/** The top-level variables of JavaScript. */
export interface SharedGlobals {
  /** Undefined if there is no such variable. */
  get(name: string): Value;
  /** False for the name of a built-in, such as Math, which stays as it is. */
  set(name: string, value: Value): boolean;
  /** Makes a proc callable by its name. */
  addProc(name: string): void;
}

export const TCL_VERSION = "8.4";

/** What a variable holds until either language sets it. */
const PREDEFINED: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["FDATASIZE", 512],
  ["argc", 0],
  ["argv", ""],
  ["argv0", "nmrsh"],
  ["auto_path", ""],
  ["errorCode", "NONE"],
  ["errorInfo", ""],
  ["tcl_interactive", 0],
  ["tcl_patchLevel", `${TCL_VERSION}.0`],
  ["tcl_platform", { platform: "unix", byteOrder: "littleEndian", wordSize: 8 }],
  ["tcl_version", TCL_VERSION],
]);

type GlobalContent = TclValue | undefined | (readonly [string, TclValue])[];

const contentOf = (variable: TclVariable): GlobalContent =>
  variable.elements ? variable.entries() : variable.value;

function isSame(a: GlobalContent, b: GlobalContent): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return (
    a.length === b.length && a.every(([key, value], at) => key === b[at][0] && value === b[at][1])
  );
}

interface Global {
  variable: TclVariable;
  /** What Tcl (`ours`) and JavaScript (`theirs`) held when they were last synchronised. */
  ours: GlobalContent;
  theirs: Value;
  /** Whether that content came from Tcl. */
  isOwn: boolean;
}

/**
 * Tcl's global variables, which JavaScript shares. They are stored here, so that Tcl runs without
 * calls into QuickJS, and are synchronised only when control passes to the other language. A
 * JavaScript object is a Tcl array.
 */
export class Globals extends CallFrame {
  private readonly all = new Map<string, Global>();
  /** The globals that Tcl has used since JavaScript last ran. Only these are cached in slots. */
  private readonly inUse = new Map<string, Global>();

  constructor(
    private readonly shared: SharedGlobals,
    private readonly handles: Handles,
    /** Unless true, the `env` array holds only TCLPATH. */
    private readonly showsEnvironment: boolean,
  ) {
    super(new Namespace().scope, [], undefined, "", []);
    this.scope.namespace.top = this;
  }

  /** Copies the changed globals to JavaScript. To be called before JavaScript runs. */
  handOver(): void {
    if (this.inUse.size === 0) return;
    for (const [name, global] of this.inUse) {
      const content = contentOf(global.variable);
      if (isSame(content, global.ours)) continue;
      const theirs = Array.isArray(content)
        ? Object.fromEntries(content.map(([key, value]) => [key, forJavaScript(value)]))
        : content === undefined
          ? undefined
          : forJavaScript(content);
      const isShared = this.shared.set(name, theirs);
      Object.assign(global, { ours: content, theirs: isShared ? theirs : undefined, isOwn: true });
    }
    this.inUse.clear();
    this.forgetSlots();
  }

  /**
   * Refreshes the linked globals from JavaScript. To be called when JavaScript returns to a proc,
   * whose `global` and `upvar` links bypass the look-up.
   */
  takeBack(): void {
    for (const [name, { variable }] of this.all)
      if (variable.isLinked || variable.hasLinkedElements) this.use(name);
  }

  /** Whether Tcl gave the variable its present value, or unset it. */
  isOwn(name: string): boolean {
    if (!this.all.has(name)) return false;
    const { variable, ours, isOwn } = this.use(name);
    return isOwn || !isSame(contentOf(variable), ours);
  }

  override fill(slot: number): TclVariable {
    const variable = this.variable(this.scope.names[slot]);
    return variable instanceof MissingNamespaceVariable ? variable : (this.slots[slot] = variable);
  }

  override variable(name: string): TclVariable {
    const global = this.inUse.get(name);
    if (global) return global.variable;
    return isQualified(name) ? this.scope.namespace.ownVariable(name) : this.use(name).variable;
  }

  override peek(name: string): TclVariable {
    return this.variable(name);
  }

  override bind(name: string, variable: TclVariable): void {
    if (isQualified(name)) return this.scope.namespace.bind(name, variable);
    this.use(name).variable = variable;
    this.forgetSlots();
  }

  override names(): string[] {
    return [...this.all].filter(([, { variable }]) => variable.isSet).map(([name]) => name);
  }

  private use(name: string): Global {
    let global = this.inUse.get(name);
    if (global) return global;
    global = this.all.get(name);
    if (!global) {
      global = {
        variable: new TclVariable(undefined),
        ours: undefined,
        theirs: undefined,
        isOwn: false,
      };
      this.adopt(global, name === "env" ? this.environment() : PREDEFINED.get(name));
      this.all.set(name, global);
    }
    // Unless JavaScript changed the value, Tcl keeps its own spelling of it, such as 5.0.
    const theirs = this.shared.get(name);
    if (!isSameValue(global.theirs, theirs, this.handles)) {
      this.adopt(global, theirs);
      global.theirs = theirs;
    }
    this.inUse.set(name, global);
    return global;
  }

  private environment(): Value {
    return { ...(this.showsEnvironment && process.env), TCLPATH: process.env.TCLPATH ?? "" };
  }

  private adopt(global: Global, value: Value): void {
    const { variable } = global;
    variable.unset();
    if (isRecord(value)) {
      variable.elements = new ArrayElements(
        recordEntries(value, this.handles).map(([key, item]) => [key, new TclVariable(item)]),
      );
    } else if (value !== undefined) variable.value = fromValue(value, this.handles);
    global.ours = contentOf(variable);
    global.isOwn = false;
  }
}
