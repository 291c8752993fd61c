import { InputError } from "../../errors.js";
import type { Cell, Grid, GridRow } from "./grid.js";
import type { Column } from "./headings.js";

interface FilledRow extends GridRow {
  readonly cells: Cell[];
  seconds?: Record<number, number>;
  percents?: number[];
}

/** The rows below a header, with each merged cell's value in all the rows and headed columns that it spans. */
export function withMergedCells(
  { merged, place }: Grid,
  body: readonly GridRow[],
  columns: readonly Column[],
): readonly GridRow[] {
  if (!merged) return body;
  const rows = [...body];
  const places = new Map(body.map(({ number }, at) => [number, at]));
  let room = body.length * columns.length;
  for (const { top, bottom, left, right } of merged) {
    const first = places.get(top) ?? -1;
    const source = body[first];
    if (!source || (source.cells[left] ?? "") === "") continue;
    // Alone in its row, a cell that runs across the table is a subheading or a remark.
    const isAlone = right > left && source.cells.every((cell, at) => at === left || cell === "");
    const spanned = isAlone ? [] : columns.slice(left, right + 1);
    for (let at = first; spanned.length > 0 && at < body.length && body[at].number <= bottom; at++) {
      room -= spanned.length;
      if (room < 0) throw new InputError(`${place}: the workbook is damaged: its merged cells overlap`);
      if (rows[at] === body[at]) rows[at] = structuredClone(body[at]);
      for (const { index, title } of spanned)
        if (title || index === left) copy(source, left, rows[at] as FilledRow, index);
    }
  }
  return rows;
}

function copy(source: GridRow, from: number, row: FilledRow, to: number): void {
  while (row.cells.length < to) row.cells.push("");
  row.cells[to] = source.cells[from];
  if (source.seconds?.[from] !== undefined)
    row.seconds = Object.assign(row.seconds ?? {}, { [to]: source.seconds[from] });
  if (source.percents?.includes(from) && !row.percents?.push(to)) row.percents = [to];
}

export function isMergedDown({ merged }: Grid, { index }: Column): boolean {
  return merged?.some(({ top, bottom, left }) => left === index && bottom > top) ?? false;
}
