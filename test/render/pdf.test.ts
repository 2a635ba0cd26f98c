import { execFileSync, spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { describeWithProgram, ROOT } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import {
  decodePng,
  describeWithEachCanvas,
  frameOf,
  isBlue,
  pixelsWhere,
  TWO_PEAKS,
  type Picture,
} from "../support/pictures.js";
import { expectNear } from "../support/session.js";

/** The share of the pixels, in blocks of 4 × 4, whose brightness differs plainly. */
function differingShare(a: Picture, b: Picture) {
  const block = ({ data, width }: Picture, x: number, y: number) => {
    let sum = 0;
    for (let at = 0; at < 16; at++) sum += data[4 * ((y + (at >> 2)) * width + x + (at & 3)) + 1];
    return sum / 16;
  };
  let differing = 0;
  for (let y = 0; y < a.height; y += 4)
    for (let x = 0; x < a.width; x += 4)
      differing += Number(Math.abs(block(a, x, y) - block(b, x, y)) > 70);
  return (16 * differing) / (a.width * a.height);
}

/** Cairo compresses its pages' descriptions from 1.18, and their sizes then stay whole points. */
function hasWholePages(canvas: string) {
  if (canvas !== "canvas") return false;
  const version = execFileSync(process.execPath, ["-p", 'require("canvas").cairoVersion'], {
    cwd: ROOT,
  });
  return Number(String(version).split(".")[1]) >= 18;
}

describeWithEachCanvas("writes", (canvas) => {
  /** Runs lines that write a.pdf. Poppler must read it without a complaint. */
  function drawn(...lines: string[]) {
    const { runWith, path, bytes } = workplace();
    expect(runWith({ env: { NMRSH_CANVAS: canvas } }, "-c", lines.join("\n")).status).toBe(0);
    const poppler = (program: string, ...args: string[]) => {
      const { stdout, stderr } = spawnSync(program, args, { cwd: path("."), maxBuffer: 2 ** 26 });
      expect(String(stderr)).toBe("");
      return stdout;
    };
    return {
      bytes,
      info: () => String(poppler("pdfinfo", "-l", "99", "a.pdf")),
      images: () =>
        String(poppler("pdfimages", "-list", "a.pdf"))
          .trim()
          .split("\n")
          .slice(2),
      text: () => String(poppler("pdftotext", "a.pdf", "-")),
      page: (dpi = 72, page = "1") =>
        decodePng(poppler("pdftoppm", "-png", "-r", String(dpi), "-f", page, "-l", page, "a.pdf")),
    };
  }

  describeWithProgram("pdftoppm", "a PDF that", () => {
    it.each(["da", "di", "dp"])("looks like the PNG after %s", (drawing) => {
      const look = "-width 600 -height 400 -fontSize 20 -title {Größe ±σ (Å)}";
      const { bytes, page, images } = drawn(
        ...TWO_PEAKS,
        `pa; ${drawing}; plot -out a.png ${look}; plot -out a.pdf ${look}`,
      );
      const [png, pdf] = [decodePng(bytes("a.png")), page()];
      expect([pdf.width, pdf.height]).toEqual([600, 400]);
      expect(differingShare(png, pdf)).toBeLessThan(0.002);
      expect(differingShare(png, { ...pdf, data: pdf.data.map(() => 255) })).toBeGreaterThan(0.02);
      expect(images().length > 0).toBe(drawing === "di");
    });

    it("has each label once in its text, and any number of different characters", () => {
      const letters = String.fromCharCode(...Array.from({ length: 110 }, (_, at) => 0xd8 + at));
      const text = drawn(
        ...TWO_PEAKS,
        `pa; plot -out a.pdf -title {${letters}} -caption {first fit} -fontSize 9`,
      ).text();
      expect(text).toContain(letters);
      expect(text).toContain("first fit");
      expect(text.match(/#\d/g)?.sort()).toEqual(["#1", "#2"]);
    });

    it("has all its pages if the font lacks a character", () => {
      const { info } = drawn("simulate -shape {16 16}; spin 7 -out a.pdf -caption 蛋");
      expect(info()).toMatch(/Pages: +2\n/);
    });

    it("has the size asked for on every page, though that is no whole number of points", () => {
      const { info, page } = drawn(
        "simulate -shape {16 16}; spin 7 -out a.pdf -width 85mm -height 70mm",
      );
      const sizes = [...info().matchAll(/size: +(.*) pts/g)].map(([, size]) => size);
      // 72 / 25.4 points to the millimetre.
      const expected = hasWholePages(canvas) ? "241 x 199" : "240.945 x 198.425";
      expect(sizes).toEqual([expected, expected]);
      expect(pixelsWhere(page(72, "2"), isBlue).length).toBeGreaterThan(0);
    });

    it("has its frame where the PNG has, on a page of such a size", () => {
      const size = "-width 85mm -height 70mm";
      const { bytes, page } = drawn(
        ...TWO_PEAKS,
        `plot -out a.png ${size}; plot -out a.pdf ${size}`,
      );
      const [png, pdf] = [decodePng(bytes("a.png")), page(300)].map((picture) => {
        const { left, right, top, bottom } = frameOf(picture);
        return [left, right, picture.height - top, picture.height - bottom];
      });
      pdf.forEach((side, at) => expectNear(side, png[at], 1.5));
    });
  });
});
