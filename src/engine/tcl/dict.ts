import { UserError } from "../../base/errors.js";
import { formatList } from "./list.js";
import { TclList } from "./list-value.js";
import { itemsOf, textsOf, toText, type Boxed, type TclValue } from "./values.js";

/** A tombstone: it takes the place of a removed key and its value. */
const REMOVED: TclValue = { text: "", items: [] };

/**
 * The position of each key in `pairs`. Successive versions of a dictionary share it; it is valid
 * only for the newest.
 */
interface Index {
  readonly places: Map<string, number>;
  version: number;
}

/** A persistent dictionary, in insertion order: an updated copy takes amortised constant time. */
export class TclDict implements Boxed {
  private version: number;
  private elements: readonly TclValue[] | undefined = undefined;
  private spelling: string | undefined = undefined;

  private constructor(
    /** Keys and values in turn. */
    private readonly pairs: TclList,
    readonly size: number,
    private index: Index,
  ) {
    this.version = ++index.version;
  }

  /** Of two values for one key, the later counts. */
  static of(items: readonly TclValue[]): TclDict {
    if (items.length % 2 === 1) throw new UserError("missing value to go with key");
    const [pairs, places]: [TclValue[], Map<string, number>] = [[], new Map<string, number>()];
    for (let at = 0; at < items.length; at += 2) {
      const key = toText(items[at]);
      const place = places.get(key);
      if (place === undefined) places.set(key, pairs.push(items[at], items[at + 1]) - 2);
      else pairs[place + 1] = items[at + 1];
    }
    return new TclDict(new TclList(pairs), places.size, { places, version: 0 });
  }

  get text(): string {
    return (this.spelling ??= formatList(textsOf(this.items)));
  }

  get items(): readonly TclValue[] {
    return (this.elements ??= this.pairs.items.filter(
      (_, at, pairs) => pairs[at - (at % 2)] !== REMOVED,
    ));
  }

  entries(): [key: string, value: TclValue][] {
    const { items, size } = this;
    return Array.from({ length: size }, (_, at) => [toText(items[2 * at]), items[2 * at + 1]]);
  }

  get(key: string): TclValue | undefined {
    const place = this.places().get(key);
    return place === undefined ? undefined : this.pairs.items[place + 1];
  }

  with(key: string, value: TclValue): TclDict {
    const { pairs, size } = this;
    const place = this.places().get(key);
    if (place !== undefined)
      return new TclDict(pairs.draft().put(place + 1, value), size, this.index);
    const longer = pairs.draft().push(key).push(value);
    this.index.places.set(key, pairs.length);
    return new TclDict(longer, size + 1, this.index);
  }

  without(key: string): TclDict {
    const place = this.places().get(key);
    if (place === undefined) return this;
    const pairs = this.pairs
      .draft()
      .put(place, REMOVED)
      .put(place + 1, REMOVED);
    this.index.places.delete(key);
    const smaller = new TclDict(pairs, this.size - 1, this.index);
    return pairs.length > 4 * this.size ? TclDict.of(smaller.items) : smaller;
  }

  /** The index, rebuilt if this is no longer the newest version. */
  private places(): Map<string, number> {
    if (this.version === this.index.version) return this.index.places;
    const [{ items }, places] = [this.pairs, new Map<string, number>()];
    for (let at = 0; at < items.length; at += 2)
      if (items[at] !== REMOVED) places.set(toText(items[at]), at);
    this.index = { places, version: this.version };
    return places;
  }
}

/** Cache, so that a list or a string that serves as a dictionary is converted only once. */
const readAsDict = new WeakMap<object, TclDict>();

/** A value as a dictionary, cached, for reading. To update one, use `dictToChange`. */
export function toDict(value: TclValue): TclDict {
  if (value instanceof TclDict) return value;
  const key = typeof value === "object" ? value : dictItems(value);
  let dict = readAsDict.get(key);
  if (dict === undefined) readAsDict.set(key, (dict = TclDict.of(dictItems(value))));
  return dict;
}

/** A value as a dictionary that bypasses the cache, so that its memory is freed once it is unset. */
export function dictToChange(value: TclValue = ""): TclDict {
  return value instanceof TclDict ? value : TclDict.of(dictItems(value));
}

function dictItems(value: TclValue): readonly TclValue[] {
  try {
    return itemsOf(value);
  } catch (error) {
    if (error instanceof UserError) error.message = error.message.replace(/^list|list$/, "dict");
    throw error;
  }
}
