// Run by the build as `warm-up.ts DIST BUNDLE ARG...`: runs nmrsh with those arguments, then writes
// the code caches of all the bundles that it loaded.
import { createRequire } from "node:module";
import { runBundle, writeCodeCaches } from "../src/launch.js";

const [dist, bundle] = process.argv.splice(2, 2);
process.on("exit", () => writeCodeCaches(dist));
const entries = runBundle(dist, bundle, createRequire(`${dist}/`)) as Record<string, () => void>;
entries["src/cli.ts"]();
