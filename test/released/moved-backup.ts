import { crc32 } from "node:zlib";

/** A backup names its files by their absolute paths. This is one as if its console had run in `folder`. */
export function movedBackup(bytes: Buffer, recordedFolder: string, folder: string) {
  let at = bytes.indexOf("\n") + 1;
  const pieces = [bytes.subarray(0, at)];
  while (at < bytes.length) {
    const start = bytes.indexOf("\n", at) + 1;
    const [jsonBytes, blobBytes] = bytes.toString("latin1", at, start).split(" ").map(Number);
    const text = bytes.toString("utf8", start, start + jsonBytes);
    const json = Buffer.from(text.replaceAll(recordedFolder, folder));
    at = start + jsonBytes + blobBytes;
    const body = Buffer.concat([json, bytes.subarray(start + jsonBytes, at)]);
    pieces.push(Buffer.from(`${json.length} ${blobBytes} ${crc32(body)}\n`), body);
  }
  return Buffer.concat(pieces);
}
