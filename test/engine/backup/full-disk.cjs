// Loaded into nmrsh with --require. While the file FULL is in the working folder, a write to any
// file takes half of its bytes and then fails, as on a full disk.
const fs = process.getBuiltinModule("node:fs");

const { writeSync } = fs;
fs.writeSync = (descriptor, bytes, offset = 0, ...rest) => {
  if (descriptor <= 2 || !fs.existsSync("FULL") || !fs.fstatSync(descriptor).isFile())
    return writeSync(descriptor, bytes, offset, ...rest);
  writeSync(descriptor, bytes, offset, (bytes.length - offset) >> 1);
  throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
};
