// version-2/ was written in one console, whose log is work2.log. It began with the workspace of
// version 1, and reads that folder's spectra. Never edit those files.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import { movedBackup } from "./moved-backup.js";

function copyOfSamples() {
  const place = workplace();
  for (const version of ["version-1", "version-2"])
    cpSync(join(ROOT, "test/released", version), place.folder, { recursive: true });
  return place;
}

it.each(["wl work2.nmrw", "rb"])(
  "%s gives the answers that it gave when it was written",
  (line) => {
    const { nmrsh, read, write, bytes, folder } = copyOfSamples();
    write(
      ".state/nmrsh/backups/console-1.backup",
      movedBackup(bytes("console2.backup"), "/tmp/nmrsh-v2", folder),
    );
    const { stdout, stderr } = nmrsh("--json", "-c", line, "-c", "source probe.js");
    expect(stderr).toContain("14 spectra, 5 ROIs, 5 tables");
    expect(JSON.parse(stdout)).toMatchObject(JSON.parse(read("answers.json")));
  },
);

it("a log replays with its recorded results", () => {
  const { status, stderr } = copyOfSamples().nmrsh("replay", "work2.log", "--verify");
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("3 results");
});
