import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { UserError } from "../../../src/base/errors.js";
import { openFile } from "../../../src/session/files/disk.js";
import { headingOf, readStored, writeFrame } from "../../../src/session/store/frames.js";
import { GraphWriter } from "../../../src/session/store/graph.js";
import { contentOf, startEngine } from "../../support/engine.js";
import { ROOT, scratchFolder } from "../../support/environment.js";
import { filesIn } from "../../support/session.js";

/** project/ holds a.ft2 and the workspace; b.ft2 lies outside. */
async function saved() {
  const root = filesIn(scratchFolder());
  mkdirSync(root.path("project"));
  const first = await startEngine({ workingFolder: root.path("project") });
  first.run(`simulate -shape {32 64} -peaks 3; specWrite a.ft2; simulate -shape {32 64} -peaks 4 -seed 2; specWrite ../b.ft2; fc
    fo ../b.ft2 a.ft2; ct -clevel 9; ra; zi
    set peaks [pa]
    const own = gdbSelect({from: peaks, name: "copy"})
    ws w.nmrw`);
  const openIn = (folder = "project") => startEngine({ workingFolder: root.path(folder) });
  return { ...first, root, openIn };
}

/** Changes the nodes of a workspace as a person could by hand, with a fitting checksum. */
function edited(bytes: Buffer, change: (nodes: any[]) => void) {
  const [heading, lengths, json] = bytes.toString("latin1").split("\n");
  const blobs = bytes.subarray(heading.length + lengths.length + json.length + 3);
  const content = JSON.parse(Buffer.from(json, "latin1").toString());
  change(content.nodes);
  const body = Buffer.from(`${JSON.stringify(content)}\n`);
  const sum = crc32(Buffer.concat([body, blobs]));
  return Buffer.concat([
    Buffer.from(`${heading}\n${body.length} ${blobs.length} ${sum}\n`),
    body,
    blobs,
  ]);
}

const setField = (key: string, value: unknown) => (nodes: any[]) => {
  for (const [kind, items] of nodes)
    if (kind === "record" && items.indexOf(key) % 2 === 0) items[items.indexOf(key) + 1] = value;
};

it("any plain data comes back as it was, and what was shared is shared", () => {
  const path = join(scratchFolder(), "data");
  const format = { name: "sample", version: 1 };
  const arrays = fc.oneof(fc.float64Array(), fc.float32Array(), fc.uint8Array(), fc.int32Array());
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    stringUnit: "binary",
    key: fc.constantFrom("a", "__proto__", ""),
  });
  fc.assert(
    fc.property(anything, arrays, (value, array) => {
      const pieces: any[] = [headingOf(format)];
      const graph = new GraphWriter([]);
      for (const root of [[value], [value, array, array]])
        writeFrame(graph.add(root), (piece) => pieces.push(piece));
      writeFileSync(path, Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
      const back: any = readStored(openFile(path), format, (reader, root) => reader.value(root));
      expect(back).toEqual([value, array, array]);
      expect(back[1]).toBe(back[2]);
    }),
  );
});

it("opens after its folder has moved, with or without the data outside it", async () => {
  const { engine, root, openIn } = await saved();
  const original = contentOf(engine);
  mkdirSync(root.path("deep"));
  renameSync(root.path("project"), root.path("deep/project"));
  const alone = await openIn("deep");
  alone.run("wl project/w.nmrw");
  expect(alone.run("fs").column("Name").values).toEqual(["b.ft2", "a.ft2"]);
  renameSync(root.path("b.ft2"), root.path("deep/b.ft2"));
  const together = await openIn("deep/project");
  together.run("wl w.nmrw");
  expect(contentOf(together.engine)).toEqual(original);
  expect(
    together.run(
      "gdbSet [gdbFirst $peaks] Assignment G1\n[peakList().rows()[0].Assignment, own.length]",
    ),
  ).toEqual(["G1", 3]);
  together.run("ud; ud");
  expect(together.run("fs").length).toBe(0);
});

it("names a missing and a changed spectrum, and loads the rest with their peaks", async () => {
  const { root, openIn } = await saved();
  cpSync(root.path("b.ft2"), root.path("project/a.ft2"));
  const { run, heard } = await openIn();
  run("wl w.nmrw");
  expect(heard.messages).toContain(
    "a.ft2 is left out: a.ft2 has changed since the workspace was saved",
  );
  expect([run("specInfo").name, run("gdbFind . a.ft2").length, run("roiTable").length]).toEqual([
    "b.ft2",
    3,
    3,
  ]);
  rmSync(root.path("b.ft2"));
  run("wl w.nmrw");
  expect(heard.messages).toContain("b.ft2 is left out: cannot read ../b.ft2: no such file");
});

it("holds processed data, which loads without the raw file", async () => {
  const { run, path, folder } = await startEngine();
  run(
    "simulateFids -fids 2 -points 256; specWrite raw.fid; fc; fo raw.fid; emhz 5; ft; real; ws w.nmrw",
  );
  rmSync(path("raw.fid"));
  const later = await startEngine({ workingFolder: folder });
  later.run("wl w.nmrw");
  expect(later.heard.messages).toContain("has only its processed data");
  run("fc");
  const reference = await startEngine();
  reference.run(
    "simulateFids -fids 2 -points 256; specWrite raw.fid; fc; fo raw.fid; emhz 5; ft; real",
  );
  expect(later.run("plane 2; ed")).toEqual(reference.run("plane 2; ed"));
});

it("refuses a newer version, another kind of file and a damaged one, and changes nothing", async () => {
  const { run, write, bytes, session } = await saved();
  const [good, before] = [bytes("w.nmrw"), session.state];
  const flipped = Buffer.from(good);
  flipped[flipped.length - 3] ^= 1;
  for (const [content, message] of [
    [
      "nmrsh workspace 9\nanything",
      "x is a workspace of version 9; this nmrsh reads up to version 2",
    ],
    ["nmrsh workspace 0\n", "x is damaged: there is no version 0"],
    ["", "x is not an nmrsh workspace"],
    [good.subarray(0, -1), "x is damaged: it is cut short"],
    [flipped, "x is damaged"],
    [edited(good, setField("spacing", 3)), "state.spectra[0].contours.spacing cannot be 3"],
    [edited(good, setField("position", [9999])), "refers to an object that is not there"],
    [edited(good, setField("w2", 7)), "x is damaged"],
  ] as const) {
    write("x", content);
    expect(() => run("wl x")).toThrow(message);
  }
  expect(session.state).toBe(before);
});

it("names the place of a fault in a table, a spectrum's origin and a file's entry", async () => {
  const { run, write, bytes } = await saved();
  run("simulateFids -fids 2 -points 64; emhz 5; ws w.nmrw");
  const badCell = (nodes: any[]) => {
    const [, column] = nodes.find(([kind, items]) => kind === "record" && items[3] === "text");
    nodes[column[column.indexOf("values") + 1][0]][1][1] = 7;
  };
  for (const [change, message] of [
    [setField("lbHz", "wide"), 'state.spectra[2].data.steps[0].window.lbHz cannot be "wide"'],
    [setField("shape", "tophat"), 'state.spectra[2].data.steps[0].window.shape cannot be "tophat"'],
    [setField("sha256", ["undefined"]), "state.spectra[0].data.files[0].sha256 is missing"],
    [setField("legend", ["NaN"]), "state.settings.legend cannot be NaN"],
    [badCell, /state\.spectra\[1\]\.peaks\.columns\[\d\]\.values\[1\] cannot be 7$/],
  ] as const) {
    write("x", edited(bytes("w.nmrw"), change));
    expect(() => run("wl x")).toThrow("x is damaged: ");
    expect(() => run("wl x")).toThrow(message);
  }
});

it("keys that the format does not have stay out of the state", async () => {
  const { run, write, bytes, engine } = await saved();
  run("simulate -shape {8 8}; ws w.nmrw; wl w.nmrw");
  const original = contentOf(engine);
  const addStrangers = (nodes: any[]) => {
    for (const [kind, items] of nodes)
      if (kind === "record" && items.length > 0) items.push("stranger", "s", "realPath", "/x");
  };
  write("x", edited(bytes("w.nmrw"), addStrangers));
  run("wl x");
  expect(contentOf(engine)).toEqual(original);
});

it("tables that shared a column share it again", async () => {
  const { run, session } = await saved();
  run("ss a.ft2");
  const { peaks } = session.current;
  session.update({ summary: peaks!.withColumns([]) });
  run("ws w.nmrw; wl w.nmrw");
  expect(session.state.summary).not.toBe(session.current.peaks);
  for (const name of ["Height", "Assignment"])
    expect(session.state.summary!.column(name).values).toBe(
      session.current.peaks!.column(name).values,
    );
});

it("a setting beyond its limits gets its default", async () => {
  const { run, write, bytes, heard } = await saved();
  write("x", edited(bytes("w.nmrw"), setField("nlevels", 1e12)));
  expect(run("wl x; ct").nlevels).toBe(20);
  expect(heard.messages).toContain("nlevels must be a whole number from 1 to 1000");
});

it("whatever is changed by hand, it loads and can be used, or is refused with a message", async () => {
  const { run, write, bytes } = await saved();
  const good = bytes("w.nmrw");
  const odd = fc.oneof(
    fc.constantFrom(null, -1, 0.5, 1e15, "", ["NaN"], ["undefined"], {}),
    fc.tuple(fc.nat(60)),
  );
  fc.assert(
    fc.property(fc.nat(), fc.nat(), odd, (node, item, value) => {
      write(
        "x",
        edited(good, (nodes) => {
          const target = nodes[node % nodes.length];
          if (Array.isArray(target[1])) target[1][item % target[1].length] = value;
          else target[1] = value;
        }),
      );
      try {
        run("wl x; fs; pa; plot");
      } catch (error: any) {
        expect(error, error.stack).toBeInstanceOf(UserError);
      }
    }),
    { numRuns: 300 },
  );
});

it("gives a macro no file that it could not read anyway", async () => {
  const { root, bytes, openIn } = await saved();
  const secret = root.write("secret.txt", "secret");
  const good = bytes("w.nmrw");
  const { run, write, heard } = await openIn();
  write("m.js", 'wl("w.nmrw"); fs().column("Name")');
  expect(run("source m.js")).toEqual(["a.ft2"]);
  expect(heard.messages).toMatch(/b.ft2 is left out: a macro or log may not read .*--allow-read/);

  write("other.nmrw", edited(good, setField("relative", "../secret.txt")));
  write(
    "forged.nmrw",
    edited(good, (nodes) => {
      const version = ["path", "x", "realPath", secret, "byteLength", 6, "modifiedMs", 0];
      nodes[nodes.findIndex(([kind]) => kind === "file")] = ["record", version];
    }),
  );
  expect(() => run("wl forged.nmrw")).toThrow(
    "state.spectra[0].data.files[0] cannot be this record",
  );
  write("m.js", 'readText("../secret.txt")');
  run("wl other.nmrw");
  expect(() => run("source m.js")).toThrow("may not read");
});

it("a workspace of version 1 loads", async () => {
  const { run } = await startEngine();
  run(`wl ${join(ROOT, "test/session/store/workspace-v1.nmrw")}`);
  expect(run("fs").column("Name").values).toEqual([
    "workspace-v1.ucsf",
    "series",
    "simulated FIDs",
  ]);
  expect(run("timeCourse").length).toBe(2);
  expect(
    run("ss 1\n[ct().clevel, viewInfo().w2, peakList().length, roiTable.length, kept.length]"),
  ).toEqual([9, [9, 7], 2, 2, 2]);
});
