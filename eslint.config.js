import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of src/, top to bottom. Each may import only from those after it. */
const LAYERS = [
  "shell",
  "library",
  "engine",
  "commands",
  "session",
  "render",
  "process",
  "formats",
  "gdb",
  "spectrum",
  "math",
  "base",
];

/** The folders of src/commands/, in the same kind of order, which rules out a circle of jobs. */
const JOBS = [
  "originals/peakipy",
  "originals/rnmr",
  "workspace",
  "series",
  "fitting",
  "processing",
  "regions",
  "referencing",
  "rois",
  "peaks",
  "view",
  "tables",
  "spectra",
];

const UP = "^(\\.\\./)+";
const anyOf = (names) => `(${names.join("|")})`;
/** From a job beside it, an original is ../rnmr/; from elsewhere, ../originals/rnmr/. */
const jobFolders = (jobs) => anyOf(jobs.map((job) => job.replace("originals/", "(originals/)?")));

const layersAbove = (layer) => ({
  regex: `${UP}(cli\\.js|${anyOf(LAYERS.slice(0, LAYERS.indexOf(layer)))}/)`,
  message: "Imports point down the layers of docs/architecture.md.",
});
const SYSTEM = {
  regex: "^(node:)?(fs|child_process|net|tty)(/|$)",
  message: "Use the session's gate or host.",
};
const INDEX = {
  regex: `${UP}index\\.js`,
  message: "An index is for those outside its folder: import the file itself.",
};
const insideOfJobs = (start) => ({
  regex: `${start}${jobFolders(JOBS)}/(?!index\\.js)`,
  message: "Reach a job through its index.ts.",
});
const jobsAbove = (job) => ({
  regex: `${UP}${jobFolders(JOBS.slice(0, JOBS.indexOf(job)))}/`,
  message: "A job imports only the jobs after it in eslint.config.js.",
});
const ANY_JOB = {
  regex: `^\\.\\.?/${jobFolders(JOBS)}/`,
  message: "What all commands share knows no job.",
};
const IMPURE = {
  regex: `^(?!${UP}(process|gdb|spectrum|math|base)/)\\.\\./`,
  message: "A math/ folder knows no session, file, picture or other job.",
};

const restricted = (files, ...patterns) => ({
  files: files.map((path) => `src/${path}`),
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

/** A later entry takes the place of an earlier one. */
const IMPORT_RULES = [
  restricted(["cli.ts", "index.ts"], insideOfJobs("/commands/")),
  ...LAYERS.map((layer) =>
    restricted(
      [`${layer}/**/*.ts`],
      layersAbove(layer),
      INDEX,
      LAYERS.indexOf(layer) < LAYERS.indexOf("commands") ? insideOfJobs("/commands/") : SYSTEM,
    ),
  ),
  restricted(["commands/*.ts", "commands/params/*.ts"], layersAbove("commands"), SYSTEM, ANY_JOB),
  restricted(["commands/jobs.ts"], layersAbove("commands"), SYSTEM, insideOfJobs("^\\./")),
  ...JOBS.map((job) =>
    restricted(
      [`commands/${job}/**/*.ts`],
      layersAbove("commands"),
      SYSTEM,
      INDEX,
      jobsAbove(job),
      insideOfJobs(UP),
    ),
  ),
  restricted(["commands/**/math/*.ts"], SYSTEM, IMPURE),
  // Below the engine only these touch the disk, so no command gets round the gate.
  restricted(["session/files/disk.ts"], layersAbove("session")),
  // It starts a process for sharp, and hands it bytes, not paths.
  restricted(["render/sharp.ts"], layersAbove("render")),
  restricted(["base/lazy.ts"], layersAbove("base")),
];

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
    files: ["src/engine/tcl/**/*.ts"],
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
  IMPORT_RULES,
);
