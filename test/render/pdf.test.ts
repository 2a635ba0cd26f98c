import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { PageContent } from "../../src/render/pdf/page-content.js";
import { describeWithProgram } from "../support/environment.js";
import { decodePng, TWO_PEAKS } from "../support/pictures.js";
import { startSession } from "../support/session.js";

it("writes coordinates as whole hundredths of a pixel", () => {
  const coordinate = fc.oneof(
    fc.double({ min: -1e5, max: 1e5, noNaN: true }),
    fc.constantFrom(0, 0.1, 1, -10),
  );
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const content = new PageContent();
      content.writePath(Float64Array.of(x, y, y, x), 0, 4);
      const [a, b] = [x, y].map((value) => Math.round(100 * value));
      expect(content.take().toString()).toBe(`${a} ${b} m\n${b} ${a} l\n`);
    }),
  );
});

describeWithProgram("pdftoppm", "a PDF in the bundled font", () => {
  /** The share of the pixels, in blocks of 4 × 4, whose brightness differs plainly. */
  function differingShare(a: any, b: any) {
    const block = ({ data, width }: any, x: number, y: number) => {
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

  it.each(["da", "di", "dp"])("looks like the canvas's PNG after %s", async (drawing) => {
    const { run, path, bytes } = await startSession();
    const look = "-width 600 -height 400 -fontSize 20 -title {Größe ±σ (Å)}";
    run(
      `${TWO_PEAKS.join("\n")}\npa; ${drawing}; plot -out a.png ${look}; plot -out a.pdf ${look}`,
    );
    const read = spawnSync("pdftoppm", [
      "-png",
      "-r",
      "72",
      "-singlefile",
      path("a.pdf"),
      path("b"),
    ]);
    expect(String(read.stderr)).toBe("");
    const [png, pdf] = ["a.png", "b.png"].map((name) => decodePng(bytes(name)));
    expect([pdf.width, pdf.height]).toEqual([600, 400]);
    expect(differingShare(png, pdf)).toBeLessThan(0.002);
    expect(differingShare(png, { ...pdf, data: pdf.data.map(() => 255) })).toBeGreaterThan(0.02);
  });

  it("has each label once in its text, and any number of different characters", async () => {
    const { run, call, path } = await startSession();
    const letters = String.fromCharCode(...Array.from({ length: 110 }, (_, at) => 0xd8 + at));
    run(`${TWO_PEAKS.join("\n")}\npa`);
    call("plot", { out: "a.pdf", title: letters, caption: "", fontSize: 9 });
    const text = String(execFileSync("pdftotext", [path("a.pdf"), "-"]));
    expect(text).toContain(letters);
    expect(text.match(/P\d/g)?.sort()).toEqual(["P1", "P2"]);
  });

  it("is left to the canvas, with all its pages, if the font lacks a character", async () => {
    const { run, path } = await startSession();
    run("simulate -shape {16 16}; spin 7 -out a.pdf -caption 蛋");
    expect(String(execFileSync("pdfinfo", [path("a.pdf")]))).toMatch(/Pages: +2\n/);
  });
});
