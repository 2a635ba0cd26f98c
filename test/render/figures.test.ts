import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { columnChart } from "../../src/commands/tables/column-chart.js";
import { Table } from "../../src/gdb/table.js";
import { FramePen } from "../../src/render/pens/frame-pen.js";
import { framePng } from "../../src/render/png.js";
import { PolylineBuilder } from "../../src/render/polylines.js";
import { sixelImage } from "../../src/render/terminal/sixel.js";
import { changesBetween } from "../../src/shell/window/frame-changes.js";
import { describeWithProgram } from "../support/environment.js";
import {
  centreOfInk,
  decodePng,
  decodeSixel,
  frameOf,
  isBlue,
  pixelsWhere,
  TWO_PEAKS,
} from "../support/pictures.js";
import { expectNear, startSession } from "../support/session.js";

const SERIF = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSerif.ttf");

async function withTwoPeaks() {
  const session = await startSession();
  session.run(TWO_PEAKS.join("\n"));
  return session;
}

describe("a size on paper", () => {
  it.each(["png", "tif", "jpg", "webp"])(
    "gives a .%s of that many dots, with its resolution",
    async (extension) => {
      const { run, bytes } = await withTwoPeaks();
      run(`plot -out a.${extension} -width 50.8mm -height 1.5in -dpi 400`);
      const image = sharp(bytes(`a.${extension}`));
      const { format, width, height, density } = await image.metadata();
      expect([format, width, height]).toEqual([
        { tif: "tiff", jpg: "jpeg" }[extension] ?? extension,
        800,
        600,
      ]);
      if (extension !== "webp") expect(density).toBe(400);
      const picture = { width, height, data: await image.ensureAlpha().raw().toBuffer() };
      expectNear(centreOfInk(picture, isBlue).across, 0.25, 0.006);
    },
  );

  it("gives an SVG in millimetres, with lettering and lines of the size asked for", async () => {
    const { run, read } = await withTwoPeaks();
    run("plot -out a.svg -width 9cm -dpi 720 -fontSize 7 -lineWidth 0.3 -font {Liberation Sans}");
    expect(read("a.svg")).toMatch(
      /width="90mm" height="60mm"[^]*'Liberation Sans'[^]*stroke-width="3"[^]*font-size="70"/,
    );
  });

  describeWithProgram("pdffonts", "in a PDF", () => {
    it("is the page's size, and a font file is embedded", async () => {
      const { run, path } = await withTwoPeaks();
      run(`plot -out a.pdf -width 4in -height 3in -font {${SERIF}}`);
      expect(execFileSync("pdfinfo", [path("a.pdf")]).toString()).toMatch(
        /Page size: +288 x 216 pts/,
      );
      expect(execFileSync("pdffonts", [path("a.pdf")]).toString()).toContain("DejaVuSerif");
      const picture = decodePng(execFileSync("pdftoppm", ["-png", "-r", "300", path("a.pdf")]));
      expectNear(centreOfInk(picture, isBlue).down, 0.2, 0.006);
    });
  });

  it.each([
    ["-width 2m", "or a size such as 85mm"],
    ["-width 30in -dpi 600", "would be 18000 × 12000 pixels at 600 dpi"],
    ["-font {No Such Font}", 'no font called "No Such Font"'],
    ["-font notes.ttf", "notes.ttf is not a font"],
    ["-font {a'/><b}", "neither a font's name nor"],
  ])("%s is refused", async (options, message) => {
    const { failure, write, run } = await withTwoPeaks();
    write("notes.ttf", "text");
    expect(failure(`plot -out a.png ${options}`).message).toContain(message);
    expect(run('fileExists("a.png")')).toBe(false);
  });
});

describe("plotColumns", () => {
  it("cuts long axis labels before the edges of the page", async () => {
    const { call, bytes } = await startSession();
    const label = "M".repeat(200);
    const names = ["a long name", "another long name", "a third long name"];
    const rows = names.map((name) => ({ name, y: 123456 }));
    const size = { width: 300, height: 300, fontSize: 14 };
    call("plotColumns", rows, {
      x: "name",
      y: "y",
      xLabel: label,
      yLabel: label,
      ...size,
      out: "a.png",
    });
    const ink = pixelsWhere(decodePng(bytes("a.png")), (red) => red < 128);
    expect(ink.filter(({ x, y }) => x === 299 || y === 0)).toEqual([]);
    expect(ink.some(({ x, y }) => x < 20 && y < 30)).toBe(true);
  });

  it("draws bars as high as their values, under their names", async () => {
    const { call, bytes, read } = await startSession();
    const rows = [
      { name: "A<1>", y: 1 },
      { name: "G2", y: null },
      { name: "K3", y: 4 },
    ];
    for (const out of ["a.png", "a.svg"])
      call("plotColumns", rows, { x: "name", y: "y", yRange: [0, 5], out });
    expect(read("a.svg")).toMatch(/>A&#60;1&#62;<[^]*>G2<[^]*>K3</);
    const picture = decodePng(bytes("a.png"));
    const { left, right, top, bottom } = frameOf(picture);
    const ink = pixelsWhere(picture, isBlue);
    [0.2, 0, 0.8].forEach((share, bar) => {
      const column = ink.filter(
        ({ x }) => x === Math.round(left + ((bar + 1) / 4) * (right - left)),
      );
      expectNear(column.length / (bottom - top), share, 0.005);
    });
  });

  it("draws several rows for one bar as their mean and standard deviation", async () => {
    const { call, bytes, read, heard } = await startSession();
    const rows = [
      ...[1, 2, 6, null].map((y) => ({ name: "A", y, y_err: 0.1 })),
      ...[-1, 3].map((y) => ({ name: "B", y, y_err: 0.1 })),
      { name: "C", y: 4, y_err: 0.5 },
    ];
    const [bars] = columnChart(Table.fromRows(rows), { x: "name", y: ["y"] }).series;
    expect([bars.y, bars.err]).toEqual([
      [3, 1, 4],
      [Math.sqrt(7), Math.sqrt(8), 0.5],
    ]);
    for (const out of ["a.png", "a.svg"])
      call("plotColumns", rows, { x: "name", y: "y", yRange: [0, 10], out });
    expect(read("a.svg")).toContain("y, mean ± SD");
    expect(heard.messages).toContain("their mean and standard deviation");
    const picture = decodePng(bytes("a.png"));
    const { left, right, top, bottom } = frameOf(picture);
    const beside = Math.round(left + 0.3 * (right - left));
    const column = pixelsWhere(picture, isBlue).filter(({ x }) => x === beside);
    expectNear(column.length / (bottom - top), 0.3, 0.005);
  });

  it("names a column that is missing or holds text", async () => {
    const { failure } = await startSession();
    expect(failure('plotColumns([{a: 1}], {y: "b"})').message).toContain('no column "b"');
    expect(failure('plotColumns([{a: "x"}], {y: "a"})').message).toContain("holds text");
  });
});

describe("a frame for a screen", () => {
  const SIZE = { width: 61, height: 41 };
  const coordinate = fc.double({ min: -30, max: 90, noNaN: true });
  const strokes = fc.array(
    fc.tuple(
      fc.constantFrom("#ff0000", "#00ff00", "#4d94ff"),
      coordinate,
      coordinate,
      coordinate,
      coordinate,
    ),
    { maxLength: 8 },
  );

  function frameWith(lines: [string, ...number[]][]) {
    const pen = new FramePen(SIZE);
    pen.fillBackground("#102030");
    for (const [colour, ...ends] of lines)
      pen.stroke(new PolylineBuilder().addLine(...ends).finish(), colour, 1);
    return pen.frame;
  }
  const channelsOf = ({ pixels, colours }: any) =>
    [...pixels].flatMap((place) => [...Buffer.from(colours[place].slice(1), "hex"), 255]);

  it("has ink along a line and nowhere else", () => {
    fc.assert(
      fc.property(coordinate, coordinate, coordinate, coordinate, (x0, y0, x1, y1) => {
        const { pixels } = frameWith([["#ffffff", x0, y0, x1, y1]]);
        const length = Math.hypot(x1 - x0, y1 - y0);
        const distance = (x: number, y: number) => {
          const share =
            length < 1e-6
              ? 0
              : Math.max(
                  0,
                  Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length ** 2),
                );
          return Math.hypot(x - x0 - share * (x1 - x0), y - y0 - share * (y1 - y0));
        };
        const wrong = [...pixels.keys()].filter((at) => {
          const away = distance((at % SIZE.width) + 0.5, Math.floor(at / SIZE.width) + 0.5);
          return pixels[at] > 0
            ? away > 1.7
            : away < 0.3 &&
                Math.min(
                  ...[
                    [x0, y0],
                    [x1, y1],
                  ].map(([x, y]) =>
                    Math.hypot((at % SIZE.width) + 0.5 - x, Math.floor(at / SIZE.width) + 0.5 - y),
                  ),
                ) > 1;
        });
        expect(wrong).toEqual([]);
      }),
    );
  });

  it("comes back the same from PNG and from sixel", () => {
    fc.assert(
      fc.property(strokes, (lines) => {
        const frame = frameWith(lines);
        const expected = channelsOf(frame);
        expect(Buffer.from(expected).equals(decodePng(framePng(frame)).data)).toBe(true);
        const { data } = decodeSixel(/q(.*)\x1b/s.exec(sixelImage(frame, 256))![1]);
        // Sixel colours are in percent.
        expect(expected.every((channel, at) => Math.abs(channel - data[at]) <= 2)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  it("is reached from any other by the changes sent to a window", () => {
    fc.assert(
      fc.property(strokes, strokes, strokes, (common, before, after) => {
        const [old, frame] = [frameWith([...common, ...before]), frameWith([...common, ...after])];
        const { clears, strokes } = changesBetween(old, frame);
        const shown = [...old.pixels].map((place) =>
          clears ? frame.colours[0] : old.colours[place],
        );
        strokes.forEach(({ points, runs }, place) => {
          for (let at = 0; at < points.length; at += 2)
            shown[points[at + 1] * SIZE.width + points[at]] = frame.colours[place];
          for (let at = 0; at < runs.length; at += 4) {
            const start = runs[at + 1] * SIZE.width + runs[at];
            shown.fill(frame.colours[place], start, start + runs[at + 2]);
          }
        });
        expect(shown.join()).toBe([...frame.pixels].map((place) => frame.colours[place]).join());
      }),
      { numRuns: 40 },
    );
  });
});
