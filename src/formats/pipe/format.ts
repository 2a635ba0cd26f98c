import type { FileFormat } from "../format.js";
import { pipeByteOrder } from "./header.js";
import { readPipe } from "./read.js";
import { writePipe } from "./write.js";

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
