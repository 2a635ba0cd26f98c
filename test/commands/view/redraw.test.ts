import { expect, it } from "vitest";
import { needsRedraw } from "../../../src/commands/view/redraw.js";
import { startEngine } from "../../support/engine.js";

it.each([
  ["roi -scale each", true],
  ["roi -maxima", true],
  ["roi -pad 30", false],
])("after %s, that the grid is out of date is %s", async (line, isStale) => {
  const { run, session } = await startEngine();
  run(`simulate -shape 1024; rn A -w2 {4 3}; rvm; ${line}`);
  expect(needsRedraw(session)).toBe(isStale);
});
