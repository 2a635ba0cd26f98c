// The content of a packed "file": how a spectrum's file is found and recognised again.
import { lazySchema, number } from "./values.js";

/** In a workspace. */
export const fileEntry = lazySchema((z) =>
  z.object({
    /** As the user wrote it. */
    path: z.string(),
    /** From the workspace's folder. */
    relative: z.string(),
    /** For a file outside that folder, which need not move with it. */
    absolute: z.optional(z.string()),
    byteLength: number(),
    /** In hexadecimal. Empty if the file could not be read. */
    sha256: z.string(),
  }),
);

/** In a backup. */
export const fileMark = lazySchema((z) =>
  z.tuple([
    z.string(), // The path as the user wrote it.
    z.string(), // The real path.
    number(), // The length in bytes.
    number(), // The time of modification, in ms since 1970.
    z.optional(z.string()), // The SHA-256, in base64, of four pieces of 4 kB.
  ]),
);
