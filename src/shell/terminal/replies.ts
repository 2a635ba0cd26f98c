/* eslint-disable no-control-regex */
import type { Size } from "../../render/scene.js";

/** A terminal's replies to the capability queries. */
export interface TerminalReplies {
  /** Primary device attributes (DA1). Every terminal replies, so DA1 is sent last and ends the wait. */
  readonly attributes?: readonly number[];
  /** From XTVERSION. */
  readonly name?: string;
  /** Whether it has the kitty graphics protocol. */
  readonly hasKitty: boolean;
  /** Whether it answered iTerm2's OSC 1337, and so shows inline images. */
  readonly hasIterm: boolean;
  readonly cellPx?: Size;
  readonly windowPx?: Size;
  readonly maxSixelPx?: Size;
  /** The number of sixel colour registers. */
  readonly sixelColours?: number;
  /** What the user typed meanwhile. */
  readonly typedAhead: string;
}

const QUERIES = {
  // kitty graphics: a query (a=q) with a 1 × 1 image.
  kitty: "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\",
  iterm: "\x1b]1337;ReportCellSize\x07",
  // XTVERSION.
  name: "\x1b[>0q",
  // XTWINOPS: the cell and the text area, in pixels.
  sizes: "\x1b[16t\x1b[14t",
  // XTSMGRAPHICS: colour registers and sixel geometry.
  sixelLimits: "\x1b[?1;1;0S\x1b[?2;1;0S",
  // DA1.
  attributes: "\x1b[c",
};

/** All queries as one string. tmux and GNU screen would take kitty's APC query for a window title. */
export function capabilityQueries(inMultiplexer: boolean): string {
  const { kitty, iterm, name, sizes, sixelLimits, attributes } = QUERIES;
  return (inMultiplexer ? "" : kitty + iterm) + name + sizes + sixelLimits + attributes;
}

export function parseReplies(text: string): TerminalReplies {
  let rest = text;
  const take = (pattern: RegExp): string[] | undefined => {
    const found = pattern.exec(rest);
    if (found) rest = rest.replace(found[0], "");
    return found?.slice(1);
  };
  const size = (
    width: string | undefined,
    height: string | undefined,
    scale = 1,
  ): Size | undefined =>
    Number(width) > 0 && Number(height) > 0
      ? { width: Math.round(Number(width) * scale), height: Math.round(Number(height) * scale) }
      : undefined;

  const kitty = take(/\x1b_Gi=31;([^\x1b]*)\x1b\\/);
  const iterm = take(/\x1b\]1337;ReportCellSize=([\d.]+);([\d.]+)(?:;([\d.]+))?(?:\x07|\x1b\\)/);
  const cell = take(/\x1b\[6;(\d+);(\d+)t/);
  const window = take(/\x1b\[4;(\d+);(\d+)t/);
  const sixelSize = take(/\x1b\[\?2;0;(\d+);(\d+)S/);
  const colours = take(/\x1b\[\?1;0;(\d+)S/);
  return {
    attributes: take(/\x1b\[\?([\d;]*)c/)?.[0]
      .split(";")
      .map(Number),
    name: take(/\x1bP>\|([^\x1b]*)\x1b\\/)?.[0],
    hasKitty: kitty?.[0] === "OK",
    hasIterm: iterm !== undefined,
    cellPx: size(iterm?.[1], iterm?.[0], Number(iterm?.[2] ?? 1)) ?? size(cell?.[1], cell?.[0]),
    windowPx: size(window?.[1], window?.[0]),
    maxSixelPx: size(sixelSize?.[0], sixelSize?.[1]),
    sixelColours: colours && Number(colours[0]),
    typedAhead: rest,
  };
}
