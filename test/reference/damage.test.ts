import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { orFailure, UserError } from "../../src/base/errors.js";
import { findSpectra } from "../../src/commands/spectra/find.js";
import { mapFiles } from "../../src/formats/experiment.js";
import { readExperiment, readSpectrum } from "../../src/formats/spectrum-formats.js";
import { spectrumShape } from "../../src/spectrum/spectrum.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { fileFrom, openGate } from "../support/spectra.js";

/** No header calls for more. */
const MOST_BYTES_READ = 2 ** 18;

/** A sample's files in memory, and a way to read it with one of them changed. */
function sampleAt(path: string) {
  const [origin] = findSpectra(openGate(), dataPath(`formats/${path}`));
  const contents = origin.files.map((file) => readFileSync(file.realPath));
  const names = origin.files.map((file) => basename(file.path));
  const read = (changed = 0, content: Uint8Array = contents[changed]) => {
    let bytesRead = 0;
    const files = contents.map((bytes, place) => {
      const file = fileFrom(place === changed ? content : bytes, names[place]);
      const use = (reader: any) =>
        file.use((readAt) =>
          reader((target: Uint8Array, at: number) => {
            bytesRead += target.length;
            readAt(target, at);
          }),
        );
      return { ...file, use } as typeof file;
    });
    const experiment = origin.experiments?.[0];
    const result = orFailure(() =>
      experiment
        ? readExperiment(mapFiles(experiment, (place) => files[place]))
        : readSpectrum(files[0]),
    );
    expect(bytesRead).toBeLessThan(MOST_BYTES_READ);
    return result;
  };
  return { contents, names, read };
}

function cutsOf(length: number) {
  const spread = Array.from({ length: 60 }, (_, step) => Math.floor((length * step) / 60));
  const borders = [
    1,
    4,
    15,
    16,
    31,
    32,
    33,
    60,
    179,
    180,
    436,
    1024,
    2047,
    2048,
    2052,
    length - 1024,
    length - 4,
    length - 1,
  ];
  return [...spread, ...borders].filter((cut) => cut >= 0 && cut < length);
}

describeWithData("damaged copies of the samples", () => {
  const entries = JSON.parse(readFileSync(dataPath("formats/expected.json"), "utf8")).files;

  it.each(entries)("$path is refused wherever it is cut off", (entry: any) => {
    const { contents, names, read } = sampleAt(entry.path);
    for (const cut of cutsOf(contents[0].length)) {
      const result = read(0, contents[0].subarray(0, cut));
      const isBetweenFids =
        names[0] === "ser" && cut > 0 && cut % (contents[0].length / entry.shape[0]) === 0;
      const isInPadding = entry.format === "bruker-raw" && cut === 8 * entry.shape[0];
      if (isBetweenFids)
        expect(result).toMatchObject({
          warnings: expect.arrayContaining([expect.stringContaining("the run was stopped")]),
        });
      else if (!isInPadding)
        expect((result as UserError).message, `cut at ${cut}`).toMatch(
          new RegExp(`^cannot open ${names[0]}: it is (cut off|empty|too short)`),
        );
    }
  });

  const withParameters = entries.filter((entry: any) =>
    /^(bruker|varian|spinsolve)/.test(entry.format),
  );

  it.each(withParameters)(
    "$path is refused, or keeps its scale, wherever a parameter file is cut off",
    (entry: any) => {
      const { contents, names, read } = sampleAt(entry.path);
      const whole: any = read();
      contents.forEach((content, place) => {
        for (const cut of place === 0
          ? []
          : cutsOf(content.length).filter((_, at) => at % 3 === 0)) {
          const result = read(place, content.subarray(0, cut));
          if (result instanceof UserError)
            expect(result.message).toContain(`cannot read ${names[place]}: `);
          // Cut between two lines, it looks like Prospa's, which has no reference.
          else if (
            content[cut - 1] === 10 &&
            /has no lowestFrequency/.test(result.details.warnings)
          )
            expect(result.axes.map(({ swHz }) => swHz)).toEqual(whole.axes.map(({ swHz }) => swHz));
          else expect(result.axes, `${names[place]} cut at ${cut}`).toEqual(whole.axes);
        }
      });
    },
  );

  /** The offsets of a header's sizes, and how one is written. */
  function sizeFields(entry: any): [number[], (bytes: Buffer, value: number, at: number) => void] {
    const axes = [...entry.shape.keys()];
    const integer = (order: "LE" | "BE") => (bytes: Buffer, value: number, at: number) =>
      bytes[`writeInt32${order}`](value, at);
    if (entry.format === "ucsf") return [axes.map((axis) => 188 + 128 * axis), integer("BE")];
    if (entry.format === "nmrview")
      return [
        [24, ...axes.flatMap((axis) => [1024 + 128 * axis, 1028 + 128 * axis])],
        integer("LE"),
      ];
    if (entry.format === "varian-fid") return [[0, 4, 8, 12, 16, 20], integer("BE")];
    if (entry.format === "spinsolve") return [[16, 20, 24, 28], integer("LE")];
    const order = entry.path.includes("bigendian") ? "BE" : "LE";
    return [
      [9, 99, 219].slice(0, axes.length + 1).map((word) => 4 * word),
      (bytes, value, at) => bytes[`writeFloat${order}`](value, at),
    ];
  }

  it.each(entries)("$path is refused with absurd sizes", (entry: any) => {
    const { contents, names, read } = sampleAt(entry.path);
    const expectRefusal = (place: number, content: Uint8Array, what: string) => {
      const result = read(place, content);
      if (!(result instanceof UserError))
        expect.fail(`${what} gave ${spectrumShape(result).join(" × ")}`);
      expect(result.message).toMatch(
        new RegExp(`^cannot (open|read) (${names[0]}|${names[place]}): .*\\d`),
      );
    };
    for (const size of [0, -1, 2 ** 24 - 2, 2 ** 31 - 1]) {
      if (entry.format.startsWith("bruker")) {
        const [file, name] = entry.format === "bruker-raw" ? ["acqus", "TD"] : ["procs", "SI"];
        const text = contents[names.indexOf(file)]
          .toString("latin1")
          .replace(new RegExp(`(?<=##\\$${name}= )\\d+`), String(size));
        expectRefusal(names.indexOf(file), Buffer.from(text, "latin1"), `${name} ${size}`);
        continue;
      }
      const [offsets, write] = sizeFields(entry);
      for (const at of offsets) {
        const bytes = Buffer.from(contents[0]);
        write(bytes, size, at);
        expectRefusal(0, bytes, `${size} at ${at}`);
      }
    }
  });
});
