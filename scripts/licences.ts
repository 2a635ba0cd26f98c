// The notices that must travel with the packages whose code or files are in dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly licenses?: readonly { readonly type: string }[];
  readonly author?: string | { readonly name: string };
}

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), "utf8").trim();
  const { name, version, license, licenses, author } = JSON.parse(read("package.json")) as Manifest;
  const kind = license ?? licenses?.[0].type;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0 && !kind)
    throw new Error(`${name} states no licence, so it cannot be shipped`);
  const by = typeof author === "object" ? author.name : author;
  const texts =
    files.length > 0
      ? files.map(read)
      : [
          `Under the ${kind} licence${by ? `, by ${by}` : ""}. Its package has no file with the text.`,
        ];
  return [`${name} ${version}`, ...texts].join("\n\n");
}

/** The text of dist/LICENSES.txt, for the packages in node_modules that `paths` lie in. */
export function licenceNotices(paths: readonly string[]): string {
  const folders = paths.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set([...new Set(folders)].map(noticeOf))].sort();
  const heading = "The files in this folder include the following packages, in whole or in part.";
  return `${[heading, ...notices].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
