import { parseColour } from "../../../render/palette.js";

/** Tableau 10, which matplotlib also calls C0 to C9. */
const TABLEAU = {
  blue: "#1f77b4",
  orange: "#ff7f0e",
  green: "#2ca02c",
  red: "#d62728",
  purple: "#9467bd",
  brown: "#8c564b",
  pink: "#e377c2",
  gray: "#7f7f7f",
  olive: "#bcbd22",
  cyan: "#17becf",
};
const LETTERS = {
  b: "#0000ff",
  g: "#008000",
  r: "#ff0000",
  c: "#00bfbf",
  m: "#bf00bf",
  y: "#bfbf00",
  k: "#000000",
  w: "#ffffff",
};

/** A CSS colour, or one by matplotlib's other names, as peakipy's scripts may have them. */
export function matplotlibColour(text: string): string | undefined {
  const names = new Map([
    ...Object.entries(LETTERS),
    ...Object.entries(TABLEAU).flatMap(([name, hex], at): [string, string][] => [
      [`tab:${name}`, hex],
      [`c${at}`, hex],
    ]),
  ]);
  return names.get(text.toLowerCase().replace("grey", "gray")) ?? parseColour(text);
}
