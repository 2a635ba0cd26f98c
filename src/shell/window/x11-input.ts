// Translates X11 key and pointer events into the `Key` events that a terminal gives.
import type { Key } from "../terminal/keys.js";
import type { XEvent } from "./x11-types.js";

/** Bits of an event's state: Shift, Lock, Control, and as usually mapped Mod1, Mod2 and Mod5. */
const MODIFIER = { shift: 1, capsLock: 2, control: 4, alt: 8, numLock: 16, altGr: 128 } as const;
/** A keypad keysym (KP_Multiply to KP_9) minus this is its ASCII code. */
const KEYPAD_OFFSET = 0xff80;
/** A Unicode keysym minus this is its code point. */
const UNICODE_OFFSET = 0x1000000;

/** By keysym. */
const KEY_NAMES: Readonly<Record<number, string>> = {
  0xff08: "backspace",
  0xff09: "tab",
  0xff0d: "enter",
  0xff8d: "enter",
  0xff1b: "escape",
  0xff50: "home",
  0xff51: "left",
  0xff52: "up",
  0xff53: "right",
  0xff54: "down",
  0xff55: "pageup",
  0xff56: "pagedown",
  0xff57: "end",
  0xffff: "delete",
};

function characterOf(keysym: number): string | undefined {
  if ((keysym >= 0x20 && keysym < 0x7f) || (keysym >= 0xa0 && keysym <= 0xff))
    return String.fromCharCode(keysym);
  if (keysym >= 0xffaa && keysym <= 0xffb9) return String.fromCharCode(keysym - KEYPAD_OFFSET);
  return keysym >= UNICODE_OFFSET + 0xa0 && keysym <= UNICODE_OFFSET + 0x10ffff
    ? String.fromCodePoint(keysym - UNICODE_OFFSET)
    : undefined;
}

/**
 * `keysyms` are those of one keycode: plain and shifted, the same for a second group, then with
 * AltGr.
 */
export function keyOf(keysyms: readonly number[], modifiers: number): Key | undefined {
  const has = (name: keyof typeof MODIFIER): boolean => (modifiers & MODIFIER[name]) !== 0;
  const name = KEY_NAMES[keysyms[0]] as string | undefined;
  if (name !== undefined) {
    const isSideways = name === "left" || name === "right";
    if (!isSideways && name !== "up" && name !== "down") return { name };
    return {
      name: has("shift")
        ? `shift-${name}`
        : has("control") || has("alt")
          ? `${isSideways ? "word" : "fine"}-${name}`
          : name,
    };
  }
  const first = has("altGr") && keysyms[4] ? 4 : 0;
  const isLetter = /^[a-z]$/.test(characterOf(keysyms[first]) ?? "");
  const isKeypad = keysyms[first + 1] >= KEYPAD_OFFSET && keysyms[first + 1] <= 0xffb9;
  const isShifted =
    has("shift") !== ((isLetter && has("capsLock")) || (isKeypad && has("numLock")));
  const text = characterOf((isShifted && keysyms[first + 1]) || keysyms[first]);
  if (text === undefined) return undefined;
  return has("control")
    ? { name: `ctrl-${text.toLowerCase()}` }
    : has("alt")
      ? { name: `alt-${text}` }
      : { name: "text", text };
}

/** For MotionNotify, ButtonPress and ButtonRelease. Buttons 4 and 5 are the wheel. */
export function mouseKeyOf({ name, keycode, x, y }: XEvent): Key | undefined {
  const position = { x: x + 0.5, y: y + 0.5 };
  if (name === "MotionNotify") return { name: "mouse", mouse: { action: "move", ...position } };
  const isPress = name === "ButtonPress";
  if (keycode === 4 || keycode === 5)
    return isPress
      ? { name: "mouse", mouse: { action: keycode === 4 ? "wheel-up" : "wheel-down", ...position } }
      : undefined;
  const button = (["left", "middle", "right"] as const).at(keycode - 1);
  return (
    button && {
      name: "mouse",
      mouse: { action: isPress ? "press" : "release", button, ...position },
    }
  );
}
