import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { writePipe } from "../../src/formats/pipe/write.js";
import { describeWithProgram } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import {
  CANVASES,
  centreOfInk,
  decodePng,
  describeWithEachCanvas,
  frameOf,
  isBlue,
  isGreen,
  pixelsWhere,
  TWO_PEAKS,
} from "../support/pictures.js";
import { expectNear, startSession } from "../support/session.js";
import { bytesWritten, spectrumOf } from "../support/spectra.js";

function expectTwoPeaks(png: Buffer) {
  const picture = decodePng(png);
  const [positive, negative] = [isBlue, isGreen].map((colour) => centreOfInk(picture, colour));
  [positive.across, positive.down, negative.across, negative.down].forEach((share, at) =>
    expectNear(share, [0.25, 0.2, 0.75, 0.7][at], 0.004),
  );
}

/** Zeros, but for single points. */
function spikes(shape: number[], points: Record<number, number>) {
  const values = Object.assign(new Float32Array(shape.reduce((a, b) => a * b)), points);
  return bytesWritten(writePipe, {
    ...spectrumOf(shape, []),
    read: ([first]) =>
      shape.length === 1
        ? values
        : values.subarray(first.start * shape[1], (first.start + first.count) * shape[1]),
  });
}

describeWithEachCanvas("alone, without system fonts", (backEnd) => {
  /** The other back end cannot be loaded, and fontconfig knows no fonts. */
  function alone() {
    const place = workplace();
    const other = CANVASES.find((name) => name !== backEnd);
    const hook = place.write(
      "hide.cjs",
      `const M = require("module"), load = M._load; M._load = (name, ...rest) => load(name === "${other}" ? "absent" : name, ...rest);`,
    );
    const env = {
      NODE_OPTIONS: `--require ${hook}`,
      FONTCONFIG_FILE: place.write(
        "fonts.conf",
        `<fontconfig><cachedir>${place.folder}</cachedir></fontconfig>`,
      ),
    };
    return {
      ...place,
      run: (...lines: string[]) => place.runWith({ env }, "-c", lines.join("\n")),
    };
  }

  it("draws both signs in the right places, on white, with lettering", () => {
    const { run, bytes } = alone();
    expect(
      run(...TWO_PEAKS, "plot -out a.png", "plot -out b.png -title {} -caption {}", "doctor")
        .stdout,
    ).toMatch(new RegExp(`canvas +${backEnd}\n`));
    expectTwoPeaks(bytes("a.png"));
    const [titled, bare] = ["a.png", "b.png"].map((name) => decodePng(bytes(name)));
    expect([titled.width, titled.height, ...titled.data.subarray(0, 4)]).toEqual([
      1200, 800, 255, 255, 255, 255,
    ]);
    const inkAboveFrame = (picture: any, { top } = frameOf(picture)) =>
      pixelsWhere(picture, (red) => red < 100).filter(({ y }) => y < top - 12).length;
    expect(inkAboveFrame(titled)).toBeGreaterThan(300);
    expect(inkAboveFrame(bare)).toBe(0);
  });

  it("keeps one-point peaks of a large spectrum, barely above the level, in a small picture", () => {
    const { run, write, bytes } = alone();
    write(
      "a.ft2",
      spikes([2000, 3000], { [500 * 3000 + 1001]: 1000, [1501 * 3000 + 2000]: -1000 }),
    );
    run("fo a.ft2 -clevel 999.99", "plot -out a.png -width 300 -height 200");
    const picture = decodePng(bytes("a.png"));
    expectNear(centreOfInk(picture, isBlue).across, 1 / 3, 0.01);
    expectNear(centreOfInk(picture, isGreen).down, 1 / 4, 0.015);
  });

  describeWithProgram("pdftoppm", "PDF", () => {
    it("is a vector picture with an embedded font and real text", () => {
      const { run, path, bytes } = alone();
      run(...TWO_PEAKS, "plot -out a.pdf -title {Protein (L)}");
      expect(execFileSync("pdftotext", [path("a.pdf"), "-"]).toString()).toContain("Protein (L)");
      expect(execFileSync("pdffonts", [path("a.pdf")]).toString()).toMatch(/DejaVuSans .* yes yes/);
      execFileSync("pdftoppm", ["-png", "-r", "72", "-singlefile", path("a.pdf"), path("page")]);
      expectTwoPeaks(bytes("page.png"));
    });
  });
});

describe("pictures", () => {
  it("a trace of a million points reaches a one-point line of either sign", async () => {
    const { run, write, bytes } = await startSession();
    write("a.ft1", spikes([1_000_000], { 250_001: 1000, 750_003: -1000 }));
    run("fo a.ft1; vp 50; co -trace blue; plot -out a.png -width 400 -height 300");
    const picture = decodePng(bytes("a.png"));
    const { left, right, top, bottom } = frameOf(picture);
    const ink = pixelsWhere(picture, isBlue).map(({ x, y }) => [
      (x - left) / (right - left),
      (y - top) / (bottom - top),
    ]);
    [ink[0], ink.at(-1)!]
      .flat()
      .forEach((share, at) => expectNear(share, [0.25, 0.037, 0.75, 0.963][at], 0.012));
  });

  it("SVG has editable text, shifts that run the NMR way, and users' text as text", async () => {
    const { run, call, read } = await startSession();
    run(TWO_PEAKS.join("\n"));
    call("pa");
    call("plot", { out: "a.svg", title: '<script>&"\x1b' });
    const texts = new Map(
      [...read("a.svg").matchAll(/<text x="(.*?)" y="(.*?)".*?>(.*)<\/text>/g)].map(
        ([, x, y, text]) => [text, [Number(x), Number(y)]],
      ),
    );
    expect([...texts.keys()]).toEqual(
      expect.arrayContaining([
        "¹H (ppm)",
        "¹⁵N (ppm)",
        "#1",
        "#2",
        "&#60;script&#62;&#38;&#34;\\x1b",
      ]),
    );
    expect(texts.get("9.0")![0]).toBeLessThan(texts.get("7.0")![0]);
    expect(texts.get("130")![1]).toBeGreaterThan(texts.get("110")![1]);
  });

  it("draws only the signs and markers that are on, in the colours chosen", async () => {
    const { run, read } = await startSession();
    run(
      `${TWO_PEAKS.join("\n")}\npa; pv; ct -signs positive; co -positive orange -negative purple -background black; plot -out a.svg`,
    );
    expect(new Set(read("a.svg").match(/#[0-9a-f]{6}/g))).toEqual(
      new Set(["#000000", "#ffa500", "#ffffff"]),
    );
    expect(read("a.svg")).not.toContain(">#1<");
  });

  it("refuses an unknown extension or an absurd size", async () => {
    const { run, failure } = await startSession();
    run("simulate");
    expect(failure("plot -out a.bmp").hint).toBe(
      "end its name with .png, .svg, .pdf, .tif, .tiff, .jpg, .jpeg or .webp",
    );
    expect(failure("plot -out a.png -width 1e6").message).toBe(
      'plot: width must be 100 to 10000 pixels, or a size such as 85mm, 8.5cm or 3.3in, not "1e6"',
    );
  });
});
