import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratchFolder } from "../support/environment.js";
import { environmentFor } from "../support/executable.js";
import { filesIn } from "../support/session.js";
import { readPage } from "./page.js";

function patched(text: string, hunk: string) {
  const side = (without: string) =>
    hunk
      .split(/(?<=\n)/)
      .filter((line) => line[0] !== without)
      .map((line) => line.slice(1))
      .join("");
  expect(text).toContain(side("+"));
  return text.replace(side("+"), () => side("-"));
}

it("the command and the format of CONTRIBUTING.md compile, build and run", () => {
  const { folder, path, read, write } = filesIn(scratchFolder());
  for (const name of ["src", "scripts", "macros", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, name), path(name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const blocks = (kind: string) =>
    readPage("CONTRIBUTING.md").blocks.flatMap(({ language, text }) =>
      language === kind ? text : [],
    );
  const bash = (script: string) =>
    execFileSync("bash", ["-ec", `exec 2>&1; ${script}`], {
      cwd: folder,
      env: environmentFor(folder),
      encoding: "utf8",
    });

  const files = blocks("ts").map((text) => write(/^\/\/ (.*)/.exec(text)![1], text));
  for (const text of blocks("diff")) {
    const [, name, hunks] = /^--- (.*)\n([^]*)/.exec(text)!;
    write(name, hunks.split("@@\n").reduce(patched, read(name)));
  }
  write(
    "new.json",
    JSON.stringify({ extends: "./tsconfig.json", include: ["src/**/*.d.ts"], files }),
  );
  bash("node_modules/.bin/tsc -p new.json; node_modules/.bin/tsx scripts/build.ts");

  const [command, format] = blocks("sh").map(bash);
  expect(command).toMatch(/^viewSum \[-absolute\][^]*\n0\n$/);
  expect(JSON.parse(format)).toMatchObject({ format: "trace", shape: [4], min: 1, max: 7 });
  expect(bash("node dist/nmrsh.cjs -c 'fo a.trc; viewSum'")).toMatch(/\n15\n$/);
}, 300_000);
