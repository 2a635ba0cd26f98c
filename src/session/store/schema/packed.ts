export const PACKED_KINDS = ["table", "spectrum", "file"] as const;
export type PackedKind = (typeof PACKED_KINDS)[number];

/**
 * A table, a spectrum or a reference to a file, as it is stored: a kind and plain data, which has a
 * schema of its own. All places that share one table share one `Packed`, so a migration that sets
 * `content` changes the table for all of them.
 */
export class Packed<Kind extends PackedKind = PackedKind> {
  /** `read` is not called until the content is needed, and gives the same object each time. */
  constructor(
    readonly kind: Kind,
    private read: () => unknown,
  ) {}

  get content(): unknown {
    return this.read();
  }

  set content(content: unknown) {
    this.read = () => content;
  }
}
