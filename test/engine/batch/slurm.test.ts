// These run only on the cluster that .ci/slurm starts, never on one that the machine belongs to.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { describeWith, scratchFolder } from "../../support/environment.js";
import { environmentFor, NMRSH } from "../../support/executable.js";
import { AWKWARD_NAMES, ranIn, withFiles } from "./support.js";

const env = { SLURM_CONF: process.env.NMRSH_TEST_SLURM_CONF ?? "" };
const ask = (program: string, ...args: string[]) =>
  spawnSync(program, args, { env: { PATH: process.env.PATH, ...env }, encoding: "utf8" }).stdout;
const jobIn = (text: string) => /Slurm job (\d+)/.exec(text)?.[1];

it("without sbatch, -slurm says what else to do", () => {
  const { runWith } = withFiles(["a"]);
  expect(
    runWith({ env: { PATH: "" } }, "batch", "m.js", "in/a", "-out", "t.csv", "-slurm"),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("needs the program sbatch"),
  });
});

describeWith("a Slurm cluster from .ci/slurm", env.SLURM_CONF !== "", "a batch on Slurm", () => {
  it("gives the same table, within the array limit, with the user's options and any names", () => {
    const folder = join(scratchFolder(), `it's "$HOME" 5%a`);
    mkdirSync(folder);
    const { runWith, paths, rows, expected, write, path } = withFiles(AWKWARD_NAMES, folder);
    const batch = (out: string, ...more: string[]) =>
      runWith({ env }, "batch", "m.js", ...paths, "-out", out, ...more);
    batch("local.json");
    write(paths[1], "none");
    const first = batch("t.json", "-sbatch", "--time=7 --comment='two words'");
    expect(first.status).toBe(1);
    expect(first.stderr).toContain("7 files in 3 tasks");
    expect(first.stderr).toContain("failed: in/it's.txt: m.js:2: no number");
    expect(ask("scontrol", "show", "job", jobIn(first.stderr)!)).toMatch(
      /TimeLimit=00:07:00[^]*Comment=two words/,
    );
    expect(readdirSync(path(".t.json.batch")).filter((name) => name.endsWith(".out"))).toHaveLength(
      3,
    );
    write(paths[1], "2");
    const second = batch("t.json", "-slurm");
    expect([second.status, ranIn(second)]).toEqual([0, [2]]);
    expect(rows()).toMatchObject(expected);
    expect(rows()).toEqual(rows("local.json"));
    expect(existsSync(path("x"))).toBe(false);
    expect(batch("u.json", "-sbatch", "--partition=none").stderr).toContain("invalid partition");
    expect(batch("u.json", "-sbatch", "--array=1-2").stderr).toContain("-tasks");
  });

  it("detaches, is not submitted twice, and the last task writes the table", async () => {
    const { runWith, rows, expected, path } = withFiles(["a", "b", "c"]);
    const detach = () =>
      runWith(
        { env },
        "batch",
        "m.js",
        "in/*",
        "-out",
        "t.json",
        "-detach",
        "-tasks",
        "2",
        "-sbatch",
        "--hold",
      );
    const job = jobIn(detach().stderr)!;
    expect(detach()).toMatchObject({
      status: 0,
      stderr: `Slurm job ${job} is still at work on t.json\n`,
    });
    ask("scontrol", "release", job);
    await vi.waitUntil(() => existsSync(path("t.json")) && ask("squeue", "-h", "-j", job) === "", {
      timeout: 50_000,
      interval: 500,
    });
    expect(rows()).toMatchObject(expected);
  });

  it.each(["Ctrl-C", "scancel"])("%s ends both the job and the wait", async (how) => {
    const { folder } = withFiles(["a"]);
    const args = [NMRSH, "batch", "m.js", "in/a", "-out", "t.json", "-sbatch", "--hold"];
    const child = spawn(process.execPath, args, { cwd: folder, env: environmentFor(folder, env) });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    const ended = new Promise((resolve) => child.on("close", resolve));
    const job = await vi.waitUntil(() => jobIn(stderr), 30_000);
    if (how === "scancel") ask("scancel", job);
    else child.kill("SIGINT");
    expect(await ended).toBe(how === "scancel" ? 1 : 130);
    expect(stderr).toContain(how === "scancel" ? "ended without a result" : "interrupted");
    expect(ask("squeue", "-h", "-j", job)).toBe("");
  });
});
