// The hours and the breaks in a row of shifts.
import { quoted } from "../../errors.js";
import type { Span } from "../../shop/instance.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, type Meaning, roleOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { BREAK, DAY_OFF, hoursBetween, hoursIn } from "../time/week.js";
import { atCell } from "./timeline.js";
import { BREAK_FROM, BREAK_TO, BREAKS } from "./vocabulary.js";

/** A number is an hour, as 6 or 14.5, or a part of a day that has lost its format. */
export function hourIn(table: Table, row: GridRow, column: Column): string {
  const text = table.entry(row, column) || table.refuse("the hour is missing", row, column);
  const isDecimal = typeof row.cells[column.index] === "number" || /^\d+[.,](\d|\d{3,}|[27]5)$/.test(text);
  const number = Number(text.replace(",", "."));
  if (!isDecimal || Number.isInteger(number))
    return Number.isInteger(number) && number <= 24
      ? String(number)
      : /^\d{3}$/.test(text)
        ? `0${text}`
        : text.replace(/^(1899-12-3[01]|19(00|04|70)-01-01)[ T]/, "");
  if (number > 1 && (number * 4) % 1 !== 0)
    table.refuse(`${quoted(text)} is ambiguous; write the hour as 06:30`, row, column);
  const minutes = Math.round((number < 1 ? number * DAY : number * 3600) / 60);
  return `${String(Math.floor(minutes / 60)).padStart(2, "0")}:${String(minutes % 60).padStart(2, "0")}`;
}

/** From "Break" cells such as 12:00–12:30, or pairs of columns. Both may be numbered. */
export function breakReader(table: Table): (row: GridRow) => Span[] {
  const all = (words: Meaning): Column[] =>
    table.free.filter(({ key }) => words.has(key.replace(/\d/, ""))).map((column) => table.take(column, roleOf(words)));
  const [cells, starts, ends] = [BREAKS, BREAK_FROM, BREAK_TO].map(all);
  const untimed = table.free.find(({ title }) => BREAK.test(title));
  if (untimed || starts.length !== ends.length) {
    table.refuse(
      'a break needs its hours, under "Break" as 12:00–12:30 or under "Break from" and "Break to"',
      undefined,
      untimed ?? starts[0] ?? ends[0],
    );
  }
  return (row) => [
    ...cells
      .filter((column) => !DAY_OFF.test(table.entry(row, column)))
      .flatMap((column) => atCell(table, row, column, () => hoursIn(table.text(row, column)))),
    ...starts.flatMap((start, at): Span[] =>
      table.entry(row, start) + table.entry(row, ends[at]) === ""
        ? []
        : [atCell(table, row, start, () => hoursBetween(hourIn(table, row, start), hourIn(table, row, ends[at])))],
    ),
  ];
}
