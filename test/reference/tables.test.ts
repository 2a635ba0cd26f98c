import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dataPath, describeWithData, ROOT } from "../support/environment.js";
import { expectNear, startSession } from "../support/session.js";

const SIZES: Record<string, [rows: number, columns: number]> = {
  "protein_l_picked.tab": [63, 25],
  "protein_l_resaved.tab": [63, 25],
  "protein_l_nlinls.tab": [63, 25],
  "ddx4_subregion.tab": [4, 25],
  "gb3_assigned.tab": [53, 25],
  "ns3_shifts.tab": [1119, 4],
  "pales_couplings.tab": [3, 12],
  "talos_shifts.tab": [443, 4],
  "talos_pred.tab": [77, 11],
  "gb3_strip_shifts.tab": [9, 5],
  "1l2y_two_models.pdb": [150, 18],
  "1k0o.pdb": [3450 + 122, 18],
};

const original = (name: string) => readFileSync(dataPath(`tables/${name}`), "utf8");
const linesOf = (text: string, pattern: RegExp) =>
  text.split("\n").filter((line) => pattern.test(line));
const ROW = /^(?!REMARK|DATA|VARS|FORMAT|NULL)\s*\S/;

async function reading(name: string) {
  const session = await startSession();
  session.write(name, original(name));
  const table = session.run(
    `set t [gdbRead table -in ${name} ${name.endsWith(".pdb") ? "-pdb" : ""}]`,
  );
  const count = (condition: string) =>
    session.run(`llength [gdbSelect -from $t -inPlace -M -cond {${condition}}]`);
  return { ...session, table, count };
}

describeWithData("real tables", () => {
  it("are all listed here", () => {
    expect(readdirSync(dataPath("tables")).sort()).toEqual(
      [...Object.keys(SIZES), "README.md"].sort(),
    );
  });

  it.each(Object.keys(SIZES))("%s has its size, and survives writing and reading", async (name) => {
    const { run, read, table } = await reading(name);
    expect([table.length, table.columns.length]).toEqual(SIZES[name]);
    for (const copy of ["a.tab", "a.csv", "a.tsv", "a.json", `copy-${name}`])
      expect(run(`gdbWrite $t ${copy}; gdbRead table -in ${copy}`).rows()).toEqual(table.rows());
    run("gdbWrite [gdbRead table -in a.tab] b.tab");
    expect(read("b.tab")).toBe(read("a.tab"));

    const copy = read(`copy-${name}`);
    const same = (pattern: RegExp, tidy: (line: string) => string) =>
      expect(linesOf(copy, pattern).map(tidy)).toEqual(linesOf(original(name), pattern).map(tidy));
    same(/^(REMARK|DATA)/, (line) => line.trimEnd());
    // Word for word, but for the + that NMRDraw leaves out.
    if (name.endsWith(".tab"))
      same(ROW, (line) => line.replace(/ \+/g, " ").trim().split(/\s+/).join(" "));
    else same(/^(ATOM|HETATM|MODEL)/, (line) => line.trimEnd());
  });

  it.each(["protein_l_resaved.tab", "protein_l_nlinls.tab"])(
    "%s is written byte for byte",
    async (name) => {
      const { run, read } = await reading(name);
      run("gdbWrite $t a.tab");
      const pattern = new RegExp(`^VARS|^FORMAT|${ROW.source}`);
      expect(linesOf(read("a.tab"), pattern)).toEqual(linesOf(original(name), pattern));
    },
  );

  it("the picked peaks give the known answers", async () => {
    const { run, count, table } = await reading("protein_l_picked.tab");
    expect([count("HEIGHT > 3e7"), new Set(table.numbers("CLUSTID")).size]).toEqual([47, 61]);
    const near = run('gdbSelect -from $t -M -cond "near(X_PPM, 8.5, 0.1) && near(Y_PPM, 122, 4)"');
    expect([...near.numbers("INDEX")]).toEqual([14, 19, 21]);
    run(
      "for {set e [gdbFirst $t]} {$e} {set e [gdbNext $e]} {if {[gdbGet $e HEIGHT] > 3e7} {gdbSet $e ASS strong}}",
    );
    expect(count('ASS == "strong"')).toBe(47);
    expect(run("gdbSort $t >HEIGHT; gdbGet [gdbFirst $t] INDEX")).toBe("51");
  });

  it("TALOS and PALES files give theirs", async () => {
    const { count } = await reading("talos_pred.tab");
    expect(
      ["Strong", "Generous", "Warn", "Dyn", "None"].map((name) => count(`CLASS == "${name}"`)),
    ).toEqual([69, 1, 2, 3, 2]);
    expect(new Set((await reading("ns3_shifts.tab")).table.numbers("RESID")).size).toBe(182);
    expect(new Set((await reading("talos_shifts.tab")).table.numbers("RESID")).size).toBe(77);
    const pales = await reading("pales_couplings.tab");
    expect(pales.table.notes.filter((line: string) => line.startsWith("DATA")).length).toBe(33);
    expect(pales.run("gdbGet [gdbFirst $t] DD")).toBe("0.2215");
  });

  it("structures give their atoms, distances and angles", async () => {
    const clic = await reading("1k0o.pdb");
    const atoms = ["A", "B"].map((chain) =>
      clic.count(`RECORD == "ATOM" && CHAINNAME == "${chain}"`),
    );
    expect([...atoms, clic.count('RECORD == "HETATM"')]).toEqual([1771, 1679, 122]);

    const { run } = await reading("1l2y_two_models.pdb");
    run(
      "proc atom {name n} {gdbSelect -from $::t -inPlace -cond {$MODEL == 1 && $RESID == $n && $ATOMNAME eq $name}}",
    );
    expect(run("pdbCoords [gdbFirst $t]")).toEqual([-8.901, 4.127, -0.555]);
    expectNear(run("pdbDist [atom CA 1] [atom CA 2]"), 3.876, 0.0005);
    expectNear(run("pdbAngle [atom N 2] [atom CA 2] [atom C 2]"), 114.27, 0.005);
    for (const command of ["pdbAngle", "pdbDihedral"])
      expectNear(run(`${command} [atom C 1] [atom N 2] [atom CA 2] [atom C 2]`), -43.98, 0.005);
  });

  it("transfer-assignments.tcl gives GB3's labels to its shifted, shuffled peaks", async () => {
    const { run, write, table, heard } = await reading("gb3_assigned.tab");
    const peaks = table.rows().reverse();
    const moved = peaks.map(
      (peak: any, at: number) =>
        `?-? ${peak.Y_PPM + 0.03} ${peak.X_PPM + (at === 0 ? 1 : -0.004)}\n`,
    );
    write("new.list", `Assignment w1 w2\n\n${moved.join("")}`);
    run(
      `source ${join(ROOT, "macros/transfer-assignments.tcl")} -ref gb3_assigned.tab -in new.list -out out.tsv`,
    );
    expect(run("gdbRead table -in out.tsv").column("Assignment").values).toEqual(
      peaks.map((peak: any, at: number) => (at === 0 ? null : peak.ASS)),
    );
    expect(heard.output).toContain("labelled 52 of 53 peaks in out.tsv");
  });
});
