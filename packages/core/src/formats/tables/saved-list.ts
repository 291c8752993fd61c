// A spreadsheet saves a dispatch list as CSV with its times as they are shown, such as "1,200".
import { plainDecimalMark } from "../numbers.js";
import { type Grid, HEADER_DEPTH, usualDecimalMark } from "./grid.js";

const OWN_HEADINGS = ["Activity", "Start", "Duration"];
const TIME_HEADINGS = ["Start", "End", "Duration", "Buffer", "Setup", "Due"];
const GROUPED = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** The list shows all its times with equally many decimals, so beside whole numbers such a mark groups thousands. */
export function withoutGrouping(grid: Grid): Grid {
  const isHeader = ({ cells }: Grid["rows"][number]): boolean => OWN_HEADINGS.every((title) => cells.includes(title));
  const header = grid.rows.slice(0, HEADER_DEPTH).find(isHeader);
  if (!header) return grid;
  const isTime = header.cells.map((cell) => TIME_HEADINGS.includes(String(cell)));
  const texts = grid.rows.flatMap(({ cells }) => cells.filter((_, at) => isTime[at]).map(String));
  const grouped = texts.filter((text) => GROUPED.test(text));
  const decimalMarks = new Set(texts.map(plainDecimalMark));
  const marks = [",", "."].filter((mark) => {
    const own = grouped.filter((text) => text.includes(mark));
    if (own.length === 0 || decimalMarks.has(mark as "," | ".")) return false;
    // The list as it is written to CSV has decimals, but none that ends in 0.
    const isPadded = own.some((text) => text.endsWith("0")) && texts.some((text) => /^\d+$/.test(text));
    return isPadded || (usualDecimalMark(grid) ?? mark) !== mark;
  });
  if (marks.length !== 1) return grid;
  const rows = grid.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, at) =>
      isTime[at] && GROUPED.exec(String(cell))?.[1] === marks[0] ? String(cell).replace(marks[0], "") : cell,
    ),
  }));
  return { ...grid, rows };
}
