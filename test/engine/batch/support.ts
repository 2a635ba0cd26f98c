import { workplace } from "../../support/executable.js";

export const AWKWARD_NAMES = [
  "a b.txt",
  "it's.txt",
  '"q".txt',
  "$HOME.txt",
  "`touch x`;$(touch x).txt",
  "100%j.txt",
  "new\nline.txt",
];

/** Each file holds its number. The macro gives that many rows, and prints that it ran. */
export function withFiles(names: readonly string[], folder?: string) {
  const place = workplace(folder);
  names.forEach((name, at) => place.write(`in/${name}`, String(at + 1)));
  place.write(
    "m.js",
    `const n = Number(readText(args[0]));
     if (!(n > 0)) throw new Error("no number");
     print("ran", n);
     Array.from({length: n}, (_, row) => ({n, row, random: Math.random()}))`,
  );
  const paths = names.map((name) => `in/${name}`);
  return {
    ...place,
    paths,
    rows: (name = "t.json"): any[] => JSON.parse(place.read(name)),
    expected: paths.flatMap((File, at) =>
      Array.from({ length: at + 1 }, (_, row) => ({ File, n: at + 1, row })),
    ),
  };
}

export const ranIn = ({ stdout }: { stdout: string }) =>
  [...stdout.matchAll(/^ran (\d+)/gm)].map((match) => Number(match[1]));
