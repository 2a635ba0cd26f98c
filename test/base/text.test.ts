import cliTruncate from "cli-truncate";
import fc from "fast-check";
import stringWidth from "string-width";
import { expect, it } from "vitest";
import wrapAnsi from "wrap-ansi";
import { displayWidth, printable, quoted, truncate, wrap } from "../../src/base/text.js";

it("gives each printable character the width that string-width does", () => {
  const SOFT_HYPHEN = "\u00ad";
  const differing = Array.from({ length: 0x3100 }, (_, code) => String.fromCharCode(code))
    .filter((character) => printable(character) === character)
    .filter((character) => displayWidth(character) !== stringWidth(character));
  expect(differing).toEqual([SOFT_HYPHEN]);
});

it("cuts and wraps narrow text as the libraries do", () => {
  const word = fc.string({ unit: fc.constantFrom(..."ab.µδ─"), minLength: 1 });
  fc.assert(
    fc.property(fc.array(word), fc.integer({ min: 1, max: 30 }), (words, width) => {
      const text = words.join(" ");
      expect(truncate(text, width)).toBe(cliTruncate(text, width));
      expect(wrap(text, width)).toEqual(wrapAnsi(text, width).split("\n"));
    }),
  );
});

it("counts two cells for a wide character and none for a combining accent", () => {
  expect(["峰峰", "e\u0301", "👨‍👩‍👧"].map(displayWidth)).toEqual([4, 1, 2]);
  expect([0, 1, 4, 5, 8].map((width) => truncate("峰峰峰峰", width))).toEqual([
    "",
    "…",
    "峰…",
    "峰峰…",
    "峰峰峰峰",
  ]);
  expect(wrap("峰峰 峰 峰峰峰峰峰", 7)).toEqual(["峰峰 峰", "峰峰峰峰峰"]);
});

it("spells out control characters beside wide ones", () => {
  expect(quoted("峰\x1b[2J\u202e")).toBe('"峰\\x1b[2J\\u202e"');
});

it("measures, cuts and wraps 200,000 wide characters without a quadratic wait", () => {
  const text = "峰".repeat(200_000);
  expect(displayWidth(text)).toBe(400_000);
  expect(truncate(text, 5)).toBe("峰峰…");
  expect(wrap(text, 80).join("") === text).toBe(true);
});
