import fc from "fast-check";
import { expect, it } from "vitest";
import { NO_ID, IdList } from "../../../src/gdb/id-list.js";
import { PersistentArray } from "../../../src/gdb/persistent-array.js";

it("a sparse array agrees with a Map, and its old versions stay as they were", () => {
  const index = fc.oneof(fc.nat(40), fc.nat(2 ** 31 - 1));
  fc.assert(
    fc.property(fc.array(index), (indices) => {
      const versions = [new PersistentArray<number>()];
      indices.forEach((at, step) => versions.push(versions[step].with(at, step)));
      versions.forEach((version, step) => {
        const model = new Map(indices.slice(0, step).map((at, value) => [at, value]));
        for (const at of indices) expect(version.get(at)).toBe(model.get(at));
      });
    }),
  );
});

it("an order agrees with an array under any edits", () => {
  const edit = fc.tuple(
    fc.constantFrom("append", "skip", "remove", "swap", "reverse"),
    fc.nat(),
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.nat(5), fc.array(edit, { maxLength: 30, size: "max" }), (length, edits) => {
      let [order, nextId] = [IdList.upTo(length), length];
      const model = Array.from({ length }, (_, id) => id);
      for (const [action, one, other] of edits) {
        const [a, b] = [one % model.length, other % model.length];
        if (action === "skip") nextId++;
        else if (action === "append") {
          model.push(nextId);
          order = order.append(nextId++);
        } else if (action === "reverse") {
          model.reverse();
          order = order.reversed();
        } else if (model.length === 0) continue;
        else if (action === "remove") order = order.remove(model.splice(a, 1)[0]);
        else {
          order = order.swap(model[a], model[b]);
          [model[a], model[b]] = [model[b], model[a]];
        }
        expect([[...order.ids()], order.first, order.last]).toEqual([
          model,
          model[0] ?? NO_ID,
          model.at(-1) ?? NO_ID,
        ]);
        expect(
          Array.from({ length: nextId + 1 }, (_, id) => id).filter((id) => order.has(id)),
        ).toEqual(model.toSorted((x, y) => x - y));
        for (const count of [-2, -1, 0, 1, 3])
          expect(model.map((id) => order.step(id, count))).toEqual(
            model.map((_, at) => model[at + count] ?? NO_ID),
          );
      }
    }),
    { numRuns: 200 },
  );
});
