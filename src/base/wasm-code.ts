// Just enough of WebAssembly's binary format to write vector loops, which JavaScript has no way to say.
// Source: WebAssembly Core Specification 2.0, chapter 5.

export type Code = readonly number[];

export const TYPE = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;

/** LEB128. Below 64, or with more bytes, it is the same signed or not; so the last byte stays below 64. */
function number(value: number): Code {
  return value < 64 ? [value] : [0x80 | (value & 0x7f), ...number(value >>> 7)];
}

const list = (items: readonly Code[]): Code => [...number(items.length), ...items.flat()];
const sized = (bytes: Code): Code => [...number(bytes.length), ...bytes];
const vector = (opcode: number): Code => [0xfd, ...number(opcode)];
const ALIGNED_TO_4 = 2;

/** Each takes the code of its operands, as in the folded text format. */
export const op = {
  get: (local: number): Code => [0x20, local],
  set: (local: number, value: Code): Code => [...value, 0x21, local],
  /** Adds a constant to an i32. */
  advance: (local: number, bytes: number): Code => [
    0x20,
    local,
    0x41,
    ...number(bytes),
    0x6a,
    0x21,
    local,
  ],
  /** Runs `body`, and again while one local is below another. */
  doWhileBelow: (local: number, limit: number, ...body: Code[]): Code => [
    ...[0x03, 0x40, ...body.flat()],
    ...[0x20, local, 0x20, limit, 0x49, 0x0d, 0, 0x0b],
  ],
  /** The following work on pairs of doubles. This one makes a pair of two float32 in memory. */
  loadFloats: (address: number, offset: number): Code => [
    ...[0x20, address, ...vector(0x5d), ALIGNED_TO_4, ...number(offset)],
    ...vector(0x5f),
  ],
  load: (address: number, offset: number): Code => [
    0x20,
    address,
    ...vector(0x00),
    ALIGNED_TO_4,
    ...number(offset),
  ],
  store: (address: number, offset: number, value: Code): Code => [
    ...[0x20, address, ...value],
    ...[...vector(0x0b), ALIGNED_TO_4, ...number(offset)],
  ],
  splat: (value: Code): Code => [...value, ...vector(0x14)],
  add: (first: Code, ...others: Code[]): Code => [
    ...first,
    ...others.flatMap((term) => [...term, ...vector(0xf0)]),
  ],
  multiply: (a: Code, b: Code): Code => [...a, ...b, ...vector(0xf2)],
  /** The sum of the two halves of a local pair. */
  total: (local: number): Code => [
    ...[0, 1].flatMap((lane) => [0x20, local, ...vector(0x21), lane]),
    0xa0,
  ],
};

export interface WasmFunction {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
  /** They are numbered after the parameters, and start at 0. */
  readonly locals: readonly number[];
  readonly body: readonly Code[];
}

/** A module that exports these functions, and a memory of no pages yet as `memory`. */
export function wasmModule(
  functions: Readonly<Record<string, WasmFunction>>,
): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(functions);
  const section = (id: number, items: readonly Code[]): Code => [id, ...sized(list(items))];
  const name = (text: string): Code => sized([...Buffer.from(text)]);
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(
      1,
      entries.map(([, { parameters, results }]) => [0x60, ...sized(parameters), ...sized(results)]),
    ),
    ...section(
      3,
      entries.map((_, index) => [index]),
    ),
    ...section(5, [[0, 0]]),
    ...section(7, [
      ...entries.map(([key], index) => [...name(key), 0, index]),
      [...name("memory"), 2, 0],
    ]),
    ...section(
      10,
      entries.map(([, { locals, body }]) =>
        sized([...list(locals.map((type) => [1, type])), ...body.flat(), 0x0b]),
      ),
    ),
  ]);
}
