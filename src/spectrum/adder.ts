import { once } from "../base/lazy.js";
import { op, TYPE, wasmModule, type WasmFunction } from "../base/wasm-code.js";

/** The most that an adder holds: values read at once, weights along a row, and sums. */
export const ADDER_POINTS = { values: 2 ** 20, weights: 2 ** 20, sums: 2 ** 22 } as const;
/** So many rows are added at once, so that the sums are fetched and stored less often. */
export const ROWS_AT_ONCE = 8;

/** One turn of a vector loop takes this many points, in pairs. */
const TURN = 16;
const PAIRS = Array.from({ length: TURN / 2 }, (_, pair) => pair);
const PAGE_BYTES = 2 ** 16;
const WEIGHTS_AT = 4 * ADDER_POINTS.values;
const SUMS_AT = WEIGHTS_AT + 8 * ADDER_POINTS.weights;
const MEMORY_BYTES = SUMS_AT + 8 * ADDER_POINTS.sums;

/** (sums, end of sums, weight, …rows): sums += weight · Σ rows. All but the weight are addresses. */
function addRowsCode(rowCount: number): WasmFunction {
  const [sums, end, weight] = [0, 1, 2];
  const rows = Array.from({ length: rowCount }, (_, row) => 3 + row);
  const weights = 3 + rowCount;
  const turn = PAIRS.map((pair) => {
    const [first, ...others] = rows.map((row) => op.loadFloats(row, 8 * pair));
    const added = op.multiply(op.add(first, ...others), op.get(weights));
    return op.store(sums, 16 * pair, op.add(added, op.load(sums, 16 * pair)));
  });
  const steps = [op.advance(sums, 8 * TURN), ...rows.map((row) => op.advance(row, 4 * TURN))];
  return {
    parameters: [TYPE.i32, TYPE.i32, TYPE.f64, ...rows.map(() => TYPE.i32)],
    results: [],
    locals: [TYPE.v128],
    body: [
      op.set(weights, op.splat(op.get(weight))),
      op.doWhileBelow(sums, end, ...turn, ...steps),
    ],
  };
}

/** (values, end of values, weights): Σ value · weight. */
function dotCode(): WasmFunction {
  const [values, end, weights, sum] = [0, 1, 2, 3];
  const [first, ...others] = PAIRS.map((pair) =>
    op.multiply(op.loadFloats(values, 8 * pair), op.load(weights, 16 * pair)),
  );
  const turn = op.set(sum, op.add(first, ...others, op.get(sum)));
  return {
    parameters: [TYPE.i32, TYPE.i32, TYPE.i32],
    results: [TYPE.f64],
    locals: [TYPE.v128],
    body: [
      op.doWhileBelow(
        values,
        end,
        turn,
        op.advance(values, 4 * TURN),
        op.advance(weights, 8 * TURN),
      ),
      op.total(sum),
    ],
  };
}

interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly addRow: (sums: number, end: number, weight: number, row: number) => void;
  readonly addRows: (sums: number, end: number, weight: number, ...rows: number[]) => void;
  readonly dot: (values: number, end: number, weights: number) => number;
}

/** Node's typings lack this global. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernels };
};

const compiled = once(
  () =>
    new WebAssembly.Module(
      wasmModule({ addRow: addRowsCode(1), addRows: addRowsCode(ROWS_AT_ONCE), dot: dotCode() }),
    ),
);

/**
 * Adds up float32 values in double precision, with the processor's vector instructions: in plain
 * JavaScript a projection spends twice as long adding as reading. Untouched memory costs nothing.
 */
export class Adder {
  readonly values: Float32Array;
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  private readonly kernels = new WebAssembly.Instance(compiled()).exports;

  constructor() {
    this.kernels.memory.grow(MEMORY_BYTES / PAGE_BYTES);
    const { buffer } = this.kernels.memory;
    this.values = new Float32Array(buffer, 0, ADDER_POINTS.values);
    this.weights = new Float64Array(buffer, WEIGHTS_AT, ADDER_POINTS.weights);
    this.sums = new Float64Array(buffer, SUMS_AT, ADDER_POINTS.sums);
  }

  /** To `length` sums from `to`, adds the rows of values at `from` + each start, times its weight. */
  addRows(
    to: number,
    length: number,
    from: number,
    starts: readonly number[],
    weights: readonly number[],
  ): void {
    const { kernels, values, sums } = this;
    const whole = length - (length % TURN);
    const [first, end] = [SUMS_AT + 8 * to, SUMS_AT + 8 * (to + whole)];
    for (let row = 0; row < starts.length && whole > 0;) {
      let alike = 1;
      while (alike < ROWS_AT_ONCE && weights[row + alike] === weights[row]) alike++;
      if (alike < ROWS_AT_ONCE)
        kernels.addRow(first, end, weights[row], 4 * (from + starts[row++]));
      else {
        const rows = starts.slice(row, row + alike).map((start) => 4 * (from + start));
        kernels.addRows(first, end, weights[row], ...rows);
        row += alike;
      }
    }
    for (let row = 0; row < starts.length; row++)
      for (let i = whole; i < length; i++)
        sums[to + i] += weights[row] * values[from + starts[row] + i];
  }

  /** Of `length` values at `from` with as many of the first weights. */
  dot(from: number, length: number): number {
    const whole = length - (length % TURN);
    let sum = whole > 0 ? this.kernels.dot(4 * from, 4 * (from + whole), WEIGHTS_AT) : 0;
    for (let i = whole; i < length; i++) sum += this.weights[i] * this.values[from + i];
    return sum;
  }
}

/** More than one is in use where a region is cut from a region. */
const idle: Adder[] = [];

export function withAdder<T>(use: (adder: Adder) => T): T {
  const adder = idle.pop() ?? new Adder();
  try {
    return use(adder);
  } finally {
    idle.push(adder);
  }
}
