// A stored file is a line with its kind and version, then frames. A frame is a line with two lengths
// and a CRC-32, a line of JSON, and the bytes of its typed arrays (little-endian).
import type * as Zlib from "node:zlib";
import { UserError } from "../../base/errors.js";
import { readStart, type InputFile, type ReadAt, type Write } from "../../base/files.js";
import { lazyPackage } from "../../base/lazy.js";
import { ignoreProgress, type Progress } from "../../base/progress.js";
import { GraphReader, type GraphIncrement } from "./graph.js";
import { Damaged } from "./versions.js";

const zlib = lazyPackage<typeof Zlib>("node:zlib");

export interface StoredFormat {
  readonly name: string;
  /** The latest, which is the one that is written. */
  readonly version: number;
}

const MAX_JSON_BYTES = 500 * 2 ** 20;
const LINE_BYTES = 64;
const PIECE_BYTES = 4 * 2 ** 20;

export function headingOf({ name, version }: StoredFormat): string {
  return `nmrsh ${name} ${version}\n`;
}

export function hasHeading(start: string, { name }: StoredFormat): boolean {
  return new RegExp(`^nmrsh ${name} \\d+\\r?\\n`).test(start);
}

/** Returns the number of bytes written. */
export function writeFrame({ nodes, root, blobs }: GraphIncrement, write: Write): number {
  const json = Buffer.from(`${JSON.stringify({ root, nodes })}\n`);
  if (json.length > MAX_JSON_BYTES)
    throw new UserError(`at most ${MAX_JSON_BYTES / 2 ** 20} MB of text can be stored`);
  let [checksum, blobBytes] = [zlib().crc32(json), 0];
  // Given no bytes, crc32 may start again from 0.
  for (const blob of blobs.filter(({ length }) => length > 0)) {
    checksum = zlib().crc32(blob, checksum);
    blobBytes += blob.length;
  }
  const head = Buffer.concat([Buffer.from(`${json.length} ${blobBytes} ${checksum}\n`), json]);
  write(head);
  for (const blob of blobs) write(blob);
  return head.length + blobBytes;
}

function readHeading(file: InputFile, format: StoredFormat): { version: number; bytes: number } {
  const start = readStart(file, LINE_BYTES).toString("latin1");
  if (!hasHeading(start, format))
    throw new UserError(`${file.path} is not an nmrsh ${format.name}`);
  const heading = start.slice(0, start.indexOf("\n") + 1);
  const version = Number(heading.slice(heading.lastIndexOf(" ")));
  if (version > format.version) {
    throw new UserError(
      `${file.path} is a ${format.name} of version ${version}; this nmrsh reads up to version ${format.version}`,
      "install a newer nmrsh",
    );
  }
  if (version < 1) throw new Damaged(`there is no version ${version}`);
  if (heading.includes("\r"))
    throw new Damaged("it was copied as text, which changed its line ends");
  return { version, bytes: heading.length };
}

interface Frame {
  readonly json: Buffer;
  readonly blobsStart: number;
  readonly end: number;
}

/** Undefined if the frame is cut short or its checksum fails. */
function frameAt(
  start: number,
  fileBytes: number,
  readAt: ReadAt,
  progress: Progress,
): Frame | undefined {
  const bytesAt = (position: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    readAt(bytes, position);
    progress(position / fileBytes);
    return bytes;
  };
  const line = bytesAt(start, Math.min(LINE_BYTES, fileBytes - start)).toString("latin1");
  const head = /^(\d+) (\d+) (\d+)\n/.exec(line);
  if (!head) return undefined;
  const [jsonBytes, blobBytes, checksum] = head.slice(1).map(Number);
  const blobsStart = start + head[0].length + jsonBytes;
  const end = blobsStart + blobBytes;
  if (end > fileBytes || jsonBytes > MAX_JSON_BYTES) return undefined;
  const json = bytesAt(blobsStart - jsonBytes, jsonBytes);
  let found = zlib().crc32(json);
  for (let position = blobsStart; position < end; position += PIECE_BYTES)
    found = zlib().crc32(bytesAt(position, Math.min(PIECE_BYTES, end - position)), found);
  return found === checksum ? { json, blobsStart, end } : undefined;
}

function parse(json: Buffer): { root?: unknown; nodes?: unknown } {
  try {
    return { ...(JSON.parse(json.toString()) as object) };
  } catch {
    throw new Damaged("it holds text that is not JSON");
  }
}

/**
 * Gives `use` the root of the last whole frame, and the version in the heading. What a crash left
 * after that frame is ignored. The graph can be read only until `use` returns.
 */
export function readStored<T>(
  file: InputFile,
  format: StoredFormat,
  use: (graph: GraphReader, root: unknown, version: number) => T,
  progress = ignoreProgress,
): T {
  try {
    const { version, bytes } = readHeading(file, format);
    let position = bytes;
    return file.use((readAt) => {
      const graph = new GraphReader(readAt);
      let last: { root?: unknown; nodes?: unknown } | undefined;
      for (let frame; (frame = frameAt(position, file.byteLength, readAt, progress));) {
        last = parse(frame.json);
        graph.add(last.nodes, frame.blobsStart, frame.end);
        position = frame.end;
      }
      if (!last) throw new Damaged("it is cut short, or its checksum does not fit");
      return use(graph, last.root, version);
    });
  } catch (error) {
    throw error instanceof Damaged
      ? new UserError(`${file.path} is damaged: ${error.message}`)
      : error;
  }
}
