// A row's start and end, on the plan's clock.
import { quoted } from "../../errors.js";
import { FIT } from "../../shop/calendar.js";
import { tidy } from "../numbers.js";
import type { Timeline } from "../plant/timeline.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { DAY, SECONDS } from "../tables/units.js";
import { offsetText, utcOffsetIn } from "../time/utc-offset.js";
import type { SpanColumns, TimeColumns } from "./time-columns.js";
import type { State } from "./vocabulary.js";

export interface BookedSpan {
  readonly start?: number;
  readonly end?: number;
}

export interface Now {
  readonly now: number;
  /** In seconds, where the time now was given with one. It is then that of the plant's clock. */
  readonly utcOffset?: number;
}

/** Two clocks, or an export and the time typed for it, may lie so many seconds apart. */
const CLOCK_SKEW = 300;

/** Puts the table's place before a note, and after the word that makes it a warning. */
export const placed = ({ grid }: Table, notice: string): string =>
  notice.replace(/^(warning: )?/, (word) => `${word}${grid.place}: `);

export class ActualTimes {
  /** The rows with a time just after now, which is taken as now. */
  readonly skewed = new Set<GridRow>();
  /** Of one unit, where the plan has dates. */
  private readonly seconds?: number;
  private readonly offset?: number;
  private readonly now: number;

  constructor(
    private readonly table: Table,
    private readonly columns: SpanColumns,
    private readonly timeline: Timeline,
    { now, utcOffset }: Now,
    notify: Notify,
  ) {
    this.now = now;
    this.seconds = timeline.timeUnit && timeline.start !== undefined ? SECONDS[timeline.timeUnit] : undefined;
    const texts = table.rows.flatMap((row) => [columns.start, columns.end].map(({ main }) => table.entry(row, main)));
    this.offset = plantOffset(texts, utcOffset, (notice) => notify(placed(table, notice)));
    const dated = texts.filter((text) => /\d:\d\d/.test(text));
    const hasHours = columns.overwritten || columns.start.hours;
    if (!hasHours && dated.length > 1 && dated.every((text) => /[ T]0?0:00(:00(\.0+)?)?$/.test(text)))
      notify(`warning: ${table.grid.place}: every time in it is 00:00, and is taken so; give the real hours`);
  }

  isEmpty(row: GridRow): boolean {
    return [this.columns.start, this.columns.end].every(({ main, hours, twin, sharesDate }) =>
      [sharesDate ? hours : main, twin].every((column) => this.table.entry(row, column) === ""),
    );
  }

  /** A list's dates are rounded to the minute. */
  private isNear(one: number | undefined, other: number | undefined): boolean {
    return Math.abs((one ?? Number.NaN) - (other ?? Number.NaN)) <= (this.seconds ? 30.5 / this.seconds : 1e-3);
  }

  /** `planned` is what a dispatch list had in this row. */
  of(row: GridRow, planned: readonly (BookedSpan | undefined)[] = []): BookedSpan {
    const [start, end] = (["start", "end"] as const).map((side) =>
      this.timeIn(
        row,
        this.columns[side],
        planned.map((each) => each?.[side]),
      ),
    );
    const isOvernight = this.columns.end.sharesDate && start !== undefined && end !== undefined && end < start;
    return {
      start: this.upToNow(row, start),
      end: this.upToNow(row, isOvernight ? end + DAY / (this.seconds as number) : end),
    };
  }

  /** What has really happened; nothing for a dispatch list's row that is still ahead. */
  realSpan(
    row: GridRow,
    planned: readonly (BookedSpan | undefined)[],
    state: State | undefined,
  ): { start: number; end?: number } | undefined {
    const { now } = this;
    const { overwritten } = this.columns;
    const { start, end } = this.isEmpty(row) ? (planned[0] ?? { start: now }) : this.of(row, planned);
    const showsPlan = overwritten || this.isEmpty(row);
    if (state === "finished" && showsPlan)
      return { start: Math.min(start ?? now, end ?? now, now), end: Math.min(end ?? now, now) };
    const isPlannedEnd = planned.some((each) => this.isNear(each?.end, end));
    if (start === undefined) {
      if (end === undefined || (overwritten && (end > now || isPlannedEnd))) return undefined;
      return this.table.refuse("it has an end but no start", row, this.columns.start.main);
    }
    if (overwritten && (start > now + FIT || (start > now - FIT && isPlannedEnd))) return undefined;
    // A row that is said to be running may still show when it should end.
    return (overwritten || state === "running") && (end ?? 0) > now + FIT ? { start } : { start, end };
  }

  private upToNow(row: GridRow, time: number | undefined): number | undefined {
    if (time === undefined || time <= this.now + FIT || this.columns.overwritten || !this.seconds) return time;
    if (time > this.now + CLOCK_SKEW / this.seconds) return time;
    this.skewed.add(row);
    return this.now;
  }

  /** Of a number and a date that differ, the one that has been changed from the plan counts. */
  private timeIn(row: GridRow, columns: TimeColumns, planned: readonly (number | undefined)[]): number | undefined {
    const { main, hours, twin, sharesDate } = columns;
    if (sharesDate && this.table.entry(row, hours) === "") return undefined;
    if (sharesDate) this.table.name(row, main, "date");
    const [time, other] = [main, twin].map((column) => column && this.cellTime(row, column, hours));
    if (!twin || this.isNear(time, other) || planned.some((each) => this.isNear(each, other))) return time;
    if (planned.some((each) => this.isNear(each, time))) return other;
    if (time === undefined || other === undefined) return time ?? other;
    return this.table.refuse(`${quoted(main.title)} and ${quoted(twin.title)} disagree; clear one of them`, row);
  }

  private cellTime(row: GridRow, column: Column, hours: Column | undefined): number | undefined {
    const { table, timeline } = this;
    const text = table.entry(row, column);
    if (text === "" || timeline.isUndated(table, row, column)) return undefined;
    if (timeline.date(table, row, column)?.hasHour === false && table.entry(row, hours) === "") {
      // A spreadsheet's number for midnight is a whole one, beside others that are not.
      const isMidnight = /^\d{5}$/.test(text) && table.rows.some(({ cells }) => cells.some(isSerialWithHour));
      if (!isMidnight) table.refuse("the date needs its hour", row, column);
    }
    const time = timeline.moment(table, row, column, "start", hours);
    const own = utcOffsetIn(text);
    if (own === undefined || this.offset === undefined || !this.seconds) return time;
    return tidy(time + (this.offset - own) / this.seconds);
  }
}

const isSerialWithHour = (cell: unknown): boolean => /^\d{5}[.,]\d+$/.test(String(cell));

/** The offset from UTC that times are converted to, where they are. A plan has no time zone of its own. */
function plantOffset(texts: readonly string[], given: number | undefined, notify: Notify): number | undefined {
  const offsets = texts.flatMap((text) => utcOffsetIn(text) ?? []);
  const distinct = new Set(offsets);
  if (distinct.size === 0) return undefined;
  if (given !== undefined) {
    if (offsets.some((own) => own !== given))
      notify(`its times are converted to ${offsetText(given)}, as the time now has it`);
    return given;
  }
  const local = offsets.findLast((own) => own !== 0) ?? 0;
  const cure = `if the plant's clock is another, give --now with its offset, as in "2027-01-11T14:00+01:00"`;
  const isDoubtful = distinct.size > 1 || local === 0;
  notify(`${isDoubtful ? "warning: " : ""}its times are read on a clock of ${offsetText(local)}; ${cure}`);
  return local;
}
