import { basename } from "node:path";
import { InputError, within } from "@steadyshop/core/errors";
import { listed, type Notify } from "@steadyshop/core/formats/reading";
import type { ColumnNames } from "@steadyshop/core/formats/tables/column-names";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import { withoutGrouping } from "@steadyshop/core/formats/tables/saved-list";
import type { Table } from "@steadyshop/core/formats/tables/table";
import { type InputFile, readInputFile } from "./input-file.js";

/** A CSV file as one grid, or a workbook as one for each sheet. */
export async function gridsIn({ path, content, notify }: InputFile): Promise<Grid[]> {
  if (typeof content === "string") {
    const { parseCsv } = await import("@steadyshop/core/formats/tables/csv");
    return [{ place: path, name: basename(path), ...within(path, () => parseCsv(content, notify)) }];
  }
  const { unzipWorkbook } = await import("./unzip.js");
  const { readWorkbook } = await import("@steadyshop/core/formats/workbook/xlsx");
  const parts = await unzipWorkbook(content).catch((error: Error) => {
    throw new InputError(`${path}: ${error.message}`);
  });
  return within(path, () => readWorkbook(parts, path, notify));
}

/** The one sheet in which `find` finds a table. */
function soleTable(
  path: string,
  grids: readonly Grid[],
  what: string,
  find: (grid: Grid) => Table | undefined,
): Table | undefined {
  const tables = grids.flatMap((grid) => (grid.hidden ? [] : (find(grid) ?? [])));
  if (tables.length < 2) return tables[0];
  throw new InputError(`${path}: the sheets ${listed(tables.map(({ grid }) => grid.name))} all hold ${what}; keep one`);
}

function reportUnusedSheets(
  path: string,
  grids: readonly Grid[],
  used: readonly (Grid | undefined)[],
  notify: Notify,
): void {
  const unused = grids.filter((grid) => grid.rows.length > 0 && !used.includes(grid));
  const names = unused.map(({ name, hidden }) => (hidden ? `${name} (hidden)` : name));
  if (names.length > 0) notify(`${path}: sheets not used: ${listed(names)}`);
}

export interface TableKind {
  readonly what: string;
  /** An example, for a file that has none. */
  readonly header: string;
  find(grid: Grid): Table | undefined;
}

/** What --encoding and --columns say. */
export interface TableHints {
  readonly encoding?: string;
  readonly columns?: ColumnNames;
}

/** From a file that is there for this table alone. */
export async function readTable(
  path: string,
  { what, header, find }: TableKind,
  notify: Notify,
  { encoding, columns }: TableHints = {},
): Promise<Table> {
  const grids = (await gridsIn(await readInputFile(path, notify, encoding))).map(
    (grid) => columns?.apply(grid) ?? grid,
  );
  const table = soleTable(path, grids, what, find);
  if (!table)
    throw new InputError(`${path}: found no ${what}, which is a CSV or XLSX table with a header such as "${header}"`);
  reportUnusedSheets(path, grids, [table.grid], notify);
  return table;
}
