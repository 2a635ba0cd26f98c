import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { decodeText } from "../../src/formats/text-encoding.js";
import { startSession } from "../support/session.js";

async function readIn(encoding: string, label: string) {
  const { run, write, heard } = await startSession();
  const addBOM = encoding.startsWith("utf-16");
  write("t.csv", iconv.encode(`Name,w2\nAla,1.5\n${label},3.25\n`, encoding, { addBOM }));
  return { label: run("gdbRead table -in t.csv").rows()[1].Name, messages: heard.messages };
}

it.each(["Größe", "créée", "concentração", "5\u00a0µM à 25°C ±2", "«été»", "Å", "5 µM", "ÄÖl"])(
  "%s in Windows-1252 is read in silence",
  async (label) => expect(await readIn("windows-1252", label)).toEqual({ label, messages: "" }),
);

it.each(["utf-8", "utf-16le", "utf-16be"])("a lone sign in %s is read", async (encoding) => {
  for (const label of ["5 µM", "25°C", "δH", "Å", "Glycérol", "Hα"])
    expect((await readIn(encoding, label)).label).toBe(label);
});

it.each(["utf-8", "windows-1252"])("the first µ may come late in a file in %s", (encoding) => {
  const text = `Name,w2\n${"G12N-H,1.5\n".repeat(50_000)}5 µM,3.25\n`;
  expect(decodeText(iconv.encode(text, encoding), "t.csv") === text).toBe(true);
});

it("an empty file is empty text", () => expect(decodeText(Buffer.alloc(0), "t.csv")).toBe(""));

it("UTF-16 without a byte-order mark is refused, with the way out", () => {
  const hint = "if it is UTF-16 text, save it as UTF-8";
  expect(() => decodeText(iconv.encode("a,1\n", "utf-16be"), "t.csv")).toThrow(
    expect.objectContaining({ message: "cannot read t.csv: it is not a text file", hint }),
  );
});

it.each(["5 µM", "25°C", "δH", "Å", "Glycérol", "Hα"])(
  "UTF-8 with a lone %s is read as written",
  (label) => {
    for (const text of [
      `${label}\n0\nNA\n`,
      `// Print the concentration of the sample and the name of the protein.\nprint("${label}");\n`,
      `${"1,the protein in the presence of the ligand\n".repeat(500)}2,${label}\n${"3,the control\n".repeat(500)}`,
    ])
      expect(decodeText(Buffer.from(text), "a file")).toBe(text);
  },
);
