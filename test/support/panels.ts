import { TWO_PEAKS } from "./pictures.js";
import type { TerminalOptions } from "./terminal.js";
import { consoleWith, mouse } from "./viewer.js";

/** A console of 80 × 24, on which things can be found and clicked by their text. */
export async function panelConsole(
  lines: readonly string[] = TWO_PEAKS,
  options: TerminalOptions = {},
) {
  const terminal = await consoleWith(lines, { columns: 80, rows: 24, ...options });
  const spotOf = (wanted: string) => {
    const rows = terminal.text().split("\n");
    const y = rows.findIndex((row) => row.includes(wanted));
    return { x: rows[y].indexOf(wanted), y };
  };
  return {
    ...terminal,
    spotOf,
    async press(keys: string, sign: string) {
      terminal.type(keys);
      await terminal.sees(sign);
    },
    async click(wanted: string, keys = "") {
      await terminal.sees(wanted);
      terminal.type(mouse.click(spotOf(wanted)) + keys);
    },
  };
}
