// The week that each row of a table of shifts gives.
import type { Span } from "../../shop/instance.js";
import { BY_LAYOUT } from "../import/description.js";
import type { Grid, GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { MACHINE_DATA, ROUTE_OWNER } from "../tables/vocabulary.js";
import {
  BREAK,
  DAY_OFF,
  EVERY_DAY,
  hoursBetween,
  hoursIn,
  joined,
  ROUND_THE_CLOCK,
  type Week,
  weekIn,
  weekOf,
} from "../time/week.js";
import type { PlantContext } from "./plant-context.js";
import { CLOSED_ELSEWHERE, datedIn, requireNoOtherDays, SHIFT_DATE, takeDays, weekdaysIn } from "./shift-days.js";
import { breakReader, hourIn } from "./shift-hours.js";
import { atCell } from "./timeline.js";
import { CAPACITY, DAYS, FROM, HOURS, KIND, SHIFTS, TO } from "./vocabulary.js";

const SAYS_NO_WORK =
  /^(public )?holiday$|outage|closed|shutdown|downtime|unavailable|maintenance|repair|feiertag|wartung/i;
const TICK = /^(x|y|yes|ja|true|1|✓|✔)$/i;

/** The first two days of the week, as headings. */
const WEEK_HEADINGS = [
  /^(mon?|monday|montag|lun?|lundi|lunes|lunedi|seg|ma|maandag|пн)$/,
  /^(tue?s?|tuesday|di|dienstag|mar?|mardi|martes|martedi|ter|dinsdag|вт)$/,
];
const hasDayColumns = (columns: readonly Column[]): boolean =>
  WEEK_HEADINGS.every((day) => columns.some(({ key }) => day.test(key)));
export const HAS_HOURS = /\d ?([ap]\.?m\.?|h)? ?([-–—~]|to|bis|à|a) ?\d|^24 ?[/x×] ?7$/i;

/** Of a table of machines that has their days and hours in it. */
export function hasHourColumns(table: Table): boolean {
  return hasDayColumns(table.columns) || (table.has(DAYS) && ((table.has(FROM) && table.has(TO)) || table.has(HOURS)));
}

export function findShifts(grid: Grid, isGiven = false): Table | undefined {
  const isSaid = isGiven || /shift|schicht|calendar|kalender|hours|horai|turno|смен/i.test(grid.name);
  const table = Table.under(grid, (columns) => {
    const has = (words: ReadonlyMap<string, number>): boolean => columns.some(({ key }) => words.has(key));
    if (!isGiven && (has(ROUTE_OWNER) || has(CAPACITY) || Object.values(MACHINE_DATA).some(has))) return false;
    const hasHours = (has(FROM) && has(TO)) || has(HOURS);
    if (columns.filter(({ key }) => key).length < 2) return isGiven && (has(SHIFTS) || has(HOURS));
    return (has(DAYS) && hasHours) || (isSaid && (hasHours || has(SHIFTS) || hasDayColumns(columns)));
  });
  // "Machine, Shift" with names of shifts and no hours is a table of machines.
  const namesOnly =
    table &&
    !table.has(FROM) &&
    !hasDayColumns(table.columns) &&
    !table.rows.some(({ cells }) => cells.some((cell) => HAS_HOURS.test(String(cell))));
  return namesOnly && !isGiven ? undefined : table;
}

interface ShiftColumns {
  readonly days?: Column;
  readonly date?: Column;
  readonly lastDate?: Column;
  readonly from?: Column;
  readonly to?: Column;
  /** Hours in one cell, with or without their days. */
  readonly text?: Column;
}

function takeShiftColumns(table: Table, context: PlantContext): ShiftColumns {
  const holdsSpans = (column: Column): boolean => table.rows.some((row) => HAS_HOURS.test(table.text(row, column)));
  const byDay = hasDayColumns(table.columns);
  const from = table.find(FROM, "start of the shift");
  const to = from && table.require(TO, "to");
  const text =
    from || byDay
      ? table.candidates(HOURS).find(holdsSpans)
      : ([...table.candidates(HOURS), ...table.candidates(SHIFTS)].find(holdsSpans) ?? table.require(FROM, "from"));
  if (text) table.take(text);
  const mayLackDays = from || (text && table.rows.every((row) => !/^\p{L}.*\d/u.test(table.entry(row, text))));
  const days = byDay || !mayLackDays ? table.find(DAYS, "days") : takeDays(table, context);
  // Beside weekdays, a "Start date" says since when a pattern holds. Without them, it is the shift's own.
  const first = days || byDay || !from ? undefined : table.candidates(FROM).find(({ key }) => key.includes("date"));
  const [dates] = table.candidates(SHIFT_DATE);
  const isPattern = table.rows.some(
    (row) => table.entry(row, dates) !== "" && /\p{L}\.?[^\p{L}.]+\p{L}|^week/iu.test(table.entry(row, days)),
  );
  const date =
    byDay || isPattern ? undefined : (table.find(SHIFT_DATE, "date") ?? (first && table.take(first, "date")));
  const last = date && table.candidates(TO).find(({ key }) => key.includes("date"));
  return { days, date, lastDate: last && table.take(last, BY_LAYOUT), from, to, text };
}

/** Takes the columns of days, hours and breaks. A row may have days and hours apart or in one cell, or a column a day. */
export function weeksIn(table: Table, context: PlantContext): Map<GridRow, Week> {
  const { days, date, lastDate, from, to, text } = takeShiftColumns(table, context);
  const byDay = hasDayColumns(table.columns);
  const texts = byDay
    ? table.free.map(({ title }) => title)
    : table.rows.flatMap((row) => [table.entry(row, days), table.entry(row, text)]);
  const weekdays = weekdaysIn(table, texts, context);
  const dayColumns = (byDay ? table.free : []).flatMap((column) => {
    const day = weekdays.day(column.title);
    return day === undefined ? [] : { day, column: table.take(column) };
  });
  const breaksIn = breakReader(table);
  const kinds = [
    ...table.candidates(KIND),
    ...table.candidates(SHIFTS),
    ...table.free.filter(({ key }) => key === "name"),
  ];
  const isBreak = (row: GridRow): boolean => kinds.some((kind) => BREAK.test(table.text(row, kind)));
  for (const kind of kinds) if (table.rows.some((row) => BREAK.test(table.text(row, kind)))) table.take(kind);
  table.requireSoundRows();

  let isDaily = false;
  const everyDay = (): readonly number[] => {
    if (!isDaily) requireNoOtherDays(table);
    isDaily = true;
    return EVERY_DAY;
  };
  const weekOfRow = (row: GridRow): Week => {
    const at = <Value>(column: Column | undefined, read: (text: string) => Value): Value =>
      atCell(table, row, column, () => read(table.entry(row, column)));
    const isOff =
      DAY_OFF.test(table.entry(row, from ?? text)) &&
      DAY_OFF.test(table.entry(row, to)) &&
      table.entry(row, to) !== "0";
    const hours = (): Span[] =>
      from && to ? [at(from, () => hoursBetween(hourIn(table, row, from), hourIn(table, row, to)))] : at(text, hoursIn);
    const breaks = breaksIn(row);
    const week = (days: readonly number[], open: readonly Span[]): Week =>
      at(undefined, () => (isBreak(row) ? weekOf(days, [], open) : weekOf(days, open, breaks)));
    if (byDay) {
      const open = dayColumns.filter(
        ({ column }) => !/^(no?|false|nein)$/i.test(table.text(row, column)) && !DAY_OFF.test(table.entry(row, column)),
      );
      const isTick = (cell: string): boolean => (from ?? text) !== undefined && TICK.test(cell);
      return joined(
        open.map(({ day, column }) => week([day], isTick(table.text(row, column)) ? hours() : at(column, hoursIn))),
      );
    }
    const dated = datedIn(table, row, { days, date, from, to }, context);
    if (dated) {
      const own = isOff ? joined([]) : week([0], dated.hours ?? hours());
      const end = table.entry(row, lastDate) === "" ? undefined : context.timeline.date(table, row, lastDate as Column);
      if (end && !isOff && end.seconds !== dated.day && end.seconds !== dated.day + (own.nights?.length ? DAY : 0))
        table.refuse(
          "the shift runs over several days; give each day a row, or write each date with its hour",
          row,
          lastDate,
        );
      const reason = [...kinds, ...table.free].find((column) => SAYS_NO_WORK.test(table.text(row, column)));
      if (reason && !isOff) table.refuse(`this looks like a closed time; ${CLOSED_ELSEWHERE}`, row, reason);
      return { open: [], breaks: [], dated: [{ ...own, day: dated.day }] };
    }
    if (isOff) return joined([]);
    if (days)
      return week(
        at(days, (cell) => weekdays.days(cell)),
        hours(),
      );
    if (date) table.refuse("the date is missing", row, date);
    if (from || (/^\d/.test(table.entry(row, text)) && !ROUND_THE_CLOCK.test(table.entry(row, text))))
      return week(everyDay(), hours());
    const whole = at(text, (cell) => weekIn(cell, weekdays));
    return isBreak(row) ? { open: [], breaks: whole.open } : joined([whole, weekOf(EVERY_DAY, [], breaks)]);
  };
  const weeks = new Map(table.rows.map((row) => [row, weekOfRow(row)]));
  // A "Calendar" with dates may as well list outages.
  const isSaid =
    table.grid.holds || /shift|schicht|rost|rota|hours|horai|turno|смен/i.test(table.grid.name) || table.has(SHIFTS);
  if (!isSaid && [...weeks.values()].some(({ dated }) => dated?.length))
    context.notify(
      `warning: ${table.grid.place}: its dates are read as working hours; call the sheet "Shifts" to confirm that, or "Closed" if they are outages`,
    );
  if (isDaily) {
    context.notify(
      `${table.grid.place}: the shifts name no days, so they hold on every day, weekends too; a column "Days" says otherwise`,
    );
  }
  return weeks;
}
