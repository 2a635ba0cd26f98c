// One page: npx vitest run test/docs/pages -t docs/peaks.md
import { describe, expect, it } from "vitest";
import { describeWith } from "../support/environment.js";
import { follow, lacking, untested } from "./examples.js";
import { PAGES, readPage, REFERENCE } from "./page.js";
import { brokenLinks, unknownNames } from "./references.js";

describe.each(PAGES)("%s", (path) => {
  const page = readPage(path);
  it("links to what exists", () => expect(brokenLinks(page)).toEqual([]));
  if (path === REFERENCE) return;
  it("names commands and options that exist", () => expect(unknownNames(page)).toEqual([]));
  it("has no block that goes untested", () => expect(untested(page)).toEqual([]));
  if (page.blocks.length > 0) it("can be followed", () => follow(page), 180_000);
  for (const block of page.blocks) {
    const need = lacking(block);
    if (need) describeWith(need, false, `the example at ${block.place}`, () => undefined);
  }
});
