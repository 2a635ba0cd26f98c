// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it is plain JavaScript and uses only Node.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

function modifiedMs(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function npm(announcement, ...args) {
  console.error(announcement);
  // Standard output is kept for nmrsh's own.
  const { status } = spawnSync("npm", args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (modifiedMs("node_modules/.package-lock.json") < modifiedMs("package-lock.json")) {
  npm("Installing packages…", "ci", "--include=dev");
}
const sources = ["src", "scripts"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
if (
  [...sources, "package-lock.json", "package.json"].some(
    (path) => modifiedMs(path) > modifiedMs("dist/nmrsh.cjs"),
  )
) {
  npm("Building…", "run", "--silent", "build");
}
