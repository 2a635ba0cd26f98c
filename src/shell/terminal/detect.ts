// Chooses the graphics protocol (kitty, iTerm2, sixel or braille text) and the cell size.
import { clamp } from "../../base/numbers.js";
import type { Size } from "../../render/scene.js";
import { PLAIN_GRAPHICS, type Protocol, type Screen } from "../../render/terminal/inline.js";
import type { TerminalReport } from "../../session/host.js";
import { driverCellPx, queryTerminal, REPLY_TIMEOUT_MS } from "./query.js";
import type { TerminalReplies } from "./replies.js";
import { queryTmux, type TmuxClient } from "./tmux.js";

/** The parameter of a DA1 reply that announces sixel graphics. */
const SIXEL_ATTRIBUTE = 4;
/** XTVERSION names of terminals that show iTerm2 inline images, even if no query says so. */
const ITERM_NAMES = /^(iTerm2|WezTerm|mintty)/i;
/** Terminals with kitty's Unicode placeholders, the only image placement that survives tmux. */
const PLACEHOLDER_NAMES = /kitty|ghostty/i;

/** What the queries found out, and what `--graphics` asked for. */
export interface TerminalEvidence {
  readonly wanted: Protocol | "auto";
  readonly screen?: Screen;
  readonly replies?: TerminalReplies;
  readonly isInTmux: boolean;
  readonly tmux?: TmuxClient;
  readonly driverCellPx?: Size;
}

function hasSixel(replies: TerminalReplies | undefined): boolean {
  return replies?.attributes?.slice(1).includes(SIXEL_ATTRIBUTE) ?? false;
}

function bestProtocol({ replies, isInTmux, tmux }: TerminalEvidence): Protocol {
  if (isInTmux) {
    if (tmux?.allowsPassthrough && PLACEHOLDER_NAMES.test(tmux.name)) return "kitty";
    // A tmux built with sixel announces it in DA1 whether or not the outer terminal has it.
    return hasSixel(replies) && tmux?.features.includes("sixel") ? "sixel" : "text";
  }
  if (replies?.hasIterm || ITERM_NAMES.test(replies?.name ?? "")) return "iterm";
  if (replies?.hasKitty) return "kitty";
  return hasSixel(replies) ? "sixel" : "text";
}

/** The cell size in pixels from the best source: tmux, a query, TIOCGWINSZ, or window size / cells. */
function measuredCell({ replies, screen, tmux, driverCellPx }: TerminalEvidence): Size | undefined {
  const window = replies?.windowPx;
  const cell =
    tmux?.cellPx ??
    replies?.cellPx ??
    driverCellPx ??
    (window &&
      screen && { width: window.width / screen.columns, height: window.height / screen.rows });
  return (
    cell && {
      width: clamp(Math.floor(cell.width), 4, 64),
      height: clamp(Math.floor(cell.height), 8, 128),
    }
  );
}

function describeTmux({ tmux }: TerminalEvidence): string {
  if (!tmux) return "yes, but it cannot be asked about the terminal outside it";
  const passthrough = tmux.allowsPassthrough ? "on" : "off (tmux set -g allow-passthrough on)";
  return `outside it is ${tmux.name || "no terminal"}; passthrough is ${passthrough}`;
}

/** The evidence as label and text pairs, for the user to read. */
function findingsFrom(evidence: TerminalEvidence): TerminalReport["findings"] {
  const { screen, replies, wanted } = evidence;
  const chosen = wanted === "auto" ? [] : [["asked for", wanted] as const];
  if (!screen) return [["terminal", "standard output is not a terminal"], ...chosen];
  const yesNo = (found: boolean | undefined): string => (found ? "yes" : "no");
  const cell = measuredCell(evidence);
  const silence = replies ? `no answer within ${REPLY_TIMEOUT_MS} ms` : "not asked";
  return [
    ["terminal", replies?.attributes ? (replies.name ?? "answers, but gives no name") : silence],
    [
      "size",
      `${screen.columns} × ${screen.rows} cells, ${cell ? `each ${cell.width} × ${cell.height} pixels` : "of unknown pixel size"}`,
    ],
    [
      "reports",
      `kitty ${yesNo(replies?.hasKitty)}, iTerm2 ${yesNo(replies?.hasIterm)}, sixel ${yesNo(hasSixel(replies))}`,
    ],
    ["colour", screen.useColour ? "on" : "off (NO_COLOR is set, or TERM is dumb)"],
    ...(evidence.isInTmux ? [["tmux", describeTmux(evidence)] as const] : []),
    ...chosen,
  ];
}

/** The pure half of `detectTerminal`: from the evidence to the graphics settings. */
export function terminalReportFrom(evidence: TerminalEvidence): TerminalReport {
  const { wanted, replies, isInTmux } = evidence;
  const protocol = wanted === "auto" ? bestProtocol(evidence) : wanted;
  const isImage = protocol !== "text" && protocol !== "none";
  return {
    graphics: {
      protocol,
      passthrough: isInTmux && isImage && !(protocol === "sixel" && hasSixel(replies)),
      cellPx: measuredCell(evidence) ?? PLAIN_GRAPHICS.cellPx,
      isCellAssumed: measuredCell(evidence) === undefined,
      maxSixelPx: replies?.maxSixelPx,
      sixelColours: replies?.sixelColours ?? PLAIN_GRAPHICS.sixelColours,
    },
    findings: findingsFrom(evidence),
  };
}

/** Queries the terminal itself, since TERM is the only environment variable that SSH forwards. */
export function detectTerminal(
  wanted: Protocol | "auto",
  screen: Screen | undefined,
): TerminalReport & { typedAhead: string } {
  const term = process.env.TERM ?? "";
  const asks = screen !== undefined && term !== "dumb" && wanted !== "text" && wanted !== "none";
  const replies = asks
    ? queryTerminal(Boolean(process.env.TMUX) || /^(screen|tmux)/.test(term))
    : undefined;
  // A terminal started from tmux inherits $TMUX, so the XTVERSION name takes precedence.
  const isInTmux =
    screen !== undefined &&
    (replies?.name ?? (process.env.TMUX ? "tmux" : term)).startsWith("tmux");
  const report = terminalReportFrom({
    wanted,
    screen,
    replies,
    isInTmux,
    tmux: isInTmux && asks ? queryTmux() : undefined,
    driverCellPx:
      (hasSixel(replies) || (asks && wanted === "sixel")) && !replies?.cellPx && !replies?.windowPx
        ? driverCellPx()
        : undefined,
  });
  return { ...report, typedAhead: replies?.typedAhead ?? "" };
}
