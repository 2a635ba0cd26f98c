import { startSession } from "./session.js";

/** The simulated axes: 1H in 1D, and 1H and 15N in 2D. */
export const AXES = {
  flat: { obsMHz: 600.13, firstPpm: 10, widthPpm: 10.5 },
  w2: { obsMHz: 600.13, firstPpm: 10.5, widthPpm: 4.5 },
  w1: { obsMHz: 60.82, firstPpm: 134, widthPpm: 32 },
};

/** The sum over the points of a Gaussian line of height 1. */
export const gaussianSum = (widthHz: number, axis: typeof AXES.flat, size: number) =>
  ((widthHz / axis.obsMHz / (axis.widthPpm / size)) * Math.sqrt(Math.PI / Math.LN2)) / 2;

/** Three peaks of 128 × 256 points, the last one negative. */
export const PEAKS = [
  { w1: 112.1, w2: 9.003, Height: 1e6 },
  { w1: 120.3, w2: 8.207, Height: 4e5 },
  { w1: 126.2, w2: 7.101, Height: -6e5 },
].map((peak) => ({ ...peak, w1WidthHz: 60, w2WidthHz: 45 }));

export async function withSpectra() {
  const session = await startSession();
  return {
    ...session,
    add2D: (name: string, table: object[] = PEAKS, options = {}) => {
      session.call("simulate", { name, table, shape: [128, 256], noise: 100, ...options });
      session.call("ct", { clevel: 10 });
    },
    add1D: (name: string, lines: number[][], options = {}) =>
      session.call("simulate", {
        name,
        table: lines.map(([w2, Height]) => ({ w2, Height, w2WidthHz: 8 })),
        shape: 4096,
        noise: 10,
        ...options,
      }),
    /** The warnings that these lines give. */
    warnings(lines: string): string[] {
      session.heard.messages = "";
      session.run(lines);
      return session.heard.messages.match(/(?<=^warning: ).*/gm) ?? [];
    },
  };
}
