import { readTextFile } from "../../formats/text-encoding.js";
import { command, required, withDefault, type Family } from "../command.js";
import * as is from "../types.js";

const readText = command({
  name: "readText",
  summary: "Return a text file's content",
  details: "UTF-8, UTF-16 and Windows-1252 are recognised, and every line end becomes \\n.",
  params: { file: required(is.path, "the file to read") },
  returns: "string",
  example:
    'writeText("delays.txt", "2\\n50\\n")\nreadText("delays.txt").trim().split("\\n").map(Number)',
  run: ({ file }, session) => readTextFile(session.files.read(file)),
});

const writeText = command({
  name: "writeText",
  summary: "Write text to a file, as UTF-8",
  params: {
    file: required(is.path, "the file to write", "out"),
    text: required(is.text, "its content"),
    append: withDefault(is.boolean, false, "keep what the file holds, and add to it"),
  },
  example: 'writeText("count.txt", `${pa().length} peaks\\n`)',
  run({ file, text, append }, { files }) {
    if (append) files.appendText(file, text);
    else files.write(file, (write) => write(text));
  },
});

const glob = command({
  name: "glob",
  summary: "List the paths that match a pattern, with run2 before run10",
  params: { pattern: required(is.path, "a path with *, **, ?, [a-z] or {a,b}") },
  returns: "string[]",
  example: 'glob("*.ft2")',
  run: ({ pattern }, session) => session.files.glob(pattern),
});

const fileExists = command({
  name: "fileExists",
  summary: "Tell whether a file or folder exists",
  params: { path: required(is.path, "the path to look for") },
  returns: "boolean",
  example: 'fileExists("peaks.tsv")',
  run: ({ path }, session) => session.files.kindOf(path) !== undefined,
});

export const fileCommands: Family = {
  title: "Files",
  commands: [readText, writeText, glob, fileExists],
};
