// The executable. QuickJS is compiled on other threads while this one evaluates the rest of the source.
import { EXIT_STATUS } from "./base/errors.js";
import { compiledQuickJs } from "./engine/js/wasm-module.js";
import { exitProcess } from "./shell/command-line/exit.js";

// A failure is reported by the first line of JavaScript.
compiledQuickJs().catch(() => undefined);
// Ctrl-C while no script is running. The console puts its own handler in its place.
process.on("SIGINT", () => process.exit(EXIT_STATUS.interrupted));
void import("./shell/command-line/main.js")
  .then(({ main }) => main(process.argv.slice(2)))
  .then(exitProcess);
