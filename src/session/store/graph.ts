// Serialises a graph of plain objects as a list of nodes. An object that occurs twice is one node, so
// sharing survives, and a later state costs only the objects that are new in it.
import { bytesOf } from "../../base/files.js";
import { quoted } from "../../base/text.js";
import { Packed, PACKED_KINDS, type PackedKind } from "./schema/packed.js";
import { Damaged } from "./versions.js";

/** A value in a node: itself, `[number]` for an earlier node, or `[name]` for what JSON lacks. */
export type Item = null | boolean | number | string | readonly [number | string];
export type Node = readonly [kind: string, content: unknown];

/** Stores the objects of one class as plain data. They are read back as a `Packed`. */
export interface Packer {
  readonly kind: PackedKind;
  /** Undefined for an object of another class. */
  pack(value: object): unknown;
}

const MAX_DEPTH = 500;
/** Shared nodes count each time, so that a small file cannot stand for an endless structure. */
const MAX_VALUES = 2 ** 30;

const ARRAY_CLASSES = {
  Float32Array,
  Float64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Uint8Array,
  Uint16Array,
  Uint32Array,
} as const;

const NAMED_VALUES = new Map<unknown, unknown>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["-0", -0],
]);

export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** The nodes that are new since the last call of `GraphWriter.add`, with the bytes of their typed arrays in order. */
export interface GraphIncrement {
  readonly nodes: readonly Node[];
  readonly blobs: readonly Uint8Array[];
  readonly root: Item;
}

export class GraphWriter {
  private readonly numbers = new WeakMap<object, number>();
  private count = 0;
  private nodes: Node[] = [];
  private blobs: Uint8Array[] = [];

  constructor(private readonly packers: readonly Packer[]) {}

  /** Objects must not have changed since an earlier call. */
  add(value: unknown): GraphIncrement {
    [this.nodes, this.blobs] = [[], []];
    const root = this.item(value);
    return { nodes: this.nodes, blobs: this.blobs, root };
  }

  private readonly item = (value: unknown): Item => {
    if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
    if (typeof value === "number")
      return Object.is(value, -0) ? ["-0"] : Number.isFinite(value) ? value : [String(value)];
    if (value === undefined) return ["undefined"];
    if (typeof value !== "object") throw new TypeError(`a ${typeof value} cannot be stored`);
    let number = this.numbers.get(value);
    if (number === undefined) {
      this.nodes.push(this.node(value));
      this.numbers.set(value, (number = this.count++));
    }
    return [number];
  };

  private node(value: object): Node {
    if (Array.isArray(value)) return ["list", Array.from(value, this.item)];
    for (const packer of this.packers) {
      const content = packer.pack(value);
      if (content !== undefined) return [packer.kind, this.item(content)];
    }
    if (isPlainRecord(value))
      return ["record", Object.keys(value).flatMap((key) => [key, this.item(value[key])])];
    if (value instanceof Map) return ["map", [...value].flat().map(this.item)];
    if (value instanceof Set) return ["set", Array.from(value, this.item)];
    const [kind] = Object.entries(ARRAY_CLASSES).find(([, type]) => value instanceof type) ?? [];
    if (kind === undefined) throw new TypeError(`a ${value.constructor.name} cannot be stored`);
    this.blobs.push(bytesOf(value as ArrayBufferView));
    return [kind, (value as Uint8Array).length];
  }
}

interface Placed {
  readonly node: Node;
  /** Where its bytes start in the file. */
  readonly position: number;
  readonly depth: number;
  readonly values: number;
}

const arrayClass = (kind: string): (typeof ARRAY_CLASSES)["Uint8Array"] | undefined =>
  Object.hasOwn(ARRAY_CLASSES, kind) ? ARRAY_CLASSES[kind as "Uint8Array"] : undefined;

const isPacked = (kind: string): kind is PackedKind => PACKED_KINDS.includes(kind as PackedKind);

function pairs<T>(items: readonly T[]): [T, T][] {
  return Array.from({ length: items.length >> 1 }, (_, at) => [items[2 * at], items[2 * at + 1]]);
}

/**
 * Trusts nothing that it is given, and builds only plain data, typed arrays and `Packed`s, so reading
 * a graph opens no other file. An object is built only when it is asked for.
 */
export class GraphReader {
  private readonly placed: Placed[] = [];
  private readonly built = new Map<number, object>();

  constructor(private readonly readAt: (target: Uint8Array, position: number) => void) {}

  /** `start` and `end` enclose the bytes of the nodes' typed arrays. */
  add(nodes: unknown, start: number, end: number): void {
    if (!Array.isArray(nodes)) throw new Damaged("it has no list of objects");
    let position = start;
    for (const node of nodes as unknown[]) {
      if (!Array.isArray(node) || typeof node[0] !== "string")
        throw new Damaged("an object has no kind");
      const [kind, content] = node as unknown as Node;
      const type = arrayClass(kind);
      const items = type ? [] : isPacked(kind) ? [content] : content;
      if (!Array.isArray(items) || (type && !(Number.isInteger(content) && Number(content) >= 0)))
        throw new Damaged(`an object of kind ${quoted(kind)} cannot be read`);
      this.placed.push({ node: [kind, content], position, ...this.extentOf(items) });
      if (type) position += Number(content) * type.BYTES_PER_ELEMENT;
    }
    if (position !== end) throw new Damaged("its arrays do not have the stated lengths");
  }

  /** The items of a record by key, still unbuilt, so that arrays which are not needed are not read. */
  fields(item: unknown, name: string): Map<unknown, unknown> {
    const [kind, content] = this.placedAt(item)?.node ?? [];
    if (kind !== "record") throw new Damaged(`${name} is missing`);
    return new Map(pairs(content as unknown[]));
  }

  readonly value = (item: unknown): unknown => {
    if (typeof item !== "object" || item === null) return item;
    const placed = this.placedAt(item);
    const [name] = item as [number];
    if (!placed) return NAMED_VALUES.get(name);
    if (!this.built.has(name)) this.built.set(name, this.build(placed));
    return this.built.get(name);
  };

  /** Undefined for an item that is no object. Nodes refer only backwards, so there are no cycles. */
  private placedAt(item: unknown): Placed | undefined {
    if (typeof item !== "object" || item === null) return undefined;
    const name: unknown = Array.isArray(item) ? item[0] : undefined;
    if (NAMED_VALUES.has(name)) return undefined;
    const placed = typeof name === "number" ? this.placed[name] : undefined;
    if (!placed) throw new Damaged("it refers to an object that is not there");
    return placed;
  }

  private extentOf(items: readonly unknown[]): Pick<Placed, "depth" | "values"> {
    let [depth, values] = [1, 1];
    for (const item of items) {
      const inner = this.placedAt(item);
      depth = Math.max(depth, 1 + (inner?.depth ?? 0));
      values += inner?.values ?? 1;
    }
    if (depth > MAX_DEPTH) throw new Damaged(`it is nested more than ${MAX_DEPTH} deep`);
    if (values > MAX_VALUES) throw new Damaged(`it holds more than ${MAX_VALUES} values`);
    return { depth, values };
  }

  private build({ node: [kind, content], position }: Placed): object {
    if (isPacked(kind)) return new Packed(kind, () => this.value(content));
    const type = arrayClass(kind);
    if (type) {
      const array = new type(Number(content));
      this.readAt(bytesOf(array), position);
      return array;
    }
    const values = (content as unknown[]).map(this.value);
    if (kind === "list") return values;
    if (kind === "set") return new Set(values);
    if (kind === "map") return new Map(pairs(values));
    if (kind !== "record") throw new Damaged(`it holds an object of unknown kind ${quoted(kind)}`);
    const entries = pairs(values);
    if (entries.some(([key]) => typeof key !== "string"))
      throw new Damaged("a record has a key that is not text");
    return Object.fromEntries(entries) as object;
  }
}
