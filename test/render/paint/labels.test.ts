import { expect, it } from "vitest";
import { textWidthPx } from "../../../src/render/font.js";
import { startSession } from "../../support/session.js";

/** The boxes around the capitals of the centred texts that match. */
function boxesIn(svg: string, wanted: RegExp) {
  const texts = svg.matchAll(/<text x="(.+?)" y="(.+?)" [^>]*font-size="(.+?)"[^>]*>(.*?)</g);
  return [...texts]
    .filter((match) => wanted.test(match[4]))
    .map(([, x, y, size, text]) => {
      const half = textWidthPx(text, +size) / 2;
      return { text, left: +x - half, right: +x + half, top: +y - 0.7 * +size, bottom: +y };
    });
}

it("the names of ROIs overlap neither each other nor peak labels", async () => {
  const { run, call, read, heard } = await startSession();
  const peaks = run("simulate -shape {128 256} -peaks 20; pa").rows();
  const { w1, w2 } = peaks[10];
  for (let at = 0; at < 8; at++)
    call("rn", `Name${at}`, { w1: [w1 + 0.3, w1 - 0.3], w2: [w2 + 0.02 + at / 1000, w2 - 0.02] });
  run("plot -out a.svg -width 120mm");
  const boxes = boxesIn(read("a.svg"), /^(#|Name)\d+$/);
  const clashes = boxes.flatMap((a, at) =>
    boxes
      .slice(0, at)
      .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
      .map((b) => `${a.text} ${b.text}`),
  );
  expect(clashes).toEqual([]);
  expect(boxes.filter(({ text }) => text.startsWith("Name"))).toHaveLength(5);
  expect(heard.messages).toContain(`${peaks.length + 8 - boxes.length} labels found no room`);
});

it("a label's offset is counted in characters", async () => {
  const { run, read } = await startSession();
  run("simulate -shape {64 128} -peaks 1; pa; pp -labelPosition right");
  const [near, far] = [1, 3].map((offset) => {
    run(`pp -labelOffset ${offset}; plot -out a.svg`);
    return boxesIn(read("a.svg"), /^#1$/)[0];
  });
  const digitPx = textWidthPx("1", (near.bottom - near.top) / 0.7);
  expect((far.left - near.left) / digitPx).toBeCloseTo(2, 0);
  expect(far.top).toBe(near.top);
});
