// Puts a table's lengths of time and its dates on the shop's clock: one unit, counted from time 0.
import { InputError, quoted } from "../../errors.js";
import { MAX_TIME, TIME_UNITS, type TimeUnit } from "../../shop/instance.js";
import { tidy, timeFault } from "../numbers.js";
import type { Notify } from "../reading.js";
import type { Cell, Grid, GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { CLOCK_SECONDS, DAY, SECONDS, splitUnit, type Unit } from "../tables/units.js";
import type { DateLibrary } from "../time/date-library.js";
import { type DateOrder, DateReader, endOf, looksLikeDate, type WallTime } from "../time/dates.js";
import { saysNoDate } from "../time/no-date.js";
import { spelledTime } from "../time/spelled-time.js";
import { timeOfDay } from "../time/time-of-day.js";

export interface TimelineOptions {
  readonly library: DateLibrary;
  readonly dateOrder?: DateOrder;
  /** The unit of times that name none. */
  readonly usual?: Unit;
  readonly notify: Notify;
}

/** Where a workbook's day numbers of the years 2009 to 2064 lie, and its number for 1970-01-01. */
const SERIALS = { least: 40_000, most: 60_000, epoch: 25_569 };
/** Day 0 and 9999-12-31, where they have lost their format. */
const SERIAL_SIGNS = new Set(["0", "2958465"]);
const YEAR = 366 * DAY;

export class Timeline {
  /** The shop's, once its durations are read. */
  unit?: Unit;
  /** The wall time of time 0. */
  start?: number;
  /** Where time 0 lies among times that are plain numbers. */
  origin = 0;
  private readonly readers = new Map<Grid, DateReader>();
  private readonly dateColumns = new Map<string, boolean>();
  private readonly told = new Set<string>();

  constructor(private readonly options: TimelineOptions) {}

  get timeUnit(): TimeUnit | undefined {
    return TIME_UNITS.find((unit) => unit === this.unit);
  }

  /** Time 0 and the seconds of one unit, without which no date has a place. */
  requireClock(): { start: number; seconds: number } {
    const cures = [
      this.start === undefined && 'the date of time 0, as in --start "2027-01-11 06:00"',
      !this.timeUnit &&
        'the unit of the durations (s, min or h), as in --time-unit min or the heading "Duration (min)"',
    ].filter(Boolean);
    if (cures.length > 0) throw new InputError(`dates and hours need ${cures.join(", and ")}`);
    return { start: this.start as number, seconds: SECONDS[this.unit as Unit] as number };
  }

  /** The shop's time at a wall time. */
  timeAt(wallTime: number): number {
    if (wallTime === this.start) return 0;
    const { start, seconds } = this.requireClock();
    return tidy((wallTime - start) / seconds);
  }

  /** Such as a setup. Only what runs round the clock can be given in days. */
  length(
    table: Table,
    row: GridRow,
    column: Column,
    roundTheClock = false,
    cell: Cell = row.cells[column.index] ?? "",
  ): number {
    const time = this.inUnit(table, row, column, roundTheClock, cell);
    const fault = timeFault(time);
    return fault ? table.refuse(fault, row, column) : time;
  }

  /** A date, or a number in the shop's unit. A date with no hour is that day's start or its end. */
  moment(table: Table, row: GridRow, column: Column, side: "start" | "end", hours?: Column): number {
    const date = this.date(table, row, column);
    if (date && hours && table.entry(row, hours) !== "") {
      const hour =
        timeOfDay(table.text(row, hours)) ?? table.refuse("it is not a time of day, such as 14:00", row, hours);
      return atCell(table, row, column, () => this.timeAt(DAY * Math.floor(date.seconds / DAY) + hour));
    }
    if (!date) {
      const text = table.text(row, column);
      if (/^\d\d?:\d\d/.test(text) && !column.clock) table.refuse(`${quoted(text)} has no date`, row, column);
      const time = this.inUnit(table, row, column, true, row.cells[column.index]) - this.origin;
      return Math.abs(time) <= MAX_TIME ? time : table.refuse(`the time ${time} is over the limit`, row, column);
    }
    // A year in two digits can pass for a day.
    if (
      Math.abs(date.seconds - (this.start ?? date.seconds)) > 3 * YEAR &&
      !/\d{4}/.test(table.text(row, column)) &&
      typeof row.cells[column.index] === "string"
    ) {
      table.refuse("it lies years from the start; write the year in four digits, or give --date-order", row, column);
    }
    return atCell(table, row, column, () => this.timeAt(side === "end" ? endOf(date) : date.seconds));
  }

  /** Whether the cell holds a system's sign for "no date", such as 9999-12-31, or 0 among dates. A note says so. */
  isUndated(table: Table, row: GridRow, column: Column): boolean {
    const text = table.text(row, column);
    const year = this.start === undefined ? undefined : new Date(1000 * this.start).getUTCFullYear();
    const isSign = SERIAL_SIGNS.has(text)
      ? this.holdsDates(table, column)
      : !(column.unit && /^\d+$/.test(text)) && saysNoDate(text, year);
    if (isSign) this.tell(`${table.placeOf(undefined, column)}: ${quoted(text)} is read as no date`);
    return isSign;
  }

  private holdsDates(table: Table, column: Column): boolean {
    const place = table.placeOf(undefined, column);
    const holds = this.dateColumns.get(place) ?? table.rows.some((row) => looksLikeDate(table.text(row, column)));
    this.dateColumns.set(place, holds);
    return holds;
  }

  /** Nothing where the cell holds a number, or a length of time. */
  date(table: Table, row: GridRow, column: Column): WallTime | undefined {
    const text = table.text(row, column);
    if (/^[-+−]?[\d.,' ]*$/.test(text) && !looksLikeDate(text)) return this.serialDate(table, row, column);
    if (
      !looksLikeDate(text) &&
      (splitUnit(text).unit || spelledTime(row, column, text) || /^\d+:\d\d(:\d\d)?$/.test(text))
    )
      return undefined;
    if (/^\d+$/.test(text) && column.unit) return undefined;
    return atCell(table, row, column, () => this.datesOf(table).read(text));
  }

  /** A date that has lost its format is a number such as 46398. */
  private serialDate(table: Table, row: GridRow, column: Column): WallTime | undefined {
    const isSerial = (text: string): boolean => {
      const days = Number(text.replace(",", "."));
      return days >= SERIALS.least && days <= SERIALS.most;
    };
    if (column.timeUnit || !isSerial(table.text(row, column))) return undefined;
    const place = table.placeOf(undefined, column);
    if (this.told.has(`numbers ${place}`)) return undefined;
    if (!this.told.has(`serials ${place}`)) {
      const texts = table.rows.map((other) => table.entry(other, column));
      const areSerials = texts.every((text) => isSerial(text) || isDateOrEmpty(text));
      this.told.add(`${areSerials ? "serials" : "numbers"} ${place}`);
      if (!areSerials) return undefined;
    }
    const days = Number(table.text(row, column).replace(",", "."));
    const seconds = Math.round((days - SERIALS.epoch) * DAY);
    if (this.start === undefined || Math.abs(seconds - this.start) > 2 * YEAR) {
      table.refuse(
        `${days} may be a spreadsheet's number for a date; if so give a --start near it, and if not name its unit in the heading`,
        row,
        column,
      );
    }
    this.tell(
      `${place}: its numbers are read as a spreadsheet's dates; if they are none, name their unit in the heading`,
    );
    return { seconds, hasHour: !Number.isInteger(days) };
  }

  private datesOf(table: Table): DateReader {
    let reader = this.readers.get(table.grid);
    if (!reader) {
      const { library, dateOrder, notify } = this.options;
      reader = new DateReader(library, dateOrder, (notice) => notify(`${table.grid.place}: ${notice}`));
      // A part number such as 13-01-27 is no evidence.
      for (const column of table.columns) {
        if (/\b(no|nr|id|number|code|part|item|job|order)\.?$/i.test(column.title)) continue;
        if (!table.rows.slice(0, 20).every((row) => isDateOrEmpty(table.entry(row, column)))) continue;
        for (const text of new Set(table.rows.map((row) => table.text(row, column)))) reader.observe(text);
      }
      this.readers.set(table.grid, reader);
    }
    return reader;
  }

  private inUnit(table: Table, row: GridRow, column: Column, roundTheClock: boolean, cell: Cell): number {
    const split =
      spelledTime(row, column, cell) ??
      (typeof cell === "string" ? splitUnit(cell) : { amount: cell, unit: undefined });
    const amount = table.number(row, column, split.amount);
    const unit = split.unit ?? column.timeUnit ?? this.options.usual;
    if (!unit && this.unit && amount !== 0) {
      this.tell(`${table.placeOf(undefined, column)} names no unit, and is taken to be in ${this.unit}`);
    }
    if (!unit || unit === this.unit || amount === 0) return amount;
    if (!this.unit)
      table.refuse(`it is in ${unit}, but the durations name no unit; give theirs, as in --time-unit min`, row, column);
    const seconds = roundTheClock ? CLOCK_SECONDS : SECONDS;
    const [from, to] = [seconds[unit], SECONDS[this.unit]];
    if (!from || !to)
      table.refuse(`${unit} cannot be converted to ${this.unit} of running time; give all in one unit`, row, column);
    if (from >= DAY)
      this.tell(`${table.placeOf(undefined, column)}: a day counts as 24 hours, whether the plant is open or not`);
    return tidy((amount * from) / to);
  }

  private tell(notice: string): void {
    if (!this.told.has(notice)) this.options.notify(notice);
    this.told.add(notice);
  }
}

const isDateOrEmpty = (text: string): boolean => text === "" || looksLikeDate(text) || saysNoDate(text, undefined);

/** Puts the cell's place before any complaint of `read`. */
export function atCell<Value>(
  table: Table,
  row: GridRow | undefined,
  column: Column | undefined,
  read: () => Value,
): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) table.refuse(error.message, row, column);
    throw error;
  }
}
