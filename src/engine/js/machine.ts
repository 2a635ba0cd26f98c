import type { DisposableResult, QuickJSContext, QuickJSHandle } from "quickjs-emscripten-core";
import { Halt, Refusal, toError, UserError } from "../../base/errors.js";
import type { Handles } from "../../gdb/handles.js";
import { isList, type Value } from "../../session/value.js";
import { installGuest, type Guest } from "./guest.js";
import { errorFromGuest, INTERNAL_FILE } from "./script-error.js";
import type { QuickJsInstance } from "./wasm.js";
import { Wire } from "./wire.js";

/**
 * QuickJS's stack limit. With more, the thread's own stack would overflow before QuickJS noticed.
 */
const STACK_BYTES = 256 * 1024;

/** What code in QuickJS may ask of the engine. */
export interface HostServices {
  readonly handles: Handles;
  readonly commandNames: readonly string[];
  /** The commands that are read as variables, and whether each is a record with keys. */
  readonly variables: readonly (readonly [name: string, isKeyed: boolean])[];
  readonly seed: number;
  /** Throws a `Halt` if the script must stop. */
  poll(): void;
  /**
   * Applies the sandbox. Every entry into QuickJS goes through it, since even reading a variable
   * can run a macro's getter.
   */
  guarded<T>(run: () => T): T;
  request(operation: string, args: readonly Value[]): Value;
  resolveModule(importer: string, specifier: string): string;
  moduleSource(name: string): string;
  /** Runs an imported module's top-level code in that file's sandbox. */
  importing<T>(name: string, run: () => T): T;
}

/** QuickJS was aborted in mid-operation and cannot be used again; the engine must be restarted. */
export class InterpreterBroken extends Halt {}

type Result = DisposableResult<QuickJSHandle, QuickJSHandle>;

/** A QuickJS context with the globals of nmrsh. It deals in source text and values only. */
export class QuickJsMachine {
  private readonly context: QuickJSContext;
  private readonly guest: QuickJSHandle;
  private readonly wire: Wire;
  /** A pending interrupt, limit or internal error, which ends the script even if it catches it. */
  private halt?: Error;
  private broken?: InterpreterBroken;
  private depth = 0;
  private isReporting = false;

  constructor(
    private readonly instance: QuickJsInstance,
    private readonly services: HostServices,
  ) {
    this.wire = new Wire(services.handles, (method, number, args) =>
      this.enter(() => this.callGuest(method, String(number), this.wire.encode(args))),
    );
    const runtime = instance.module.newRuntime();
    runtime.setMaxStackSize(STACK_BYTES);
    const context = (this.context = runtime.newContext());
    const setup = context.newString(
      JSON.stringify({
        commandNames: services.commandNames,
        variables: services.variables,
        seed: services.seed,
      }),
    );
    const install = this.unwrap(
      context.evalCode(`"use strict";(${installGuest.toString()})`, INTERNAL_FILE, {
        type: "global",
      }),
    );
    this.guest = this.unwrap(
      context.callFunction(install, context.undefined, this.newBridge(), setup),
    );
    runtime.setInterruptHandler(() => this.mustStop());
    runtime.setModuleLoader(
      (name) => this.forGuest(() => services.moduleSource(name)),
      (importer, specifier) => this.forGuest(() => services.resolveModule(importer, specifier)),
    );
  }

  /** Runs a script and its promises, and returns its last value. */
  evaluate(source: string, file: string): Value {
    return this.enter(() =>
      this.settle(this.context.evalCode(source, file, { type: "global" })).consume((value) =>
        this.callGuest("encode", value),
      ),
    );
  }

  ask(method: "getGlobal" | "propertyNames" | "provide" | "reseed", name: string): Value;
  ask(method: "globalNames" | "tableVariables"): Value;
  ask(method: keyof Guest, ...args: string[]): Value {
    return this.enter(() => this.callGuest(method, ...args));
  }

  /**
   * Sets a global. Returns false, and changes nothing, for a built-in or a read-only session
   * variable.
   */
  setGlobal(name: string, value: Value): boolean {
    return this.enter(() => this.callGuest("setGlobal", name, this.wire.encode(value))) === true;
  }

  /** Wraps every entry into QuickJS. An unexpected exception marks the interpreter as broken. */
  private enter<T>(run: () => T): T {
    if (this.broken) throw this.broken;
    if (this.depth++ === 0) this.instance.holdReserve();
    try {
      const result = this.services.guarded(run);
      if (this.halt) throw this.halt;
      return result;
    } catch (error) {
      if (error instanceof UserError || error === this.halt) throw error;
      const cause = error instanceof RangeError ? "its stack overflowed" : toError(error).message;
      throw (this.broken = new InterpreterBroken(
        `the JavaScript interpreter had to stop: ${cause}`,
        "look for data or code that is nested very deeply",
      ));
    } finally {
      this.halt = undefined;
      if (--this.depth === 0) this.wire.clear();
    }
  }

  /** QuickJS's interrupt handler: polls for Ctrl-C and the time limit. */
  private mustStop(): boolean {
    try {
      this.services.poll();
    } catch (error) {
      this.halt ??= toError(error);
    }
    return this.halt !== undefined;
  }

  private callGuest(method: keyof Guest, ...args: (string | QuickJSHandle)[]): Value {
    const { context } = this;
    const handles = args.map((arg) =>
      typeof arg === "string" ? context.newString(arg) : arg.dup(),
    );
    try {
      return this.wire.decode(
        this.unwrap(context.callMethod(this.guest, method, handles)).consume((text) =>
          context.getString(text),
        ),
      );
    } finally {
      for (const handle of handles) handle.dispose();
    }
  }

  /** Runs the pending promise jobs, and unwraps the result if it is a promise. */
  private settle(result: Result): QuickJSHandle {
    const value = this.unwrap(result);
    const jobs = this.context.runtime.executePendingJobs();
    if (jobs.error) value.consume(() => this.fail(jobs.error));
    const state = this.context.getPromiseState(value);
    if (state.type === "fulfilled" && state.notAPromise) return value;
    value.dispose();
    if (state.type === "pending")
      throw (
        this.halt ??
        new UserError(
          "a promise was never settled",
          "commands are synchronous, so macros need no await",
        )
      );
    return state.type === "fulfilled" ? state.value : this.fail(state.error);
  }

  private unwrap(result: Result): QuickJSHandle {
    return result.error ? this.fail(result.error) : result.value;
  }

  /** Converts a QuickJS exception to a host error, and throws that. */
  private fail(exception: QuickJSHandle): never {
    this.instance.releaseReserve();
    if (this.isReporting)
      throw this.halt ?? new UserError("a script failed with an error that cannot be shown");
    // With the memory full, QuickJS cannot even make an error, and throws null.
    const isNull = this.context.sameValue(exception, this.context.null);
    this.isReporting = true;
    let error: UserError;
    try {
      error = errorFromGuest(
        exception.consume((handle) => this.callGuest("describeError", handle)),
      );
    } finally {
      this.isReporting = false;
    }
    const isOutOfMemory = isNull || error.message === "InternalError: out of memory";
    const replacement = this.halt ?? (isOutOfMemory ? this.instance.outOfMemory() : undefined);
    if (isNull && !this.halt && replacement) replacement.message += ", or threw null";
    if (replacement instanceof UserError)
      replacement.places.push(
        ...error.places.filter((place) => !replacement.places.includes(place)),
      );
    throw replacement ?? error;
  }

  /**
   * Runs host code for a script. A `UserError` becomes an exception that the script may catch; a
   * `Halt` or an internal error ends the script.
   */
  private forGuest<T>(run: () => T): T | { error: QuickJSHandle } {
    try {
      if (this.halt) throw this.halt;
      return run();
    } catch (thrown) {
      const error = toError(thrown);
      if (error instanceof Halt || !(error instanceof UserError)) this.halt = error;
      const { context } = this;
      const handle = context.newError(error.message);
      if (error instanceof UserError) {
        if (error.hint !== undefined)
          context.newString(error.hint).consume((hint) => context.setProp(handle, "hint", hint));
        if (error instanceof Refusal)
          context.newString(error.flag).consume((flag) => context.setProp(handle, "flag", flag));
        context.newArray().consume((places) => {
          error.places.forEach((place, index) =>
            context.newString(place).consume((text) => context.setProp(places, index, text)),
          );
          context.setProp(handle, "places", places);
        });
      }
      return { error: handle };
    }
  }

  private newBridge(): QuickJSHandle {
    const { context, wire, services } = this;
    const functions: Record<string, (...args: QuickJSHandle[]) => QuickJSHandle> = {
      request(operation, encoded) {
        const args = wire.decode(context.getString(encoded));
        return context.newString(
          wire.encode(services.request(context.getString(operation), isList(args) ? args : [])),
        );
      },
      giveBuffer: (buffer) => context.newNumber(wire.keepBuffer(this.copyOut(buffer))),
      takeBuffer: (number) => context.newArrayBuffer(wire.takeBuffer(context.getNumber(number))),
      load: (specifier, importer) => {
        const name = services.resolveModule(
          context.getString(importer),
          context.getString(specifier),
        );
        const namespace = services.importing(name, () =>
          this.settle(
            context.evalCode(`export * as all from ${JSON.stringify(name)}`, INTERNAL_FILE, {
              type: "module",
            }),
          ),
        );
        return namespace.consume((handle) => context.getProp(handle, "all"));
      },
    };
    const bridge = context.newObject();
    for (const [name, run] of Object.entries(functions)) {
      context
        .newFunction(name, (...args) => this.forGuest(() => run(...args)))
        .consume((handle) => context.setProp(bridge, name, handle));
    }
    return bridge;
  }

  private copyOut(buffer: QuickJSHandle): ArrayBuffer {
    try {
      return this.context.getArrayBuffer(buffer).consume(({ value }) => value.slice().buffer);
    } catch {
      // `getArrayBuffer` first copies the data within QuickJS's memory, so a failure means that
      // memory is full.
      throw this.instance.outOfMemory();
    }
  }
}
