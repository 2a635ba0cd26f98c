import { spawnSync } from "node:child_process";
import { expect, it, onTestFinished } from "vitest";
import { describeWithProgram, scratchFolder } from "../support/environment.js";
import { NMRSH } from "../support/executable.js";
import {
  centreOfInk,
  decodePng,
  decodeSixel,
  isBlue,
  isGreen,
  TWO_PEAKS,
  type Picture,
} from "../support/pictures.js";
import { expectNear } from "../support/session.js";
import { openTerminal, type TerminalOptions } from "../support/terminal.js";

const KITTY = "\x1b_Gi=31;OK\x1b\\\x1bP>|kitty(0.35.2)\x1b\\\x1b[6;18;9t\x1b[?62;c";

function lastKittyImage(raw: string) {
  const chunks = [...raw.slice(raw.lastIndexOf("\x1b_Ga=T")).matchAll(/\x1b_G(.*?);(.*?)\x1b\\/g)];
  expect(chunks[0][1]).toContain("f=100");
  expect(chunks.map(([, keys]) => keys.endsWith("m=1"))).toEqual(
    chunks.map((_, at) => at < chunks.length - 1),
  );
  for (const [, , data] of chunks) expect(data.length).toBeLessThanOrEqual(4096);
  return decodePng(Buffer.from(chunks.map(([, , data]) => data).join(""), "base64"));
}

function lastItermImage(raw: string) {
  const [, size, data] = [...raw.matchAll(/\x1b\]1337;File=inline=1;size=(\d+).*?:(.*?)\x07/g)].at(
    -1,
  )!;
  expect(Buffer.from(data, "base64")).toHaveLength(Number(size));
  return decodePng(Buffer.from(data, "base64"));
}

const lastSixelImage = (raw: string) =>
  decodeSixel([...raw.matchAll(/\x1bP[\d;]*q([^\x1b]*)\x1b\\/g)].at(-1)![1]);

function expectTwoPeaks(picture: Picture) {
  const [positive, negative] = [isBlue, isGreen].map((colour) => centreOfInk(picture, colour));
  [positive.across, positive.down, negative.across, negative.down].forEach((share, at) =>
    expectNear(share, [0.25, 0.2, 0.75, 0.7][at], 0.006),
  );
}

async function showTwoPeaks(options: TerminalOptions) {
  const terminal = openTerminal(options);
  for (const line of TWO_PEAKS) await terminal.enter(line);
  return terminal;
}

it.each([
  ["kitty", KITTY, lastKittyImage, 9],
  [
    "iterm",
    "\x1b]1337;ReportCellSize=14.0;7.0;2.0\x1b\\\x1bP>|iTerm2 3.5\x1b\\\x1b[?62;4c",
    lastItermImage,
    14,
  ],
  ["sixel", "\x1b[4;640;800t\x1b[?63;1;2;4;6c", lastSixelImage, 8],
] as const)(
  "a terminal that answers like %s gets the spectrum in that protocol",
  async (protocol, answer, decode, cellWidthPx) => {
    const terminal = await showTwoPeaks({ answer });
    const picture = decode(terminal.raw());
    expectTwoPeaks(picture);
    expect(picture.width % cellWidthPx).toBe(0);
    expect(picture.width).toBeLessThan(100 * cellWidthPx);
    expect(await terminal.enter("doctor")).toMatch(
      new RegExp(`pictures +${protocol}\n[^]*--graphics`),
    );
  },
);

it("sixel stays within the terminal's limits", async () => {
  const terminal = await showTwoPeaks({ answer: "\x1b[?1;0;16S\x1b[?2;0;500;400S\x1b[?63;4c" });
  expect(lastSixelImage(terminal.raw()).width).toBeLessThanOrEqual(500);
  expect(terminal.raw()).not.toMatch(/#(1[6-9]|[2-9]\d);2;/);
});

it("a silent terminal gets braille with the peaks in place, whatever the environment claims", async () => {
  const terminal = await showTwoPeaks({ answer: null, env: { TERM_PROGRAM: "iTerm.app" } });
  const rows = (await terminal.enter("dd"))
    .split("\n")
    .flatMap((line) => /[│┤](.*)│$/.exec(line)?.[1] ?? []);
  const dots = rows.flatMap((row, y) =>
    [...row].flatMap((cell, x) =>
      cell === " " ? [] : [[(x + 0.5) / row.length, (y + 0.5) / rows.length]],
    ),
  );
  [dots.filter(([x]) => x < 0.5), dots.filter(([x]) => x > 0.5)].forEach((peak, index) => {
    for (const axis of [0, 1])
      expectNear(
        peak.reduce((sum, dot) => sum + dot[axis], 0) / peak.length,
        [
          [0.25, 0.2],
          [0.75, 0.7],
        ][index][axis],
        0.03,
      );
  });
  expect(await terminal.enter("doctor")).toContain("no answer within 500 ms");
  terminal.type(`${KITTY}1\r`);
  await terminal.sees("nmrsh> 1\n1");
});

it("--graphics overrides the answer, also for one line without a console", async () => {
  const terminal = openTerminal({
    answer: KITTY,
    args: ["--graphics", "sixel", "-c", [...TWO_PEAKS, "plot"].join("\n")],
  });
  await terminal.until(() => /\x1bP[\d;]*q[^\x1b]*\x1b\\/.test(terminal.raw()));
  expectTwoPeaks(lastSixelImage(terminal.raw()));
});

describeWithProgram("tmux", "inside tmux", () => {
  async function inTmux(passthrough: "on" | "off") {
    const socket = `${scratchFolder()}/tmux`;
    onTestFinished(() => void spawnSync("tmux", ["-S", socket, "kill-server"]));
    const setup = [
      "set",
      "-g",
      "status",
      "off",
      ";",
      "set",
      "-g",
      "allow-passthrough",
      passthrough,
      ";",
    ];
    const program = [
      "tmux",
      "-u",
      "-S",
      socket,
      "-f",
      "/dev/null",
      ...setup,
      "new-session",
      `"${process.execPath}" "${NMRSH}"`,
    ];
    const terminal = openTerminal({ program, answer: "", env: { LANG: "C.UTF-8" } });
    await terminal.until(() => terminal.raw().includes("\x1b[>q"));
    terminal.type("\x1bP>|kitty(0.35.2)\x1b\\");
    await terminal.prompt();
    terminal.type(`\x1b[200~${TWO_PEAKS.join("\n")}\x1b[201~\rputs done[]\r`);
    await terminal.sees("\ndone");
    return terminal;
  }

  it("kitty's images pass through, placed by text", async () => {
    const terminal = await inTmux("on");
    expectTwoPeaks(lastKittyImage(terminal.raw()));
    expect(terminal.raw()).toContain("\u{10eeee}\u0305\u0305");
    // A panel's picture is placed by a colour that exists.
    terminal.type("ct\r");
    await terminal.until(() => /i=255,[^]*\x1b\[38;5;255m/.test(terminal.raw()));
  });

  it("without passthrough it falls back to braille", async () => {
    const terminal = await inTmux("off");
    expect(terminal.text()).toMatch(/[⠁-⣿]/);
    expect(terminal.raw()).not.toContain("\x1b_G");
  });
});
