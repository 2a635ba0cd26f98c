// Loads QuickJS, the JavaScript interpreter for macros, as a WebAssembly instance with bounded memory.
import releaseVariant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSEmscriptenModule,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from "quickjs-emscripten-core";
import { UserError } from "../../base/errors.js";
import { compiledQuickJs } from "./wasm-module.js";

const PAGES_PER_MB = 16;
const INITIAL_MB = 16;
/** Held back while scripts run, so that after they fill the memory there is room to report it and to free it. */
const RESERVE_BYTES = 2 ** 20;

/** Gives an engine its QuickJS, or throws the reason why that could not be loaded. */
export type QuickJsSource = () => QuickJsInstance;

let isUsed = false;

/** Whether any JavaScript has run on this thread. */
export const hasUsedQuickJs = (): boolean => isUsed;

/** The package's types describe its CommonJS form, where the variant is one level deeper. */
const RELEASE = releaseVariant as unknown as QuickJSSyncVariant;
/** Emscripten would print an abort's message, which it also throws. */
const QUIET: object = { printErr: () => undefined };

async function instantiate(memoryMB: number): Promise<QuickJsInstance> {
  const variant = newVariant(RELEASE, {
    wasmModule: await compiledQuickJs(),
    // QuickJS's own limit misses many allocations, so the WebAssembly memory itself is bounded.
    wasmMemory: new WebAssembly.Memory({
      initial: INITIAL_MB * PAGES_PER_MB,
      maximum: memoryMB * PAGES_PER_MB,
    }),
    emscriptenModule: QUIET,
  });
  // The loader is called here because only its result has `_malloc` and `_free`.
  const load = (await variant.importModuleLoader()) as () => Promise<QuickJSEmscriptenModule>;
  const emscripten = await load();
  const module = await newQuickJSWASMModuleFromVariant({
    ...variant,
    importModuleLoader: () => Promise.resolve(() => Promise.resolve(emscripten)),
  });
  return new QuickJsInstance(module, emscripten, memoryMB);
}

/**
 * Loading is asynchronous and commands are not, so it comes before the engine is made. A failure,
 * as under `ulimit -v`, stops only the lines that need JavaScript.
 */
export function loadQuickJs(memoryMB: number): Promise<QuickJsSource> {
  return instantiate(memoryMB).then(
    (instance) => () => {
      isUsed = true;
      return instance;
    },
    (error: unknown) => () => {
      throw error;
    },
  );
}

/** For an engine that runs only chosen commands, none of which runs a script. */
export const NO_QUICKJS: QuickJsSource = () => {
  throw new Error("this engine was made without JavaScript");
};

/** One instance of QuickJS, in a memory of at most `memoryMB`. */
export class QuickJsInstance {
  private readonly allocate: (bytes: number) => number;
  private reserve = 0;

  constructor(
    readonly module: QuickJSWASMModule,
    private readonly emscripten: QuickJSEmscriptenModule,
    private readonly memoryMB: number,
  ) {
    this.allocate = emscripten._malloc.bind(emscripten);
    // quickjs-emscripten does not check malloc's result, and would copy a string or buffer to address 0.
    emscripten._malloc = (bytes: number) => {
      const address = this.allocate(bytes) || (this.releaseReserve() && this.allocate(bytes));
      if (!address) throw this.outOfMemory();
      return address;
    };
  }

  outOfMemory(): UserError {
    return new UserError(
      `JavaScript ran out of its ${this.memoryMB} MB of memory`,
      "free large variables, or raise the limit with --memory MB",
    );
  }

  /** Allocates the reserve, but only when there is as much again to spare: a line that frees memory needs some itself. */
  holdReserve(): void {
    const probe = this.reserve ? 0 : this.allocate(2 * RESERVE_BYTES);
    if (!probe) return;
    this.free(probe);
    this.reserve = this.allocate(RESERVE_BYTES);
  }

  /** Frees the reserve, and returns whether it was held. */
  releaseReserve(): boolean {
    const held = this.reserve;
    if (held) this.free(held);
    this.reserve = 0;
    return held !== 0;
  }

  private free(address: number): void {
    this.emscripten._free(address);
  }
}
