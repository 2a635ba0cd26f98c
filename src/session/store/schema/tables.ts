import { lazySchema, number, packed, strings } from "./values.js";

/** Checked in place, since a copy would be slow and would part the tables that share a column. */
const textCells = lazySchema((z) =>
  z.custom<(string | null)[]>(Array.isArray).check(({ value: cells, issues }) => {
    const row = cells.findIndex((cell) => cell !== null && typeof cell !== "string");
    if (row >= 0) issues.push({ code: "custom", path: [row], input: cells[row] });
  }),
);

const column = lazySchema((z) => {
  const common = {
    name: z.string(),
    /** A printf code, as on the FORMAT line of an NMRPipe table. */
    format: z.optional(z.string()),
    /** The lowest and the highest precision of the numbers in the file that the column came from. */
    precisionRead: z.optional(z.tuple([number(), number()])),
  };
  return z.discriminatedUnion("type", [
    // An empty cell is NaN.
    z.object({ ...common, type: z.literal("number"), values: z.instanceof(Float64Array) }),
    // An empty cell is null.
    z.object({ ...common, type: z.literal("text"), values: textCells() }),
  ]);
});

/** The content of a packed "table". `notes` are whole REMARK, DATA and # lines. */
export const table = lazySchema((z) => z.object({ columns: z.array(column()), notes: strings() }));

export const namedTable = lazySchema((z) => z.object({ name: z.string(), table: packed("table") }));

export const dBase = lazySchema((z) =>
  z.object({ name: z.string(), notes: strings(), tables: z.array(namedTable()) }),
);
