import { expect, it } from "vitest";
import { collectGarbage } from "../../src/engine/heap.js";
import { startEngine } from "../support/engine.js";

const LOOP = "for (let i = 0; i < 300; i++) pa()";

async function withFivePeaks() {
  const started = await startEngine();
  started.run("simulate -peaks 5 -shape {64 64} -noise 100");
  return started;
}

it("a loop keeps no more of the tables that it drops than undo does", async () => {
  const { engine, run } = await withFivePeaks();
  const results: WeakRef<object>[] = [];
  engine.observing({ finished: (table: any) => results.push(new WeakRef(table)) }, () => run(LOOP));
  // V8 holds the target of a new WeakRef until the next turn.
  await new Promise(setImmediate);
  collectGarbage();
  expect(results).toHaveLength(300);
  expect(results.slice(0, 190).filter((result) => result.deref())).toEqual([]);
});

it.each([
  ["a variable", "var held = pa()", "held.length"],
  ["a closure", "var held = ((table) => () => table)(pa())", "held().length"],
  ["its number alone", "var held = String(pa())", "gdbSelect(held).length"],
  ["the handle of its last row", "var held = gdbGetInfo(pa(), 'entryN')", "gdbGet(held, 'Index')"],
  ["a Tcl list", "set held [list [pa]]", "llength [gdbGetInfo [lindex $held 0] entries]"],
])("a table outlasts such a loop if it is held by %s", async (_, holding, count) => {
  const { run } = await withFivePeaks();
  const { length } = run("pa");
  run(holding);
  run(LOOP);
  expect(Number(run(count))).toBe(length);
});

it("the peak list can be edited after a script has dropped it and asked for it again", async () => {
  const { run, session } = await withFivePeaks();
  const { length } = run("pa()");
  run("simulate -name other -shape {64 64} -peaks 2");
  run(LOOP);
  run("ss simulated");
  expect(session.handles.presentHandle(session.current.peaks!)).toBeUndefined();
  run("var peaks = peakList(); deleteRows(peaks, 1)");
  expect([run("peaks.length"), session.current.peaks?.length]).toEqual([length - 1, length - 1]);
  run("ud");
  expect(run("peaks.length")).toBe(length);
});
