import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { dataPath, ROOT, scratchFolder } from "../support/environment.js";
import { environmentFor, NMRSH } from "../support/executable.js";
import { filesIn } from "../support/session.js";
import { openTerminal } from "../support/terminal.js";
import type { Block } from "./page.js";

type Terminal = ReturnType<typeof openTerminal>;

export interface Outcome {
  hasFailed: boolean;
  output: string;
}

/** Longer than the console waits to tell Esc from the start of another key. */
const BETWEEN_KEYS_MS = 200;
const ERROR = /^(error|stopped): /m;

/** Types each of `keys` when the program wants some, and returns when it is done. */
async function answer(terminal: Terminal, keys: string[], isDone: () => boolean) {
  const wantsKeys = () => terminal.isFullScreen() || /(^nmrsh>|\[y\/N\])$/i.test(terminal.input());
  for (const typed of keys) {
    await terminal.until(() => isDone() || wantsKeys());
    if (isDone()) throw new Error(`nothing asked for the keys ${JSON.stringify(typed)}`);
    const before = terminal.raw().length;
    terminal.type(typed);
    await terminal.until(() => isDone() || terminal.raw().length > before);
    await pause(BETWEEN_KEYS_MS);
  }
  await terminal.until(() => isDone() || (keys.length === 0 && wantsKeys()));
  if (!isDone()) throw new Error(`it waits for keys; give them with keys="…":\n${terminal.text()}`);
}

/** Somebody who follows one page in an empty folder, with nmrsh installed and a console open. */
export class Reader {
  readonly files = filesIn(scratchFolder());
  private readonly env: Record<string, string>;
  private console?: { terminal: Terminal; hasEnded: boolean };

  constructor() {
    const prefix = scratchFolder();
    for (const name of ["nmrsh", "nmrWish"])
      symlinkSync(join(NMRSH, `../${name}.cjs`), join(prefix, name));
    this.env = {
      PATH: `${prefix}:${process.env.PATH}`,
      // Never a cluster that the machine belongs to, or the user's own screen.
      SLURM_CONF: process.env.NMRSH_TEST_SLURM_CONF ?? "/dev/null",
      DISPLAY: "",
    };
  }

  setUp(pageName: string) {
    for (const [program, ending] of Object.entries({ nmrsh: "js", bash: "sh" })) {
      const path = join(ROOT, `test/docs/setups/${pageName}.${ending}`);
      if (!existsSync(path)) continue;
      const { hasFailed, output } = this.runProgram([
        program,
        ending === "js" ? "run" : "-e",
        path,
      ]);
      if (hasFailed) throw new Error(`${path} failed:\n${output}`);
    }
  }

  save(name: string, text: string) {
    const path = this.files.write(name.replace(/^~\//, ""), text);
    if (text.startsWith("#!")) chmodSync(path, 0o755);
  }

  async run({ language, text, marks, place }: Block): Promise<Outcome> {
    for (const path of marks.data ?? [])
      cpSync(dataPath(path), this.files.folder, { recursive: true });
    if (marks.restart) await this.dropConnection();
    const env = Object.fromEntries((marks.env ?? []).map((pair) => pair.split(/=(.*)/s)));
    const stem = `example-${place.split(":")[1]}`;
    if (language === "sh") {
      const program = ["bash", "-e", "-o", "pipefail", "-c", text];
      return marks.terminal || marks.keys
        ? this.runInTerminal(program, env, marks.keys ?? [])
        : this.runProgram(program, env);
    }
    if (marks.node) {
      mkdirSync(this.files.path("node_modules"), { recursive: true });
      const link = this.files.path("node_modules/nmrsh");
      if (!existsSync(link)) symlinkSync(ROOT, link);
      return this.runProgram([process.execPath, this.files.write(`${stem}.mjs`, text)], env);
    }
    if (language === "nmrsh") return this.paste(text, marks.keys ?? []);
    this.save(`${stem}.${language}`, text);
    return this.paste(`source ${stem}.${language}`, marks.keys ?? []);
  }

  private runProgram([program, ...args]: string[], env = {}): Outcome {
    const { folder } = this.files;
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      env: environmentFor(folder, { ...this.env, ...env }),
      input: "",
      encoding: "utf8",
      timeout: 100_000,
    });
    return { hasFailed: status !== 0, output: stderr + stdout };
  }

  private async runInTerminal(program: string[], env: object, keys: string[]): Promise<Outcome> {
    const { folder } = this.files;
    const terminal = openTerminal({ program, folder, env: { ...this.env, ...env } });
    let status: number | undefined;
    void terminal.ended.then((exitStatus) => (status = exitStatus));
    await answer(terminal, keys, () => status !== undefined);
    return { hasFailed: status !== 0 || ERROR.test(terminal.text()), output: terminal.text() };
  }

  private async openConsole() {
    if (this.console?.hasEnded === false) return this.console;
    const terminal = openTerminal({ folder: this.files.folder, env: this.env });
    const opened = (this.console = { terminal, hasEnded: false });
    void terminal.ended.then(() => (opened.hasEnded = true));
    await terminal.prompt();
    if (ERROR.test(terminal.text())) throw new Error(terminal.text());
    return opened;
  }

  private async dropConnection() {
    if (this.console?.hasEnded !== false) return;
    this.console.terminal.kill("SIGHUP");
    await this.console.terminal.ended;
    this.console = undefined;
  }

  private async paste(lines: string, keys: string[]): Promise<Outcome> {
    const opened = await this.openConsole();
    const { terminal } = opened;
    const start = terminal.text().split("\n").length - 1;
    const isBack = () => !terminal.isFullScreen() && terminal.text(start).endsWith("\nnmrsh>");
    terminal.type(`\x1b[200~${lines.trimEnd()}\x1b[201~\r`);
    await terminal.until(() => opened.hasEnded || terminal.input() !== "nmrsh>" || isBack());
    await answer(terminal, keys, () => opened.hasEnded || isBack());
    const output = terminal.text(start).replace(/^(nmrsh| {2}\.\.\.)>.*\n?/gm, "");
    const hasCrashed = opened.hasEnded && (await terminal.ended) !== 0;
    return { hasFailed: hasCrashed || ERROR.test(output), output };
  }
}
