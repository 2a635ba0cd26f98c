// Run by the build as `warm-up.ts DIST BUNDLE WARM-UP ARG...`: runs nmrsh with those arguments, then
// writes the code caches of all the bundles that it loaded.
import { createRequire } from "node:module";
import { runBundle, writeCodeCaches, type WarmUp } from "../src/launch.js";

const [dist, bundle, warmUp] = process.argv.splice(2, 3);
process.on("exit", writeCodeCaches);
const entries = runBundle(dist, createRequire(`${dist}/`), bundle, warmUp as WarmUp);
(entries as Record<string, () => void>)["src/cli.ts"]();
