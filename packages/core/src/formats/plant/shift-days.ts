// The days on which a row of shifts holds: weekdays, a date, or, where the table names none, all.
import { InputError, quoted } from "../../errors.js";
import type { Span } from "../../shop/instance.js";
import { ask } from "../import/questions.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, meaning, named, wordsOf } from "../tables/headings.js";
import { columnsFlag, type Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { looksLikeDate, type WallTime } from "../time/dates.js";
import { hoursBetween } from "../time/week.js";
import { WeekdayReader } from "../time/weekdays.js";
import type { PlantContext } from "./plant-context.js";
import { hourIn } from "./shift-hours.js";
import { atCell } from "./timeline.js";
import { DAYS } from "./vocabulary.js";

export const SHIFT_DATE = named("date", meaning("date shiftdate workdate calendardate datum fecha data дата"));
const SAYS_DAYS = /^(\w*days?|dow|\w*tage?|jours?|dates?|weeks?)$/;

/** Where the texts could be of two languages, it asks. */
export function weekdaysIn(table: Table, texts: readonly string[], { library, notify }: PlantContext): WeekdayReader {
  const headings = table.columns.map(({ title }) => title).join(" ");
  return new WeekdayReader(library, texts, headings, (text, choices) =>
    ask(table, { id: "weekdays", text, choices }, notify),
  );
}

/** By its heading, or else the one column that holds nothing but weekdays. */
export function takeDays(table: Table, { library }: PlantContext): Column | undefined {
  const holdsWeekdays = (column: Column): boolean => {
    const texts = [...new Set(table.rows.map((row) => table.entry(row, column)))].filter(Boolean);
    try {
      const weekdays = new WeekdayReader(library, texts, "", (_, readings) => Object.keys(readings)[0]);
      // "All" may as well be machines, and two letters anything.
      return texts.some((text) => !/^(all|\p{L}{2})$/iu.test(text)) && texts.every((text) => weekdays.days(text));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const column = table.find(DAYS, "days") ?? table.free.find(holdsWeekdays);
  return column && table.take(column, "days");
}

/** Call before shifts are taken to be daily: a column that is not understood may hold their days. */
export function requireNoOtherDays(table: Table): void {
  const isDated = (row: GridRow, column: Column): boolean => looksLikeDate(table.entry(row, column));
  for (const column of table.free) {
    const words = wordsOf(column.title);
    if (/^(creat|modif|updat|last)/.test(column.key) || table.rows.every((row) => table.entry(row, column) === ""))
      continue;
    const role = table.rows.some((row) => isDated(row, column)) ? "date" : "days";
    if (role === "days" && (!words.some((word) => SAYS_DAYS.test(word)) || column.key === "dayperiod")) continue;
    table.refuse(
      `the shifts have no days, unless this column holds them; if so give ${columnsFlag(role, column)}, and if not --ignore ${quoted(column.title)}`,
      undefined,
      column,
    );
  }
}

export const CLOSED_ELSEWHERE = 'give holidays and outages with --closed FILE, or in a sheet "Closed"';

/** The row's date, and its hours where they stand in one cell with their dates. */
export function datedIn(
  table: Table,
  row: GridRow,
  { days, date, from, to }: Partial<Record<"days" | "date" | "from" | "to", Column>>,
  { timeline }: PlantContext,
): { day: number; hours?: Span[] } | undefined {
  // A workbook may give an hour the date of its day 0.
  const dateIn = (column: Column | undefined): WallTime | undefined =>
    column && looksLikeDate(table.entry(row, column)) && !/^(1899|19(00|04|70)-01-01)/.test(table.text(row, column))
      ? timeline.date(table, row, column)
      : undefined;
  const midnight = ({ seconds }: WallTime): number => DAY * Math.floor(seconds / DAY);
  const [start, end] = [dateIn(from), dateIn(to)];
  if (start) {
    if (!start.hasHour || end?.hasHour === false)
      table.refuse(`a shift needs its hours; ${CLOSED_ELSEWHERE}`, row, from);
    const day = midnight(start);
    const hour = new Date(1000 * start.seconds).toISOString().slice(11, 19);
    const span: Span = end
      ? [start.seconds - day, end.seconds - day]
      : atCell(table, row, to, () => hoursBetween(hour, hourIn(table, row, to as Column)));
    return span[1] > span[0] ? { day, hours: [span] } : table.refuse("the shift does not end after it starts", row, to);
  }
  if (!date || table.entry(row, date) === "") {
    const day = dateIn(days);
    return day && { day: midnight(day) };
  }
  return {
    day: midnight(timeline.date(table, row, date) ?? table.refuse("it is not a date, such as 2027-01-11", row, date)),
  };
}
