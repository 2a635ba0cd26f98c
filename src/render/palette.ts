import { color, rgb } from "d3-color";

/** Colours as `#rrggbb`. */
export interface Palette {
  readonly background: string;
  readonly axes: string;
  readonly positive: string;
  readonly negative: string;
  readonly trace: string;
  readonly peaks: string;
}

export type Theme = "dark" | "light";

const PALETTES: Readonly<Record<Theme, Palette>> = {
  // rNMR's scheme, with a blue light enough to see on black.
  dark: {
    background: "#000000",
    axes: "#ffffff",
    positive: "#4d94ff",
    negative: "#22cc44",
    trace: "#ffff00",
    peaks: "#ffffff",
  },
  light: {
    background: "#ffffff",
    axes: "#000000",
    positive: "#1440c8",
    negative: "#18923a",
    trace: "#000000",
    peaks: "#b3261e",
  },
};

/** Distinct on both backgrounds and to most colour-blind readers (after Okabe and Ito). */
const SERIES_COLOURS = [
  "#1f83d0",
  "#e69f00",
  "#009e73",
  "#d55e00",
  "#cc79a7",
  "#56b4e9",
  "#a89c1d",
  "#8c8c8c",
];

/** The colour of a chart's curve, counted from 0. */
export function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}

/** Red, green and blue, from 0 to 255. */
export function channelsOf(colour: string): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r, g, b];
}

/** Linear interpolation in RGB: `from` at share 0, `to` at share 1. */
export function blend(from: string, to: string, share: number): string {
  const [a, b] = [rgb(from), rgb(to)];
  const mix = (channel: "r" | "g" | "b"): number => a[channel] + share * (b[channel] - a[channel]);
  return rgb(mix("r"), mix("g"), mix("b")).formatHex();
}

/** A CSS colour as `#rrggbb`; undefined if `text` is no colour, or not opaque. */
export function parseColour(text: string): string | undefined {
  const parsed = color(text);
  return parsed?.opacity === 1 ? parsed.formatHex() : undefined;
}

/** The user's colours, and the theme's for the rest. A chosen background picks the theme by its luma. */
export function paletteFor(theme: Theme, chosen: Partial<Palette> = {}): Palette {
  if (chosen.background === undefined) return { ...PALETTES[theme], ...chosen };
  const { r, g, b } = rgb(chosen.background);
  return { ...PALETTES[0.299 * r + 0.587 * g + 0.114 * b < 128 ? "dark" : "light"], ...chosen };
}
