import { describe, expect, it } from "vitest";
import { startSession } from "../../support/session.js";
import { SHIFTS, tableOf } from "../../support/tables.js";

async function withPeaks() {
  const session = await startSession();
  session.run("simulate -shape {128 256} -peaks 8\nset p [pa]; set e [gdbFirst $p]");
  const picture = () => (session.run("plot -out now.svg"), session.read("now.svg"));
  const labels = () => session.run("peakList").column("Assignment").values;
  return { ...session, picture, labels };
}

describe("an edit of the peak list", () => {
  it.each([
    "gdbSet $e Assignment Trp41",
    "gdbSet $e w2 [expr [gdbGet $e w2] + 0.1]",
    "gdbDestroy $e",
    "gdbDestroy $p",
    "gdbSet [gdbCreate entry -parent $p] {w1 w2} {118 8}",
  ])("shows in the plot, and is undone and redone: %s", async (edit) => {
    const { run, picture } = await withPeaks();
    const before = picture();
    run(edit);
    const after = picture();
    expect(after).not.toBe(before);
    run("ud");
    expect([picture(), run("gdbGet $e Assignment")]).toEqual([before, "(Null)"]);
    run("rd");
    expect(picture()).toBe(after);
  });

  it("is seen by other commands and through both languages' variables", async () => {
    const { run, read } = await withPeaks();
    run(
      'const q = peakList(); gdbSet(gdbFirst(q), "Assignment", "Trp41")\nexportPeaks a.csv; gdbWrite $p b.csv',
    );
    expect(read("a.csv")).toContain("Trp41");
    expect([read("b.csv"), run("set p").row(0).Assignment]).toEqual([read("a.csv"), "Trp41"]);
  });

  it("by a loop is one undo step, however long", async () => {
    const { run, labels } = await withPeaks();
    run(
      "gdbSet $e Assignment first\nfor {set i 0} {$i < 300} {incr i} {gdbSet $e Assignment n$i}\nud",
    );
    expect(labels()[0]).toBe("first");
    run("ud; ud");
    expect(labels()).toEqual([]);
  });

  it("is undone by itself within a line", async () => {
    const { run, labels } = await withPeaks();
    run("gdbSet $e Assignment a; gdbSet $e Assignment b; ud");
    expect(labels()[0]).toBe("a");
  });

  it("may add an empty row, but not take away a column that the plot needs", async () => {
    const { run, failure, picture } = await withPeaks();
    const before = picture();
    for (const edit of ["gdbDestroy [gdbFind $p w2]", "gdbSetInfo [gdbFind $p w2] -name H"])
      expect(failure(edit).message).toBe("the peak list needs numbers in a column w2");
    run("gdbCreate entry -parent $p");
    expect(picture()).toBe(before);
  });

  it("that has since been replaced changes a copy, and says so", async () => {
    const { run, labels, heard } = await withPeaks();
    run("pa\ngdbSet $e Assignment old");
    expect(labels()[0]).toBeNull();
    expect(heard.messages).toContain("another command has replaced this peak list");
  });

  it("is not lost by reusing its variable for -result", async () => {
    const { run, labels } = await withPeaks();
    expect(run("gdbSelect -from $p -cond {$Index == 1} -result p").length).toBe(1);
    expect(labels().length).toBeGreaterThan(1);
  });
});

it("an edit of the ROI table shows in the plot, is used by rSum, and is undone", async () => {
  const { run, picture, failure } = await withPeaks();
  run("rn -w1 {124 114} -w2 {9 8}; set r [gdbFirst [roiTable]]");
  const before = picture();
  run("gdbSet $r {Name w2_upfield} {3-HB 8.5}");
  expect(picture()).toContain("3-HB");
  expect(run("rSum").names).toContain("3-HB");
  run("ud; ud");
  expect([picture(), run("gdbGet $r w2_upfield")]).toEqual([before, "8"]);
  expect(failure("gdbDestroy [gdbFind [roiTable] Name]").message).toContain(
    "the ROI table needs text",
  );
  run("gdbCreate entry -parent [roiTable]");
  expect(picture()).toBe(before);
});

it("a peak list and an ROI table can be started by hand", async () => {
  const { run, picture } = await withPeaks();
  run("pDel; pv off; gdbSet [gdbCreate entry -parent [peakList]] {w1 w2 Assignment} {118 8 Trp41}");
  run(
    'gdbAppend([{Name: "Glc", w2_downfield: 9, w2_upfield: 8, w1_downfield: 124, w1_upfield: 114}], roiTable)',
  );
  expect(picture()).toMatch(/Trp41/);
  expect(picture()).toMatch(/Glc/);
});

it("a table that JavaScript puts into a variable replaces an equal one in Tcl", async () => {
  const { run, labels } = await withPeaks();
  run("p = pa()\ngdbSet [gdbFirst $p] Assignment new");
  expect(labels()[0]).toBe("new");
});

it("any returned table can be sorted, edited and written as NMRPipe's", async () => {
  const { run } = await withPeaks();
  run("set f [fs]; gdbSet [gdbFirst $f] Name other; gdbSort $p >Height; gdbWrite $p p.tab");
  expect([run("set f").row(0).Name, run("fs").row(0).Name === "other"]).toEqual(["other", false]);
  expect(run("gdbRead table -in p.tab").rows()).toEqual(run("peakList").rows());
});

it("a failed macro leaves the tables as they were", async () => {
  const { write, failure, run, labels } = await withPeaks();
  write("m.tcl", "gdbSet $e Assignment x\nset made [gdbCreate table]\nerror stop");
  expect(failure("source m.tcl").message).toBe("stop");
  expect([labels()[0], run("gdbCheck $made"), run("gdbFirst .")]).toEqual([null, 0, 0]);
});

it("what the root holds survives a workspace, under handles of its own", async () => {
  const { run, call, failure } = await startSession();
  call("gdbWrite", tableOf(SHIFTS), "shifts.tab");
  const before = run("gdbRead table -in shifts.tab -name shifts");
  const entry = run("gdbFirst [gdbFind . shifts]");
  run("ws a.nmrw; wl a.nmrw");
  expect(run("gdbFind . shifts").toPlain()).toEqual(before.toPlain());
  expect(failure(`gdbNext ${entry}`).message).toContain("stale");
});
