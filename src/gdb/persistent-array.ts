const BITS = 4;
const WIDTH = 2 ** BITS;

type Branch = readonly unknown[];

function withLeaf(
  branch: Branch | undefined,
  shift: number,
  index: number,
  value: unknown,
): Branch {
  const copy = branch ? branch.slice() : new Array<unknown>(WIDTH);
  const slot = (index >>> shift) % WIDTH;
  copy[slot] =
    shift === 0 ? value : withLeaf(copy[slot] as Branch | undefined, shift - BITS, index, value);
  return copy;
}

/**
 * An immutable sparse array, as a persistent 16-way trie. `with` copies one path and shares the
 * rest, so that each edit of a large table can be an undo state.
 */
export class PersistentArray<T> {
  constructor(
    private readonly root?: Branch,
    private readonly shift = 0,
  ) {}

  get isEmpty(): boolean {
    return this.root === undefined;
  }

  get(index: number): T | undefined {
    if (index >>> this.shift >= WIDTH) return undefined;
    let branch = this.root;
    for (let shift = this.shift; branch && shift > 0; shift -= BITS)
      branch = branch[(index >>> shift) % WIDTH] as Branch | undefined;
    return branch?.[index % WIDTH] as T | undefined;
  }

  with(index: number, value: T): PersistentArray<T> {
    let { root, shift } = this;
    for (; index >>> shift >= WIDTH; shift += BITS) root &&= withLeaf(undefined, 0, 0, root);
    return new PersistentArray(withLeaf(root, shift, index, value), shift);
  }
}
