import { printable } from "../../base/text.js";
import type { Session } from "../../session/session.js";
import type { Keyboard } from "../terminal/full-screen.js";
import type { Key } from "../terminal/keys.js";

const POLL_MS = 100;

/**
 * Asks a [y/N] question. Only "y" or "yes" and Enter, typed after the question has appeared, mean
 * yes. Type-ahead is kept for the prompt.
 */
export function confirmAt(
  keyboard: Keyboard,
  { host, report }: Session,
  question: string,
): boolean {
  const unused: Key[] = [];
  report.clearProgress();
  keyboard.take();
  try {
    for (let keys; (keys = keyboard.read(POLL_MS)).length > 0;) unused.push(...keys);
    host.write(`${printable(question)} [y/N] `);
    for (let answer = ""; ; report.poll()) {
      const keys = keyboard.read(POLL_MS);
      for (let key; (key = keys.shift());) {
        if (key.name === "enter") {
          unused.push(...keys);
          return /^y(es)?$/i.test(answer.trim());
        }
        if (key.name === "escape" || key.name === "ctrl-d") return false;
        const typed = key.name === "text" ? (key.text ?? "").replace(/[^ -~]/g, "?") : "";
        const erases = key.name === "backspace" && answer !== "";
        answer = erases ? answer.slice(0, -1) : answer + typed;
        host.write(erases ? "\b \b" : typed);
      }
    }
  } finally {
    host.write("\n");
    keyboard.release(unused);
  }
}
