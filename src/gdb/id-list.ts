import { once } from "../base/lazy.js";
import { PersistentArray } from "./persistent-array.js";

/** In place of an id: before the first member of a list, or after the last. */
export const NO_ID = -1;

interface Link {
  readonly previous: number;
  readonly next: number;
}

/** The array that a list was made from. Without `ids` it is 0, 1, 2 and so on. */
interface BaseArray {
  readonly length: number;
  readonly ids?: Int32Array;
  /** NO_ID for an id that is not in the array. */
  positionOf(id: number): number;
}

function inverseOf(ids: Int32Array): Int32Array {
  const positions = new Int32Array(ids.reduce((most, id) => Math.max(most, id), 0) + 1).fill(NO_ID);
  ids.forEach((id, position) => (positions[id] = position));
  return positions;
}

/**
 * A persistent doubly linked list of distinct ids: a base array, overlaid with the links that edits
 * have changed.
 */
export class IdList {
  private listed?: Int32Array;

  private constructor(
    private readonly origin: BaseArray,
    /** Null for an id that was removed. */
    private readonly links: PersistentArray<Link | null>,
    readonly first: number,
    readonly last: number,
    readonly length: number,
  ) {}

  static upTo(length: number): IdList {
    const origin = { length, positionOf: (id: number) => (id < length ? id : NO_ID) };
    return new IdList(origin, new PersistentArray(), length > 0 ? 0 : NO_ID, length - 1, length);
  }

  static of(ids: Int32Array): IdList {
    const positions = once(() => inverseOf(ids));
    const origin = {
      length: ids.length,
      ids,
      positionOf: (id: number) => positions()[id] ?? NO_ID,
    };
    return new IdList(
      origin,
      new PersistentArray(),
      ids.at(0) ?? NO_ID,
      ids.at(-1) ?? NO_ID,
      ids.length,
    );
  }

  /** Whether each id is its own position. */
  get isPlain(): boolean {
    return this.links.isEmpty && !this.origin.ids;
  }

  has(id: number): boolean {
    const link = this.links.get(id);
    return link === undefined ? this.origin.positionOf(id) !== NO_ID : link !== null;
  }

  /** The id `count` places on from one that is in the list, or back if `count` is negative. */
  step(id: number, count: number): number {
    if (this.links.isEmpty) return this.originalStep(id, count);
    if (Math.abs(count) >= this.length) return NO_ID;
    let at = id;
    for (let left = Math.abs(count); left > 0 && at !== NO_ID; left--) {
      const link = this.links.get(at);
      at = (count > 0 ? link?.next : link?.previous) ?? this.originalStep(at, Math.sign(count));
    }
    return at;
  }

  /** The ids in order. The array is cached and shared: do not modify it. */
  ids(): Int32Array {
    if (this.links.isEmpty && this.origin.ids) return this.origin.ids;
    if (this.listed) return this.listed;
    const ids = new Int32Array(this.length);
    for (let at = 0, id = this.first; at < ids.length; at++, id = this.step(id, 1)) ids[at] = id;
    return (this.listed = ids);
  }

  append(id: number): IdList {
    if (this.isPlain && id === this.length) return IdList.upTo(id + 1);
    return this.inserted(id, this.last, NO_ID);
  }

  remove(id: number): IdList {
    const { previous, next } = this.linkOf(id);
    return this.relinked(this.links.with(id, null), [previous, next], [next, previous], -1);
  }

  swap(one: number, other: number): IdList {
    if (one === other) return this;
    const moved = (order: IdList, id: number, next: number): IdList => {
      const rest = order.remove(id);
      return rest.inserted(id, next === NO_ID ? rest.last : rest.step(next, -1), next);
    };
    const afterOne = this.step(one, 1);
    if (afterOne === other) return moved(this, other, one);
    const afterOther = this.step(other, 1);
    return afterOther === one
      ? moved(this, one, other)
      : moved(moved(this, one, afterOther), other, afterOne);
  }

  reversed(): IdList {
    return IdList.of(this.ids().toReversed());
  }

  private originalStep(id: number, count: number): number {
    const { origin } = this;
    const position = origin.positionOf(id) + count;
    return position < 0 || position >= origin.length ? NO_ID : (origin.ids?.[position] ?? position);
  }

  private linkOf(id: number): Link {
    return { previous: this.step(id, -1), next: this.step(id, 1) };
  }

  private inserted(id: number, previous: number, next: number): IdList {
    return this.relinked(this.links.with(id, { previous, next }), [previous, id], [next, id], 1);
  }

  /** With `left` followed by `afterLeft`, and `right` preceded by `beforeRight`. */
  private relinked(
    changed: PersistentArray<Link | null>,
    [left, afterLeft]: readonly [number, number],
    [right, beforeRight]: readonly [number, number],
    growth: number,
  ): IdList {
    let links = changed;
    if (left !== NO_ID) links = links.with(left, { ...this.linkOf(left), next: afterLeft });
    if (right !== NO_ID)
      links = links.with(right, { ...this.linkOf(right), previous: beforeRight });
    const first = left === NO_ID ? afterLeft : this.first;
    const last = right === NO_ID ? beforeRight : this.last;
    return new IdList(this.origin, links, first, last, this.length + growth);
  }
}
