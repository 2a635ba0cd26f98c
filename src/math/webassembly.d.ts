/** The little of the WebAssembly global that is used; Node's typings lack it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (
    module: object,
    imports: unknown,
  ) => { readonly exports: Record<string, () => void> };
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
};
