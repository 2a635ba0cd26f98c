// Decodes terminal input: keys, SGR mouse reports, bracketed paste and replies to queries.
/* eslint-disable no-control-regex */

import type { Size } from "../../render/scene.js";

export interface Mouse {
  readonly action: "press" | "release" | "move" | "wheel-up" | "wheel-down";
  readonly button?: "left" | "middle" | "right";
  /** The centre of the cell or pixel, counted from the top left. */
  readonly x: number;
  readonly y: number;
}

/**
 * An input event: typed or pasted text, or a key by a name such as `left`, `ctrl-a` or `alt-b`.
 * Other events: `mouse` and `resize`; the terminal's replies `shown` (DSR), `cell-size` (XTWINOPS),
 * `sixel-limit` (XTSMGRAPHICS) and `pixel-mouse` (DECRPM); the X11 window's `opened`, `shown` and
 * `closed`; and `released`, which ends the keys that the main thread forwards.
 */
export type Key = (
  | { readonly name: string; readonly text?: undefined }
  | { readonly name: "text" | "paste"; readonly text: string }
) & {
  readonly mouse?: Mouse;
  readonly cellPx?: Size;
  readonly sizePx?: Size;
  readonly reason?: string;
};

/** After this long, a lone escape byte is the Esc key. */
export const ESCAPE_WAIT_MS = 100;

/** Bracketed paste (mode 2004) encloses pasted text in these. */
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

const CONTROL_NAMES: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\b": "backspace",
};
/** By the final byte of a CSI or SS3 sequence. */
const LETTER_NAMES: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  Z: "shift-tab",
};
/** By the number n in `CSI n ~`. */
const TILDE_NAMES: Readonly<Record<string, string>> = {
  1: "home",
  7: "home",
  4: "end",
  8: "end",
  3: "delete",
  5: "pageup",
  6: "pagedown",
};

/** DCS, APC and OSC replies to the start-up queries. Those that arrive late are discarded. */
const STRING_REPLY = /^\x1b(?:P>\||_G|\]\d)[^\x07\x1b]*(?:\x07|\x1b\\)/;
const CSI_OR_SS3 = /^\x1b(?:\[([0-?]*)[ -/]*|O)([@-~])/;
/** The start of an escape sequence whose end has not been read yet. */
const UNFINISHED = /^\x1b(?:\[[ -?]*|O|[P_\]]|P>|(?:P>\||_G|\]\d)[^\x07\x1b]*\x1b?)?$/;

function controlName(character: string): string {
  return (
    CONTROL_NAMES[character] ??
    (character < " " ? `ctrl-${String.fromCharCode(character.charCodeAt(0) + 96)}` : character)
  );
}

/**
 * Decodes the SGR mouse report `CSI < code ; column ; row M` (`m` for a release), counted from 1.
 * The low two bits of `code` are the button; 32 adds motion, 64 the wheel, 128 buttons 8 to 11.
 */
function decodeSgrMouse(
  [code, column, row]: readonly number[],
  isRelease: boolean,
): Mouse | undefined {
  const place = { x: column - 0.5, y: row - 0.5 };
  if (!Number.isFinite(code + column + row) || code & 128) return undefined;
  if (code & 64)
    return code & 2 ? undefined : { action: code & 1 ? "wheel-down" : "wheel-up", ...place };
  const button = (["left", "middle", "right"] as const).at(code & 3);
  return { action: code & 32 ? "move" : isRelease ? "release" : "press", button, ...place };
}

/** The event for a CSI or SS3 sequence. Undefined for one that nmrsh does not use. */
function sequenceKey(parameters: string, final: string): Key | undefined {
  const numbers = parameters.replace(/^[<?]/, "").split(";").map(Number);
  const [code, second, third] = numbers;
  if (parameters.startsWith("<")) {
    const mouse = decodeSgrMouse(numbers, final === "m");
    return mouse && { name: "mouse", mouse };
  }
  if (parameters.startsWith("?") && final === "S")
    return code === 2 && second === 0 && third > 0 && numbers[3] > 0
      ? { name: "sixel-limit", sizePx: { width: third, height: numbers[3] } }
      : undefined;
  if (parameters.startsWith("?"))
    return final === "y" && code === 1016 && second === 1 ? { name: "pixel-mouse" } : undefined;
  if (final === "n") return { name: "shown" };
  if (final === "t")
    return code === 6 && second >= 4 && third >= 2 && second + third < 500
      ? { name: "cell-size", cellPx: { width: third, height: second } }
      : undefined;
  // A key's second parameter is its modifier: 2 is Shift, and Alt, Ctrl and combinations are
  // higher.
  const name = (final === "~" ? TILDE_NAMES[code] : LETTER_NAMES[final]) as string | undefined;
  if (name === undefined || !(second > 1) || !/^(left|right|up|down)$/.test(name))
    return name === undefined ? undefined : { name };
  return {
    name: `${second === 2 ? "shift" : name === "left" || name === "right" ? "word" : "fine"}-${name}`,
  };
}

/** Strips control and bidirectional formatting characters, and copied prompts, from pasted text. */
function cleanPaste(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, "")
    .replace(/^ *(nmrsh|\.\.\.)> ?/gm, "");
}

/** Decodes terminal input into `Key` events. An escape sequence may be split between reads. */
export class KeyDecoder {
  private pending = "";

  /** Whether the last bytes may be the start of a sequence, or else the Esc key. */
  get isWaiting(): boolean {
    return this.pending !== "" && !this.pending.startsWith(PASTE_START);
  }

  decode(input: string): Key[] {
    this.pending += input;
    const keys: Key[] = [];
    while (this.pending !== "" && !UNFINISHED.test(this.pending)) {
      if (this.pending.startsWith(PASTE_START) && !this.pending.includes(PASTE_END)) break;
      const key = this.next();
      if (key) keys.push(key);
    }
    return keys;
  }

  /** Gives up waiting for the rest of a sequence. */
  flush(): Key[] {
    const keys = this.pending === "\x1b" ? [{ name: "escape" }] : [];
    this.pending = "";
    return keys;
  }

  private take(length: number): string {
    const taken = this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    return taken;
  }

  private next(): Key | undefined {
    const { pending } = this;
    if (pending.startsWith(PASTE_START)) {
      const pasted = this.take(pending.indexOf(PASTE_END) + PASTE_END.length);
      return {
        name: "paste",
        text: cleanPaste(pasted.slice(PASTE_START.length, -PASTE_END.length)),
      };
    }
    const reply = STRING_REPLY.exec(pending);
    const sequence = CSI_OR_SS3.exec(pending);
    const matched = reply ?? sequence;
    if (matched) {
      this.take(matched[0].length);
      return sequence ? sequenceKey(sequence[1] ?? "", sequence[2]) : undefined;
    }
    if (pending.startsWith("\x1b\x1b")) {
      this.take(1);
      return { name: "escape" };
    }
    if (pending.startsWith("\x1b")) return { name: `alt-${controlName(this.take(2)[1])}` };
    const text = /^[^\x00-\x1f\x7f-\x9f]+/.exec(pending)?.[0];
    if (text !== undefined) return { name: "text", text: this.take(text.length) };
    return { name: controlName(this.take(pending.startsWith("\r\n") ? 2 : 1)[0]) };
  }
}
