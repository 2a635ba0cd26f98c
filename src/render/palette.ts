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

/** A CSS colour as `#rrggbb`; undefined if it is none, or not opaque. */
export function parseColour(text: string): string | undefined {
  const parsed = color(text);
  return parsed?.opacity === 1 ? parsed.formatHex() : undefined;
}

/** The user's choices, and for the rest the colours that suit the background. */
export function paletteFor(theme: Theme, chosen: Partial<Palette>): Palette {
  if (chosen.background === undefined) return { ...PALETTES[theme], ...chosen };
  const { r, g, b } = rgb(chosen.background);
  return { ...PALETTES[0.299 * r + 0.587 * g + 0.114 * b < 128 ? "dark" : "light"], ...chosen };
}
