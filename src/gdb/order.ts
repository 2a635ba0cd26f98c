import { once } from "../base/lazy.js";
import { Sparse } from "./sparse.js";

/** In place of an id: before the first, or after the last. */
export const NONE = -1;

interface Link {
  readonly previous: number;
  readonly next: number;
}

/** An order as it was made. Without `ids` it is 0, 1, 2 and so on. */
interface Origin {
  readonly length: number;
  readonly ids?: Int32Array;
  /** NONE for an id that is not in it. */
  positionOf(id: number): number;
}

function inverseOf(ids: Int32Array): Int32Array {
  const positions = new Int32Array(ids.reduce((most, id) => Math.max(most, id), 0) + 1).fill(NONE);
  ids.forEach((id, position) => (positions[id] = position));
  return positions;
}

/** An immutable list of distinct ids: an array, with the links that have changed since kept beside it. */
export class Order {
  private listed?: Int32Array;

  private constructor(
    private readonly origin: Origin,
    /** Null for an id that was removed. */
    private readonly links: Sparse<Link | null>,
    readonly first: number,
    readonly last: number,
    readonly length: number,
  ) {}

  static upTo(length: number): Order {
    const origin = { length, positionOf: (id: number) => (id < length ? id : NONE) };
    return new Order(origin, new Sparse(), length > 0 ? 0 : NONE, length - 1, length);
  }

  static of(ids: Int32Array): Order {
    const positions = once(() => inverseOf(ids));
    const origin = { length: ids.length, ids, positionOf: (id: number) => positions()[id] ?? NONE };
    return new Order(origin, new Sparse(), ids.at(0) ?? NONE, ids.at(-1) ?? NONE, ids.length);
  }

  /** Whether each id is its own position. */
  get isPlain(): boolean {
    return this.links.isEmpty && !this.origin.ids;
  }

  has(id: number): boolean {
    const link = this.links.get(id);
    return link === undefined ? this.origin.positionOf(id) !== NONE : link !== null;
  }

  /** The id `count` places on from one that is in the list, or back if `count` is negative. */
  step(id: number, count: number): number {
    if (this.links.isEmpty) return this.originalStep(id, count);
    if (Math.abs(count) >= this.length) return NONE;
    let at = id;
    for (let left = Math.abs(count); left > 0 && at !== NONE; left--) {
      const link = this.links.get(at);
      at = (count > 0 ? link?.next : link?.previous) ?? this.originalStep(at, Math.sign(count));
    }
    return at;
  }

  /** Shared: not to be changed. */
  ids(): Int32Array {
    if (this.links.isEmpty && this.origin.ids) return this.origin.ids;
    if (this.listed) return this.listed;
    const ids = new Int32Array(this.length);
    for (let at = 0, id = this.first; at < ids.length; at++, id = this.step(id, 1)) ids[at] = id;
    return (this.listed = ids);
  }

  append(id: number): Order {
    if (this.isPlain && id === this.length) return Order.upTo(id + 1);
    return this.inserted(id, this.last, NONE);
  }

  remove(id: number): Order {
    const { previous, next } = this.linkOf(id);
    return this.relinked(this.links.with(id, null), [previous, next], [next, previous], -1);
  }

  swap(one: number, other: number): Order {
    if (one === other) return this;
    const moved = (order: Order, id: number, next: number): Order => {
      const rest = order.remove(id);
      return rest.inserted(id, next === NONE ? rest.last : rest.step(next, -1), next);
    };
    const afterOne = this.step(one, 1);
    if (afterOne === other) return moved(this, other, one);
    const afterOther = this.step(other, 1);
    return afterOther === one
      ? moved(this, one, other)
      : moved(moved(this, one, afterOther), other, afterOne);
  }

  reversed(): Order {
    return Order.of(this.ids().toReversed());
  }

  private originalStep(id: number, count: number): number {
    const { origin } = this;
    const position = origin.positionOf(id) + count;
    return position < 0 || position >= origin.length ? NONE : (origin.ids?.[position] ?? position);
  }

  private linkOf(id: number): Link {
    return { previous: this.step(id, -1), next: this.step(id, 1) };
  }

  private inserted(id: number, previous: number, next: number): Order {
    return this.relinked(this.links.with(id, { previous, next }), [previous, id], [next, id], 1);
  }

  /** With `left` followed by `afterLeft`, and `right` preceded by `beforeRight`. */
  private relinked(
    changed: Sparse<Link | null>,
    [left, afterLeft]: readonly [number, number],
    [right, beforeRight]: readonly [number, number],
    growth: number,
  ): Order {
    let links = changed;
    if (left !== NONE) links = links.with(left, { ...this.linkOf(left), next: afterLeft });
    if (right !== NONE) links = links.with(right, { ...this.linkOf(right), previous: beforeRight });
    const first = left === NONE ? afterLeft : this.first;
    const last = right === NONE ? beforeRight : this.last;
    return new Order(this.origin, links, first, last, this.length + growth);
  }
}
