// The one way in which a reader finds its table among the sheets of a file.
import { InputError } from "../../errors.js";
import { listed } from "../reading.js";
import type { Grid } from "../tables/grid.js";
import type { Table } from "../tables/table.js";
import type { Holding } from "./description.js";

/** The sheets of a file, or a CSV file as one sheet. */
export interface Book {
  readonly path: string;
  readonly grids: readonly Grid[];
}

export interface TableKind {
  readonly holds: Holding;
  /** In messages, such as "closed times". */
  readonly what: string;
  /** An example, for a file that has none. */
  readonly header: string;
  /** Where `isStated`, a flag or a description says that the sheet holds this, and its name need not. */
  find(grid: Grid, isStated: boolean): Table | undefined;
  /** Among several, those that pass the earliest test that any passes are taken. */
  readonly preferred?: readonly ((table: Table) => boolean)[];
}

/** A hidden sheet counts only where a description says what it holds. */
export const visibleIn = ({ grids }: Book): Grid[] =>
  grids.filter(({ hidden, rows, holds }) => rows.length > 0 && (holds ? holds !== "ignored" : !hidden));

/** Those that are said to hold it, and those of which nothing is said that look so. */
export function tablesIn(book: Book, kind: TableKind): Table[] {
  const tables = visibleIn(book).flatMap((grid) => {
    if (grid.holds !== undefined && grid.holds !== kind.holds) return [];
    const table = kind.find(grid, grid.holds !== undefined);
    if (table) table.holds = kind.holds;
    return table ?? [];
  });
  return kind.preferred?.map((test) => tables.filter(test)).find((some) => some.length > 0) ?? tables;
}

export function soleTableIn(book: Book, kind: TableKind): Table | undefined {
  const all = tablesIn(book, kind);
  const stated = all.filter(({ grid }) => grid.holds);
  const tables = stated.length > 0 ? stated : all;
  if (tables.length < 2) return tables[0];
  throw new InputError(
    `${book.path}: the sheets ${listed(tables.map(({ grid }) => grid.name))} all hold ${kind.what}; keep one, or choose with steadyshop import`,
  );
}

export function requireTableIn(book: Book, kind: TableKind): Table {
  const table = soleTableIn(book, kind);
  if (!table) throw missingTable(book, kind);
  return table;
}

export function missingTable({ path }: Book, { what, header }: TableKind): InputError {
  return new InputError(
    `${path}: found no ${what}, which is a CSV or XLSX table with a header such as "${header}"; --columns names other headings`,
  );
}
