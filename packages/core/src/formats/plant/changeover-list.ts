// Tells a list of changeovers, with a pair of families a row, from a matrix.
import { type Grid, HEADER_DEPTH } from "../tables/grid.js";
import { type Column, wordsOf } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import { Table } from "../tables/table.js";
import { MACHINE } from "../tables/vocabulary.js";
import { CHANGEOVER_TIME, FROM_FAMILY, TO_FAMILY } from "./vocabulary.js";

export interface ListColumns {
  readonly from: Column;
  readonly to: Column;
  readonly time: Column;
  /** No heading says which way it goes, so the left column is taken to come first. */
  readonly isByPlace?: boolean;
}

const BEFORE = /^(from|prev|previous|prior|preceding|predecessor|old|before|current|last|source|von|alt|de)$/;
const AFTER = /^(to|next|following|succeeding|successor|new|after|target|destination|nach|neu|vers|a)$/;

/** Such as "from_sku" and "to_sku", or "Grade before" and "Grade after": alike but for the word of direction. */
function sidesIn(columns: readonly Column[]): Pick<ListColumns, "from" | "to"> | undefined {
  const [from, to] = [FROM_FAMILY, TO_FAMILY].map((words) => columns.find(({ key }) => words.has(key)));
  if (from && to) return { from, to };
  const rest = ({ title }: Column, direction: RegExp): string | undefined => {
    const words = wordsOf(title);
    return words.some((word) => direction.test(word))
      ? words.filter((word) => !direction.test(word)).join()
      : undefined;
  };
  const live = columns.filter(({ key }) => key !== "");
  const after = new Map(live.map((column) => [rest(column, AFTER), column]));
  for (const column of live) {
    const other = rest(column, BEFORE) === undefined ? undefined : after.get(rest(column, BEFORE));
    if (other && other !== column) return { from: column, to: other };
  }
  return undefined;
}

const timeIn = (columns: readonly Column[]): Column | undefined => columns.find(({ key }) => CHANGEOVER_TIME.has(key));

/** By its headings, or else by its cells: two columns of names that share some, and one of times. */
export function listColumns(table: Table): ListColumns | undefined {
  const [sides, headed] = [sidesIn(table.columns), timeIn(table.columns)];
  if (sides && headed) return { ...sides, time: headed };
  const others = table.columns.filter(
    (column) => column.key && !MACHINE.has(column.key) && column !== sides?.from && column !== sides?.to,
  );
  const cellsOf = (column: Column): string[] => table.rows.map((row) => spellingKey(table.entry(row, column)));
  const timed = others.filter((column) => cellsOf(column).every((text) => /^\d[\d.,:]*( ?[a-z]{1,7})?$/.test(text)));
  const time = headed ?? (timed.length === 1 ? timed[0] : undefined);
  if (!time || table.rows.length === 0) return undefined;
  if (sides) return { ...sides, time };
  const [from, to] = others.filter((column) => column !== time && cellsOf(column).every(Boolean));
  if (!to) return undefined;
  const sources = new Set(cellsOf(from));
  // In a matrix, the headings are the names.
  const isMatrix = table.columns.some(({ name }) => sources.has(spellingKey(name)));
  return !isMatrix && cellsOf(to).some((name) => sources.has(name)) ? { from, to, time, isByPlace: true } : undefined;
}

export function findList(grid: Grid, isGiven: boolean): Table | undefined {
  const headed = Table.under(grid, (columns) => sidesIn(columns) !== undefined && timeIn(columns) !== undefined);
  if (headed || !(isGiven || /changeover/i.test(grid.name))) return headed;
  const header = grid.rows
    .slice(0, HEADER_DEPTH)
    .findIndex(({ cells }) => cells.filter((cell) => cell !== "").length > 2);
  const table = header < 0 ? undefined : new Table(grid, header);
  return table && listColumns(table) && table;
}
