import { QuickJSFFI } from "@jitl/quickjs-wasmfile-release-sync/ffi";
import { QuickJSWASMModule, type QuickJSEmscriptenModule } from "quickjs-emscripten-core";
import { UserError } from "../../base/errors.js";
import { lazyPackage, once, readPackageFile } from "../../base/lazy.js";
import { underV8Flag } from "../../base/v8-flags.js";

const PAGES_PER_MB = 16;
const INITIAL_MB = 16;
/** Held back while scripts run, so that after they fill the memory there is room to report it and to free it. */
const RESERVE_BYTES = 2 ** 20;

export const QUICKJS_WASM = "@jitl/quickjs-wasmfile-release-sync/wasm";

const emscriptenLoader = lazyPackage<(options: object) => Promise<unknown>>(
  "@jitl/quickjs-wasmfile-release-sync/emscripten-module",
);

/** How much a function may run before V8 optimises it: ours, and the defaults of Node 20 and 22. */
const [LATE_BUDGET, ...USUAL_BUDGETS] = [2e9, 1.8e6, 1.3e7].map(
  (budget) => `--wasm-tiering-budget=${budget}`,
);
let expectsShortRun = false;

/**
 * V8 would start to optimise QuickJS at once, and a short run would wait 150 ms for that before it
 * could end. A macro that computes for a second still gets it. The flag is the whole process's, so
 * the library leaves it.
 */
export function tuneQuickJsForShortRun(): void {
  expectsShortRun = true;
}

const compiled = once(() => {
  const bytes = readPackageFile(QUICKJS_WASM);
  const compile = (): object => new WebAssembly.Module(bytes);
  return expectsShortRun ? underV8Flag(LATE_BUDGET, USUAL_BUDGETS, compile) : compile();
});

/**
 * A command may be the first to need JavaScript, and cannot wait for the loader's promise. The loader
 * fills in its options at once, and awaits only before it calls its first export, the C start-up.
 */
function loadAtOnce(memoryMB: number): QuickJSEmscriptenModule {
  const options = {
    type: "sync",
    // QuickJS's own limit misses much, so the memory itself is bounded.
    wasmMemory: new WebAssembly.Memory({
      initial: INITIAL_MB * PAGES_PER_MB,
      maximum: memoryMB * PAGES_PER_MB,
    }),
    instantiateWasm(imports: unknown, done: (instance: object) => void): void {
      const { exports } = new WebAssembly.Instance(module, imports);
      const [[name, startUp]] = Object.entries(exports);
      done({ exports: { ...exports, [name]: () => undefined } });
      startUp();
    },
    printErr: () => undefined,
  };
  const module = compiled();
  void emscriptenLoader()(options);
  if (!("_malloc" in options)) throw new Error("QuickJS did not load");
  return options as unknown as QuickJSEmscriptenModule;
}

/** One instance of QuickJS in a memory of fixed size. */
export class QuickJsInstance {
  readonly module: QuickJSWASMModule;
  private readonly emscripten: QuickJSEmscriptenModule;
  private readonly allocate: (bytes: number) => number;
  private reserve = 0;

  constructor(private readonly memoryMB: number) {
    const emscripten = (this.emscripten = loadAtOnce(memoryMB));
    this.allocate = emscripten._malloc.bind(emscripten);
    // The bindings would write to address 0 when an allocation fails.
    emscripten._malloc = (bytes: number) => {
      const address = this.allocate(bytes) || (this.releaseReserve() && this.allocate(bytes));
      if (!address) throw this.outOfMemory();
      return address;
    };
    this.module = new QuickJSWASMModule(emscripten, new QuickJSFFI(emscripten));
  }

  outOfMemory(): UserError {
    return new UserError(
      `JavaScript ran out of its ${this.memoryMB} MB of memory`,
      "free large variables, or raise the limit with --memory MB",
    );
  }

  /** Only when there is as much again to spare: a line that frees memory needs some itself. */
  holdReserve(): void {
    const probe = this.reserve ? 0 : this.allocate(2 * RESERVE_BYTES);
    if (!probe) return;
    this.free(probe);
    this.reserve = this.allocate(RESERVE_BYTES);
  }

  /** Returns whether it was held. */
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
