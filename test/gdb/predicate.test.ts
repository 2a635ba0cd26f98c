import fc from "fast-check";
import { expect, it } from "vitest";
import { uniformSequence } from "../../src/math/random.js";
import { startSession } from "../support/session.js";

const random = uniformSequence(3);
const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)];
const ROWS = Array.from({ length: 1200 }, (_, id) => ({
  id,
  x: pick([-2.5, -1, 0, 0.1, 0.3, 1, 67]),
  n: pick([-3, 0, 1, 2, 67]),
  gappy: pick([null, 0, 0.5, 2]),
  ASS: pick(["G1", "g1", "67", "1.0", "(Null)"]),
  note: pick([null, "G1", "(Null)"]),
}));

async function withTables() {
  const session = await startSession();
  session.write("t.json", JSON.stringify(ROWS));
  session.run("set t [gdbRead table -in t.json]; set few [gdbSelect -from $t -M -cond {id < 40}]");
  return session;
}

const { test: expression } = fc.letrec<{ value: string; test: string }>((tie) => {
  const joined = (parts: "value" | "test", ...operators: string[]) =>
    fc
      .tuple(tie(parts), fc.constantFrom(...operators), tie(parts))
      .map((all) => `(${all.join(" ")})`);
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      {
        weight: 4,
        arbitrary: fc.constantFrom("r.x", "r.n", "r['x']", "0", "1", "0.3", "67", "-2"),
      },
      fc.constantFrom("r.gappy", "r.ASS", "r.note", "r.absent", "'67'", "'G1'", "null", "true"),
      joined("value", "+", "-", "*", "/", "%", "&&", "??"),
      fc
        .tuple(fc.constantFrom("abs", "sqrt", "floor"), tie("value"))
        .map(([f, a]) => `Math.${f}(${a})`),
      fc.tuple(tie("value"), tie("value")).map(([a, b]) => `Math.max(${a}, ${b})`),
    ),
    test: fc.oneof(
      { maxDepth: 2 },
      { weight: 3, arbitrary: joined("value", "<", "<=", ">", "==", "===", "!=", "!==") },
      joined("test", "&&", "||", "==="),
      tie("test").map((test) => `!${test}`),
      tie("value"),
    ),
  };
});

it("a predicate selects the rows that JavaScript itself would, compiled or not", async () => {
  const { run } = await withTables();
  const agrees = (source: string) =>
    expect([...run(`gdbSelect(t, ${source})`).numbers("id")], source).toEqual(
      structuredClone(ROWS)
        .filter((0, eval)(`(${source})`))
        .map(({ id }) => id),
    );
  fc.assert(
    fc.property(expression, (body) => void agrees(`(r) => ${body}`)),
    { numRuns: 250, seed: 1 },
  );
  [
    "r => r.ASS === 'G1' || r.ASS < '7'",
    "r => r.ASS == 67",
    "r => r.gappy < 1",
    "function (r) { return r.x > 0 }",
    "function (r) { r.x = 1; return r.x > 0 }",
    "function () { return arguments[0].n > 0 }",
    "({ x, n }) => x > n",
    "r => Object.values(r).includes('g1')",
    "r => ['x', 'n'].every((name) => r[name] > 0)",
    "r => eval('r.n') > 0",
    "r => r.hasOwnProperty('note')",
  ].forEach(agrees);
});

it("matches two tables alike by separate rows, by suffixes, and through a variable", async () => {
  const { run } = await withTables();
  const expected = ROWS.flatMap((a) =>
    ROWS.slice(0, 40).flatMap((b) => (Math.abs(a.x - b.n) <= 0.3 && a.ASS === b.ASS ? b.id : [])),
  );
  for (const test of [
    "(a, b) => Math.abs(a.x - b.n) <= 0.3 && a.ASS === b.ASS",
    "(r) => Math.abs(r.x_0 - r.n_1) <= 0.3 && r.ASS_0 === r.ASS_1",
    "((reach) => (a, b) => Math.abs(a.x - b.n) <= reach && a.ASS === b.ASS)(0.3)",
  ])
    expect([...run(`gdbSelect([t, few], ${test})`).numbers("id_1")]).toEqual(expected);
});

it("does not visit every pair of two long tables", async () => {
  const { run } = await startSession({ timeoutSeconds: 40 });
  run("const step = 7; const long = gdbSelect(Array.from({ length: 50000 }, (_, id) => ({ id })))");
  // The inner step is the one that counts.
  const matching = "((step, by) => gdbSelect([long, long], (a, b) => a.id === b.id + step * by.n))";
  expect(run(`${matching}(1, { n: 2 })`).length).toBe(49998);
});

it("a variable that changes, or is missing, acts as in any function", async () => {
  const { run, failure } = await withTables();
  expect(run("let seen = 0; gdbSelect(t, { cond: (r) => seen++ < 5 })").length).toBe(5);
  expect(failure("gdbSelect(t, (r) => r.x > limmit)").message).toContain("limmit");
});
