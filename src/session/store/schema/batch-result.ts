import { lazySchema, packed, strings } from "./values.js";

/** The root of the file that a batch keeps for each of its input files. */
export const batchResult = lazySchema((z) =>
  z.object({
    /** Identifies the job. A result with another key is not used. */
    key: z.string(),
    table: z.optional(packed("table")),
    failure: z.optional(z.string()),
    printed: z.string(),
    warnings: strings(),
    /** What the macro asked of the disk, of which path, and the answer. */
    looks: z.array(z.tuple([z.enum(["kind", "stats", "names", "glob"]), z.string(), z.string()])),
    inputs: strings(),
    outputs: strings(),
  }),
);
