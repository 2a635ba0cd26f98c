// Every command's example, in random order, so that each meets states that its author never tried.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { UserError } from "../../src/base/errors.js";
import { allFamilies } from "../../src/commands/built-in.js";
import { LogFile } from "../../src/engine/log/log-file.js";
import { runRecorded } from "../../src/engine/log/record.js";
import { Replay } from "../../src/engine/log/replay.js";
import { uniformSequence } from "../../src/math/random.js";
import { contentOf, startEngine } from "../support/engine.js";

const ROUNDS = Number(process.env.NMRSH_TEST_ROUNDS ?? 1);
const FIRST_SEED = Number(process.env.NMRSH_TEST_SEED ?? 1);
const EXAMPLES_PER_SEQUENCE = 20;
const START = "simulate -shape {64 128} -peaks 10";
const EXTRAS = [
  "ud",
  "rd",
  "ud\nud",
  "Math.random()",
  "expr {rand()}",
  "zi 20; zi -1",
  `${START} -name other -seed 2`,
  "ss 1",
];

const examples = allFamilies()
  .flatMap(({ commands }) => commands)
  .filter(({ name }) => name !== "exit")
  .map(({ example }) => example);

function sequencesOf(seed: number) {
  const random = uniformSequence(seed);
  const shuffled = examples
    .map((example) => [random(), example] as const)
    .sort(([a], [b]) => a - b)
    .map(([, example]) =>
      random() < 0.4 ? `${example}\n${EXTRAS[Math.floor(random() * EXTRAS.length)]}` : example,
    );
  return Array.from({ length: Math.ceil(examples.length / EXAMPLES_PER_SEQUENCE) }, (_, part) => ({
    seed,
    part,
    text: [START, ...shuffled.splice(0, EXAMPLES_PER_SEQUENCE)].join("\n"),
  }));
}

const sequences = Array.from({ length: ROUNDS }, (_, round) =>
  sequencesOf(FIRST_SEED + round),
).flat();

it.each(sequences)(
  "seed $seed, part $part: undo, replay and a workspace each give the same state",
  async ({ seed, text }) => {
    const { engine, session, path, run, folder } = await startEngine({ seed });
    const log = new LogFile(path(".work.log"), { seed, memoryMB: 256 }, expect.fail);
    for (const entry of engine.entries(text)) {
      const [state, before] = [session.state, contentOf(engine)];
      let commands = 0;
      const { outcome, record } = engine.observing({ finished: () => void commands++ }, () =>
        runRecorded(engine, entry),
      );
      log.add(record);
      if (outcome.error)
        expect(outcome.error, `${entry.text}\n${outcome.error.stack}`).toBeInstanceOf(UserError);
      if (/\b(ud|rd)\b/.test(entry.text)) continue;
      let steps = 0;
      for (; session.state !== state && steps < commands; steps++) session.undoOrRedo("undo");
      expect(contentOf(engine), `undo of ${entry.text}`).toEqual(before);
      while (steps-- > 0) session.undoOrRedo("redo");
    }
    const original = contentOf(engine);

    const again = await startEngine({ jobs: 1 });
    const replay = new Replay(again.engine, "work.log", readFileSync(log.realPath, "utf8"), {
      verifies: true,
      overwrites: false,
    });
    try {
      replay.advance();
    } catch (error: any) {
      const line = readFileSync(log.realPath, "utf8").split("\n")[
        error.places?.at(-1).split(":")[1] - 1
      ];
      expect.fail(`${line}: ${error.stack}`);
    }
    expect(contentOf(again.engine)).toEqual(original);

    run("saveWorkspace all.nmrw");
    const loaded = await startEngine({ workingFolder: folder });
    loaded.run("wl all.nmrw");
    expect(loaded.heard.messages).not.toContain("warning");
    expect(contentOf(loaded.engine)).toEqual({ ...original, preferences: {} });
    const tables = (of: typeof engine) =>
      of.tableVariables().map(({ name, table }) => [name, table.rows()]);
    expect(tables(engine)).toEqual(expect.arrayContaining(tables(loaded.engine)));
  },
);
