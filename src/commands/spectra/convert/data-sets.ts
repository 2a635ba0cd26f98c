// Finds the data sets to convert below the given paths, and gives each a distinct output name.
import { basename, dirname, extname } from "node:path";
import { group } from "d3-array";
import { orFailure, UserError } from "../../../base/errors.js";
import type { FileGate } from "../../../session/files/gate.js";
import { isGlob, splitPattern, templateFieldCount } from "../../../session/files/path-patterns.js";
import type { FileOrigin } from "../../../session/loaded-spectrum.js";
import {
  experimentName,
  experimentOf,
  processedIn,
  processingFolders,
  rawIn,
  subfolders,
} from "../experiments.js";
import {
  findSpectra,
  groupedFiles,
  originOfFile,
  originOfGroup,
  type VendorDataChoice,
} from "../find.js";

const MAX_FOLDER_DEPTH = 64;

/**
 * A data set to convert. `origin` throws if it is unreadable, so that one failure does not stop the
 * search.
 */
export interface DataSet {
  readonly path: string;
  /** The components of its name: the folders above it, then its own name. */
  readonly parts: readonly string[];
  /** How many of the last `parts` make its own name. */
  readonly ownParts: number;
  /** How many of the last `parts` lie below the folder that was searched. */
  readonly partsBelowRoot: number;
  origin(): FileOrigin;
}

export const foldersOf = (gate: FileGate, folder: string): string[] =>
  gate.realPath(folder).split("/").filter(Boolean);
const stemOf = (name: string): string =>
  basename(name, /^\.\d+$/.test(extname(name)) ? "" : extname(name));

class DataSetSearch {
  readonly found: DataSet[] = [];
  private readonly seen = new Set<string>();
  private rootDepth = 0;

  constructor(
    private readonly gate: FileGate,
    private readonly choice: VendorDataChoice,
    private readonly poll: () => void,
  ) {}

  start(path: string): void {
    const { gate } = this;
    this.guarded(path, () => {
      const exists = gate.exists(path);
      if (!exists && templateFieldCount(path) > 0) {
        const origins = findSpectra(gate, path, this.choice);
        if (origins.length > 1 || origins[0].experiments)
          return origins.forEach((origin) => this.start(origin.path));
        const { folder, rest } = splitPattern(path);
        const stem = stemOf(rest.replace(/%\d*d/g, "")).replaceAll("/", "_");
        return this.addFile(path, folder, stem, () => origins[0]);
      }
      if (!exists && isGlob(path) && gate.glob(path).length > 0)
        return gate.glob(path).forEach((match) => this.start(match));
      // Called only for its error, which says what is missing.
      if (!exists) findSpectra(gate, path);
      const isFolder = gate.kindOf(path) === "folder";
      this.rootDepth = foldersOf(gate, isFolder ? path : dirname(path)).length;
      if (isFolder) this.walk(path, 0);
      else if (experimentOf(gate, path)) this.addExperiment(path);
      else
        this.addFile(path, dirname(path), stemOf(path), () =>
          originOfFile(gate, path, this.choice),
        );
    });
  }

  private guarded(path: string, step: () => void): void {
    const failure = orFailure(step);
    if (!(failure instanceof UserError)) return;
    const origin = (): never => {
      throw failure;
    };
    this.found.push({ path, parts: [basename(path)], ownParts: 1, partsBelowRoot: 1, origin });
  }

  private isNew(path: string): boolean {
    const realPath = this.gate.realPath(path);
    return !this.seen.has(realPath) && Boolean(this.seen.add(realPath));
  }

  private add(
    path: string,
    parts: readonly string[],
    ownParts: number,
    origin: () => FileOrigin,
  ): void {
    const partsBelowRoot = Math.max(ownParts, parts.length - this.rootDepth);
    if (this.isNew(path)) this.found.push({ path, parts, ownParts, partsBelowRoot, origin });
  }

  /** A plane series whose file names are only numbers is named after its folder. */
  private addFile(path: string, folder: string, stem: string, origin: () => FileOrigin): void {
    const own = stem.replace(/[-_.]+$/, "");
    this.add(path, [...foldersOf(this.gate, folder), ...(own ? [own] : [])], 1, origin);
  }

  private addExperiment(data: string): void {
    const { gate, choice } = this;
    const experiment = experimentOf(gate, data);
    if (!experiment) return;
    const { above, own } = experimentName(gate, experiment);
    const named = own.filter(
      (part) => !/^(fid|ser|phasefile|(data|fid|spectrum)\.\dd)$/i.test(part),
    );
    const parts = named.map((part) => part.replace(/\.fid$/i, ""));
    this.add(data, [...above, ...parts], parts.length, () => originOfFile(gate, data, choice));
  }

  private walk(folder: string, depth: number): void {
    const { gate } = this;
    this.poll();
    // Guards against a cycle of symbolic links.
    if (!this.isNew(folder)) return;
    if (depth > MAX_FOLDER_DEPTH)
      throw new UserError(`${folder} lies more than ${MAX_FOLDER_DEPTH} folders deep`);
    const processed = this.choice.raw
      ? []
      : [folder, ...processingFolders(gate, folder)].flatMap(
          (place) => processedIn(gate, place) ?? [],
        );
    for (const { data } of processed.length > 0 ? processed : [rawIn(gate, folder) ?? []].flat())
      this.addExperiment(data);
    for (const files of this.choice.raw ? [] : groupedFiles(gate, folder, true)) {
      const [first] = files;
      const stem = files.length > 1 ? stemOf(first).replace(/\d+(\D\d+)?$/, "") : stemOf(first);
      this.addFile(first, folder, stem, () => originOfGroup(gate, first, files));
    }
    for (const inner of subfolders(gate, folder))
      if (!/^(datdir|acqfil)$/i.test(basename(inner)))
        this.guarded(inner, () => this.walk(inner, depth + 1));
  }
}

/** Every data set at or below these paths, each once, in natural order. */
export function findDataSets(
  gate: FileGate,
  paths: readonly string[],
  choice: VendorDataChoice,
  poll: () => void,
): DataSet[] {
  const search = new DataSetSearch(gate, choice, poll);
  for (const path of paths) search.start(path);
  return search.found;
}

/**
 * An output name for each data set, without an extension, unique even when case is ignored. Names
 * that collide are prefixed with as many parent folders as it takes, and failing that get a number.
 */
export function distinctNames(
  sets: readonly Omit<DataSet, "origin">[],
  withPaths: boolean,
): string[] {
  const lengths = sets.map((set) => (withPaths ? set.partsBelowRoot : set.ownParts));
  const nameOf = (index: number, length = lengths[index]): string =>
    sets[index].parts.slice(-length).join("_");
  for (let hasGrown = true; hasGrown;) {
    const rivals = group(sets.keys(), (index) => nameOf(index).toLowerCase());
    // More parent folders can separate only data sets whose full paths differ.
    const growing = [...rivals.values()]
      .filter(
        (alike) => new Set(alike.map((index) => nameOf(index, Infinity).toLowerCase())).size > 1,
      )
      .flat()
      .filter((index) => lengths[index] < sets[index].parts.length);
    for (const index of growing) lengths[index]++;
    hasGrown = growing.length > 0;
  }
  const taken = new Set<string>();
  const plain = new Set(sets.map((_, index) => nameOf(index).toLowerCase()));
  return sets.map((_, index) => {
    let name = nameOf(index);
    for (
      let copy = 2;
      taken.has(name.toLowerCase()) || (copy > 2 && plain.has(name.toLowerCase()));
      copy++
    )
      name = `${nameOf(index)}-${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}
