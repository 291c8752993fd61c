import { listed } from "../reading.js";
import type { Cell, GridRow } from "./grid.js";

const MARKS = new Set<Cell>(['"', "''", "〃", "”", "“", "„", "″", '-"-', '- " -', "ditto", "Ditto", "dito", "dto."]);

/** A mark may mean "as above" or inches, so it stays text. As a name it would make a job or a machine of its own. */
export function dittoWarning(rows: readonly GridRow[]): string | undefined {
  const isMark = (cell: Cell): boolean => typeof cell === "string" && cell.length < 6 && MARKS.has(cell);
  const numbers = rows.filter(({ cells }) => cells.some(isMark)).map(({ number }) => number);
  if (numbers.length === 0) return undefined;
  return `a lone quotation mark or ditto mark is read as text; where it stands for the cell above, write that out, in the rows ${listed(numbers, 6)}`;
}
