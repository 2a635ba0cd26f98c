// Small spectrometer files, laid out as the vendors document them.

export type Files = Record<string, string | Uint8Array>;
type Kind = "int16" | "int32" | "float32" | "float64";

export function packed(values: readonly number[], kind: Kind, order: "LE" | "BE") {
  const [size, method] = (
    {
      int16: [2, "Int16"],
      int32: [4, "Int32"],
      float32: [4, "Float"],
      float64: [8, "Double"],
    } as const
  )[kind];
  const bytes = Buffer.alloc(values.length * size);
  values.forEach((value, at) => bytes[`write${method}${order}`](value, at * size));
  return bytes;
}

export const counting = (length: number, first = 1) =>
  Array.from({ length }, (_, at) => first + at);

export function jcamp(parameters: Record<string, string | number>) {
  const lines = Object.entries(parameters).map(([name, value]) => `##$${name}= ${value}\n`);
  return `##TITLE= Parameter file\n$$ a comment\n${lines.join("")}##END=\n`;
}

/** 1H at 500 MHz, 10 ppm wide around 4 ppm. */
export function acqus(changes: Record<string, string | number> = {}) {
  const usual = {
    AQ_mod: 3,
    BF1: 500,
    SFO1: 500.002,
    SW_h: 5000,
    SW: 5000 / 500.002,
    NUC1: "<1H>",
  };
  return jcamp({ ...usual, BYTORDA: 0, NC: 0, NS: 4, TD: 8, D: "(0..2)\n0 2 0", ...changes });
}

/** 10 ppm wide from 9 ppm down. */
export function procs(changes: Record<string, string | number> = {}) {
  const usual = { AXNUC: "<1H>", SF: 500, SW_p: 5000, OFFSET: 9, FT_mod: 6 };
  return jcamp({ ...usual, BYTORDP: 0, NC_proc: 0, SI: 8, XDIM: 0, ...changes });
}

/** Row-major values in tiles, edge tiles filled up with zeros. */
export function tiled(values: readonly number[], shape: number[], tile: number[]) {
  const cells = (sizes: number[]): number[][] =>
    sizes.length === 0
      ? [[]]
      : counting(sizes[0], 0).flatMap((first) =>
          cells(sizes.slice(1)).map((rest) => [first, ...rest]),
        );
  return cells(shape.map((size, axis) => Math.ceil(size / tile[axis]))).flatMap((corner) =>
    cells(tile).map((inside) => {
      const index = inside.map((along, axis) => corner[axis] * tile[axis] + along);
      if (index.some((along, axis) => along >= shape[axis])) return 0;
      return values[index.reduce((at, along, axis) => at * shape[axis] + along, 0)];
    }),
  );
}

type Parameter = number | string | (number | string)[];

/** 1H at 500 MHz from 9 ppm down, with 13C on the decoupler. */
export function procpar(changes: Record<string, Parameter> = {}) {
  const direct = {
    tn: "H1",
    sfrq: 500.002,
    reffrq: 500,
    sw: 5000,
    rfl: 500,
    rfp: 0,
    at: 1,
    d1: 2,
    nt: 4,
  };
  const indirect = {
    dn: "C13",
    dfrq: 125.75,
    dn2: "N15",
    dfrq2: 50.67,
    sw1: 2500,
    rfl1: 0,
    rfp1: 0,
  };
  return Object.entries<Parameter>({ ...direct, ...indirect, text: 'a "quoted"\nline', ...changes })
    .map(([name, value]) => {
      const values = [value].flat();
      const isText = typeof values[0] === "string";
      const spelt = isText
        ? values.map((text) => `"${String(text).replaceAll('"', '\\"')}"`).join("\n")
        : values.join(" ");
      return `${name} 1 ${isText ? 2 : 1} 1e9 -1e9 0 2 1 0 1 64\n${values.length} ${spelt}\n0 \n`;
    })
    .join("");
}

export interface Block {
  traces: number[][];
  scale?: number;
  isEmpty?: boolean;
}

/** `further` blocks follow those that the header counts. */
export function varianFile(
  blocks: Block[],
  kind: Kind = "float32",
  isSpectrum = false,
  further: Block[] = [],
) {
  const [traces, numbers] = [blocks[0].traces.length, blocks[0].traces[0].length];
  const size = kind === "int16" ? 2 : 4;
  const status = (isSpectrum ? 2 : 0) | (kind === "float32" ? 8 : kind === "int32" ? 4 : 0);
  return Buffer.concat([
    packed(
      [blocks.length, traces, numbers, size, numbers * size, traces * numbers * size + 28],
      "int32",
      "BE",
    ),
    packed([0, status | 1, 0, 1], "int16", "BE"),
    ...[...blocks, ...further].flatMap((block, index) => [
      packed(
        [block.scale ?? 0, block.isEmpty ? 0 : status | 1, index + 1, ...new Array(11).fill(0)],
        "int16",
        "BE",
      ),
      packed(block.traces.flat(), kind, "BE"),
    ]),
  ]);
}

export const oneTraceEach = (rows: number[][]): Block[] => rows.map((row) => ({ traces: [row] }));
