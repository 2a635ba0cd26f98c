import { expect, it } from "vitest";
import { readStart } from "../../src/base/files.js";
import type { FileFormat, VendorFormat } from "../../src/formats/format.js";
import { FILE_FORMATS, VENDOR_FORMATS } from "../../src/formats/spectrum-formats.js";
import { heldSpectrum } from "../../src/spectrum/held.js";
import { readWhole } from "../../src/spectrum/spectrum.js";
import { startSession } from "../support/session.js";
import { plainAxis } from "../support/spectra.js";

const spectrumOf = (format: string, values: number[], label = "1H") => ({
  ...heldSpectrum({ axes: [plainAxis(values.length, label)], real: Float32Array.from(values) }),
  format,
});

const TOY: FileFormat = {
  id: "toy",
  name: "Toy",
  extensions: [".toy"],
  reader: {
    recognises: (start) => start.toString().startsWith("TOY"),
    read: (file) => spectrumOf("toy", JSON.parse(readStart(file, 1e6).toString().slice(3))),
  },
  write: (spectrum, write, progress) => write(`TOY[${readWhole(spectrum, progress).join()}]`),
};

const BENCHTOP: VendorFormat = {
  id: "benchtop",
  dataName: /^points$/,
  inFolder: { processed: ["points"] },
  parameterPlaces: { nucleus: ["."] },
  read: ({ data, parameterFiles }) =>
    spectrumOf("benchtop", [...readStart(data, 99)], String(readStart(parameterFiles.nucleus!, 9))),
};

it("a format that is added to its list is opened, found in folders, converted and written", async () => {
  (FILE_FORMATS as FileFormat[]).push(TOY);
  (VENDOR_FORMATS as VendorFormat[]).push(BENCHTOP);
  const { run, write, read } = await startSession();
  write("data/a.toy", "TOY[1,5,2,7]");
  write("data/run/points", Uint8Array.of(3, 1, 4, 1, 5));
  write("data/run/nucleus", "19F");
  run("fo data/a.toy");
  expect(run("specInfo")).toMatchObject({ format: "toy", shape: [4], max: 7 });
  run("fo data/run; specWrite b.toy");
  expect(run("specInfo")).toMatchObject({ format: "benchtop", axes: [{ label: "19F" }] });
  expect(read("b.toy")).toBe("TOY[3,1,4,1,5]");
  expect(run("cf data -out ucsf").column("Format").values).toEqual(["toy", "benchtop"]);
});
