// Runs the WebAssembly kernels of src/math/kernels. See docs/kernels.md.
import { fileURLToPath } from "node:url";
import { UserError } from "../base/errors.js";
import { lazyPackage, once, readPackageFile } from "../base/lazy.js";

const PAGE_BYTES = 2 ** 16;
const MOST_BYTES = 2 ** 32;
/** The first page is the module's own, for its constant tables. */
const FIRST_FREE_BYTE = PAGE_BYTES;
/** Arrays start on a cache line. One extra page holds the padding of a thousand arrays. */
const ALIGNMENT_BYTES = 64;

interface Tsx {
  require(path: string, from: string): { compiledKernels(): Uint8Array };
}

function moduleBytes(): Uint8Array {
  const here = import.meta.url;
  if (!here.endsWith(".ts")) return readPackageFile(fileURLToPath(new URL("kernels.wasm", here)));
  // Unbundled, as in tests and benchmarks.
  const tsx = lazyPackage<Tsx>("tsx/cjs/api")();
  return tsx.require("../../scripts/kernels.ts", here).compiledKernels();
}

const compiled = once(() => new WebAssembly.Module(moduleBytes()));

interface ArrayType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
}

/**
 * The kernels, with a memory of their own from which arrays are cut. A kernel takes an array as its
 * `byteOffset`. Untouched memory costs nothing. It never grows, since that would detach the arrays,
 * after which V8 checks every access to any typed array.
 */
export class KernelMemory<Kernels> {
  readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer;
  private nextByte = FIRST_FREE_BYTE;

  /** `bytes` is the room for arrays. */
  constructor(readonly bytes: number) {
    const pages = Math.ceil((FIRST_FREE_BYTE + bytes) / PAGE_BYTES) + 1;
    if (pages * PAGE_BYTES > MOST_BYTES)
      throw new UserError("this calculation would need more than 4 GB at once", "use fewer points");
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.buffer = memory.buffer;
    this.kernels = new WebAssembly.Instance(compiled(), { env: { memory } }).exports as Kernels;
  }

  /** The next free array. It holds zeros, unless the memory has been used and `reset`. */
  array<View>(Type: ArrayType<View>, length: number): View {
    const view = new Type(this.buffer, this.nextByte, length);
    const bytes = length * Type.BYTES_PER_ELEMENT;
    this.nextByte += Math.ceil(bytes / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
    return view;
  }

  /** Frees all arrays. */
  reset(): this {
    this.nextByte = FIRST_FREE_BYTE;
    return this;
  }
}

/** A larger scratch memory is not kept for reuse, so that it goes back to the system. */
const MOST_KEPT_BYTES = 2 ** 26;

/** A reusable `KernelMemory`: hands out the same one again, reset, while it is large enough: fresh pages are slow to come by. */
export function scratchMemory<Kernels>(): (bytes: number) => KernelMemory<Kernels> {
  let kept: KernelMemory<Kernels> | undefined;
  return (bytes) => {
    if (bytes > MOST_KEPT_BYTES) return new KernelMemory(bytes);
    if (!kept || kept.bytes < bytes)
      kept = new KernelMemory(2 ** Math.ceil(Math.log2(bytes + PAGE_BYTES)));
    return kept.reset();
  };
}
