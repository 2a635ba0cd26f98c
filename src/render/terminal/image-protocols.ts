// Escape sequences of the kitty graphics protocol and of iTerm2's inline images. Both carry a PNG.
/** The kitty protocol's limit on the base64 data of one escape sequence. */
const KITTY_CHUNK_CHARACTERS = 4096;
const KITTY_PLACEHOLDER = "\u{10eeee}";
/** The combining marks by which kitty numbers rows and columns, as ranges of code points. */
const KITTY_MARK_RANGES = [
  [0x305, 0x305],
  [0x30d, 0x30e],
  [0x310, 0x310],
  [0x312, 0x312],
  [0x33d, 0x33f],
  [0x346, 0x346],
  [0x34a, 0x34c],
  [0x350, 0x352],
  [0x357, 0x357],
  [0x35b, 0x35b],
  [0x363, 0x36f],
  [0x483, 0x487],
  [0x592, 0x595],
  [0x597, 0x599],
  [0x59c, 0x5a1],
];
const KITTY_MARKS = KITTY_MARK_RANGES.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset)),
);

export const MAX_IMAGE_ROWS = KITTY_MARKS.length;

/** The terminal cells that an image covers. */
export interface CellArea {
  readonly columns: number;
  readonly rows: number;
}

/** tmux's passthrough: hands a sequence to the terminal outside tmux. */
export function throughTmux(sequence: string): string {
  return `\x1bPtmux;${sequence.replaceAll("\x1b", "\x1b\x1b")}\x1b\\`;
}

function kittyChunks(png: Buffer, keys: string): string[] {
  const data = png.toString("base64");
  const chunks: string[] = [];
  for (let start = 0; start < data.length; start += KITTY_CHUNK_CHARACTERS) {
    const end = start + KITTY_CHUNK_CHARACTERS;
    const control = `${start === 0 ? `a=T,f=100,${keys},` : ""}q=2,m=${end < data.length ? 1 : 0}`;
    chunks.push(`\x1b_G${control};${data.slice(start, end)}\x1b\\`);
  }
  return chunks;
}

/** An image with an id takes the place of the last one with that id, and leaves the cursor alone. */
export function kittyImage(png: Buffer, { columns, rows }: CellArea, id?: number): string {
  return kittyChunks(
    png,
    `${id === undefined ? "" : `i=${id},p=1,C=1,`}c=${columns},r=${rows}`,
  ).join("");
}

export function kittyRemoval(id: number): string {
  return `\x1b_Ga=d,d=I,i=${id},q=2\x1b\\`;
}

/**
 * Under tmux the image is placed by kitty's Unicode placeholders, which scroll and redraw like any text.
 * Their colour, 1 to 255, is the image's id; a cell without marks continues the one to its left.
 */
export function kittyImageUnderTmux(png: Buffer, { columns, rows }: CellArea, id: number): string {
  const upload = kittyChunks(png, `U=1,i=${id},c=${columns},r=${rows}`).map(throughTmux).join("");
  const lines = KITTY_MARKS.slice(0, rows).map(
    (rowMark) =>
      `\x1b[38;5;${id}m${KITTY_PLACEHOLDER}${rowMark}${KITTY_MARKS[0]}${KITTY_PLACEHOLDER.repeat(columns - 1)}\x1b[39m`,
  );
  return upload + lines.join("\n");
}

export function itermImage(png: Buffer, { columns, rows }: CellArea): string {
  return `\x1b]1337;File=inline=1;size=${png.length};width=${columns};height=${rows}:${png.toString("base64")}\x07`;
}
