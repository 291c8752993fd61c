// Durations from starts and ends, in a table that has no others.
import { quoted } from "../../errors.js";
import { tidy } from "../numbers.js";
import { END, START } from "../plant/vocabulary.js";
import { timeOfDay } from "../time/time-of-day.js";
import type { GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import { holdsHours, takeHours } from "./hours.js";
import type { TableContext } from "./shop-builder.js";
import type { Table } from "./table.js";
import { DAY, SECONDS } from "./units.js";

export interface Spans {
  /** Stands for the durations in messages. */
  readonly column: Column;
  lengthOf(row: GridRow): number;
}

export function spansIn(table: Table, { clock, timeline, notify }: TableContext): Spans {
  const [start, end] = [START, END].map((words, side) => {
    const hours = takeHours(table, words);
    const column = table.require(words, side === 0 ? "start" : "end");
    return { column, hours, isHours: holdsHours(table, column) };
  });
  notify(
    `${table.grid.place}: there is no column of durations, so each is the time from ${quoted(start.column.title)} to ` +
      `${quoted(end.column.title)}, with any break in it; evaluate scores the starts as they stand`,
  );
  /** Nothing where the cell is a plain number. */
  function secondsAt(row: GridRow, { column, hours, isHours }: typeof start): number | undefined {
    const hourIn = (column: Column): number =>
      timeOfDay(table.text(row, column)) ?? table.refuse("it is not a time of day, such as 14:00", row, column);
    if (isHours) return hourIn(column);
    const date = table.entry(row, column) === "" ? undefined : timeline.date(table, row, column);
    if (date && hours) return DAY * Math.floor(date.seconds / DAY) + hourIn(hours);
    if (date && !date.hasHour)
      table.refuse('a date with no hour gives no duration; add a column "Duration"', row, column);
    return date?.seconds;
  }
  function lengthOf(row: GridRow): number {
    const [from, to] = [secondsAt(row, start), secondsAt(row, end)];
    let length: number;
    if (from === undefined || to === undefined) {
      length = clock.read(table, row, end.column) - clock.read(table, row, start.column);
    } else {
      const seconds = end.isHours ? (((to - from) % DAY) + DAY) % DAY : to - from;
      clock.unit ??= "min";
      length = seconds / (SECONDS[clock.unit] as number);
    }
    return length >= 0 ? tidy(length) : table.refuse("the end lies before the start", row, end.column);
  }
  return { column: end.column, lengthOf };
}
