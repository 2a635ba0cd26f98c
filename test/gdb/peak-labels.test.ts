import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assignedAmong, parseLabel } from "../../src/gdb/peak-labels.js";

const SEEDED = { seed: 16, numRuns: 200 };

describe("a label", () => {
  it.each([
    ["A5N-H", null, 5, "A", ["N", "H"], false],
    ["T55HN-N", null, 55, "T", ["H", "N"], false],
    ["M-1N-H", null, -1, "M", ["N", "H"], false],
    ["H12N-H", null, 12, "H", ["N", "H"], false],
    ["P12", null, 12, "P", [], false],
    ["Gly 12", null, 12, "Gly", [], false],
    ["W40NE1-HE1", null, 40, "W", ["NE1", "HE1"], true],
    ["W40NE1", null, 40, "W", ["NE1"], true],
    ["N25ND2-HD21", null, 25, "N", ["ND2", "HD21"], true],
    ["A5CA-H6N-H", null, 5, "A", ["CA", "N", "H"], false],
    ["?-K6N-H", null, 6, "K", ["N", "H"], false],
    ["A5N-?", null, 5, "A", ["N"], false],
    ["B:G9N-H", "B", 9, "G", ["N", "H"], false],
    [" 5AlaH_ 5AlaN", null, 5, "Ala", ["H", "N"], false],
    ["-2SerH_-2SerN", null, -2, "Ser", ["H", "N"], false],
    ["B40TrpHe1_B40TrpNe1", "B", 40, "Trp", ["HE1", "NE1"], true],
    ["A.-1.GLY.H_A.-1.GLY.N", "A", -1, "GLY", ["H", "N"], false],
    ["NA:A.5-1..CA", "A", 4, null, ["CA"], false],
    ["5.HN_5.N", null, 5, null, ["H", "N"], false],
    ["12", null, 12, null, [], false],
    ["A5N-H_dummy_1", null, 5, "A", ["N", "H"], false],
    ["{29}H[57]_{29}N[58]", null, null, null, [], false],
    ["glucose-6-phosphate", null, null, null, [], false],
    ["3-hydroxybutyrate", null, null, null, [], false],
  ])("%s is parsed", (label, chain, residue, type, atoms, isSideChain) => {
    expect(parseLabel(label)).toMatchObject({ chain, residue, type, atoms, isSideChain });
  });

  it.each(
    "|*|?|?-?|?-?-?-?|None|none|nan_nan|None_dummy_0|?-?_dummy_3|(Null)|{}|peak12|peak12_2|?7|added_4".split(
      "|",
    ),
  )("%j is no assignment", (label) => expect(parseLabel(label)).toBeNull());

  it("has one site in every program's spelling, and another for a side chain or a repeat", () => {
    const types = [
      ["A", "Ala"],
      ["H", "His"],
      ["N", "Asn"],
      ["C", "Cys"],
      ["P", "Pro"],
      ["M", "Met"],
    ];
    fc.assert(
      fc.property(fc.integer({ min: -30, max: 2000 }), fc.constantFrom(...types), (n, [X, Xaa]) => {
        const site = (label: string) => parseLabel(label)?.site;
        const spellings = [
          `${X}${n}N-H`,
          `${X}${n}H-N`,
          `${X}${n}HN-N`,
          `${X}${n}`,
          `${Xaa}${n}N-${Xaa}${n}H`,
          `${n}${Xaa}H_${n}${Xaa}N`,
          `A.${n}.${Xaa.toUpperCase()}.N_A.${n}.${Xaa.toUpperCase()}.H`,
          `${n}.HN_${n}.N`,
        ];
        for (const label of spellings) expect(parseLabel(label)?.residue, label).toBe(n);
        expect(new Set(spellings.map(site)).size).toBe(1);
        const others = [
          `${X}${n}NE1-HE1`,
          `${X}${n + 1}N-H`,
          `${X}${n}CA-HA`,
          `${X}${n}N-H_2`,
          `${X}${n}N-H minor`,
        ];
        expect(new Set([spellings[0], ...others].map(site)).size).toBe(6);
      }),
      SEEDED,
    );
  });

  it("may be any text", () => {
    const text = fc.string({ unit: fc.constantFrom(..."AHN?-_.:5 1{}"), maxLength: 14 });
    fc.assert(
      fc.property(text, (label) => !Number.isNaN(parseLabel(label)?.residue)),
      SEEDED,
    );
  });
});

it.each([
  ["as picked", ["P1", "P2", "P3"], [null, null, null]],
  ["partly assigned", ["G12", "P2", "P3", "P12"], ["G12", null, null, "P12"]],
  ["renumbered after deletions", ["P2", "P4", "P5", "P6", "P7"], [null, null, null, null, null]],
  ["a protein in order", ["M1", "P2", "P3", "K4", "A5"], ["M1", "P2", "P3", "K4", "A5"]],
  ["only prolines", ["P19", "P37", "P38"], ["P19", "P37", "P38"]],
  ["one proline in its own row", [null, "P2", null], [null, "P2", null]],
  ["two among blanks", [null, "P2", "?-?", "P4"], [null, "P2", null, "P4"]],
])("rNMR's P<Index> is told from a proline: %s", (_, labels, assigned) => {
  expect(assignedAmong(labels)).toEqual(assigned);
});
