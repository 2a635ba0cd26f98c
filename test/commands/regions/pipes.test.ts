import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { describeWithProgram } from "../../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../../support/executable.js";

function withSpectrum() {
  const place = workplace();
  place.nmrsh("-c", "simulate -shape {16 32}; specWrite a.ft2");
  const shell = (line: string) =>
    spawnSync("sh", ["-c", line], {
      cwd: place.folder,
      encoding: "utf8",
      env: environmentFor(place.folder, { NODE: process.execPath, NMRSH }),
    });
  return { ...place, shell };
}

const WORDS = "readROI -in a.ft2 -ndim 1 -x 1H -dy 15N 008";

it("a region goes down a pipe exactly as into a file", () => {
  const { nmrsh, shell, bytes } = withSpectrum();
  expect(nmrsh(...WORDS.split(" "), "-out", "row.ft1")).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  shell(
    `"$NODE" "$NMRSH" ${WORDS} -verb | cat > alone; "$NODE" "$NMRSH" -c '${WORDS}; writeROI' > script`,
  );
  expect(bytes("row.ft1")).toHaveLength(2048 + 4 * 32);
  for (const name of ["alone", "script"]) expect(bytes(name)).toEqual(bytes("row.ft1"));
  expect(
    nmrsh("getParm", "-in", "alone", "-parm", "NDSIZE", "-dim", "CUR_XDIM", "-fmt", "%f").stdout,
  ).toBe("32.000000\n");
});

describeWithProgram("script", "in a terminal", () => {
  it("a region is written only with -tty", () => {
    const { shell } = withSpectrum();
    const inTerminal = (words: string) =>
      shell(`script -qec '"$NODE" "$NMRSH" ${WORDS} ${words}' /dev/null`);
    expect(inTerminal("")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("standard output is a terminal"),
    });
    expect(inTerminal("-tty")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1H\0"),
    });
  });
});
