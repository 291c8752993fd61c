// A sheet holds 2^20 rows, and the largest plan has nearly twice as many. So a long list goes on over further sheets.
import { quoted } from "../../errors.js";
import { MAX_ROWS, requireAtMost } from "../limits.js";
import type { Grid } from "../tables/grid.js";

export const ROWS_PER_SHEET = 500_000;

/** `part` counts from 0. */
export const sheetNameOf = (list: string, part: number): string => (part ? `${list} ${part + 1}` : list);

/** Makes one grid of such a list, whose rows are numbered through. */
export function withListsJoined(grids: readonly Grid[]): Grid[] {
  const joined: Grid[] = [];
  let parts = 0;
  grids.forEach((grid, at) => {
    const list = joined.at(-1);
    if (!list || !continues(grid, grids[at - 1]) || grid.name !== sheetNameOf(list.name, parts)) {
      joined.push(grid);
      parts = 1;
      return;
    }
    const before = list.rows[list.rows.length - 1].number - grid.rows[0].number;
    const rows = list.rows.concat(grid.rows.slice(1).map((row) => ({ ...row, number: row.number + before })));
    requireAtMost(rows.length, MAX_ROWS, "rows");
    joined[joined.length - 1] = { ...list, place: `${list.place} and ${quoted(grid.name)}`, rows };
    parts++;
  });
  return joined;
}

/** The sheet before must be nearly full, which allows for rows that were deleted. "Week" and "Week 2" are two tables. */
function continues(grid: Grid, before: Grid): boolean {
  const header = ({ rows }: Grid): string => JSON.stringify(rows[0]?.cells);
  return before.rows.length > 0.9 * ROWS_PER_SHEET && !grid.hidden && header(grid) === header(before);
}
