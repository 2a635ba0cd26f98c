/** Coordinates are whole numbers of this fraction of a pixel, which are quick to write. */
export const UNITS_PER_PX = 100;

const [SPACE, MINUS, ZERO, NEWLINE] = Buffer.from(" -0\n");
const [MOVE, LINE] = Buffer.from("ml");
/** Two numbers of up to ten digits, with signs, blanks and the operator. */
const MOST_VERTEX_BYTES = 26;

/** Returns the position after the number and its blank. */
function writeCoordinate(bytes: Uint8Array, at: number, valuePx: number): number {
  let rest = Math.round(valuePx * UNITS_PER_PX) | 0;
  if (rest < 0) {
    bytes[at++] = MINUS;
    rest = -rest;
  }
  for (let limit = 10; limit <= rest; limit *= 10) at++;
  const end = at + 1;
  do {
    const tens = (rest / 10) | 0;
    bytes[at--] = ZERO + rest - 10 * tens;
    rest = tens;
  } while (rest > 0);
  bytes[end] = SPACE;
  return end + 1;
}

/** The drawing operators of one page. */
export class PageContent {
  private bytes = Buffer.allocUnsafe(2 ** 16);
  private length = 0;

  write(operators: string): void {
    this.makeRoom(operators.length + 1);
    this.length += this.bytes.write(operators, this.length, "latin1");
    this.bytes[this.length++] = NEWLINE;
  }

  /** One line: x, y, x, y, … in pixels, from `start` and before `end`. */
  writePath(coordinates: Float64Array, start: number, end: number): void {
    this.makeRoom((MOST_VERTEX_BYTES * (end - start)) / 2);
    const { bytes } = this;
    let { length } = this;
    for (let at = start; at < end; at += 2) {
      length = writeCoordinate(bytes, length, coordinates[at]);
      length = writeCoordinate(bytes, length, coordinates[at + 1]);
      bytes[length++] = at === start ? MOVE : LINE;
      bytes[length++] = NEWLINE;
    }
    this.length = length;
  }

  /** What has been written. It holds until the next page is begun. */
  take(): Buffer {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + bytes));
  }
}
