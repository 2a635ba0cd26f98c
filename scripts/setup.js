// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it is plain JavaScript and uses only Node. npm runs it with --prepare before it packs a clone.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { join } from "node:path";

function modifiedMs(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function npm(announcement, args, cwd = ".") {
  console.error(announcement);
  // The flags of an npm that started this one reach it through the environment.
  const here = ["--global=false", "--location=project", "--dry-run=false", "--prefix=."];
  // Standard output is kept for nmrsh's own.
  const { status } = spawnSync("npm", [...args, ...here], { cwd, stdio: ["ignore", 2, 2] });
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

/**
 * To prepare a git package for a global install, npm runs another global install by mistake. That
 * puts a link to its temporary clone in place of the folder that it was filling, so the install
 * would seem to succeed and leave nothing. Returns the folder, which is empty again, if so.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: gitSource, npm_config_global_prefix: prefix } = process.env;
  if (!gitSource || !prefix) return undefined;
  const folder = join(prefix, "lib/node_modules/nmrsh");
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(".")) return undefined;
  unlinkSync(folder);
  mkdirSync(folder, { recursive: true });
  return folder;
}

const isPreparing = process.argv.includes("--prepare");
const globalFolder = isPreparing ? undoLinkToTemporaryClone() : undefined;
if (isPreparing) {
  // A build needs no package's install script, and that of canvas can take minutes.
  if (globalFolder || !existsSync("node_modules/tsx"))
    npm("Installing packages…", ["ci", "--include=dev", "--ignore-scripts"]);
} else if (modifiedMs("node_modules/.package-lock.json") < modifiedMs("package-lock.json")) {
  npm("Installing packages…", ["ci", "--include=dev"]);
}
if (!isBuilt()) npm("Building…", ["run", "--silent", "build"]);
if (globalFolder) {
  // The dependencies that npm had unpacked went with the first folder.
  for (const name of ["package.json", "package-lock.json"])
    copyFileSync(name, join(globalFolder, name));
  const flags = ["--omit=dev", "--include=optional", "--ignore-scripts"];
  npm("Installing dependencies…", ["ci", ...flags], globalFolder);
  unlinkSync(join(globalFolder, "package-lock.json"));
}
