import { describe, expect, it } from "vitest";
import { NMRSH, workplace } from "../support/executable.js";
import { centreOfInk, decodePng, frameOf, isBlue, TWO_PEAKS } from "../support/pictures.js";
import { expectNear } from "../support/session.js";
import { openTerminal } from "../support/terminal.js";
import { consoleWith, KEY, mouse } from "../support/viewer.js";

const SMALL = { columns: 80, rows: 24 };
const KITTY = "\x1b_Gi=31;OK\x1b\\\x1b[6;18;9t\x1b[?62;c";
const numbersIn = (line: string) => line.match(/(?<![w\d.])-?[\d.]+/g)!.map(Number);
const expectAllNear = (actual: number[], expected: number[], tolerances: number[]) => {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, at) => expectNear(value, expected[at], tolerances[at]));
};
const framesIn = (raw: string) => raw.split("\x1b_Ga=T").length - 1;

describe("at 80 × 24 in text", () => {
  // A cell of the frame is 0.027 ppm wide and 1.2 ppm high.
  it("clicks and drags land on the right shifts, and the log replays to the same tables", async () => {
    const screen = await consoleWith(TWO_PEAKS, SMALL);
    await screen.open("view", "q leave");
    const { at } = screen;
    const [positive, negative] = [at(0.25, 0.2), at(0.75, 0.7)];
    expect(screen.text().split("\n")[positive.y][positive.x]).toMatch(/[⠁-⣿]/);
    screen.type(mouse.move(positive));
    await screen.until(() => /w1 11[34]\.\d+ ppm +w2 8\.[45]\d+ ppm .*σ/.test(screen.text()));

    screen.type(
      `a${mouse.click(positive)}${mouse.click(negative)}${mouse.click(at(0.5, 0.5))}d${mouse.click(at(0.5, 0.5))}`,
    );
    screen.type(
      `n${mouse.drag(at(0.1, 0.1), at(0.4, 0.4))}${mouse.click(at(0.6, 0.6))}${mouse.click(at(0.9, 0.9))}`,
    );
    screen.type(
      `e${mouse.drag(at(0.25, 0.25), at(0.35, 0.25))}${mouse.drag(at(0.9, 0.75), at(0.95, 0.75))}`,
    );
    screen.type(
      `s${mouse.click(negative)}w${mouse.click(positive)}t${mouse.drag(positive, negative)}`,
    );
    screen.type(mouse.rightClick(positive) + mouse.drag(at(0.5, 0.5), at(1.2, 1.2)));
    await screen.leave();
    expect(screen.isRestored()).toBe(true);
    expect(screen.text()).toMatch(/delta .*w1Hz/);

    const lines = screen.logged();
    expect(lines.map((line) => line.split(" ")[0]).join(" ")).toBe(
      "ph ph ph deletePeaks rn rn placeRoi placeRoi rs vs delta zz",
    );
    expectAllNear(numbersIn(lines[0]), [114, 8.5], [0.7, 0.02]);
    expectAllNear(numbersIn(lines[11]), [130, 120, 8, 7], [0, 0.7, 0.02, 0]);
    expect(await screen.json("peakList().column('Index').length")).toBe(2);
    const [moved, widened] = await screen.json("roiTable");
    expectAllNear(
      [moved.w2_downfield, moved.w2_upfield, widened.w2_downfield, widened.w2_upfield],
      [8.6, 8, 7.8, 7.1],
      [0.04, 0.04, 0.04, 0.04],
    );
    expect([moved.ACTIVE, widened.ACTIVE].map(String)).not.toEqual(
      [widened.ACTIVE, moved.ACTIVE].map(String),
    );
    expect(await screen.replayed()).toMatchObject({ status: 0 });
  });

  it("does everything by keys: moving, a cross-hair, undo, commands and help", async () => {
    const screen = await consoleWith(
      [
        "simulate -shape {64 128} -peaks 5 -planes 3 -name other; simulate -shape {64 128} -peaks 5 -planes 3",
        "zz -w1 {130 110} -w2 {9 7}",
      ],
      SMALL,
    );
    await screen.open("view", "q leave");
    screen.type(`a${KEY.shiftRight}${KEY.down}\r`);
    screen.type(`z\r${KEY.shiftRight}${KEY.shiftDown}\ruU\x1b`);
    await screen.sees("arrows pan");
    screen.type(`x+-${KEY.left}].>f?`);
    await screen.sees("move and resize ROIs");
    screen.type(" :ct -clevl 3\r");
    await screen.sees("did you mean -clevel?");
    screen.type(" :ct -nlev\t4\r");
    await screen.sees("other, plane 1/3");
    await screen.leave();
    const lines = screen.logged();
    expectAllNear(numbersIn(lines[0]), [120.3, 7.84], [0.01, 0.001]);
    expectAllNear(numbersIn(lines[1]), [121.9, 120.3, 7.84, 7.68], [0.01, 0.01, 0.001, 0.001]);
    expect(lines.slice(2)).toEqual([
      "ud",
      "rd",
      "zi",
      "zo -p 33",
      "pl -p 10",
      "ct -clevel 8.49",
      "nextPlane",
      "ss -name other",
      "zf",
      "ct -nlevels 4",
    ]);
  });

  it("follows a resize, and zooms about the wheel", async () => {
    const screen = await consoleWith(TWO_PEAKS, SMALL);
    await screen.open("view", "q leave");
    screen.resize(140, 44);
    await screen.until(() => screen.frames()[0]?.width > 125 && screen.frames()[0].height === 37);
    screen.type(mouse.wheelUp(screen.at(0.25, 0.2)));
    await screen.leave();
    expectAllNear(
      numbersIn(screen.logged()[0]),
      [126.8, 110.8, 8.9, 7.3],
      [0.1, 0.1, 0.005, 0.005],
    );
  });

  it("in rvs a click selects the ROI, and in rvm it goes to that spectrum", async () => {
    const screen = await consoleWith(
      [
        "simulate -shape {64 128} -name one; simulate -shape {64 128} -name two",
        "rn A -w1 {120 115} -w2 {9 8}; rn B -w1 {130 125} -w2 {8 7}; list",
      ],
      SMALL,
    );
    await screen.open("view -show rvm", "click a panel");
    screen.type(mouse.click(screen.at(0.5, 0.5, 1)));
    await screen.sees("arrows pan");
    screen.type("g");
    await screen.sees("click an ROI");
    screen.type(`${KEY.right}\r`);
    await screen.leave();
    expect(screen.logged()).toEqual([
      "ss -name one; zz -w1 {130 125} -w2 {8 7}",
      "rs -rois B -mode toggle",
    ]);
  });

  it("rs chooses where its preSel says, and spin moves until a key", async () => {
    const screen = await consoleWith([...TWO_PEAKS, "ra -noiseFilt 0; rdAll"], {
      columns: 80,
      rows: 24,
    });
    await screen.open("rs -preSel 3", "click an ROI to select");
    await screen.until(() => screen.frames().length === 2);
    await screen.leave(`${mouse.click(screen.at(0.5, 0.5, 1))}q`);
    expect(screen.logged()).toEqual(["rs -rois ROI.2 -mode toggle"]);
    await screen.open("rs -preSel 1", "ROIs: 2 rows");
    await screen.leave();
    await screen.enter("zz -w1 {112 106} -w2 {9.6 9.2}");
    await screen.open("spin", "any key stops");
    await screen.until(() => Number(/theta (\d+)/.exec(screen.text())?.[1]) > 20);
    await screen.leave("x");
    expect(screen.logged()).toHaveLength(2);
  });

  it("shows escape codes in a name as text", async () => {
    const screen = await consoleWith(
      ['simulate({name: "a\\x1b[2J\\x1b]0;x\\x07{bold}"}); void 0'],
      SMALL,
    );
    await screen.open("view", "q leave");
    screen.type(":specInfo().name\r");
    await screen.until(() => screen.text().split("a\\x1b[2J").length === 3);
    expect(screen.raw()).not.toContain("\x1b]0;x");
  });
});

describe("a command without its position", () => {
  it("asks for it, and is logged with it", async () => {
    const screen = await consoleWith([...TWO_PEAKS, "const pz = 1"]);
    await screen.open("rn Gly", "draw ROIs");
    await screen.leave(
      mouse.drag(screen.at(0.1, 0.1), screen.at(0.4, 0.3)) + mouse.rightClick(screen.at(0, 0)),
    );
    await screen.open("regionMax()", "strongest point");
    await screen.leave(mouse.drag(screen.at(0.1, 0.1), screen.at(0.4, 0.3)));
    await screen.sees("simulated");
    await screen.open("sr -w2 8", "click the standard");
    await screen.leave(mouse.click(screen.at(0.25, 0.2)));
    await screen.open("loc", "describe a place");
    await screen.leave("\x1b");
    const lines = screen.logged();
    expect(lines.map((line) => line.replace(/ [{\d][^-]*/g, " "))).toEqual([
      "rn -name Gly -w1 -w2 ",
      "regionMax -w1 -w2 ",
      "sr -w2 -w2From ",
    ]);
    expectAllNear(numbersIn(lines[2].replace("From", "")), [8, 8.5], [0, 0.02]);
    expect(await screen.replayed()).toMatchObject({ status: 0 });
  });

  it("in a macro gets answers that the log keeps for its replay", async () => {
    const screen = await consoleWith();
    screen.write(
      "ask.js",
      'for (let p; (p = askPoint("Which peak?")); ) ph(p);\nexportPeaks("peaks.tsv");\nprint(askBox().w2.map((ppm) => ppm.toFixed(1)).join())',
    );
    await screen.open("source ask.js", "Which peak?");
    const { at } = screen;
    const box = mouse.drag(at(0.1, 0.1), at(0.4, 0.3));
    for (const answer of [
      mouse.click(at(0.25, 0.2)),
      mouse.click(at(0.75, 0.7)),
      mouse.rightClick(at(0, 0)),
    ]) {
      const questions = () => screen.raw().split("\x1b[?1049h").length;
      const asked = questions();
      screen.type(answer);
      await screen.until(() => questions() > asked && screen.text().includes("Esc ends"));
    }
    await screen.leave(box);
    await screen.sees("8.8,8.2");
    expect(screen.read("peaks.tsv").trim().split("\n")).toHaveLength(3);
    expect(await screen.replayed()).toMatchObject({ status: 0, stdout: "8.8,8.2\n" });
  });

  it("asks under nmrsh run too, and the terminal is restored after a signal", async () => {
    const { folder, write } = workplace();
    write(
      "ask.js",
      `${TWO_PEAKS[0]}\nzz([130, 110], [9, 7]); print("w2 is " + askPoint("First").w2); askPoint("Second")`,
    );
    const terminal = openTerminal({
      folder,
      program: [
        "sh",
        "-c",
        '"$0" "$1" run ask.js </dev/tty & echo $! >pid; wait; read done',
        process.execPath,
        NMRSH,
      ],
    });
    await terminal.sees("First");
    terminal.type("\r\r");
    await terminal.sees("Second");
    process.kill(Number(terminal.read("pid")), "SIGTERM");
    await terminal.until(terminal.isRestored);
    expect(terminal.text()).toContain("w2 is 8");
  });

  it.each([
    "rn",
    "ph",
    "zz",
    "pz",
    "pReg",
    "pm",
    "vs",
    "loc",
    "delta",
    "regionMax",
    "sr -w2 0",
    "rs",
    "askPoint",
    "askBox",
  ])("fails at once without a terminal: %s", (line) => {
    const { status, stderr } = workplace().nmrsh("-c", `simulate -shape {8 8}; ${line}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: .*\n.*-w2/)]);
  });
});

describe("with pixels", () => {
  const lastFrame = (raw: string) =>
    decodePng(
      Buffer.from(
        [...raw.slice(raw.lastIndexOf("\x1b_Ga=T")).matchAll(/\x1b_G.*?;(.*?)\x1b\\/g)]
          .map(([, data]) => data)
          .join(""),
        "base64",
      ),
    );

  it("a click on a peak's pixel gives the peak's shifts", async () => {
    const screen = await consoleWith(TWO_PEAKS, { answer: KITTY });
    await screen.open("view", "q leave");
    const picture = lastFrame(screen.raw());
    expect([picture.width, picture.height]).toEqual([100 * 9, 38 * 18]);
    screen.type("\x1b[6;18;9t");
    await screen.until(() => screen.raw().includes("\x1b[?1016$p"));
    const { left, right, top, bottom } = frameOf(picture);
    const { across, down } = centreOfInk(picture, isBlue);
    await screen.leave(
      `\x1b[?1016;1$ya${mouse.click({ x: left + 0.5 + across * (right - left), y: top + 0.5 + down * (bottom - top) })}q`,
    );
    expectAllNear(numbersIn(screen.logged()[0]), [114, 8.5], [0.06, 0.004]);
    expect(screen.raw()).toContain("\x1b_Ga=d");
  });

  it("frames are dropped while the last one is on its way", async () => {
    const screen = await consoleWith(TWO_PEAKS, { answer: KITTY });
    await screen.open("view", "q leave");
    screen.stall();
    const before = framesIn(screen.raw());
    for (let step = 1; step <= 8; step++) {
      screen.type(KEY.left);
      await screen.until(() => screen.logged().length === step);
    }
    expect(framesIn(screen.raw())).toBe(before + 1);
    screen.catchUp();
    await screen.until(() => framesIn(screen.raw()) === before + 2);
  });
});

describe("the terminal is restored", () => {
  it("after SIGTERM, with the gestures so far in the log", async () => {
    const screen = await consoleWith();
    await screen.open("view", "q leave");
    screen.type("+");
    await screen.until(() => screen.logged().length === 1);
    screen.kill("SIGTERM");
    expect(await screen.ended).toBe(143);
    await screen.until(screen.isRestored);
  });

  it("after Ctrl-C, an engine that had to be stopped, and exit", async () => {
    const screen = await consoleWith();
    await screen.open("view", "q leave");
    await screen.leave("\x03");
    await screen.open("view", "q leave");
    screen.type(':writeText("busy", ""); new Array(2 ** 32 - 1).join("")\r');
    await screen.until(() => screen.nmrsh("fileExists", "busy").stdout === "true\n");
    screen.type("\x03\x03");
    await screen.sees("stopped by force");
    expect(screen.isRestored()).toBe(true);
    await screen.open("view", "q leave");
    screen.type(":exit 3\r");
    expect(await screen.ended).toBe(3);
    await screen.until(screen.isRestored);
  });
});

it("an array of FIDs is phased, marked and traced by mouse", async () => {
  const screen = await consoleWith(["simulateFids -fids 5; emhz; ft; zz -w2 {6 0}"]);
  await screen.open("phaser", "drag sideways");
  const { at } = screen;
  screen.type(mouse.drag(at(0.5, 0.5), at(0.75, 0.5)) + mouse.drag(at(0.5, 0.75), at(0.5, 0.5)));
  await screen.leave(mouse.rightClick(at(0, 0)));
  await screen.open("view", "q leave");
  screen.type(`A${mouse.click(at(0.5, 0.5))}R${mouse.drag(at(0.25, 0.5), at(0.75, 0.5))}T`);
  await screen.sees("trace a peak: ");
  await screen.leave(`${mouse.click(at(0.25, 0.99))}${mouse.click(at(0.3, 0.01))}q`);
  const lines = screen.logged();
  expect(lines.map((line) => line.split(" ")[0]).join(" ")).toBe(
    "phase phase fidPeaks fidRanges fidTrace",
  );
  expectAllNear(numbersIn(lines[0].replace("p0", "")), [90], [4]);
  expectAllNear(numbersIn(lines[1].replace(/p\d/g, "")), [0, 90, 3], [0, 11, 0.05]);
  expectAllNear(
    numbersIn(lines.slice(2).join(" ")),
    [3, 4.5, 1.5, 0, 4.5, 4, 4.2],
    [0.05, 0.05, 0.05, 0, 0.05, 0, 0.05],
  );
  expect(await screen.replayed()).toMatchObject({ status: 0 });
});

it("a sixel terminal whose cells are of unknown size gets the viewer in text", async () => {
  const screen = await consoleWith(TWO_PEAKS, { answer: "\x1b[?63;4c" });
  await screen.open("ph", "add peaks");
  await screen.leave(mouse.click(screen.at(0.25, 0.2)) + mouse.rightClick(screen.at(0, 0)));
  expectAllNear(numbersIn(screen.logged()[0]), [114, 8.5], [0.4, 0.02]);
});
