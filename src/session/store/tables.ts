import { Table } from "../../gdb/table.js";
import type { Packer } from "./graph.js";
import type { Packed } from "./schema/packed.js";
import { table } from "./schema/tables.js";
import { validated } from "./validate.js";
import { Damaged } from "./versions.js";

export const TABLE_PACKER: Packer = {
  kind: "table",
  pack: (value) => (value instanceof Table ? value.toPlain() : undefined),
};

/** `place` says where the table is, for messages. */
export function unpackTable({ content }: Packed<"table">, place: string): Table {
  const plain = validated(table(), content, place);
  const { columns } = plain;
  if (columns.some(({ values }) => values.length !== columns[0].values.length))
    throw new Damaged(`the columns of ${place} differ in length`);
  if (new Set(columns.map(({ name }) => name)).size < columns.length)
    throw new Damaged(`${place} has two columns of one name`);
  return Table.fromPlain(plain);
}
