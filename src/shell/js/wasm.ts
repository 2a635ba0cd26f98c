import loadEmscriptenModule from "@jitl/quickjs-wasmfile-release-sync/emscripten-module";
import { QuickJSFFI } from "@jitl/quickjs-wasmfile-release-sync/ffi";
import { QuickJSWASMModule, type QuickJSEmscriptenModule } from "quickjs-emscripten-core";
import { UserError } from "../../base/errors.js";
import { once, readPackageFile } from "../../base/lazy.js";

/** The little of the WebAssembly global that is used; Node's typings lack it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: unknown) => object;
  Memory: new (pages: { initial: number; maximum: number }) => object;
};

export const MEMORY_MB = { lowest: 32, usual: 512, highest: 2048 } as const;
const PAGES_PER_MB = 16;
const INITIAL_MB = 16;
/** Held back while scripts run, so that after they fill the memory there is room to report it and to free it. */
const RESERVE_BYTES = 2 ** 20;

/** The build puts a copy beside the executable, since finding a package's file takes 5 ms. */
declare const BUILT_WASM: string | undefined;
const QUICKJS_WASM = "@jitl/quickjs-wasmfile-release-sync/wasm";

const compiled = once(
  () =>
    new WebAssembly.Module(
      readPackageFile(typeof BUILT_WASM === "string" ? BUILT_WASM : QUICKJS_WASM),
    ),
);

/** One instance of QuickJS in a memory of fixed size. */
export class QuickJsInstance {
  readonly module: QuickJSWASMModule;
  private readonly allocate: (bytes: number) => number;
  private reserve = 0;

  private constructor(
    private readonly emscripten: QuickJSEmscriptenModule,
    private readonly memoryMB: number,
  ) {
    this.allocate = emscripten._malloc.bind(emscripten);
    // The bindings would write to address 0 when an allocation fails.
    emscripten._malloc = (bytes: number) => {
      const address = this.allocate(bytes) || (this.releaseReserve() && this.allocate(bytes));
      if (!address) throw this.outOfMemory();
      return address;
    };
    this.module = new QuickJSWASMModule(emscripten, new QuickJSFFI(emscripten));
  }

  /** QuickJS's own limit misses much, so the memory itself is bounded. */
  static async create(memoryMB: number): Promise<QuickJsInstance> {
    const load = loadEmscriptenModule as unknown as (
      options: object,
    ) => Promise<QuickJSEmscriptenModule>;
    const emscripten = await load({
      wasmMemory: new WebAssembly.Memory({
        initial: INITIAL_MB * PAGES_PER_MB,
        maximum: memoryMB * PAGES_PER_MB,
      }),
      instantiateWasm: (imports: unknown, done: (instance: object) => void) =>
        done(new WebAssembly.Instance(compiled(), imports)),
      printErr: () => undefined,
    });
    emscripten.type = "sync";
    return new QuickJsInstance(emscripten, memoryMB);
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
