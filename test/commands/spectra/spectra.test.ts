import { readdirSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { startSession } from "../../support/session.js";

async function withFiles(...names: string[]) {
  const session = await startSession();
  session.run("simulate -shape {16 32} -peaks 2; specWrite first.ucsf; fc");
  for (const name of names) session.write(name, session.bytes("first.ucsf"));
  return {
    ...session,
    names: () => session.run("fs").find("Name")?.values ?? [],
    current: () => session.run("viewInfo").name,
  };
}

it.each(["runs", "runs/*.dat", "runs/r%d.dat"])(
  "fo %s opens files in numeric order, by content",
  async (path) => {
    const numbered = Array.from({ length: 11 }, (_, at) => `r${at + 1}.dat`);
    const { call, write, names, current } = await withFiles(
      ...numbered.map((name) => `runs/${name}`),
    );
    write("runs/notes.txt", "not a spectrum");
    call("fo", path);
    expect(names()).toEqual(numbered);
    expect(current()).toBe("r11.dat");
  },
);

it("names a second file of the same name by its path, and resets one that is opened again", async () => {
  const { run, names } = await withFiles("a/x.ucsf", "b/x.ucsf", "odd [1].ucsf");
  run("fo a/x.ucsf; fo b/x.ucsf {odd [1].ucsf}; ss x.ucsf; ct -nlevels 3; fo ./a/x.ucsf");
  expect(names()).toEqual(["x.ucsf", "b/x.ucsf", "odd [1].ucsf"]);
  expect(run("ct").nlevels).toBe(20);
});

it("fc passes on to the previous spectrum, else the next", async () => {
  const { run, current, failure } = await withFiles("a", "b", "c", "d");
  expect((run("fo a b c d; ss c; fc"), current())).toBe("b");
  expect((run("ss a; fc"), current())).toBe("b");
  expect((run("fc d"), current())).toBe("b");
  expect(failure("fc; ed").message).toBe("no spectrum is open");
});

it("a bad file is refused by name, opens nothing, and the session goes on", async () => {
  const { run, write, bytes, failure, names } = await withFiles("good.ucsf");
  write("empty.ft2", "");
  write("paper.pdf", "%PDF-1.7 and so on and so on");
  write("cut.ucsf", bytes("good.ucsf").subarray(0, 1000));
  run("fo first.ucsf");
  expect(failure("fo good.ucsf empty.ft2").message).toBe("cannot open empty.ft2: it is empty");
  expect(failure("fo paper.pdf").message).toBe(
    "cannot open paper.pdf: it is not a spectrum in NMRPipe, UCSF or NMRView format",
  );
  expect(failure("fo cut.ucsf").message).toBe(
    "cannot open cut.ucsf: it is cut off: its header describes 16 × 32 points in 2484 bytes, but the file has 1000",
  );
  expect(failure("fo god.ucsf")).toMatchObject({
    message: "cannot open god.ucsf: no such file or folder",
    hint: "did you mean good.ucsf?",
  });
  expect(failure("fo *.ft3").message).toBe("no file matches *.ft3");
  expect(names()).toEqual(["first.ucsf"]);
});

it("names the plane that a series lacks", async () => {
  const { run, write, bytes, failure } = await startSession();
  run("simulate -shape {3 4 8}; specWrite all.ft3");
  const plane = bytes("all.ft3").subarray(0, 2048 + 128);
  plane.writeFloatLE(0, 4 * 57);
  for (const number of ["001", "003"]) write(`ft/${number}.ft3`, plane);
  expect(failure("fo ft/%03d.ft3")).toMatchObject({
    message: "cannot read ft/002.ft3: no such file or folder",
    hint: "the header of ft/001.ft3 announces 3 files",
  });
});

it("never reads new data under an old header", async () => {
  const { run, write, path, failure, folder } = await withFiles("a.ucsf", "b.ucsf");
  run("fo a.ucsf b.ucsf");
  expect(failure("specWrite a.ucsf").message).toBe("cannot write a.ucsf: it is an open spectrum");
  write("a.ucsf", Buffer.alloc(5000));
  rmSync(path("b.ucsf"));
  expect(failure("specWrite copy.ft2").message).toBe("cannot read b.ucsf: no such file or folder");
  expect(failure("ss a.ucsf; specInfo").message).toBe(
    "a.ucsf has changed on disk since it was opened",
  );
  expect(readdirSync(folder).sort()).toEqual(["a.ucsf", "first.ucsf"]);
});
