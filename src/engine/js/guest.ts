// The code that runs inside QuickJS (the guest), and its interfaces to nmrsh (the host).

/** The host functions that the guest can call, its only way out. Only text and buffers cross. */
export interface Bridge {
  /**
   * Calls a command or a table's method, or prints. Arguments and result are JSON; see `Tagged`.
   */
  request(operation: string, encodedArguments: string): string;
  /**
   * Copies a typed array's bytes to the host, and returns the number by which the JSON refers to
   * them.
   */
  giveBuffer(buffer: ArrayBufferLike): number;
  takeBuffer(number: number): ArrayBuffer;
  /** Imports a module, and returns its exports. */
  load(specifier: string, importer: string): Record<string, unknown>;
}

/** The guest functions that the host can call. Each returns an encoded value. */
export interface Guest {
  encode(value: unknown): string;
  describeError(error: unknown): string;
  /**
   * Calls a callback: a function passed to a command that is still running, by its index in `lent`.
   */
  callLent(number: string, encodedArguments: string): string;
  /** Calls such a callback on each of many rows, as `ScriptFunction.testRows` describes. */
  testRows(number: string, encodedArguments: string): string;
  /** The value of a variable that such a callback captures; see `ScriptFunction.variable`. */
  variableOf(number: string, encodedArguments: string): string;
  getGlobal(name: string): string;
  setGlobal(name: string, encoded: string): string;
  /**
   * Defines a global function that calls the command or Tcl proc of this name, unless one exists.
   */
  provide(name: string): string;
  /** The user's own top-level variables. */
  globalNames(): string;
  /** The top-level variables that hold a table, found without running getters. */
  tableVariables(): string;
  reseed(seed: string): string;
  /** The properties of the object at a dotted path, found without running getters. */
  propertyNames(path: string): string;
}

/** How values that JSON lacks are written: `$` names the kind and `v` holds the content. */
export interface Tagged {
  readonly $:
    "undefined" | "number" | "table" | "float32" | "float64" | "record" | "opaque" | "function";
  readonly v?: unknown;
}

/**
 * Sets up the globals of macros. This function is sent to QuickJS as text and runs there, so it may
 * use nothing from outside its own body. `setup` is JSON: the names of commands and variables, and the random seed.
 */
export function installGuest(bridge: Bridge, setup: string): Guest {
  const { parse, stringify } = JSON;
  const { commandNames, variables, seed } = parse(setup) as {
    commandNames: string[];
    variables: [name: string, isKeyed: boolean][];
    seed: number;
  };
  const globals = globalThis as Record<string, unknown>;
  const MAX_DEPTH = 100;
  const sourceOf = (code: object): string => Function.prototype.toString.call(code);

  class Table {
    readonly #handle: number;
    constructor(handle: number) {
      this.#handle = handle;
    }
    static handleOf(table: Table): number {
      return table.#handle;
    }
    get length(): number {
      return request("length", this) as number;
    }
    get columns(): string[] {
      return request("columns", this) as string[];
    }
    column(name: string): unknown[] {
      const values = request("column", this, name) as Float64Array | unknown[];
      return Array.isArray(values)
        ? values
        : Array.from(values, (value) => (value === value ? value : null));
    }
    rows(): Record<string, unknown>[] {
      const rows = Array.from({ length: this.length }, (): Record<string, unknown> => ({}));
      for (const name of this.columns)
        this.column(name).forEach((cell, row) => (rows[row][name] = cell));
      return rows;
    }
    [Symbol.iterator](): Iterator<unknown> {
      return this.rows()[Symbol.iterator]();
    }
    toJSON(): unknown {
      return this.rows();
    }
    toString(): string {
      return String(request("handle", this));
    }
  }

  /**
   * One weakly held object for each handle, so that the host can release a table that no script
   * uses.
   */
  const tables = new Map<number, WeakRef<Table>>();
  const Weak = WeakRef;
  let sweepAtSize = 0;

  function tableWith(handle: number): Table {
    let table = tables.get(handle)?.deref();
    if (!table) tables.set(handle, new Weak((table = new Table(handle))));
    return table;
  }

  /**
   * Releases the tables that were garbage collected. QuickJS counts references, so this finds them
   * even in the middle of a loop.
   */
  function releaseDroppedTables(): void {
    const dropped = [...tables.keys()].filter((handle) => !tables.get(handle)?.deref());
    for (const handle of dropped) tables.delete(handle);
    sweepAtSize = 2 * tables.size;
    if (dropped.length > 0) bridge.request("release", stringify(dropped));
  }

  /** Marks the next argument as named. rewrite.ts puts one in for each R-style `name = value`. */
  class ArgumentName {
    constructor(readonly name: string) {}
  }

  /** The callbacks passed to the commands that are running. The host refers to them by index. */
  const lent: ((...args: unknown[]) => unknown)[] = [];
  let isLending = false;
  /**
   * For a predicate wrapped by `__scoped`: looks up a variable in the scope where it was written.
   */
  const scopes = new WeakMap<object, (name: string) => unknown>();
  type RowLoop = (test: unknown, kept: Float32Array, ...columns: unknown[]) => void;
  let rowLoop: { text: string; run: RowLoop } | undefined;

  function pack(value: unknown, ancestors: unknown[]): unknown {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (value === undefined) return { $: "undefined" };
    if (typeof value === "number")
      return Number.isFinite(value) ? value : { $: "number", v: String(value) };
    if (typeof value === "function") {
      const description = `[function ${value.name}]`;
      if (!isLending) return { $: "opaque", v: description };
      return {
        $: "function",
        v: [lent.push(value as (...args: unknown[]) => unknown) - 1, description, sourceOf(value)],
      };
    }
    if (
      typeof value === "bigint" ||
      typeof value === "symbol" ||
      value instanceof Error ||
      value instanceof RegExp
    ) {
      return { $: "opaque", v: value.toString() };
    }
    if (value instanceof Table) return { $: "table", v: Table.handleOf(value) };
    if (value instanceof Date) return value.toJSON();
    if (ArrayBuffer.isView(value)) {
      const isSingle = value instanceof Float32Array;
      const copy = isSingle ? new Float32Array(value) : new Float64Array(value as Float64Array);
      return { $: isSingle ? "float32" : "float64", v: bridge.giveBuffer(copy.buffer) };
    }
    if (ancestors.includes(value)) return { $: "opaque", v: "[circular]" };
    if (ancestors.length >= MAX_DEPTH)
      throw new RangeError(`a value may be nested at most ${MAX_DEPTH} deep`);
    const path = [...ancestors, value];
    if (Array.isArray(value) || value instanceof Set)
      return Array.from(value as unknown[], (item) => pack(item, path));
    const entries =
      value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
    return { $: "record", v: entries.map(([key, item]) => [String(key), pack(item, path)]) };
  }

  function unpack(packed: unknown): unknown {
    if (typeof packed !== "object" || packed === null) return packed;
    if (Array.isArray(packed)) return packed.map(unpack);
    const { $: kind, v: content } = packed as Tagged;
    if (kind === "record")
      return Object.fromEntries(
        (content as [string, unknown][]).map(([key, item]) => [key, unpack(item)]),
      );
    if (kind === "table") return tableWith(content as number);
    if (kind === "float32") return new Float32Array(bridge.takeBuffer(content as number));
    if (kind === "float64") return new Float64Array(bridge.takeBuffer(content as number));
    return kind === "number" ? Number(content) : content;
  }

  const encode = (value: unknown): string => stringify(pack(value, []));

  function request(operation: string, ...args: unknown[]): unknown {
    if (tables.size > sweepAtSize) releaseDroppedTables();
    const lentBefore = lent.length;
    try {
      isLending = true;
      const encoded = encode(args);
      isLending = false;
      return unpack(parse(bridge.request(operation, encoded)));
    } finally {
      isLending = false;
      lent.length = lentBefore;
    }
  }

  function callCommand(name: string, args: unknown[]): unknown {
    const positional: unknown[] = [];
    const named: [string, unknown][] = [];
    for (let at = 0; at < args.length; at++) {
      const arg = args[at];
      if (arg instanceof ArgumentName) named.push([arg.name, args[++at]]);
      else positional.push(arg);
    }
    return request("call", name, positional, named);
  }

  const print = (...values: unknown[]): void => void request("print", "stdout", values);
  const printError = (...values: unknown[]): void => void request("print", "stderr", values);
  // The built-in globals. They are on the global object's prototype chain, so a user's variable of
  // the same name shadows them.
  const provided: Record<string, unknown> = {
    args: [],
    print,
    console: { log: print, info: print, table: print, warn: printError, error: printError },
    c: (...values: unknown[]) => values.flat(),
    TRUE: true,
    FALSE: false,
    NULL: null,
    NA: null,
    __named: (name: string) => new ArgumentName(name),
    __scoped: (test: object, lookUp: (name: string) => unknown) => (scopes.set(test, lookUp), test),
    __import(specifier: string, importer: string, wanted: string[]) {
      const exports = bridge.load(specifier, importer);
      const missing = wanted.find((name) => !(name in exports));
      if (missing !== undefined) throw new SyntaxError(`${specifier} does not export ${missing}`);
      return exports;
    },
  };
  const provide = (name: string): void => {
    provided[name] = { [name]: (...args: unknown[]) => callCommand(name, args) }[name];
  };
  commandNames.forEach(provide);

  /**
   * A read-only record such as `fileFolder`. Entries are fetched lazily, since hundreds of spectra
   * may be open.
   */
  function keyedVariable(name: string): object {
    const keys = callCommand(name, []) as string[];
    const entry = (key: string | symbol): unknown =>
      keys.includes(key as string) ? callCommand(name, [key]) : undefined;
    return new Proxy(
      {},
      {
        ownKeys: () => keys,
        has: (_, key) => keys.includes(key as string),
        get: (plain, key) => entry(key) ?? (Reflect.get(plain, key) as unknown),
        getOwnPropertyDescriptor: (_, key) =>
          keys.includes(key as string)
            ? { enumerable: true, configurable: true, get: () => entry(key) }
            : undefined,
        set: () => refuseChange(name),
      },
    );
  }

  function refuseChange(name: string): never {
    throw new TypeError(`${name} can only be read; commands change it`);
  }

  const sessionVariables = Object.create(provided) as object;
  for (const [name, isKeyed] of variables)
    Object.defineProperty(sessionVariables, name, {
      get: () => (isKeyed ? keyedVariable(name) : callCommand(name, [])),
      set: () => refuseChange(name),
    });
  Object.setPrototypeOf(globalThis, sessionVariables);

  Object.defineProperty(Object.getPrototypeOf(Float32Array.prototype), "toJSON", {
    value(this: Float32Array) {
      return Array.from(this);
    },
  });

  // Math.random is replaced by a seeded generator, Doty-Humphrey's sfc32, so that a log replays
  // exactly.
  let [a, b, c, counter] = [0, 0, 0, 0];
  const random = (): number => {
    const sum = (((a + b) | 0) + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  function reseed(newSeed: number): void {
    [a, b, c, counter] = [0x9e3779b9, newSeed, 0x243f6a88, 1];
    for (let warmUp = 0; warmUp < 15; warmUp++) random();
  }
  reseed(seed);
  Math.random = random;

  const isUsers = (name: string): boolean =>
    Object.prototype.propertyIsEnumerable.call(globals, name) &&
    globals[name] !== undefined &&
    globals[name] !== provided[name];

  return {
    encode,
    describeError(error) {
      const { name, message, stack, hint, flag, places } = (
        error instanceof Error ? error : {}
      ) as Record<string, unknown>;
      return encode(
        error instanceof Error ? { name, message, stack, hint, flag, places } : { thrown: error },
      );
    },
    callLent: (number, args) => encode(lent[Number(number)](...(unpack(parse(args)) as unknown[]))),
    testRows(number, args) {
      type Columns = [table: number, name: string, values: ArrayLike<unknown>][];
      const [count, suffixes, columns] = unpack(parse(args)) as [number, string[], Columns];
      const test = lent[Number(number)];
      const isSeparate = suffixes.length > 1 && test.length > 1;
      // Object literals are several times quicker here than rows that are filled key by key.
      const rows = (isSeparate ? suffixes : [""]).map((): string[] => []);
      columns.forEach(([table, name], at) =>
        rows[isSeparate ? table : 0].push(
          `${stringify(isSeparate ? name : name + suffixes[table])}:(x=c${at}[i])===x?x:null`,
        ),
      );
      const call = `test(${rows.map((cells) => `{${cells.join()}}`).join()})`;
      const loop = `for(let i=0,x;i<${count};i++)if(${call})kept[i]=1`;
      if (loop !== rowLoop?.text) {
        const names = columns.map((_, at) => `c${at}`);
        // eslint-disable-next-line @typescript-eslint/no-implied-eval
        rowLoop = { text: loop, run: new Function("test", "kept", ...names, loop) as RowLoop };
      }
      const kept = new Float32Array(count);
      rowLoop.run(test, kept, ...columns.map(([, , values]) => values));
      return encode(kept);
    },
    variableOf(number, args) {
      let value: unknown;
      try {
        value = scopes.get(lent[Number(number)])?.((parse(args) as string[])[0]);
      } catch {
        // The callback will throw the same error when it runs, if it reaches that variable.
      }
      const crosses =
        typeof value === "string" || (typeof value === "number" && !Object.is(value, -0));
      return encode(crosses ? value : undefined);
    },
    getGlobal: (name) => encode(isUsers(name) ? globals[name] : undefined),
    setGlobal(name, encoded) {
      const isBuiltIn =
        Object.hasOwn(globals, name) && !Object.prototype.propertyIsEnumerable.call(globals, name);
      // A Tcl variable named like a read-only session variable is not shared with JavaScript.
      if (Object.hasOwn(sessionVariables, name) && !Object.hasOwn(globals, name))
        return encode(false);
      if (!isBuiltIn)
        globals[name] =
          unpack(parse(encoded)) ?? (Object.hasOwn(provided, name) ? provided[name] : undefined);
      return encode(!isBuiltIn);
    },
    provide(name) {
      if (!(name in provided)) provide(name);
      return "null";
    },
    globalNames() {
      // A declaration that threw leaves its variable undefined, which must not go on shadowing a
      // command.
      for (const name of Object.keys(globals))
        if (globals[name] === undefined && Object.hasOwn(provided, name))
          globals[name] = provided[name];
      return encode(Object.keys(globals).filter(isUsers));
    },
    tableVariables() {
      const entries = Object.keys(globals).map((name) => [
        name,
        Object.getOwnPropertyDescriptor(globals, name)?.value as unknown,
      ]);
      return encode(Object.fromEntries(entries.filter(([, value]) => value instanceof Table)));
    },
    reseed(newSeed) {
      reseed(Number(newSeed));
      return "null";
    },
    propertyNames(path) {
      let value: unknown = globals;
      for (const name of path.split(".").filter(Boolean)) {
        value =
          Object.getOwnPropertyDescriptor(Object(value), name)?.value ??
          (value === globals ? provided[name] : undefined);
      }
      const names: string[] = [];
      const isIndexed =
        Array.isArray(value) || ArrayBuffer.isView(value) || typeof value === "string";
      let owner: unknown = isIndexed ? Object.getPrototypeOf(value) : value;
      for (
        ;
        owner !== undefined && owner !== null && owner !== Object.prototype;
        owner = Object.getPrototypeOf(owner)
      ) {
        names.push(...Object.getOwnPropertyNames(owner).slice(0, 1000));
      }
      return encode(names.filter((name) => name !== "constructor" && !name.startsWith("__")));
    },
  };
}
