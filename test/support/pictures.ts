import { spawnSync } from "node:child_process";
import { PNG } from "pngjs";
import { describeWith, ROOT } from "./environment.js";

export const CANVASES = ["@napi-rs/canvas", "canvas"];

/** One suite for each canvas package. */
export function describeWithEachCanvas(name: string, suite: (canvas: string) => void) {
  for (const canvas of CANVASES) {
    const { status } = spawnSync(process.execPath, ["-e", `require("${canvas}")`], { cwd: ROOT });
    describeWith(`the ${canvas} package`, status === 0, `${canvas} ${name}`, () => suite(canvas));
  }
}

export interface Picture {
  width: number;
  height: number;
  /** RGBA. */
  data: Uint8Array;
}

export const decodePng = (bytes: Buffer): Picture => PNG.sync.read(bytes);

type Test = (r: number, g: number, b: number) => boolean;
export const isBlue: Test = (r, g, b) => b > r + 50 && b > g + 30;
export const isGreen: Test = (r, g, b) => g > r + 40 && g > b + 30;

export function pixelsWhere({ width, height, data }: Picture, test: Test) {
  const found: { x: number; y: number }[] = [];
  for (let at = 0; at < width * height; at++) {
    if (test(data[4 * at], data[4 * at + 1], data[4 * at + 2]))
      found.push({ x: at % width, y: Math.floor(at / width) });
  }
  return found;
}

/** The plot's frame: the outermost rows and columns that are mostly grey ink. */
export function frameOf(picture: Picture) {
  const ink = pixelsWhere(
    picture,
    (r, g, b) =>
      Math.abs(r - picture.data[0]) > 100 && Math.abs(r - g) < 30 && Math.abs(r - b) < 30,
  );
  const lines = (key: "x" | "y", length: number) => {
    const counts = new Map<number, number>();
    for (const pixel of ink) counts.set(pixel[key], (counts.get(pixel[key]) ?? 0) + 1);
    return [...counts].filter(([, count]) => count > length / 2).map(([position]) => position);
  };
  const [xs, ys] = [lines("x", picture.height), lines("y", picture.width)];
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  };
}

/** The centre of the ink of one colour, as shares of the frame from its top left. */
export function centreOfInk(picture: Picture, test: Test) {
  const { left, right, top, bottom } = frameOf(picture);
  const pixels = pixelsWhere(picture, test);
  const mean = (key: "x" | "y") =>
    pixels.reduce((sum, pixel) => sum + pixel[key], 0) / pixels.length;
  return { across: (mean("x") - left) / (right - left), down: (mean("y") - top) / (bottom - top) };
}

/** A positive peak a quarter across and a fifth down the view, and a negative one at 0.75 and 0.7. */
export const TWO_PEAKS = [
  "simulate({noise: 100, table: [{w1: 114, w2: 8.5, Height: 1e4}, {w1: 124, w2: 7.5, Height: -1e4}]}); void 0",
  "zz -w1 {130 110} -w2 {9 7}",
];

/** Written from the VT340 manual, so that it shares nothing with the encoder. */
export function decodeSixel(body: string): Picture {
  const [, width, height] = /"\d+;\d+;(\d+);(\d+)/.exec(body)!.map(Number);
  const data = new Uint8Array(4 * width * height);
  const palette = new Map<number, number[]>();
  let [x, band, colour] = [0, 0, 0];
  for (const [token, register, r, g, b, repeat, sixel] of body.matchAll(
    /"[\d;]+|#(\d+)(?:;2;(\d+);(\d+);(\d+))?|(?:!(\d+))?([?-~])|[$-]/g,
  )) {
    if (register) colour = Number(register);
    if (r)
      palette.set(
        colour,
        [r, g, b].map((percent) => Math.round(2.55 * Number(percent))),
      );
    if (token === "$" || token === "-") [x, band] = [0, band + Number(token === "-")];
    for (let left = sixel ? Number(repeat ?? 1) : 0; left > 0; left--, x++) {
      for (let bit = 0; bit < 6; bit++) {
        if ((sixel.charCodeAt(0) - 63) & (1 << bit))
          data.set([...palette.get(colour)!, 255], 4 * ((6 * band + bit) * width + x));
      }
    }
  }
  return { width, height, data };
}
