import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Top to bottom. A folder may import only from those after it. */
const LAYERS = [
  "library",
  "shell",
  "commands",
  "session",
  "render",
  "analysis",
  "fit",
  "process",
  "formats",
  "gdb",
  "spectrum",
  "base",
];

function importRule(layer, mayUseSystem) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...above.map((name) => `${name}/`), "cli\\.js", "index\\.js"].join("|")})`,
      message: "Imports point down the layers of docs/architecture.md.",
    },
  ];
  if (!mayUseSystem)
    patterns.push({
      regex: "^(node:)?(fs|child_process|net|tty)(/|$)",
      message: "Use the session's gate or host.",
    });
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  { ignores: ["dist", "macros/nmrsh.d.ts", "test/released/version-1"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
    },
  },
  // Tcl's compiler writes its code with tagged templates.
  {
    files: ["src/shell/tcl/**/*.ts"],
    rules: {
      "@typescript-eslint/no-unused-expressions": ["error", { allowTaggedTemplates: true }],
    },
  },
  {
    files: ["test/**/*.ts", "*.ts"],
    extends: [tseslint.configs.recommended],
    rules: { "@typescript-eslint/no-explicit-any": "off", "no-control-regex": "off" },
  },
  // A macro's globals are nmrsh's commands, which macros/nmrsh.d.ts declares. Its last value is its result.
  { files: ["macros/**/*.js", "test/docs/setups/*.js"], rules: { "no-undef": "off" } },
  ...LAYERS.map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: importRule(layer, ["library", "shell"].includes(layer)),
  })),
  // Below the shell only these touch the disk, so no command gets round the gate.
  { files: ["src/session/files/disk.ts"], rules: importRule("session", true) },
  // It starts a process for sharp, and hands it bytes, not paths.
  { files: ["src/render/sharp.ts"], rules: importRule("render", true) },
  { files: ["src/base/lazy.ts"], rules: importRule("base", true) },
);
