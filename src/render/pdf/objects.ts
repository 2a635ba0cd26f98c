import type * as Zlib from "node:zlib";
import { lazyPackage } from "../../base/lazy.js";

const zlib = lazyPackage<typeof Zlib>("node:zlib");

/** The second line's high bytes tell other programs that the file is binary. */
const HEADER = "%PDF-1.5\n%\xe2\xe3\xcf\xd3\n";

/** The numbered objects of a PDF file, and the table that finds them (ISO 32000-1, section 7.5). */
export class PdfObjects {
  private readonly parts: Buffer[] = [];
  private readonly offsets: number[] = [];
  private byteLength = 0;

  constructor() {
    this.write(HEADER);
  }

  /** A reference to an object that is yet to be added. */
  reserve(): string {
    return `${this.offsets.push(0)} 0 R`;
  }

  /** Returns the reference to it. */
  addDictionary(entries: string, reference = this.reserve()): string {
    this.begin(reference, `<<${entries}>>\nendobj\n`);
    return reference;
  }

  addStream(data: Uint8Array, entries = ""): string {
    const reference = this.reserve();
    // Drawings are mostly digits, on which higher levels take longer and gain little.
    const packed = zlib().deflateSync(data, { level: 1 });
    this.begin(reference, `<<${entries}/Filter/FlateDecode/Length ${packed.length}>>\nstream\n`);
    this.write(packed);
    this.write("\nendstream\nendobj\n");
    return reference;
  }

  finish(catalogue: string, information: string): Buffer {
    const [size, start] = [this.offsets.length + 1, this.byteLength];
    const places = this.offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`);
    this.write(`xref\n0 ${size}\n0000000000 65535 f \n${places.join("")}`);
    this.write(`trailer\n<</Size ${size}/Root ${catalogue}/Info ${information}>>\n`);
    this.write(`startxref\n${start}\n%%EOF\n`);
    return Buffer.concat(this.parts);
  }

  private begin(reference: string, text: string): void {
    const number = parseInt(reference);
    this.offsets[number - 1] = this.byteLength;
    this.write(`${number} 0 obj\n${text}`);
  }

  private write(part: string | Buffer): void {
    const bytes = typeof part === "string" ? Buffer.from(part, "latin1") : part;
    this.parts.push(bytes);
    this.byteLength += bytes.length;
  }
}
