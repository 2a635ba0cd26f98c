import { Table, type PlainTable } from "../../gdb/table.js";
import { Damaged, type Packer } from "./graph.js";
import { checkShape } from "./shape.js";

export const TABLE_PACKER: Packer = {
  kind: "table",
  pack: (value) => (value instanceof Table ? value.toPlain() : undefined),
};

export function unpackTable(content: unknown): Table {
  const shape = { fields: { columns: { list: "Column" }, notes: { list: "string" } } };
  checkShape<PlainTable>(content, shape, "table");
  const { columns } = content;
  if (columns.some(({ values }) => values.length !== columns[0].values.length))
    throw new Damaged("the columns of a table differ in length");
  if (new Set(columns.map(({ name }) => name)).size < columns.length)
    throw new Damaged("a table has two columns of one name");
  return Table.fromPlain(content);
}
