// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it is plain JavaScript and uses only Node. npm runs it with --prepare before it packs a clone.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

function modifiedMs(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function npm(announcement, ...args) {
  console.error(announcement);
  // The flags of an npm that started this one reach it through the environment.
  const here = ["--global=false", "--location=project", "--dry-run=false", "--prefix=."];
  // Standard output is kept for nmrsh's own.
  const { status } = spawnSync("npm", [...args, ...here], { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function isBuilt() {
  const sources = ["src", "scripts"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  return [...sources, "package-lock.json", "package.json"].every(
    (path) => modifiedMs(path) <= modifiedMs("dist/nmrsh.cjs"),
  );
}

if (process.argv.includes("--prepare")) {
  // A build needs no package's install script, and that of canvas can take minutes.
  if (!existsSync("node_modules/tsx"))
    npm("Installing packages…", "ci", "--include=dev", "--ignore-scripts");
} else if (modifiedMs("node_modules/.package-lock.json") < modifiedMs("package-lock.json")) {
  npm("Installing packages…", "ci", "--include=dev");
}
if (!isBuilt()) npm("Building…", "run", "--silent", "build");
