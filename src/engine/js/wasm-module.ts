import { once, readPackageFile } from "../../base/lazy.js";

export const QUICKJS_WASM = "@jitl/quickjs-wasmfile-release-sync/wasm";

/** QuickJS as compiled WebAssembly, which all engines of a thread share. */
export const compiledQuickJs = once(async () => WebAssembly.compile(readPackageFile(QUICKJS_WASM)));
