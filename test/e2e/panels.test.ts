import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { panelConsole } from "../support/panels.js";
import { TWO_PEAKS } from "../support/pictures.js";
import { KEY, mouse } from "../support/viewer.js";

const END = "\x1b[F";
const HOME = "\x1b[H";
const BRAILLE = /[\u2801-\u28ff]/;

it("each settings panel logs explicit lines, which replay", async () => {
  const t = await panelConsole(["simulate -name other -shape {32 64} -peaks 2", ...TWO_PEAKS]);
  await t.open("ct", "Plot settings");
  expect(t.text()).toMatch(BRAILLE);
  await t.press("\r12\r", "12 σ");
  await t.press(`${KEY.down}\rmany\r`, 'nlevels must be a whole number from 1 to 1000, not "many"');
  await t.press(`${KEY.right}${KEY.down}${KEY.right}u`, "‹ geometric ›");
  await t.click("[ ] other", `${HOME}\r9\r`);
  await t.leave();
  await t.open("co", "Colours");
  await t.leave("\rorange\rq");
  await t.open("zm", "Zoom");
  await t.leave("\r126 112\rq");
  await t.open("ol", "Overlays");
  await t.leave("\r\rq");
  await t.open("pj", "Projections");
  await t.click("show", "\r");
  await t.leave();
  await t.open("pp", "Peak picking");
  await t.click("▸ pa ");
  await t.leave();
  await t.open("roi", "ROIs");
  await t.click("pad", "30\r");
  await t.leave();
  await t.open("sr", "Referencing");
  await t.click("w2Step", "0.25\r");
  await t.click("Run sr");
  await t.leave("qq");
  await t.open("ep", "Preferences");
  await t.leave(`${KEY.down}${KEY.down}\r7\rq`);
  await t.open("per", "Perspective");
  await t.leave(`${KEY.right}q`);
  await t.open("gui", "Panels");
  await t.press("\r", "fs: Files");
  await t.leave("\rqq");
  expect(t.logged()).toEqual([
    "ct -clevel 12",
    "ct -nlevels 21",
    "ct -spacing linear",
    "ud",
    "ct -clevel 9 -spectra other",
    "co -positive orange",
    "zz -w1 {126 112}",
    "ol -spectra other",
    "ol -remove other",
    "pj -show true",
    "pj -show false",
    "pa",
    "roi -pad 30",
    "sr -w2Step 0.25",
    "ep -nlevels 7",
    "per -theta 10",
    "per -theta 20",
    "ss -name other",
  ]);
  expect(await t.json("ct().clevel")).toBe(9);
  expect(t.isRestored()).toBe(true);
  expect(await t.replayed()).toMatchObject({ status: 0 });
});

it("cf and ca are forms, and a button that lacks a position opens the viewer", async () => {
  const t = await panelConsole([...TWO_PEAKS, "specWrite a.ft2", "specWrite b.txt"]);
  await t.open("cf", "Convert spectra");
  await t.press(`${END}\r`, "fill in paths first");
  await t.press(`${HOME}\ra.f\t\r${END}\r`, "a.ucsf");
  await t.leave("qq");
  await t.open("ca", "Convert text");
  await t.press(`\rb.txt\r${KEY.down}\r1H\r${KEY.down}\r15N\r${END}\r`, "b.ucsf");
  await t.leave("qq");
  await t.open("pp", "Peak picking");
  await t.click("▸ ph ");
  await t.sees("Esc ends");
  t.type(mouse.click(t.at(0.25, 0.2)));
  await t.press("q", "Peak picking");
  await t.leave();
  expect(t.logged()).toEqual([
    "cf -paths a.ft2",
    "ca -paths b.txt -w2 1H -w1 15N",
    expect.stringMatching(/^ph -w1 11[34]\.?\d* -w2 8\.[45]/),
  ]);
});

it("pe, re and se edit the session's tables, and the log replays to the same", async () => {
  const t = await panelConsole([
    "simulate -peaks 8 -shape {128 256}",
    "pa",
    "ra -noiseFilt 0",
    "rSum",
  ]);
  const peaks = await t.json("peakList()");
  await t.open("pe", "Peaks of simulated");
  await t.click("Height");
  await t.press(`${KEY.right}  \rweak one\r`, "2 marked");
  await t.press("/weak\r", `2 of ${peaks.length} rows`);
  await t.press(`/Height > 0\r*${END}dj`, "pz -w1");
  expect(t.text()).toMatch(BRAILLE);
  await t.leave();
  const sorted = peaks.toSorted((a, b) => a.Height - b.Height).slice(0, -1);
  expect(await t.json("peakList()")).toEqual(
    sorted.map((peak, at) => (at < 2 ? { ...peak, Assignment: "weak one" } : peak)),
  );
  const rois = await t.json("roiTable");
  await t.open("re", "ROIs");
  await t.press(`dd${KEY.right}\rwide\r`, 'holds numbers, and "wide" is not one');
  await t.press("R", "restored: undid 2 steps");
  await t.leave(`${KEY.left}  \rGly\rq`);
  expect(await t.json("roiTable")).toEqual(
    rois.map((roi, at) => ({ ...roi, Name: at < 2 ? `Gly.${at + 1}` : `ROI.${at - 1}` })),
  );
  await t.open("se", "ROI summary");
  await t.leave(`${KEY.right}\r-5\rq`);
  expect(Object.values((await t.json("roiSummary"))[0])[1]).toBe(-5);
  expect(t.logged()).toContain(
    "setCells [peakList simulated] -column Assignment -value {weak one} -rows 1-2",
  );
  expect(await t.replayed()).toMatchObject({ status: 0 });
});

it("re of a table edits a copy and returns it, and says what is out of view", async () => {
  const t = await panelConsole([...TWO_PEAKS, "ra -noiseFilt 0"], { columns: 60 });
  const rois = await t.json("roiTable");
  await t.open("const copy = re(roiTable)", "Copy: 2 rows");
  expect(t.text()).toMatch(/→ \d+ more/);
  await t.press("?", "any other key goes back");
  await t.press("x\rnew\r", "setCells");
  await t.leave();
  expect(await t.json("copy")).toEqual([{ ...rois[0], Name: "new" }, rois[1]]);
  expect(await t.json("roiTable")).toEqual(rois);
  expect(await t.replayed()).toMatchObject({ status: 0 });
});

it("j in a summary goes to the row's plane", async () => {
  const t = await panelConsole([
    "simulate({shape: [32, 64], peaks: 1, planes: 3}); ra(); rSum(); void 0",
  ]);
  await t.open("se", "ROI summary: 3 rows");
  await t.press(`${END}j`, "plane 3/3");
  await t.leave();
});

it("editTable handles 100,000 rows, and its handle replays", async () => {
  const t = await panelConsole([]);
  const rows = Array.from({ length: 1e5 }, (_, n) => `${n},r${n}\n`);
  writeFileSync(join(t.folder, "big.csv"), `n,tag\n${rows.join("")}`);
  await t.enter('const big = gdbRead("table", {in: "big.csv"}); void 0');
  await t.open("editTable(big)", "100000 rows");
  await t.press(END, "r99999");
  await t.press("/n >= 10\r*d", "deleted 99990 rows");
  await t.press("/\x15\rS", "Table: 10 rows");
  await t.press(`${HOME}${KEY.right}\r[exit] $x\r`, "setCells");
  await t.leave("\x03");
  expect((await t.json("big.rows()")).slice(0, 2)).toEqual([
    { n: 9, tag: "[exit] $x" },
    { n: 8, tag: "r8" },
  ]);
  expect(await t.replayed()).toMatchObject({ status: 0 });
});

it("escape codes and tags stay text, terminfo stays silent, and resizing redraws", async () => {
  const label = "{red-fg}a{/}\\x1b[2J";
  const t = await panelConsole(
    [
      `simulate({name: "${label}", peaks: 1, shape: [32, 64]}); void 0`,
      `setCells [pa] Assignment "{bold}\\x1b\\[41m" 1`,
    ],
    { env: { TERM: "tmux-256color" } },
  );
  await t.open("fs", `● ${label}`);
  await t.leave();
  await t.open("pe", `Peaks of ${label}`);
  expect(t.text()).toContain("{bold}\\x1b[41m");
  expect(t.text()).not.toMatch(BRAILLE);
  t.resize(140, 30);
  await t.until(() => BRAILLE.test(t.text()) && t.text().split("\n")[27]?.endsWith("┘"));
  t.resize(12, 4);
  await t.press("?", "Keys");
  t.resize(80, 24);
  await t.press("q", "{bold}");
  await t.leave();
  expect(t.raw()).not.toMatch(/Error on|Setulc|plab_norm/);
  expect(t.raw()).not.toContain("\x1b[41m");
});

it("the terminal is restored after an error and after SIGTERM", async () => {
  const t = await panelConsole([]);
  expect(await t.enter("ct")).toContain("no spectrum is open");
  expect(await t.enter("re")).toContain("there are no ROIs");
  await t.open("gui", "Panels");
  await t.press(":nonsense()\r", "nonsense");
  t.kill("SIGTERM");
  await t.ended;
  await t.until(t.isRestored);
  expect(t.isFullScreen()).toBe(false);
});
