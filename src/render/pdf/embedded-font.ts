import { CAPITAL_HEIGHT_EM, FONT_FAMILY, glyphOf, type Glyph } from "../font.js";
import type { PdfObjects } from "./objects.js";
import { ASCENT_EM, DESCENT_EM, FONT_BOX_EM, trueTypeFile } from "./truetype.js";

/** A text needs a character that the bundled font cannot draw. */
export class MissingGlyph extends Error {}

/** A character map's limit on the entries of one section. */
const ENTRIES_PER_SECTION = 100;

const hex = (code: number): string => code.toString(16).padStart(4, "0");
const thousandths = (em: number): number => Math.round(1e5 * em) / 100;

/** The characters of the bundled font that a document uses, numbered from 1 as they turn up. */
export class EmbeddedFont {
  private readonly codes = new Map<string, string>();
  private readonly glyphs: Glyph[] = [{ advanceEm: 0.6, contours: [] }];

  /** The text as a PDF string. */
  encode(text: string): string {
    let encoded = "";
    for (const character of text) encoded += this.codes.get(character) ?? this.add(character);
    return `<${encoded}>`;
  }

  addTo(objects: PdfObjects, reference: string): void {
    const file = trueTypeFile(this.glyphs);
    const name = `/${this.subsetTag()}+${FONT_FAMILY.replaceAll(" ", "")}`;
    const descriptor = objects.addDictionary(
      `/Type/FontDescriptor/FontName${name}/Flags 4/ItalicAngle 0/StemV 80` +
        `/FontBBox[${FONT_BOX_EM.map(thousandths).join(" ")}]/CapHeight ${thousandths(CAPITAL_HEIGHT_EM)}` +
        `/Ascent ${thousandths(ASCENT_EM)}/Descent ${thousandths(DESCENT_EM)}` +
        `/FontFile2 ${objects.addStream(file, `/Length1 ${file.length}`)}`,
    );
    const widths = this.glyphs.map(({ advanceEm }) => thousandths(advanceEm));
    const glyphs = objects.addDictionary(
      `/Type/Font/Subtype/CIDFontType2/BaseFont${name}/FontDescriptor ${descriptor}/CIDToGIDMap/Identity` +
        `/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[0[${widths.join(" ")}]]`,
    );
    objects.addDictionary(
      `/Type/Font/Subtype/Type0/BaseFont${name}/Encoding/Identity-H/DescendantFonts[${glyphs}]` +
        `/ToUnicode ${objects.addStream(Buffer.from(this.characterMap()))}`,
      reference,
    );
  }

  private add(character: string): string {
    const glyph = glyphOf(character);
    if (!glyph) throw new MissingGlyph(character);
    const code = hex(this.glyphs.push(glyph) - 1);
    this.codes.set(character, code);
    return code;
  }

  /** Six capitals that differ between subsets, so that a paper with several figures does not mix their fonts up. */
  private subsetTag(): string {
    let hash = 0;
    for (const character of this.codes.keys())
      hash = (hash * 131 + (character.codePointAt(0) ?? 0)) % (26 ** 6 - 1);
    const letter = (place: number): number => 65 + (Math.floor(hash / 26 ** place) % 26);
    return String.fromCharCode(...[0, 1, 2, 3, 4, 5].map(letter));
  }

  /** From glyphs back to characters, so that text can be searched and copied. */
  private characterMap(): string {
    const entries = [...this.codes].map(
      ([character, code]) =>
        `<${code}> <${Buffer.from(character, "utf16le").swap16().toString("hex")}>`,
    );
    const sections: string[] = [];
    for (let first = 0; first < entries.length; first += ENTRIES_PER_SECTION) {
      const section = entries.slice(first, first + ENTRIES_PER_SECTION);
      sections.push(`${section.length} beginbfchar`, ...section, "endbfchar");
    }
    return [
      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
      "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
      "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
      "1 begincodespacerange <0000> <ffff> endcodespacerange",
      ...sections,
      "endcmap CMapName currentdict /CMap defineresource pop end end",
    ].join("\n");
  }
}
