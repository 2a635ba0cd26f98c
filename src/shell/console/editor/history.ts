import { appendFileSync, existsSync, readFileSync, renameSync } from "node:fs";

const FORMAT_VERSION = 1;
const MAX_LINES = 5000;

function parseLine(line: string): string[] {
  try {
    const { v: version, line: text } = JSON.parse(line) as { v?: unknown; line?: unknown };
    return version === FORMAT_VERSION && typeof text === "string" ? [text] : [];
  } catch {
    return [];
  }
}

const formatLine = (line: string): string => `${JSON.stringify({ v: FORMAT_VERSION, line })}\n`;

/** Lines typed in this and earlier consoles, oldest first. Consoles only append, so several can share the file. */
export class History {
  readonly lines: string[] = [];

  /** Without a usable file, the history lasts as long as the console. */
  constructor(private readonly path: string | undefined) {
    this.withFile((file) => {
      const [older, newer] = [`${file}.old`, file].map((name) =>
        existsSync(name) ? readFileSync(name, "utf8").split("\n").flatMap(parseLine) : [],
      );
      this.lines.push(...[...older, ...newer].slice(-MAX_LINES));
      // Rotate by renaming: rewriting the file would lose lines that another console appends
      // meanwhile.
      if (newer.length >= MAX_LINES) renameSync(file, `${file}.old`);
    });
  }

  add(line: string): void {
    if (line.trim() === "" || line === this.lines.at(-1)) return;
    this.lines.push(line);
    this.withFile((file) => appendFileSync(file, formatLine(line), { mode: 0o600 }));
  }

  /** The index of the nearest line after (1) or before (−1) `from` for which `accepts` is true. */
  find(from: number, direction: 1 | -1, accepts: (line: string) => boolean): number | undefined {
    for (let at = from + direction; at >= 0 && at < this.lines.length; at += direction)
      if (accepts(this.lines[at])) return at;
    return undefined;
  }

  private withFile(use: (path: string) => void): void {
    try {
      if (this.path !== undefined) use(this.path);
    } catch {
      // The file cannot be used. The log has every line in any case.
    }
  }
}
