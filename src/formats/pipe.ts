import type { FileFormat } from "./format.js";
import { pipeByteOrder } from "./pipe-header.js";
import { readPipe } from "./pipe-read.js";
import { writePipe } from "./pipe-write.js";

export const NMRPIPE: FileFormat = {
  id: "nmrpipe",
  name: "NMRPipe",
  keyword: "pipe",
  extensions: [".ft1", ".ft2", ".ft3", ".ft4", ".ft", ".fid"],
  reader: { recognises: (start) => pipeByteOrder(start) !== undefined, read: readPipe },
  write: writePipe,
  holdsFids: true,
  extensionFor: ({ axes }) =>
    axes.some(({ domain }) => domain === "frequency") ? `.ft${axes.length}` : ".fid",
};
