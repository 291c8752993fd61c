import { within } from "../../errors.js";
import { atCell } from "../plant/timeline.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { DateReader, type WallTime, ZONE_NOTICE } from "../time/dates.js";
import { saysNoDate } from "../time/no-date.js";
import { timeOfDay } from "../time/time-of-day.js";
import { offsetText, utcOffsetIn } from "../time/utc-offset.js";
import { isSerial, type Stamp } from "./log-columns.js";
import type { Layout } from "./log-layout.js";
import type { LogContext } from "./log-options.js";

/** A spreadsheet's number for 1970-01-01. */
const EPOCH = 25_569;

/** How a log is read whose times have several offsets from UTC. */
export interface Zone {
  /** In seconds: the one that they are converted to. */
  readonly offset: number;
  /** Shifts go by the wall clock, so only times in UTC are then converted. */
  readonly keepsLocal: boolean;
}

export function zoneOf(layouts: readonly Layout[], keepsLocal: boolean, notify: Notify): Zone | undefined {
  const offsets = new Set<number>();
  for (const { table, start, end } of layouts) {
    const texts = table.rows.flatMap((row) => [table.entry(row, start?.date), table.entry(row, end?.date)]);
    for (const own of texts.flatMap((text) => utcOffsetIn(text) ?? [])) offsets.add(own);
  }
  if (offsets.size < 2) return undefined;
  const offset = Math.min(...[...offsets].filter((own) => own !== 0));
  const which = keepsLocal ? "each stop lasts its true time, and times in UTC" : "its times have several offsets, and";
  notify(`${layouts[0].table.grid.place}: ${which} are converted to ${offsetText(offset)}`);
  return { offset, keepsLocal };
}

/** The dates of one table. */
export class LogDates {
  private readonly reader: DateReader;
  private readonly zone?: Zone;

  constructor(
    private readonly table: Table,
    stamps: readonly (Stamp | undefined)[],
    { library, dateOrder, notify, zone }: LogContext & { readonly zone?: Zone },
  ) {
    this.zone = zone;
    this.reader = new DateReader(library, dateOrder, (notice) => {
      if (!zone || notice !== ZONE_NOTICE) notify(`${table.grid.place}: ${notice}`);
    });
    for (const { date } of stamps.filter((stamp) => stamp !== undefined)) {
      for (const row of table.rows) this.reader.observe(table.text(row, date));
      if (table.rows.some((row) => isSerial(table.text(row, date))))
        notify(`${table.placeOf(undefined, date)}: its numbers are read as a spreadsheet's dates`);
    }
  }

  at(row: GridRow, { date, hour }: Stamp): WallTime {
    const { table } = this;
    const text = table.name(row, date, "date");
    const days = Number(text.replace(",", "."));
    const time = isSerial(text)
      ? { seconds: Math.round((days - EPOCH) * DAY), hasHour: !Number.isInteger(days) }
      : atCell(table, row, date, () => this.reader.read(text));
    if (!table.entry(row, hour)) return { ...time, seconds: time.seconds + this.shiftOf(text) };
    const seconds =
      timeOfDay(table.entry(row, hour)) ?? table.refuse("it is not a time of day, such as 14:00", row, hour);
    return { seconds: DAY * Math.floor(time.seconds / DAY) + seconds, hasHour: true };
  }

  /** Nothing for a stop that has not ended. */
  endAt(row: GridRow, end: Stamp, start: Stamp): WallTime | undefined {
    const isSameDay = end.date === start.date;
    const text = this.table.entry(row, isSameDay ? end.hour : end.date);
    if (text === "" || (!isSameDay && saysNoDate(text, undefined))) return undefined;
    const [from, written] = [this.at(row, start), this.at(row, end)];
    // The clocks may have changed during the stop.
    const [before, after] = [this.table.text(row, start.date), text].map(
      (each) => (utcOffsetIn(each) ?? Number.NaN) + this.shiftOf(each),
    );
    const to = { ...written, seconds: written.seconds + (before - after || 0) };
    if (!from.hasHour || !to.hasHour) return undefined;
    if (to.seconds >= from.seconds) return to;
    if (!isSameDay) this.table.refuse("it ends before it starts", row, end.date);
    return { ...to, seconds: to.seconds + DAY };
  }

  private shiftOf(text: string): number {
    const own = this.zone && utcOffsetIn(text);
    return !this.zone || own === undefined || (this.zone.keepsLocal && own !== 0) ? 0 : this.zone.offset - own;
  }
}

export function flagDate(flag: string, text: string, { library, dateOrder }: LogContext): WallTime {
  const reader = new DateReader(library, dateOrder);
  reader.observe(text);
  return within(flag, () => reader.read(text));
}
