import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { ROOT } from "./support/environment.js";

it("the lint rule refuses imports that point up, and the disk below the gate", async () => {
  const config = await new ESLint({ cwd: ROOT }).calculateConfigForFile("src/spectrum/noise.ts");
  const patterns = config.rules["no-restricted-imports"][1].patterns.map(
    ({ regex }: any) => new RegExp(regex),
  );
  const isRefused = (specifier: string) =>
    patterns.some((pattern: RegExp) => pattern.test(specifier));
  expect(
    ["../session/state.js", "../../shell/engine.js", "../index.js", "node:fs"].filter(isRefused),
  ).toHaveLength(4);
  expect(["../spectrum/axis.js", "./pick.js", "node:path"].filter(isRefused)).toEqual([]);
});
