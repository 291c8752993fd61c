import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Table } from "../tables/table.js";

/** By its heading, or the row of units below that. */
export function saysPercent({ grid, headerIndex }: Table, { title, index }: Column): boolean {
  const below = String(grid.rows[headerIndex + 1]?.cells[index]);
  return /%|per ?cent|pct|prozent/i.test(title) || /^[([]?%[)\]]?$/.test(below);
}

/** 0.5 for a cell that shows 50%, typed or formatted so. Nothing for a bare number, whose heading must tell. */
export function shownShare(table: Table, row: GridRow, column: Column): number | undefined {
  const text = table.text(row, column);
  if (text.endsWith("%")) return table.number(row, column, text.slice(0, -1).trim()) / 100;
  return row.percents?.includes(column.index) ? table.number(row, column) : undefined;
}
