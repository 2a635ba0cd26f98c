// Each command's example is run. At the moment of its call, the command is also given a billion for
// each of its numbers in turn. It may work or refuse, but not crash, fill the memory or run on.
import { expect, it } from "vitest";
import { Halt, UserError } from "../../src/base/errors.js";
import { bindArguments } from "../../src/commands/arguments.js";
import { allFamilies } from "../../src/commands/built-in.js";
import type { Command } from "../../src/commands/command.js";
import { Handles } from "../../src/gdb/handles.js";
import { startEngine } from "../support/engine.js";

const HUGE = 1e9;
const PATIENCE_SECONDS = 20;
const MOST_GROWTH_KB = 2 ** 20;
const SKIPPED = new Set(["exit", "batch"]);

function hugeArguments({ params }: Command) {
  return Object.entries(params).flatMap(([key, { type }]) => {
    if (!type.typeScript.includes("number") || /Table|string/.test(type.typeScript)) return [];
    const converted = [HUGE, [HUGE, HUGE], [HUGE, -HUGE]].map((value) => {
      try {
        return type.convert(value, new Handles());
      } catch {
        return undefined;
      }
    });
    return converted
      .filter((value) => value !== undefined)
      .slice(0, 1)
      .map((value) => ({ [key]: value }));
  });
}

const commands = allFamilies()
  .flatMap((family) => family.commands)
  .filter((declared) => !SKIPPED.has(declared.name) && hugeArguments(declared).length > 0);

it.each(commands)(
  "$name takes absurd numbers in its stride",
  async (declared) => {
    const { engine, session, run } = await startEngine({ jobs: 1 });
    const call = engine.call.bind(engine);
    const [faults, undo] = [[] as string[], new UserError("undo")];
    let isFirst = true;
    engine.call = (name, given, language) => {
      if (name !== declared.name || !isFirst) return call(name, given, language);
      isFirst = false;
      const args = bindArguments(declared, given, session.handles);
      for (const change of hugeArguments(declared)) {
        const peakKB = process.resourceUsage().maxRSS;
        session.report.startClock(PATIENCE_SECONDS);
        try {
          session.transact(name, () => {
            declared.run({ ...args, ...change }, session, engine);
            if (session.state.spectra.length > 0) call("plot", { positional: [], named: [] });
            throw undo;
          });
        } catch (error: any) {
          if (!(error instanceof UserError) || error instanceof Halt)
            faults.push(`${JSON.stringify(change)}: ${error.message}`);
        }
        if (process.resourceUsage().maxRSS > peakKB + MOST_GROWTH_KB)
          faults.push(`${JSON.stringify(change)}: memory`);
      }
      throw undo;
    };
    expect(() => run(`simulate -shape {64 128} -peaks 4\n${declared.example}`)).toThrow("undo");
    expect(faults).toEqual([]);
  },
  200_000,
);
