// The character classes of `string is` and of regular expressions, as the insides of a JavaScript `[...]`.
const SOURCES = {
  alnum: "\\p{L}\\p{Nd}",
  alpha: "\\p{L}",
  ascii: "\\0-\\x7f",
  blank: " \\t",
  control: "\\p{Cc}\\p{Cf}\\p{Co}",
  digit: "\\p{Nd}",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Ll}",
  print: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Z}",
  punct: "\\p{P}",
  space: "\\s\\x85\\u180e\\u200b\\u2060",
  upper: "\\p{Lu}",
  wordchar: "\\p{L}\\p{Nd}\\p{Pc}",
  xdigit: "\\da-fA-F",
} as const;

export type CharacterClass = keyof typeof SOURCES;

const outsiders: Partial<Record<CharacterClass, RegExp>> = {};

export function isCharacterClass(name: string): name is CharacterClass {
  return Object.hasOwn(SOURCES, name);
}

/** The position of the first character that is not of the class, or -1. */
export function firstOutside(name: CharacterClass, text: string): number {
  return text.search((outsiders[name] ??= new RegExp(`[^${SOURCES[name]}]`, "u")));
}

export function isOfClass(name: CharacterClass, character: string): boolean {
  return character !== "" && firstOutside(name, character) < 0;
}
