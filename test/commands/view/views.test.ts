import { execFileSync } from "node:child_process";
import { describe, expect, it, onTestFinished } from "vitest";
import { SlabCache } from "../../../src/spectrum/cache.js";
import { describeWithProgram } from "../../support/environment.js";
import {
  centreOfInk,
  decodePng,
  isBlue,
  isGreen,
  pixelsWhere,
  TWO_PEAKS,
} from "../../support/pictures.js";
import { PEAKS, withSpectra } from "../../support/rois.js";
import { expectNear } from "../../support/session.js";

const isRed = (r: number, g: number, b: number) => r > g + 100 && r > b + 100;

async function drawing() {
  const session = await withSpectra();
  const picture = (lines: string) => {
    session.run(`${lines} -out p.png -width 600 -height 400`);
    return decodePng(session.bytes("p.png"));
  };
  const words = (lines: string) => {
    session.run(`${lines} -out p.svg`);
    return [...session.read("p.svg").matchAll(/>([^<>\n]+)<\/text>/g)].map(([, text]) => text);
  };
  return { ...session, picture, words };
}

async function twoPeaks() {
  const session = await drawing();
  session.run(TWO_PEAKS.join("\n"));
  return session;
}

function expectAt(found: { across: number; down: number }, across: number, down: number) {
  expectNear(found.across, across, 0.012, "across");
  expectNear(found.down, down, 0.012, "down");
}

describe("the main picture", () => {
  it.each(["di", "drf"])(
    "%s puts both signs where they are, and only those on display",
    async (command) => {
      const { picture } = await twoPeaks();
      const both = picture(`${command}; plot`);
      expectAt(centreOfInk(both, isBlue), 0.25, 0.2);
      expectAt(centreOfInk(both, isGreen), 0.75, 0.7);
      expect(pixelsWhere(picture("ct -signs positive; plot"), isGreen)).toEqual([]);
    },
  );

  it("draws active ROIs in red at their place, until rv", async () => {
    const { picture, words } = await twoPeaks();
    expect(words("rn Gly -w1 {126 118} -w2 {8.8 8.4}; plot")).toContain("Gly");
    expectAt(centreOfInk(picture("roi -labelColours {black black}; plot"), isRed), 0.2, 0.6);
    for (const line of ["rdAll", "rsAll; rv"])
      expect(pixelsWhere(picture(`${line}; plot`), isRed)).toEqual([]);
  });

  it("overlays a spectrum in its colour, with a legend", async () => {
    const { call, picture, words, run } = await twoPeaks();
    call("simulate", { name: "other", noise: 100, table: [{ w1: 120, w2: 8, Height: 1e4 }] });
    // The title names the current spectrum too.
    expect(
      words("ss 1; ol other -colours red; plot")
        .filter((word) => /^(simulated|other)$/.test(word))
        .sort(),
    ).toEqual(["other", "simulated", "simulated"]);
    expectAt(centreOfInk(picture("ol -legend false; plot"), isRed), 0.5, 0.5);
    expect(run("fc other\noverlayList")).toEqual([]);
  });

  it("lifts the k-th 1D overlay by k times the offset", async () => {
    const { add1D, picture, run } = await drawing();
    for (const name of ["first", "second"]) add1D(name, []);
    add1D("base", [[3, 1e6]]);
    const level = centreOfInk(
      picture("ol first second -colours red blue -legend false; plot"),
      isBlue,
    ).down;
    const lifted = picture("ol -offset 20; plot");
    expectNear(centreOfInk(lifted, isRed).down, level - 0.2, 0.01);
    expectNear(centreOfInk(lifted, isBlue).down, level - 0.4, 0.01);
    expect(run("ol -remove first")).toEqual(["second"]);
  });

  it("has grid lines and a black-on-white scheme", async () => {
    const { picture } = await twoPeaks();
    const inked = (lines: string) => pixelsWhere(picture(lines), (r) => r < 250).length;
    const [plain, one, both] = [
      inked("plot"),
      inked("ct -grid w2; plot"),
      inked("ct -grid both; plot"),
    ];
    expect(Math.min(one - plain, both - one)).toBeGreaterThan(700);
    const contrast = picture("co -highContrast; plot -theme dark");
    expect([contrast.data[0], pixelsWhere(contrast, (r, g, b) => r !== g || g !== b)]).toEqual([
      255,
      [],
    ]);
  });

  it("turns a perspective plot", async () => {
    const { words, picture, run } = await twoPeaks();
    expect(words("dp; rotc 25; rotcc; rotu 100; rotd 60; plot")).toContain("theta 25, phi 30");
    const tip = (lines: string) => pixelsWhere(picture(`${lines}; plot`), isBlue)[0].x;
    run("ct -signs positive");
    expect([tip("per 0 10") < 300, tip("per 180 10") > 300]).toEqual([true, true]);
    expect(words("spin 3").filter((text) => text.startsWith("theta"))).toEqual(
      [180, 300, 60].map((theta) => `theta ${theta}, phi 10`),
    );
    expect(words("da; plot")).toContainEqual(expect.stringContaining("clevel"));
  });

  it("pdisp draws the peaks once", async () => {
    const { run, heard, words } = await twoPeaks();
    run("pa; pv off; pdisp -pos 2");
    expect(heard.output).toContain("#1");
    expect(run("globalSettings['peak.disp']")).toBe(false);
    expect(words("pv on; pp -symbol @; plot")).toContain("@");
  });
});

describe("slices and projections", () => {
  it("are the rows, columns and extremes of the view", async () => {
    const { run, add2D, failure } = await drawing();
    add2D("a");
    const { data, shape, w1, w2 } = run("zz {128 118} {8.5 7}; ed");
    const rows = w1.map((_: number, row: number) => [
      ...data.slice(row * shape[1], (row + 1) * shape[1]),
    ]);
    const heights = (line: string) => [...run(line).numbers("Height")];
    expect(heights(`vs 1 -w1 ${w1[9] + 0.05}`)).toEqual(rows[9]);
    expect(heights(`vs -w2 ${w2[17]}`)).toEqual(rows.map((row: number[]) => row[17]));
    expect(heights("pj w1 min")).toEqual(rows.map((row: number[]) => Math.min(...row)));
    expect(heights("pj -type max")).toEqual(rows.map((row: number[]) => Math.max(...row)));
    expect(heights("pj -type magnitude")).toEqual(
      rows.map((row: number[]) => Math.max(...row.map(Math.abs))),
    );
    expect(failure("vs -w1 90").message).toBe("w1 90 ppm lies outside a");
  });

  it("are drawn on a scale that ends at the lowest contour times nlevels", async () => {
    const { run, picture } = await twoPeaks();
    const level = run("ct -clevel 10 -nlevels 20; ct").levels[0];
    const { Height } = run("pa").row(0);
    const drawn = picture("pDel; vp 0; co -trace red; pj; plot");
    const { x, y } = pixelsWhere(drawn, isRed)[0];
    const isTip = (...colour: number[]) => colour.join() === "1,2,3";
    drawn.data.set([1, 2, 3], 4 * (y * drawn.width + x));
    expectAt(centreOfInk(drawn, isTip), 0.25, 1 - Height / (20 * level));
    expect(pixelsWhere(picture("pjv; plot"), isRed)).toEqual([]);
  });
});

describe("the grid", () => {
  async function grid(spectra: number) {
    const session = await drawing();
    for (let at = 1; at <= spectra; at++) session.add2D(`s${at}`, PEAKS, { seed: at });
    session.call(
      "shiftToROI",
      PEAKS.map((peak, at) => ({ ...peak, Assignment: "ABC"[at] })),
      4,
      0.3,
      true,
    );
    return session;
  }

  it("fits 1D cells to the tallest line of any spectrum, and gives their limits", async () => {
    const { add1D, run, picture, words } = await drawing();
    add1D("tall", [[5, 1e6]]);
    add1D("short", [[5, 1e5]]);
    run("ra -w2Delta 0.05; co -all -trace red; rsf tall");
    // A line that is cut off meets the frame at two places, where a whole one has a tip.
    const tipWidth = (line: string) => {
      const ink = pixelsWhere(picture(line), isRed);
      const top = ink.filter(({ y }) => y === ink[0].y);
      return top.at(-1)!.x - top[0].x;
    };
    expect(tipWidth("rvm")).toBeLessThan(tipWidth("rvm -scale roi") / 4);
    const limits = words("rvm").slice(-2).map(Number);
    [5.025, 4.975].forEach((ppm, end) => expect(Math.abs(limits[end] - ppm)).toBeLessThan(0.002));
  });

  it("shows active spectra × active ROIs, with maxima on request", async () => {
    const { words, run } = await grid(3);
    const maximum = Number(run("rSum -sumType absMax").row(0).C.toPrecision(3));
    expect(words("rs A C; rsf s1 s3; rvm")).toEqual(["2 spectra, 2 ROIs", "A", "C", "s1", "s3"]);
    expect(words("rvm -maxima")[6]).toBe(String(maximum));
    expect(words("rn far -w1 {9 8} -w2 {9 8}; rvs").slice(2).sort()).toEqual([
      "A",
      "B",
      "C",
      "far",
      "outside",
    ]);
  });

  it("is paged in the terminal, through all ROIs and then the next spectra", async () => {
    const { run, heard, failure } = await grid(4);
    run("rvm -page 3 -columns 2");
    expect(heard.output).toMatch(
      /^spectrum 4 of 4, ROIs 1–2 of 3 +page 3\/4\n +A +B\n[^]*s4 .*[⠁-⣿]/,
    );
    expect(heard.output.split("\n").length).toBeLessThan(24);
    run("rvm -page 9");
    expect(heard.output).toContain("page 2/2");
    expect(failure("rvm -page 2 -out a.png").message).toBe(
      "there is no page 2: the figure has 1 page",
    );
  });

  describeWithProgram("pdftotext", "as a PDF", () => {
    it("has every spectrum on its page", async () => {
      const { run, path } = await grid(5);
      run("rvm -rows 2 -out grid.pdf");
      const pages = execFileSync("pdftotext", [path("grid.pdf"), "-"], { encoding: "utf8" }).split(
        "\f",
      );
      expect(pages.map((page) => page.match(/\bs\d\b/g)?.join())).toEqual([
        "s1,s2",
        "s3,s4",
        "s5",
        undefined,
      ]);
    });
  });

  it("works out only the cells that have changed", async () => {
    // Counts what is asked of each spectrum, whether or not the cache of regions could answer.
    const reads: number[] = [];
    const { wrap } = SlabCache.prototype;
    onTestFinished(() => void (SlabCache.prototype.wrap = wrap));
    SlabCache.prototype.wrap = (spectrum) => ({
      ...spectrum,
      read: (slab) => (reads.push(slab[1].start), spectrum.read(slab)),
    });
    const { run, read } = await grid(4);
    const columnsRead = (lines: string) => {
      reads.length = 0;
      run(`${lines}; rvm -out grid.svg`);
      return [reads.length, new Set(reads).size];
    };
    expect(columnsRead("rsAll")).toEqual([12, 3]);
    const before = read("grid.svg");
    expect(columnsRead("zi")).toEqual([0, 0]);
    expect(columnsRead("rml 20 -rois B")).toEqual([4, 1]);
    expect(read("grid.svg")).not.toBe(before);
    expect(columnsRead("ud")).toEqual([0, 0]);
    expect(read("grid.svg")).toBe(before);
    expect(columnsRead("ct -spectra s2 -clevel 99")).toEqual([3, 3]);
    expect(columnsRead("sr -spectra s1 -w2Step 0.05")).toEqual([3, 3]);
  });
});
