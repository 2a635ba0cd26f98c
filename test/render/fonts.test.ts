import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, it, onTestFinished, vi } from "vitest";
import { startSession } from "../support/session.js";

/** It has the script capitals that DejaVu Sans lacks. */
const MATHS = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf");

// First in its file, since the installed fonts are looked for only once.
it("an installed font supplies the characters that the bundled one lacks", async () => {
  const { run, bytes, heard, write, folder } = await startSession();
  write("fonts/maths.ttf", readFileSync(MATHS));
  vi.stubEnv("XDG_DATA_HOME", folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  run("simulate -shape {16 16}; plot -out a.png -title 𝒜; plot -out c.png -title 𝒞");
  expect(bytes("a.png").equals(bytes("c.png"))).toBe(false);
  expect(heard.messages).not.toContain("warning");
});

it.each([
  ["png", true],
  ["pdf", true],
  ["svg", false],
])("a character that no font has, in a .%s, is warned of: %s", async (extension, isWarned) => {
  const { run, call, heard } = await startSession();
  run("simulate -shape {16 16}");
  call("plot", { out: `a.${extension}`, title: "Δδ \u{10fffd}" });
  expect(heard.messages.includes("no installed font has \u{10fffd}, so")).toBe(isWarned);
});
